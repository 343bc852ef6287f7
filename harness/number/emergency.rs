//! Numbers that a test must not dial by itself.

/// Numbers that reach an emergency service in many countries.
const EMERGENCY: [&str; 22] = [
    "000", "08", "15", "17", "18", "100", "101", "102", "103", "108", "110", "111", "112", "113",
    "115", "117", "118", "119", "120", "190", "911", "999",
];

pub(crate) fn is_emergency(digits: &str) -> bool {
    EMERGENCY.contains(&digits)
}

/// Whether a URI or a number may reach an emergency service: by name (RFC 5031), or perhaps behind a prefix or a country code.
pub(crate) fn may_be_emergency(dial: &str) -> bool {
    let starts =
        |start: &str| dial.get(..start.len()).is_some_and(|own| own.eq_ignore_ascii_case(start));
    let digits = &super::number_in(dial);
    let behind = |number: &&str| number.len() == 3 && digits.len() <= 7 && digits.ends_with(number);
    starts("urn:service:sos")
        || digits.eq_ignore_ascii_case("sos")
        || is_emergency(digits)
        || EMERGENCY.iter().any(behind)
}
