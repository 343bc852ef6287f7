//! Which fields reach a target, and where SIP carries those that no standard has placed.

use super::yaml::Node;
use super::{Result, Target};
use crate::call::{Alternative, Carriage, Carrier, Draw, Field, InSip, Kind, Test};
use crate::wire::header::is_token;
use crate::wire::isup::code;

fn carrier(node: &Node) -> Result<Carrier> {
    let text = node.text()?;
    let parsed = match text.split_once(':') {
        None if text == "called" => Some(Carrier::Called),
        None if text == "rn" => Some(Carrier::Parameter(text.into())),
        Some(("parameter", name)) if is_token(name.as_bytes()) => {
            Some(Carrier::Parameter(name.into()))
        }
        Some(("header", name)) => {
            Some(Carrier::Header(super::values::header_to_send(&node.at, name)?.to_string()))
        }
        Some(("isup", digits)) => {
            let parsed = u8::from_str_radix(digits, 16).ok();
            parsed
                .filter(|own| code::NUMBERS.contains(own) && *own != code::CALLING)
                .map(Carrier::Isup)
        }
        _ => None,
    };
    parsed.ok_or_else(|| {
        let help = "write called, rn, parameter:NAME, header:NAME, or isup: and one of 0B, 28, 6F, 7D and 84";
        node.at.error(format!("`{text}` is no place for a number")).help(help)
    })
}

pub(super) fn read(node: Option<&Node>) -> Result<Carriage> {
    let mut carriage = vec![
        (Field::RoutingNumber, Carrier::Parameter("rn".into())),
        (Field::OriginalNumber, Carrier::Called),
        (Field::Inra, Carrier::Header("X-INRA".into())),
        (Field::Sspi, Carrier::Header("X-SSPI".into())),
    ];
    let Some(node) = node else { return Ok(carriage) };
    node.keys(&carriage.iter().map(|(field, _)| field.name()).collect::<Vec<_>>())?;
    for (field, own) in &mut carriage {
        *own = node.optional(field.name(), carrier)?.unwrap_or(own.clone());
    }
    let (etns, inra) = carriage.split_at(2);
    for pair in [etns, inra] {
        if pair[0].1 == pair[1].1 {
            return Err(node.at.error(format!(
                "{} and {} travel together, so they need two places",
                pair[0].0, pair[1].0
            )));
        }
    }
    if inra.iter().any(|(_, carrier)| *carrier == Carrier::Called) {
        return Err(node.at.error(
            "the called number travels beside inra and sspi, so neither can take its place",
        ));
    }
    Ok(carriage)
}

impl Target {
    /// `test`, or why the driver that would carry it cannot.
    pub(crate) fn carry(&self, test: Test) -> std::result::Result<Test, String> {
        let reason = if self.sip.is_some() && test.call.from.operation().is_none() {
            self.beyond_sip(&test)
        } else if self.library.is_none() {
            Some(format!("only a library can be asked to {}", test.call.from.name))
        } else {
            let header = test
                .fields()
                .find(|field| matches!(field, Field::Header(_) | Field::Tried | Field::Queried));
            let redirects =
                test.expect.iter().all(|own| matches!(own, Alternative::Redirected { .. }))
                    && !test.expect.is_empty();
            let others = [(redirects, "a redirection"), (!test.forked.is_empty(), "a fork")];
            let other = others.iter().find(|(holds, _)| *holds).map(|(_, what)| what.to_string());
            header
                .map(Field::to_string)
                .or(other)
                .map(|what| format!("the C interface cannot carry {what}"))
        };
        let unchangeable = test.change.is_some() && self.apply.is_none();
        reason
            .or(unchangeable.then(|| "the target has no `apply` command".into()))
            .map_or(Ok(test), Err)
    }

    /// What a private network's binding cannot carry of `test`.
    fn beyond_binding(&self, test: &Test) -> Option<String> {
        const IN_URIS: [Field; 3] = [Field::Selection, Field::Identification, Field::Presentation];
        const IN_QSIG: [Field; 4] = [
            Field::Screening,
            Field::SubaddressType,
            Field::CalledSubaddress,
            Field::CallingSubaddress,
        ];
        let mut fields = test
            .fields()
            .filter(|field| field.in_sip() != InSip::Always && !IN_URIS.contains(field));
        let Some((_, Carrier::Contexts(contexts))) = self.carriage.last() else {
            return fields
                .find(|field| !IN_QSIG.contains(field))
                .map(|field| format!("QSIG cannot carry {field}"));
        };
        let lost = test.call.fields.iter().map(|(field, text)| (field, text.at(Draw::FIRST))).find(
            |(field, value)| {
                (field.kind() == Kind::TypedNumber && contexts.uri(value).is_none())
                    || (**field == Field::Presentation && value == "unavailable")
            },
        );
        let what = fields
            .next()
            .map(ToString::to_string)
            .or(lost.map(|(field, value)| format!("{field} {value}")))?;
        Some(format!("the phone-context binding cannot carry {what}"))
    }

    fn beyond_sip(&self, test: &Test) -> Option<String> {
        let checked = test.expect.iter().flat_map(|alternative| match alternative {
            Alternative::Delivered { checks, .. } => &checks[..],
            _ => &[],
        });
        let mut checked = checked.flat_map(|check| check.fields());
        if self.setting("enum.listen").is_none()
            && checked.clone().any(|field| *field == Field::Queried)
        {
            return Some("the target does not set enum.listen".into());
        }
        if let Some(field) =
            checked.next().filter(|_| self.sip.as_ref().is_some_and(|sip| sip.redirects))
        {
            return Some(format!("a redirection does not show {field}"));
        }
        if let Some(field) = test.fields().find(|field| field.in_sip() == InSip::Never) {
            return Some(format!(
                "SIP cannot carry {field}, so only the C interface can test this"
            ));
        }
        if test.call.field(&Field::Selection).is_some() {
            return self.beyond_binding(test);
        }
        if let Some(field) = test.fields().find(|field| field.in_sip() == InSip::Private) {
            return Some(format!(
                "SIP can carry {field} only in a call that has a selection number"
            ));
        }
        let in_isup = |field: &&Field| field.in_sip() == InSip::Isup;
        let sent = test.call.fields.iter().map(|(field, _)| field).find(in_isup);
        if let Some(field) = sent.filter(|_| test.call.field(&Field::Tmr).is_none()) {
            return Some(format!(
                "SIP cannot carry {field} outside an IAM, and only a call with a tmr has one"
            ));
        }
        test.expect.iter().find_map(|alternative| {
            let Alternative::Delivered { peers, checks } = alternative else { return None };
            let field = checks.iter().flat_map(|check| check.fields()).find(in_isup)?;
            let other = peers.iter().find_map(|peer| {
                self.peers.get(peer.index)?.signalling.filter(|own| *own != "isup")
            })?;
            Some(format!(
                "SIP cannot carry {field} on a {other} trunk, so only the C interface can test this"
            ))
        })
    }
}
