//! Where a private network's numbers travel: in a tunnelled QSIG SETUP, or in `phone-context`.

use super::subaddress::{NSAP, SUBADDRESSES, USER_SPECIFIED};
use crate::call::{Contexts, Field};
use crate::number::{TypedNumber, Uri};
use crate::wire::qsig::{PartyNumber, Setup, element};

const PRESENTATION: [&str; 3] = ["allowed", "restricted", "unavailable"];
const SCREENING: [&str; 4] = ["user-unscreened", "user-passed", "user-failed", "network"];

pub(super) fn read(setup: &Setup, field: &Field, level_3: u8) -> Option<String> {
    let number = |identifier: u8| {
        let number = setup.number(identifier).filter(|number| !number.digits.is_empty())?;
        Some(TypedNumber::describe((number.plan, number.type_of_number), &number.digits, level_3))
    };
    // Without its octet 3a, a calling number is allowed and not screened.
    let indicators = || Some(setup.number(element::CALLING)?.indicators.unwrap_or_default());
    let subaddresses = || {
        SUBADDRESSES.iter().filter_map(|(field, identifier)| {
            Some((field, setup.element(*identifier)?.split_first()?))
        })
    };
    match field {
        Field::Selection => number(element::CALLED),
        Field::Identification => number(element::CALLING),
        Field::Presentation => {
            Some(PRESENTATION.get(usize::from(indicators()?.0)).unwrap_or(&"reserved").to_string())
        }
        Field::Screening => Some(SCREENING[usize::from(indicators()?.1)].into()),
        Field::SubaddressType => subaddresses()
            .next_back()
            .map(|(_, (first, _))| if first & 0x70 == 0 { "nsap" } else { "user" }.into()),
        _ => subaddresses()
            .find(|(own, _)| *own == field)
            .map(|(_, (_, octets))| hex::encode(octets)),
    }
}

pub(super) fn build<'a>(get: impl Fn(&Field) -> Option<&'a str>, level_3: u8) -> Setup {
    let code = |field: Field, words: &[&str]| {
        words.iter().position(|word| Some(*word) == get(&field)).map(|code| code as u8)
    };
    let number = |field: Field, indicators: Option<(u8, u8)>| {
        let typed =
            get(&field).and_then(TypedNumber::parse).filter(|typed| !typed.digits.is_empty());
        let (plan, type_of_number) =
            typed.and_then(|typed| typed.codes(level_3)).unwrap_or_default();
        let digits = typed.map_or("", |typed| typed.digits).into();
        (typed.is_some() || indicators.is_some())
            .then(|| PartyNumber { type_of_number, plan, indicators, digits }.encode())
    };
    let (presentation, screening) =
        (code(Field::Presentation, &PRESENTATION), code(Field::Screening, &SCREENING));
    let indicators =
        presentation.or(screening).map(|_| (presentation.unwrap_or(0), screening.unwrap_or(0)));
    let first = if get(&Field::SubaddressType) == Some("nsap") { NSAP } else { USER_SPECIFIED };
    let [calling, called] = SUBADDRESSES
        .map(|(field, _)| Some([vec![first], hex::decode(get(&field)?).ok()?].concat()));
    let elements = [
        (element::SENDING_COMPLETE, Some(Vec::new())),
        // Speech in A-law, on B-channel 1 of a primary rate link.
        (element::BEARER_CAPABILITY, Some(vec![0x80, 0x90, 0xa3])),
        (element::CHANNEL, Some(vec![0xa9, 0x83, 0x81])),
        (element::CALLING, number(Field::Identification, indicators)),
        (element::CALLING_SUBADDRESS, calling),
        (element::CALLED, number(Field::Selection, None)),
        (element::CALLED_SUBADDRESS, called),
    ];
    let present =
        elements.into_iter().filter_map(|(identifier, contents)| Some((identifier, contents?)));
    Setup { reference: vec![0, 1], elements: present.collect() }
}

/// The number that a URI holds, as `PLAN/TYPE/DIGITS`. One in an unknown context is left as it is.
pub(super) fn from_uri(text: &str, contexts: &Contexts) -> Option<String> {
    let uri = Uri::parse(text).ok()?;
    let number = uri.subscriber().filter(|number| number.check_syntax().is_ok())?;
    let digits = number.digits();
    Some(
        match number.context().filter(|_| uri.sip().is_none_or(|sip| !sip.user_is("dialstring"))) {
            _ if number.is_global() => format!("e164/international/{}", &digits[1..]),
            Some(context) => {
                contexts.kind_of(context).map_or(text.into(), |kind| format!("{kind}/{digits}"))
            }
            None => format!("unknown/unknown/{digits}"),
        },
    )
}
