//! Inputs for a library that analyses dialled digits. The end of the number is changed, alike in
//! what is dialled and in what is expected.

use super::edit::{Edit, Kind};
use super::input::{Probe, Standing};
use super::written::{damage, separate};
use crate::call::{Alternative, Check, Operation, Text};
use crate::number::is_digits;

/// How many digits at the end can change without changing how the start is read.
const TAIL: usize = 4;
/// A shorter number may be a subscriber's, which a change of length could make a national one.
const SHORTEST_RESIZED: usize = 10;

pub(super) fn apply(mut probe: Probe, edits: &[Edit]) -> Probe {
    let mut digits = probe.test.call.dial.as_str().to_owned();
    let Some(start) =
        digits.len().checked_sub(TAIL).filter(|_| is_digits(digits.trim_start_matches('+')))
    else {
        return probe;
    };
    let (old, resizable) = (digits[start..].to_owned(), digits.len() >= SHORTEST_RESIZED);
    let mut new = old.clone();
    for edit in edits {
        match edit.kind {
            Kind::Digit => new = edit.digits(TAIL),
            Kind::Longer if resizable => new += &edit.digits(edit.size),
            Kind::Shorter if resizable => new.truncate(new.len().saturating_sub(edit.size)),
            _ => continue,
        }
        probe.applied.add(edit.kind);
    }
    digits.replace_range(start.., &new);
    for check in probe.test.check_lists().flatten() {
        let Check::Called(check) = check else { continue };
        for number in &mut check.numbers {
            if let Some(head) = number.as_str().strip_suffix(&old) {
                *number = Text::literal([head, &new].concat());
            }
        }
    }
    for edit in edits {
        match edit.kind {
            Kind::Separators if separate(&mut digits, edit) => {}
            Kind::Junk | Kind::WideDigit if !probe.advice && damage(&mut digits, edit, 0) => {
                probe.advice = true
            }
            _ => continue,
        }
        probe.applied.add(edit.kind);
    }
    let call = &mut probe.test.call;
    call.dial = Text::literal(digits);
    // A terminal that does not analyse digits may send whatever was typed, if it escapes it.
    if probe.advice && call.from.operation() == Some(Operation::RequestUri) {
        let anything = vec![Check::Called(Box::default())];
        probe.test.expect =
            vec![Alternative::Delivered { peers: vec![call.from.clone()], checks: anything }];
    }
    if !probe.applied.is_empty() {
        // The library may know that the number is not in service, or take nothing but digits.
        probe.standing = Standing::Altered;
        probe.tolerate(Alternative::REJECTED);
    }
    probe
}
