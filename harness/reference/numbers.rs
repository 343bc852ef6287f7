//! The reference as a number library and as a terminal (RFC 3966, TS 184 011 5.4.1).

use super::{Decision, Leg};
use crate::call::{Field, Operation};
use crate::input::Target;
use crate::number::{DialPlan, Subscriber, Uri, as_user_part, is_digits};

/// A URI that keeps all of RFC 3966's rules, or a SIP URI with a user part.
fn strict(text: &str) -> Result<(Uri<'_>, Subscriber<'_>), u16> {
    let uri = Uri::parse(text).map_err(|_| 400u16)?;
    let number = uri.subscriber().ok_or(400u16)?;
    if uri.declares_number() {
        number.check_syntax().map_err(|_| 400u16)?;
    }
    let has = |name: &str| number.parameter(name).is_some();
    let lawful = uri.sip().is_some()
        || ((number.is_global() || has("phone-context")) && !(has("ext") && has("isub")));
    if lawful { Ok((uri, number)) } else { Err(400) }
}

/// RFC 3261 19.1.6.
fn to_sip(tel: &str, host: &str) -> Result<String, u16> {
    strict(tel)?;
    let lower = tel.split_once(':').map_or(tel, |(_, rest)| rest).to_lowercase();
    let mut parts: Vec<&str> = lower.split(';').collect();
    parts[1..].sort_by_key(|part| (!part.starts_with("isub="), part.split('=').next()));
    Ok(format!("sip:{}@{host};user=phone", as_user_part(&parts.join(";"))))
}

/// The plan that came with the question, or else the target's.
fn plan(target: &Target, call: &Leg) -> Option<DialPlan> {
    let own = |name: &'static str| call.get(&Field::Setting(name)).map(str::to_owned);
    let Some(country_code) = own("plan.country_code") else { return target.plan() };
    Some(DialPlan {
        country_code,
        international_prefix: own("plan.international_prefix")?,
        national_prefix: own("plan.national_prefix"),
        area_code: own("plan.area_code"),
    })
}

fn request_uri(target: &Target, digits: &str) -> Option<String> {
    let (domain, context) = (target.setting("plan.domain")?, target.setting("plan.phone_context")?);
    let keys = |c: char| c.is_ascii_digit() || "*#".contains(c);
    if !digits.strip_prefix('+').map_or(digits.chars().all(keys), is_digits) {
        return None;
    }
    let analyses =
        digits.starts_with('+') || target.setting("options.ue_analyses_digits").is_some();
    Some(match target.plan()?.resolve(digits).filter(|_| analyses) {
        Some(number) => format!("sip:{number}@{domain};user=phone"),
        None => {
            format!("sip:{};phone-context={context}@{domain};user=dialstring", as_user_part(digits))
        }
    })
}

pub(super) fn answer(target: &Target, operation: Operation, call: Leg) -> Decision {
    let mut out = Leg { peer: call.peer, uri: call.uri.clone(), fields: Vec::new() };
    match operation {
        Operation::Parse => drop(strict(&call.uri)?),
        Operation::Compare => {
            let (a, b) = (strict(&call.uri)?.0, strict(call.get(&Field::Other).ok_or(400u16)?)?.0);
            out.set(Field::Equal, a.equivalent(&b).to_string());
        }
        Operation::ToSip => out.uri = to_sip(&call.uri, call.get(&Field::Host).ok_or(400u16)?)?,
        Operation::Normalise => {
            let number = plan(target, &call).and_then(|plan| plan.resolve(&call.uri));
            out.uri = format!("tel:{}", number.ok_or(484u16)?);
        }
        Operation::RequestUri => out.uri = request_uri(target, &call.uri).ok_or(484u16)?,
    }
    Ok(out)
}
