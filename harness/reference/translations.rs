//! Routing by the target's provisioning: ETNS numbers (EN 301 160), INRAs (E.353) and trunks.

use super::{Decision, Leg, trunks};
use crate::call::Field;
use crate::input::{Entry, Target};
use crate::number::{Uri, is_digits, plain_digits};

/// A change to the provisioning, which comes with a call as `NUMBER PEER CALLED`.
pub(super) const CHANGE: Field = Field::Setting("change");

/// The global number that the Request-URI stands for.
fn called(target: &Target, call: &Leg) -> Option<String> {
    let uri = Uri::parse(&call.uri).ok()?;
    let number = uri.subscriber().filter(|number| number.check_syntax().is_ok())?;
    let is_dialled = uri.sip().is_some_and(|sip| sip.user_is("dialstring"));
    match number.context().filter(|context| context.starts_with('+') && !is_dialled) {
        _ if number.is_global() => Some(number.digits().into_owned()),
        Some(context) => Some([plain_digits(context), number.digits()].concat()),
        None => target.plan()?.resolve(&number.digits()),
    }
}

/// Some ISUP parameters cannot say that a number is international.
fn same(a: &str, b: &str) -> bool {
    a.trim_start_matches('+') == b.trim_start_matches('+')
}

fn leave(target: &Target, call: Leg, to: &str, number: &str) -> Decision {
    let to = target.peer(to).ok_or(404u16)?;
    let domain = to.domain.as_deref().or(target.setting("plan.domain")).unwrap_or("target.invalid");
    let context = target.setting("plan.country_code").filter(|_| is_digits(number));
    let context = context.map(|code| format!(";phone-context=+{code}")).unwrap_or_default();
    Ok(Leg {
        peer: to.peer.index,
        uri: format!("sip:{number}{context}@{domain};user=phone"),
        ..call
    })
}

/// Implementation B: asks the database, or acts on its answer.
fn look_up(target: &Target, call: Leg, number: &str) -> Decision {
    let Some(answer) = call.get(&Field::record(number)).map(str::to_owned) else {
        return leave(target, call, "database", number);
    };
    let own = format!("+{}", target.setting("plan.country_code").unwrap_or(""));
    let selected = target.setting("etns.carrier_code").and_then(|code| answer.strip_prefix(code));
    match selected.and_then(|digits| target.plan()?.resolve(digits)) {
        Some(number) => leave(target, call, "selected_carrier", &number),
        None if answer.starts_with(&own) => leave(target, call, "terminating", &answer),
        None if answer.starts_with('+') => leave(target, call, "terminating_abroad", &answer),
        None => Err(404),
    }
}

/// Hands the call back if no line is for it.
pub(super) fn route(target: &Target, mut call: Leg) -> Result<Decision, Leg> {
    let Some((from, dialled)) = target.peers.get(call.peer).zip(called(target, &call)) else {
        return Err(call);
    };
    // Only another network can supply a routing address.
    if matches!(&*from.peer.name, "caller" | "callee") {
        [Field::RoutingNumber, Field::Inra, Field::Sspi]
            .iter()
            .for_each(|field| call.remove(field));
    }
    let number = call
        .get(&Field::RoutingNumber)
        .filter(|_| from.peer.name.as_ref() == "serving")
        .unwrap_or(&dialled)
        .to_owned();
    let has = |with: &str| {
        let (name, value) = with.split_once('=').unwrap_or_default();
        call.fields.iter().any(|(field, own)| field.name() == name && same(own, value))
    };
    let matches = |entry: &&Entry| {
        !entry.role.starts_with("ng")
            && !entry.role.starts_with("ptn")
            && (entry.from.is_empty() || *entry.from == *from.peer.name)
            && (entry.number.is_empty() || same(&entry.number, &number))
            && (entry.with.is_empty() || has(&entry.with))
    };
    let Some(mut entry) = target.provisioning().iter().find(matches).cloned() else {
        return Err(call);
    };
    let change: Vec<&str> = call.get(&CHANGE).unwrap_or("").split(' ').collect();
    if let [changed, to, called] = change[..]
        && changed == number
    {
        (entry.to, entry.called) = (to.into(), called.into());
    }
    if entry.role.starts_with("isdn") {
        return Ok(trunks::route(target, call, &entry.to));
    }
    let passes_on = entry.role == "inra-transit";
    call.fields.retain(|(field, _)| match field {
        Field::Inra | Field::Sspi => passes_on,
        Field::RoutingNumber | Field::OriginalNumber | Field::Isup | Field::CalledNumber => false,
        _ => true,
    });
    let Entry { to, called, routing_number, original_number, inra, sspi, .. } = entry;
    let added = [
        (Field::RoutingNumber, routing_number),
        (Field::OriginalNumber, original_number),
        (Field::Inra, inra),
        (Field::Sspi, sspi),
    ];
    call.fields.extend(added.into_iter().filter(|(_, value)| !value.is_empty()));
    Ok(match to.as_str() {
        "reject" => Err(404),
        "database" => look_up(target, call, &number),
        _ => leave(target, call, &to, if called.is_empty() { &dialled } else { &called }),
    })
}
