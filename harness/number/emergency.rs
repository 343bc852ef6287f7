//! Numbers that a test must not dial by itself.

/// Numbers that reach an emergency service in many countries.
const EMERGENCY: [&str; 22] = [
    "000", "08", "15", "17", "18", "100", "101", "102", "103", "108", "110", "111", "112", "113",
    "115", "117", "118", "119", "120", "190", "911", "999",
];

pub(crate) fn is_emergency(digits: &str) -> bool {
    EMERGENCY.contains(&digits)
}

/// Whether `digits` may be an emergency number, perhaps behind a prefix or a country code.
pub(crate) fn may_be_emergency(digits: &str) -> bool {
    let behind = |number: &&str| number.len() == 3 && digits.len() <= 7 && digits.ends_with(number);
    is_emergency(digits) || EMERGENCY.iter().any(behind)
}
