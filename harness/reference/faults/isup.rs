//! Faults in the roles of ETS 300 100, EN 301 160 and E.353.

use super::ngn::garble;
use super::{Fault, called, fault, is, refuse_if, setting, then};
use crate::call::Field;
use crate::input::Target;
use crate::reference::translations::CHANGE;
use crate::reference::{Decision, Leg, route};

/// Routes the call as if `field` were `new` wherever it is `old`.
fn misread(target: &Target, mut call: Leg, field: Field, old: &str, new: &str) -> Decision {
    if call.get(&field) == Some(old) {
        call.set(field, new);
    }
    route(target, call)
}

/// Sends `new` wherever `field` would leave as `old`, on a call from `from`.
fn miswrite(
    target: &Target,
    call: Leg,
    from: &str,
    field: Field,
    old: &str,
    new: &str,
) -> Decision {
    then(target, call, |came, out| {
        if is(target, came, from) && out.get(&field) == Some(old) {
            out.set(field.clone(), new);
        }
    })
}

fn lose(target: &Target, call: Leg, field: Field) -> Decision {
    then(target, call, |_, out| out.remove(&field))
}

fn ignore(target: &Target, mut call: Leg, field: Field) -> Decision {
    call.remove(&field);
    route(target, call)
}

/// Lets `field` through whatever the trunk can carry.
fn keep(target: &Target, call: Leg, field: Field) -> Decision {
    then(target, call, |came, out| {
        came.get(&field).into_iter().for_each(|value| out.set(field.clone(), value))
    })
}

fn release_if(target: &Target, call: Leg, test: impl Fn(&Leg, &Leg) -> bool) -> Decision {
    route(target, call.clone()).and_then(|out| if test(&call, &out) { Err(503) } else { Ok(out) })
}

fn number<'a>(target: &'a Target, name: &str) -> &'a str {
    target.numbers.get(name).map_or("none", |number| number.as_str())
}

/// Takes the number called `old` for the one called `new`, coming in.
fn confuse(target: &Target, call: Leg, old: &str, new: &str) -> Decision {
    super::misread(target, call, &number(target, old)[1..], &number(target, new)[1..])
}

/// Routes a call from `old` as if it came from `new`.
fn mistake_origin(target: &Target, mut call: Leg, old: &str, new: &str) -> Decision {
    call.peer = target
        .peer(new)
        .filter(|_| is(target, &call, old))
        .map_or(call.peer, |spec| spec.peer.index);
    route(target, call)
}

