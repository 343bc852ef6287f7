//! Edits to the number fields of an ISUP IAM or a QSIG SETUP.

use std::borrow::Cow;

use super::edit::{Edit, Kind};
use super::input::{Generator, Probe, Standing};
use super::routing::{nowhere, open_up};
use crate::call::{Alternative, Check, Field, InSip, Text, UriCheck, ValueCheck};
use crate::driver::sip::Outgoing;
use crate::input::Target;
use crate::number::{MAX_DIGITS, TypedNumber};
use crate::wire::isup::{Iam, Nature, Number, code};

const OPAQUE: [Field; 3] =
    [Field::CalledSubaddress, Field::CallingSubaddress, Field::UserInformation];
const TYPES: [&str; 14] = [
    "unknown/unknown",
    "e164/international",
    "e164/national",
    "e164/subscriber",
    "e164/unknown",
    "e164/network-specific",
    "private/local",
    "private/level-1",
    "private/level-2",
    "private/unknown",
    "private/ptn-specific",
    "private/abbreviated",
    "x121/international",
    "f69/international",
];
/// A range in Berlin that is kept for fiction, and whose numbers can have any length.
const FICTION: &str = "+493023125";

fn forget(probe: &mut Probe, fields: &[Field]) {
    for checks in probe.test.check_lists() {
        checks.retain(|check| !check.fields().iter().any(|field| fields.contains(field)));
    }
}

/// Changes one octet of something that a network carries unread, alike in what is expected.
fn octets(probe: &mut Probe, edit: &Edit, target: &Target) -> Option<()> {
    let call = &mut probe.test.call;
    // A terminal does read its subaddress, and an NSAP address has a format.
    let is_read = target.claims("ptn-terminal") && matches!(&*call.from.name, "exchange" | "user");
    let is_read =
        is_read || call.field(&Field::SubaddressType).is_some_and(|kind| kind.as_str() == "nsap");
    let mut present =
        call.fields.iter_mut().filter(|(field, _)| OPAQUE.contains(field) && !is_read);
    let (field, text) =
        if edit.size.is_multiple_of(2) { present.next_back() } else { present.next() }?;
    let mut bytes = hex::decode(text.as_str()).ok().filter(|bytes| !bytes.is_empty())?;
    let at = edit.offset(0, bytes.len() - 1);
    bytes[at] = edit.which as u8;
    let (field, new) = (field.clone(), Text::literal(hex::encode(bytes)));
    let old = std::mem::replace(text, new.clone());
    for check in
        probe.test.check_lists().flatten().filter(|check| check.fields() == [field.clone()])
    {
        check.each_text(&mut |text| {
            if text.as_str().eq_ignore_ascii_case(old.as_str()) {
                *text = new.clone();
            }
        });
    }
    Some(())
}

/// A calling number of odd or even length. It must not gain a filler or lose its last digit.
fn calling_number(probe: &mut Probe, edit: &Edit, target: &Target) {
    let number =
        FICTION.to_owned() + &edit.digits(1 + edit.size % (MAX_DIGITS + 1 - FICTION.len()));
    probe.test.call.set(Field::CallingNumber, Some(&number));
    forget(probe, &[Field::CallingNumber, Field::Presentation]);
    let spoilt = [format!("{number}0"), number[..number.len() - 1].to_owned()].map(Text::literal);
    for alternative in &mut probe.test.expect {
        let Alternative::Delivered { peers, checks } = alternative else { continue };
        let signalling = |index: usize| target.peers.get(index).and_then(|spec| spec.signalling);
        if peers.iter().all(|peer| signalling(peer.index) == Some("isup")) {
            checks.push(Check::Value(Field::CallingNumber, ValueCheck::NoneOf(spoilt.to_vec())));
        }
    }
    probe.tolerate(nowhere(target));
}

