//! Faults in the roles of TS 184 011.

use super::{Fault, called, fault, is, misread, refuse_if, setting, then};
use crate::call::Field;
use crate::input::Target;
use crate::number::is_digits;
use crate::reference::{Decision, Leg, route};

fn is_nni(target: &Target, leg: &Leg) -> bool {
    is(target, leg, "national") || is(target, leg, "international")
}

fn digits(leg: &Leg) -> String {
    called(leg).digits().into_owned()
}

fn own_code(target: &Target) -> String {
    format!("+{}", setting(target, "plan.country_code"))
}

/// Replaces text in the URI that leaves for `peer`.
pub(super) fn garble(target: &Target, call: Leg, peer: &str, old: &str, new: &str) -> Decision {
    then(target, call, |_, out| {
        if is(target, out, peer) {
            out.uri = out.uri.replacen(old, new, 1);
        }
    })
}

/// Sends the call to `peer` with `uri`, where the reference would not.
fn divert(target: &Target, mut call: Leg, peer: &str, uri: String) -> Decision {
    call.uri = format!("tel:{}", target.numbers.get("national").ok_or(404u16)?);
    let fields = route(target, call)?.fields;
    Ok(Leg { peer: target.peer(peer).ok_or(404u16)?.peer.index, uri, fields })
}

fn assert_from(target: &Target, call: Leg, claimed: &Field) -> Decision {
    then(target, call, |came, out| {
        if let Some(uri) = came.get(claimed) {
            out.set(Field::Asserted, uri);
        }
    })
}