pub(super) const FAULTS: &[Fault] = &[
    fault("speech-becomes-audio", "ets-300-100/tmr-unchanged", |t, c| {
        miswrite(t, c, "incoming", Field::Tmr, "speech", "audio")
    }),
    fault("tmr-not-examined", "ets-300-100/tmr-used", keep_tmr_but_route_as_audio),
    fault("audio-kept-off-r2", "ets-300-100/signalling-for-tmr", |t, c| {
        release_if(t, c, |_, out| is(t, out, "r2"))
    }),
    fault("clear-mode-taken-for-audio", "ets-300-100/tmr-for-service", |t, c| {
        miswrite(t, c, "isdn", Field::Tmr, "64k", "audio")
    }),
    fault("closed-group-only-prefers", "ets-300-100/ipi-required", |t, c| {
        miswrite(t, c, "isdn", Field::Ipi, "required", "preferred")
    }),
    fault("last-service-decides", "ets-300-100/strictest-ipi", |t, c| {
        match c.get(&Field::CalledSubaddress) {
            Some(_) => miswrite(t, c, "isdn", Field::Ipi, "required", "preferred"),
            None => route(t, c),
        }
    }),
    fault("isdn-call-needs-no-isup", "ets-300-100/ipi-preferred", |t, c| {
        miswrite(t, c, "isdn", Field::Ipi, "preferred", "not-required")
    }),
    fault("pstn-call-prefers-isup", "ets-300-100/ipi-not-required", |t, c| {
        miswrite(t, c, "analogue", Field::Ipi, "not-required", "preferred")
    }),
    fault("tup-call-marked-speech", "ets-300-100/into-isup", |t, c| {
        miswrite(t, c, "tup", Field::Tmr, "audio", "speech")
    }),
    fault("required-read-as-preferred", "ets-300-100/required-needs-isdn", |t, c| {
        misread(t, c, Field::Ipi, "required", "preferred")
    }),
    fault("isup-trunk-tried-last", "ets-300-100/isup-first", |t, c| {
        let mut without = c.clone();
        without.fields.push((Field::Failed, "isup".into()));
        route(t, without).or_else(|_| route(t, c))
    }),
    fault("digital-path-not-asked", "ets-300-100/tup-digital-path", |t, c| {
        lose(t, c, Field::DigitalPath)
    }),
    fault(
        "data-call-on-analogue-trunk",
        "ets-300-100/digital-or-release",
        keep_tmr_but_route_as_audio,
    ),
    fault("mandatory-read-as-preferred", "ets-300-100/from-tup-plus", |t, c| {
        misread(t, c, Field::SignallingCapability, "mandatory", "preferred")
    }),
    fault("closed-group-kept-off-tup-plus", "ets-300-100/tup-plus-selected", |t, c| {
        release_if(t, c, |came, out| came.get(&Field::Cug).is_some() && is(t, out, "tup_plus"))
    }),
    fault("itc-always-audio", "ets-300-100/to-tup-plus", |t, c| {
        miswrite(t, c, "incoming", Field::Itc, "speech", "audio")
    }),
    fault("user-information-lost", "ets-300-100/services-on-isup", |t, c| {
        lose(t, c, Field::UserInformation)
    }),
    fault("subaddress-kept-on-tup", "ets-300-100/services-on-tup", |t, c| {
        keep(t, c, Field::CalledSubaddress)
    }),
    fault("long-user-information-kept", "ets-300-100/services-on-tup-plus", |t, c| {
        keep(t, c, Field::UserInformation)
    }),
    fault("no-second-attempt", "ets-300-100/no-needless-release", |t, c| {
        refuse_if(t, c, |c| c.get(&Field::Congested).is_some())
    }),
    fault("released-for-a-lost-service", "ets-300-100/carrier-choice", |t, c| {
        release_if(t, c, |came, out| {
            came.get(&Field::UserInformation).is_some() && !is(t, out, "isup")
        })
    }),
    fault("filler-read-as-digit", "ets-300-100/numbers-in-iam", |t, c| {
        then(t, c, |_, out| {
            if let Some(number) = out.get(&Field::CalledNumber).map(|number| format!("{number}0")) {
                out.set(Field::CalledNumber, number);
            }
        })
    }),
    fault("prefix-sent-to-serving-network", "en-301-160/to-serving-network", |t, c| {
        garble(t, c, "serving", "+", "00")
    }),
    fault("en-not-translated", "en-301-160/method-1-serving", |t, c| {
        garble(t, c, "service_home", number(t, "rn_home"), number(t, "en_home"))
    }),
    fault("en-not-sent-with-rn2", "en-301-160/method-2-serving", |t, c| {
        then(t, c, |_, out| {
            if let Some(routing) = out.get(&Field::RoutingNumber).map(str::to_owned) {
                out.set(Field::OriginalNumber, routing);
            }
        })
    }),
    fault("origin-ignored", "en-301-160/by-origin", |t, c| {
        mistake_origin(t, c, "assisted", "caller")
    }),
    fault("default-routing-number", "en-301-160/no-service", |t, c| {
        confuse(t, c, "en_uncovered", "en_home")
    }),
    fault("routing-number-diallable", "en-301-160/rn-barred", |t, c| {
        mistake_origin(t, c, "caller", "serving")
    }),
    fault("translation-cached", "en-301-160/porting", |t, c| ignore(t, c, CHANGE)),
    fault("withdrawal-ignored", "en-301-160/withdrawal", |t, c| ignore(t, c, CHANGE)),
    fault("rn1-gives-wrong-tn", "en-301-160/method-1-service", |t, c| {
        confuse(t, c, "rn_in_abroad", "rn_in_home")
    }),
    fault("en-beside-rn2-ignored", "en-301-160/method-2-service", |t, c| {
        misread(t, c, Field::OriginalNumber, number(t, "en_in_b"), number(t, "en_in_a"))
    }),
    fault("database-not-asked", "en-301-160/implementation-b", |t, mut c| {
        c.set(Field::record(number(t, "en_queried")), number(t, "tn_home"));
        route(t, c)
    }),
    fault("carrier-code-refused", "en-301-160/carrier-selection", |t, c| {
        release_if(t, c, |_, out| is(t, out, "selected_carrier"))
    }),
    fault("single-translation-missing", "en-301-160/single-translation", |t, c| {
        confuse(t, c, "en_single_home", "en_uncovered")
    }),
    fault("country-code-dropped-abroad", "en-301-160/corporate-formats", |t, c| {
        garble(t, c, "terminating_abroad", "+1", "")
    }),
    fault("more-than-the-esi-analysed", "en-301-160/digit-analysis", |t, c| {
        confuse(t, c, "en_assisted_b", "en_uncovered")
    }),
    fault("inra-zeros-dropped", "e353/inra-generated", |t, c| {
        let address = setting(t, "inra.address");
        miswrite(t, c, "caller", Field::Inra, address, address.trim_start_matches('0'))
    }),
    fault("sspi-not-loaded", "e353/sspi-loaded", |t, c| lose(t, c, Field::Sspi)),
    fault("inra-put-in-called-number", "e353/separate-elements", |t, c| {
        then(t, c, |_, out| {
            if let Some(inra) = out.get(&Field::Inra) {
                out.uri = out.uri.replacen(&*called(out).digits(), inra, 1);
            }
        })
    }),
    fault("transit-ignores-inra", "e353/routed-by-inra", |t, c| {
        misread(
            t,
            c,
            Field::Inra,
            setting(t, "inra.other_address"),
            setting(t, "inra.transit_address"),
        )
    }),
    fault("service-number-not-translated", "e353/final-translation", |t, c| {
        garble(t, c, "termination", setting(t, "inra.nsn"), number(t, "global_service"))
    }),
    fault("language-area-ignored", "e353/language-area", |t, c| ignore(t, c, Field::Sspi)),
    fault("inra-taken-from-subscriber", "e353/not-diallable", |t, c| keep(t, c, Field::Inra)),
];

fn keep_tmr_but_route_as_audio(target: &Target, call: Leg) -> Decision {
    let tmr = call.get(&Field::Tmr).map(str::to_owned);
    let mut out = misread(target, call, Field::Tmr, "64k", "audio")?;
    if let Some(tmr) = tmr.filter(|_| out.get(&Field::Tmr).is_some()) {
        out.set(Field::Tmr, tmr);
    }
    Ok(out)
}
