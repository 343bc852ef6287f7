//! Where each field of a call travels in an ISUP IAM.

use super::subaddress::{SUBADDRESSES, USER_SPECIFIED};
use crate::call::Field;
use crate::wire::isup::{Iam, Number, code};

/// A field's words and their code points.
type Codes = &'static [(&'static str, u8)];

const TMR: Codes = &[("speech", 0), ("64k", 2), ("audio", 3)];
const IPI: Codes = &[("preferred", 0), ("not-required", 1), ("required", 2)];
const PRESENTATION: Codes = &[("allowed", 0), ("restricted", 1), ("unavailable", 2)];
const CUG: Codes = &[("with-access", 2), ("without-access", 3)];

const CONNECTED_LINE_REQUESTED: u8 = 0x80;
const NETWORK_PROVIDED: u8 = 3;
const ORDINARY_SUBSCRIBER: u8 = 0x0a;
/// A compatibility instruction: pass the parameter on, and release the call if that is impossible.
const PASS_ON: u8 = 0x80;

fn word(codes: Codes, code: u8) -> String {
    codes
        .iter()
        .find(|(_, own)| *own == code)
        .map_or_else(|| format!("code {code}"), |(word, _)| (*word).into())
}

pub(super) fn read(iam: &Iam, field: &Field) -> Option<String> {
    let indicators = || iam.parameter(code::OPTIONAL_FORWARD_INDICATORS)?.first().copied();
    match field {
        Field::Tmr => Some(word(TMR, iam.tmr)),
        Field::Ipi => Some(word(IPI, iam.forward[0] >> 6)),
        Field::CalledNumber => Some(iam.called.text()),
        Field::CallingNumber => {
            Some(iam.number(code::CALLING)?.text()).filter(|text| !text.is_empty())
        }
        Field::Presentation => {
            Some(word(PRESENTATION, iam.number(code::CALLING)?.indicators >> 2 & 3))
        }
        Field::Cug => Some(indicators()? & 3).filter(|&code| code >= 2).map(|code| word(CUG, code)),
        Field::Colp => (indicators()? & CONNECTED_LINE_REQUESTED != 0).then(|| "requested".into()),
        Field::Interlock => iam.parameter(code::CUG_INTERLOCK).map(hex::encode),
        Field::UserInformation => iam.parameter(code::USER_TO_USER)?.get(1..).map(hex::encode),
        _ => {
            let (_, identifier) = SUBADDRESSES.iter().find(|(own, _)| own == field)?;
            iam.element(*identifier)?.get(1..).map(hex::encode)
        }
    }
}

/// The IAM for a call to `called`. `numbers` are further parameters, each a code and a number.
pub(super) fn build<'a>(
    get: impl Fn(&Field) -> Option<&'a str>,
    called: &str,
    numbers: &[(u8, &str)],
) -> Iam {
    let code_of = |field: Field, codes: Codes| {
        codes.iter().find(|(word, _)| Some(*word) == get(&field)).map(|&(_, code)| code)
    };
    let octets = |field: &Field| hex::decode(get(field)?).ok();
    let called = get(&Field::CalledNumber).unwrap_or(called);
    let (tmr, ipi) = (code_of(Field::Tmr, TMR).unwrap_or(0), code_of(Field::Ipi, IPI).unwrap_or(0));
    let mut optional = Vec::new();

    let indicators = code_of(Field::Cug, CUG).unwrap_or(0)
        | get(&Field::Colp).map_or(0, |_| CONNECTED_LINE_REQUESTED);
    optional
        .extend((indicators != 0).then(|| (code::OPTIONAL_FORWARD_INDICATORS, vec![indicators])));
    let presentation = code_of(Field::Presentation, PRESENTATION);
    if let Some(calling) = get(&Field::CallingNumber).or(presentation.map(|_| "")) {
        let mut number = Number::from_text(code::CALLING, calling);
        number.indicators |= presentation.unwrap_or(0) << 2 | NETWORK_PROVIDED;
        optional.push((code::CALLING, number.encode(code::CALLING)));
    }
    optional.extend(octets(&Field::Interlock).map(|value| (code::CUG_INTERLOCK, value)));
    // A call from the PSTN, which does not require ISUP, has no bearer capability to pass on.
    let from_isdn = get(&Field::Ipi) != Some("not-required");
    let capability: &[u8] = match tmr {
        0 => &[0x80, 0x90, 0xa3],
        2 => &[0x88, 0x90],
        _ => &[0x90, 0x90, 0xa3],
    };
    optional.extend(from_isdn.then(|| (code::USER_SERVICE_INFORMATION, capability.to_vec())));
    let element = |(field, identifier): &(Field, u8)| {
        octets(field).map(|value| {
            [&[*identifier, value.len() as u8 + 1, USER_SPECIFIED][..], &value].concat()
        })
    };
    let transport: Vec<u8> = SUBADDRESSES.iter().filter_map(element).flatten().collect();
    optional.extend((!transport.is_empty()).then_some((code::ACCESS_TRANSPORT, transport)));
    optional.extend(
        octets(&Field::UserInformation)
            .map(|value| (code::USER_TO_USER, [&[0], &value[..]].concat())),
    );
    optional.extend(
        numbers.iter().map(|&(code, text)| (code, Number::from_text(code, text).encode(code))),
    );
    optional.extend((!numbers.is_empty()).then(|| {
        (code::COMPATIBILITY, numbers.iter().flat_map(|&(code, _)| [code, PASS_ON]).collect())
    }));

    // The first octet says: international call or not, and ISUP all the way or interworking met.
    let forward = [
        ipi << 6 | u8::from(called.starts_with('+')) | if from_isdn { 0x20 } else { 0x08 },
        from_isdn.into(),
    ];
    Iam {
        connection: 0,
        forward,
        category: ORDINARY_SUBSCRIBER,
        tmr,
        called: Number::from_text(code::CALLED, called),
        optional,
    }
}
