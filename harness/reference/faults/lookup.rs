//! Faults in an ENUM client.

use super::{Fault, fault};
use crate::input::Target;
use crate::reference::lookup::NAPTR;
use crate::reference::{Decision, Leg, route};

/// Routes the call as if each record were what `misread` makes of it.
fn misreading(target: &Target, mut call: Leg, misread: impl Fn(&str) -> String) -> Decision {
    call.fields
        .iter_mut()
        .filter(|(field, _)| *field == NAPTR)
        .for_each(|(_, record)| *record = misread(record));
    route(target, call)
}

pub(super) const FAULTS: &[Fault] = &[
    fault("enum-answer-ignored", "ts-184-011/enum-lookup", |t, call| {
        misreading(t, call, |_| String::new())
    }),
    fault("enum-order-ignored", "ts-184-011/enum-order", |t, call| {
        misreading(t, call, |record| format!("00000{}", &record[5..]))
    }),
    fault("enum-preference-ignored", "ts-184-011/enum-preference", |t, call| {
        misreading(t, call, |record| format!("{} 00000{}", &record[..5], &record[11..]))
    }),
    fault("enum-second-group-lost", "ts-184-011/enum-expression", |t, call| {
        misreading(t, call, |record| record.replace("\\2", ""))
    }),
    fault("enum-one-delimiter", "ts-184-011/enum-spelling", |t, call| {
        misreading(t, call, |record| record.replace(" /", " !"))
    }),
    fault("enum-first-order-only", "ts-184-011/enum-continues", |t, call| {
        misreading(t, call, |record| record.replace("00020 00010 u", "00020 00010 z"))
    }),
    fault("enum-any-flag-taken", "ts-184-011/enum-unusable", |t, call| {
        misreading(t, call, |record| record.replace(" z ", " u "))
    }),
    fault("enum-routing-number-lost", "ts-184-011/enum-portability", |t, call| {
        misreading(t, call, |record| record.replace(";rn=", ";x-rn="))
    }),
    fault("enum-stale-answer", "ts-184-011/enum-no-record", |t, mut call| {
        if call.get(&NAPTR).is_none()
            && t.numbers.get("enum_absent").is_some_and(|own| call.uri.contains(own.as_str()))
        {
            call.uri = format!("tel:{}", t.numbers.get("foreign").ok_or(404u16)?);
        }
        route(t, call)
    }),
];