/// Gives a private network's number another type or length.
fn typed(probe: &mut Probe, edit: &Edit, generator: &Generator) -> Option<()> {
    let target = &generator.target;
    let field = if edit.kind == Kind::Selection { Field::Selection } else { Field::Identification };
    let old = probe.test.call.field(&field).and_then(|text| TypedNumber::parse(text.as_str()));
    let (kind, digits) =
        old.map_or((TYPES[0].into(), ""), |old| (format!("{}/{}", old.plan, old.kind), old.digits));
    let more = |length: usize| {
        edit.filler(if edit.at % 4 == 3 { "0123456789*#" } else { "0123456789" }, length.min(130))
    };
    let new = match (&field, edit.at % 2) {
        // On a live system, a called number may only become too long to be anyone's.
        (Field::Selection, _) if generator.live && digits.is_empty() => return None,
        (Field::Selection, _) if generator.live => {
            format!("{kind}/{digits}{}", more(MAX_DIGITS + edit.size))
        }
        (_, 0) => format!("{}/{digits}", edit.pick(&TYPES)),
        _ => format!("{kind}/{digits}{}", more(edit.size)),
    };
    let mut changed = probe.clone();
    changed.test.call.set(field.clone(), Some(&new));
    changed.test.rules.clear();
    changed.standing = Standing::Altered;
    if field == Field::Selection {
        open_up(&mut changed, target, false, UriCheck::default());
    } else {
        forget(&mut changed, &[Field::Identification, Field::Presentation, Field::Screening]);
        changed.tolerate(nowhere(target));
    }
    changed.test = target.carry(changed.test).ok()?;
    *probe = changed;
    Some(())
}

/// The IAM that the call would have, where SIP carries it and nothing else is agreed to go in it.
fn iam_of(probe: &Probe, target: &Target) -> Option<Iam> {
    let call = &probe.test.call;
    let agreed = call.fields.iter().any(|(field, _)| field.in_sip() == InSip::ByAgreement);
    let fields = call.fields.iter().map(|(field, text)| (field, Cow::from(text.as_str())));
    Outgoing::new(call.dial.as_str().into(), fields, &target.carriage)
        .iam()
        .filter(|_| target.sip.is_some() && !agreed)
}

/// Sends the IAM as octets, with one edit that its fields cannot say.
fn raw(probe: &mut Probe, edit: &Edit, target: &Target) -> Option<()> {
    let mut iam = iam_of(probe, target)?;
    match edit.kind {
        Kind::EndSignal => iam.called.signals.push('F'),
        Kind::OddNumber => {
            let signals = edit.filler("0123456789ABCDEF", (edit.size - 1).min(200));
            let number = Number {
                nature: Nature(edit.at as u8 & 0x7f),
                indicators: edit.which as u8,
                signals,
            };
            let code = [code::CALLING, code::ORIGINAL_CALLED, code::REDIRECTING][edit.size % 3];
            iam.optional.retain(|(own, _)| *own != code);
            iam.optional.push((code, number.encode(code)));
            open_up(probe, target, false, UriCheck::default());
        }
        _ => {}
    }
    let mut bytes = iam.encode();
    if edit.kind == Kind::BrokenIam {
        // The called number is left whole, so that no other number is dialled.
        let after_called = 9 + usize::from(bytes[8]);
        let at = edit.offset(after_called, bytes.len() - 1).min(bytes.len() - 1);
        match edit.size % 3 {
            0 => bytes[7] = edit.which as u8,
            1 if at >= after_called => bytes[at] = edit.which as u8,
            _ => bytes.truncate(at.max(after_called)),
        }
        open_up(probe, target, false, UriCheck::default());
        probe.standing = Standing::Garbage;
    }
    let call = &mut probe.test.call;
    if call.field(&Field::Tmr).is_some_and(|tmr| tmr.as_str() == "64k")
        && call.field(&Field::Bearer).is_none()
    {
        call.set(Field::Bearer, Some("64k"));
    }
    call.fields.retain(|(field, _)| field.in_sip() != InSip::Isup);
    call.set(Field::Isup, Some(&hex::encode(bytes)));
    Some(())
}

pub(super) fn apply(generator: &Generator, probe: &mut Probe, edits: &[Edit]) {
    let target = &generator.target;
    for edit in edits {
        let fitted = match edit.kind {
            Kind::Octets => octets(probe, edit, target),
            Kind::CallingNumber => {
                calling_number(probe, edit, target);
                Some(())
            }
            Kind::Selection | Kind::Identification => typed(probe, edit, generator),
            Kind::EndSignal | Kind::OddNumber | Kind::BrokenIam => raw(probe, edit, target),
            _ => None,
        };
        fitted.into_iter().for_each(|()| probe.applied.add(edit.kind));
    }
    if probe.standing != Standing::Lawful {
        probe.test.rules.clear();
    }
}