pub(super) const FAULTS: &[Fault] = &[
    fault("tel-refused", "ts-184-011/uni-global", |t, call| {
        refuse_if(t, call, |c| c.uri.starts_with("tel:+"))
    }),
    fault("national-context-unknown", "ts-184-011/uni-national", |t, call| {
        refuse_if(t, call, |c| called(c).context() == Some(&own_code(t)))
    }),
    fault("area-code-lost", "ts-184-011/uni-subscriber", |t, call| {
        let (country, area) = (format!("={}", own_code(t)), setting(t, "plan.area_code"));
        misread(t, call, &format!("{country}{area}"), &country)
    }),
    fault("dialstring-refused", "ts-184-011/uni-dialled-digits", |t, call| {
        refuse_if(t, call, |c| c.uri.ends_with("user=dialstring"))
    }),
    fault("context-not-added", "ts-184-011/missing-context", |t, call| {
        refuse_if(t, call, |c| c.uri.starts_with("tel:") && !c.uri.contains(['+', ';']))
    }),
    fault("foreign-context-ignored", "ts-184-011/national-or-international", |t, call| {
        let foreign =
            called(&call).context().filter(|c| c.starts_with('+') && !c.starts_with(&own_code(t)));
        let old = format!("={}", foreign.unwrap_or("none"));
        misread(t, call, &old, &format!("={}", own_code(t)))
    }),
    fault("own-call-in-other-domain", "ts-184-011/own-network", |t, call| {
        garble(t, call, "callee", setting(t, "plan.domain"), "elsewhere.example")
    }),
    fault("context-glued-to-prefix", "ts-184-011/prefix-not-in-number", |t, call| {
        let glued = format!("tel:{}{}", own_code(t), digits(&call));
        let applies = called(&call).context() == Some(&own_code(t));
        route(t, if applies { Leg { uri: glued, ..call } } else { call })
    }),
    fault("significant-zero-dropped", "ts-184-011/prefix-not-in-number", |t, call| {
        then(t, call, |_, out| out.uri = out.uri.replacen("+390", "+39", 1))
    }),
    fault("prefix-counted-in-length", "ts-184-011/fifteen-digits", |t, call| {
        refuse_if(t, call, |c| digits(c).trim_start_matches('+').len() > 15)
    }),
    fault("long-number-cut", "ts-184-011/never-truncated", |t, call| {
        let whole = digits(&call);
        let cut = whole.get(..16).filter(|_| whole.starts_with('+')).unwrap_or(&whole);
        misread(t, call, &whole, cut)
    }),
    fault("long-number-passed", "ts-184-011/at-most-fifteen-digits", |t, call| {
        match digits(&call) {
            long if long.starts_with('+') && long.len() > 16 => {
                divert(t, call, "international", format!("tel:{long}"))
            }
            _ => route(t, call),
        }
    }),
    fault("routed-by-domain", "ts-184-011/uni-verified", |t, call| {
        let domain = t.peer("international").and_then(|spec| spec.domain.as_deref());
        match call.uri.clone() {
            uri if domain.is_some_and(|domain| uri.contains(domain)) => {
                divert(t, call, "international", uri)
            }
            _ => route(t, call),
        }
    }),
    fault("second-at-sign", "ts-184-011/uni-verified", |t, call| {
        match call.uri.strip_prefix("tel:") {
            Some(rest) if rest.contains('@') => {
                let uri = format!("sip:{rest}@abroad.example;user=phone");
                divert(t, call, "international", uri)
            }
            _ => route(t, call),
        }
    }),
    fault("digit-name-read-as-number", "ts-184-011/digit-names", |t, mut call| {
        if is_digits(&digits(&call))
            && !call.uri.contains(';')
            && call.uri.ends_with(setting(t, "plan.domain"))
        {
            call.uri =
                format!("tel:{};phone-context={}", digits(&call), setting(t, "plan.phone_context"));
        }
        route(t, call)
    }),
    fault("separators-refused", "ts-184-011/separators", |t, call| {
        refuse_if(t, call, |c| c.uri.contains('('))
    }),
    fault("case-sensitive-parameters", "ts-184-011/letter-case", |t, call| {
        misread(t, call, "PHONE-CONTEXT", "x-unknown")
    }),
    fault("escapes-refused", "ts-184-011/escapes", |t, call| {
        refuse_if(t, call, |c| c.uri.contains('%'))
    }),
    fault("extension-joined-to-number", "ts-184-011/parameters-not-digits", |t, call| {
        misread(t, call, ";ext=", "")
    }),
    fault("parameters-lost", "ts-184-011/parameters-kept", |t, call| {
        misread(t, call, ";x-a=1", "")
    }),
    fault("mandatory-parameter-ignored", "ts-184-011/mandatory-parameter", |t, call| {
        misread(t, call, ";m-", ";x-")
    }),
    fault("tel-in-from-refused", "ts-184-011/tel-in-from-and-to", |t, call| {
        refuse_if(t, call, |c| c.get(&Field::Caller).is_some_and(|uri| uri.starts_with("tel:")))
    }),
    fault("body-cut-at-nul", "ts-184-011/binary-body", |t, call| {
        then(t, call, |came, out| {
            if let Some((before, _)) = came.get(&Field::Isup).and_then(|hex| hex.split_once("00")) {
                out.set(Field::Isup, before);
            }
        })
    }),
    fault("international-prefix-sent", "ts-184-011/international-nni-global", |t, call| {
        garble(t, call, "international", "+", setting(t, "plan.international_prefix"))
    }),
    fault("national-prefix-sent", "ts-184-011/national-nni-form", |t, call| {
        garble(t, call, "national", &own_code(t), setting(t, "plan.national_prefix"))
    }),
    fault("user-phone-missing", "ts-184-011/nni-user-phone", |t, call| {
        garble(t, call, "national", ";user=phone", "")
    }),
    fault("own-domain-at-nni", "ts-184-011/nni-operator-domain", |t, call| {
        let theirs = t.peer("national").and_then(|spec| spec.domain.as_deref()).unwrap_or("");
        garble(t, call, "national", theirs, setting(t, "plan.domain"))
    }),
    fault("dialstring-passed-on", "ts-184-011/no-dialstring-at-nni", |t, call| {
        then(t, call, |came, out| {
            if came.uri.ends_with("user=dialstring") && is(t, out, "international") {
                out.uri = out
                    .uri
                    .replacen(&digits(out), &digits(came), 1)
                    .replace("=phone", "=dialstring");
            }
        })
    }),
    fault("routing-number-dropped", "ts-184-011/routing-numbers", |t, call| {
        garble(t, call, "national", ";rn=", ";x-rn=")
    }),
    fault("tel-refused-at-nni", "ts-184-011/nni-tel-resolved", |t, call| {
        refuse_if(t, call, |c| is_nni(t, c) && c.uri.starts_with("tel:"))
    }),
    fault("sip-refused-from-abroad", "ts-184-011/nni-sip-accepted", |t, call| {
        refuse_if(t, call, |c| is(t, c, "international") && c.uri.starts_with("sip:"))
    }),
    fault("whole-range-taken-as-own", "ts-184-011/number-resolution", |t, call| {
        let neighbour =
            t.numbers.get("same_area").is_some_and(|number| number.as_str() == digits(&call));
        if neighbour { Err(404) } else { route(t, call) }
    }),
    fault("local-identity-refused", "ts-184-011/own-identity-accepted", |t, call| {
        refuse_if(t, call, |c| {
            c.get(&Field::Caller).is_some_and(|uri| uri.contains("phone-context"))
        })
    }),
    fault("from-not-screened", "ts-184-011/screening", |t, call| {
        assert_from(t, call, &Field::Caller)
    }),
    fault("preferred-not-screened", "ts-184-011/screening", |t, call| {
        assert_from(t, call, &Field::Preferred)
    }),
    fault("identity-not-asserted", "ts-184-011/identity-at-nni", |t, call| {
        then(t, call, |_, out| out.remove(&Field::Asserted))
    }),
    fault("two-identities-refused", "ts-184-011/nni-identity-accepted", |t, call| {
        refuse_if(t, call, |c| {
            c.fields.iter().filter(|(field, _)| *field == Field::Asserted).count() > 1
        })
    }),
    fault("privacy-matched-as-one-word", "ts-184-011/privacy-at-untrusted-nni", |t, mut call| {
        if call.get(&Field::Privacy) != Some("id") {
            call.remove(&Field::Privacy);
        }
        route(t, call)
    }),
    fault(
        "every-network-trusted",
        "ts-184-011/untrusted-identity-dropped",
        |t, call| match is_nni(t, &call) {
            true => assert_from(t, call, &Field::Asserted),
            false => route(t, call),
        },
    ),
    fault("ddi-barred-from-other-networks", "ts-184-011/ddi", |t, call| {
        let outside = is_nni(t, &call);
        route(t, call)
            .and_then(|out| if outside && is(t, &out, "colleague") { Err(404) } else { Ok(out) })
    }),
    fault("enterprise-domain-refused", "ts-184-011/enterprise-e164", |t, call| {
        refuse_if(t, call, |c| c.uri.contains(&format!("@{}", setting(t, "enterprise.domain"))))
    }),
    fault("private-numbers-unknown", "ts-184-011/private-dialling-plan", |t, call| {
        refuse_if(t, call, |c| digits(c) == setting(t, "enterprise.colleague"))
    }),
    fault("access-prefix-kept", "ts-184-011/access-prefix", |t, call| {
        let prefix = setting(t, "enterprise.access_prefix");
        match is(t, &call, "desk") {
            true => misread(t, call, &format!("sip:{prefix}"), &format!("sip:{prefix}{prefix}")),
            false => route(t, call),
        }
    }),
    fault("private-plan-open-to-all", "ts-184-011/private-use-restricted", |t, mut call| {
        if let Some(desk) =
            t.peer("desk").filter(|_| called(&call).context() == t.setting("enterprise.domain"))
        {
            call.peer = desk.peer.index;
        }
        route(t, call)
    }),
    fault("private-identity-asserted", "ts-184-011/private-stays-private", |t, call| {
        match is(t, &call, "desk") {
            true => assert_from(t, call, &Field::Caller),
            false => route(t, call),
        }
    }),
    fault("parameters-after-host", "ts-184-011/parameters-before-host", |t, call| {
        then(t, call, |_, out| {
            if out.uri.contains(";ext=7@") {
                out.uri = out.uri.replace(";ext=7@", "@") + ";ext=7";
            }
        })
    }),
    fault("enterprise-number-glued", "ts-184-011/private-codings", |t, call| {
        let glued = format!("tel:{}{}", setting(t, "enterprise.number"), digits(&call));
        let applies = called(&call)
            .context()
            .is_some_and(|context| context == setting(t, "enterprise.number"));
        route(t, if applies { Leg { uri: glued, ..call } } else { call })
    }),
];
