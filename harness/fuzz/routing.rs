//! Inputs for a system that routes calls. A new spelling keeps its seed's expectation; a changed or
//! broken number may go anywhere or nowhere, so long as its digits are not tampered with.

use super::edit::{ADDING, Edit, Kind};
use super::input::{Generator, Probe, Standing};
use super::seeds::{Seed, Subject, expected_number};
use super::signalling;
use super::written::Written;
use crate::call::{Alternative, Check, Field, Form, Peer, Text, UriCheck};
use crate::input::Target;
use crate::number::{E164, plain_digits};

/// A number keeps this many of its first characters, so that no edit makes a short one of it.
const KEPT: usize = 8;
/// Past this size a part may be refused, and no part grows past the next.
const LONGEST_OWED: usize = 16;
const LONGEST_SENT: usize = 260;

const SPELLINGS: [Kind; 6] = [
    Kind::Separators,
    Kind::SchemeCase,
    Kind::NameCase,
    Kind::ValueCase,
    Kind::HostCase,
    Kind::Escape,
];

pub(super) fn nowhere(target: &Target) -> Alternative {
    Alternative::Nowhere { announcements: target.setting("options.announcements").is_some() }
}

/// The call may go to any peer or to none. At other networks, `outside` must hold.
pub(super) fn open_up(probe: &mut Probe, target: &Target, is_ngn: bool, outside: UriCheck) {
    let peers = target.peers.iter().map(|spec| spec.peer.clone());
    // Inside its own network, a number that no one has may ring an attendant.
    let (judged, others): (Vec<Peer>, Vec<Peer>) =
        peers.partition(|peer| !is_ngn || matches!(&*peer.name, "national" | "international"));
    let lists = [(judged, vec![Check::Called(outside.into())]), (others, Vec::new())];
    let lists = lists.into_iter().filter(|(peers, _)| !peers.is_empty());
    let delivered = lists.map(|(peers, checks)| Alternative::Delivered { peers, checks });
    probe.test.expect = delivered.chain([nowhere(target)]).collect();
    probe.test.call.set(Field::Tried, None);
    probe.standing = probe.standing.max(Standing::Altered);
}

/// The number may arrive as it was sent, or repaired. Where TS 184 011 does not say how it is to be
/// written, it must only not be cut.
fn whole(original: &E164, sent: &str, is_ngn: bool) -> UriCheck {
    let mut check = UriCheck::default();
    if is_ngn {
        check.numbers = [sent, original.as_str()].map(Text::literal).into();
        check.numbers.dedup();
        check.forms = Form::ALL.map(|(form, _)| form).into();
    } else {
        let cuts = (KEPT.min(sent.len())..sent.len().min(24)).map(|length| &sent[..length]);
        check.not_numbers =
            cuts.filter(|cut| *cut != original.as_str()).map(Text::literal).collect();
    }
    check
}

/// Makes it another number, and returns that in global form.
fn renumber(uri: &mut Written, number: &E164, edit: &Edit, target: &Target) -> Option<String> {
    let mut global = number.to_string();
    match edit.kind {
        Kind::Longer => {
            let more = edit.digits(edit.size);
            uri.number += &more;
            global += &more;
        }
        Kind::Shorter => {
            let room = uri.number.len().saturating_sub(KEPT).min(number.national().len() - 1);
            let by = Some(edit.size.min(room)).filter(|&by| by > 0)?;
            uri.number.truncate(uri.number.len() - by);
            global.truncate(global.len() - by);
        }
        Kind::Prefix if uri.number == global => {
            let (name, at) = edit.pick(&[
                ("plan.international_prefix", 1),
                ("plan.national_prefix", 1 + number.country_code().len()),
            ]);
            // Only a prefix that starts with 0 is sure to make no one's number.
            let own = at == 1 || target.setting("plan.country_code") == Some(number.country_code());
            global.insert_str(
                at,
                target.setting(name).filter(|prefix| own && prefix.starts_with('0'))?,
            );
            uri.number.clone_from(&global);
        }
        _ => return None,
    }
    Some(global)
}

/// Spells one of the caller's identities in another way.
fn respell_identity(probe: &mut Probe, edit: &Edit) -> bool {
    let is_identity =
        |field: &Field| matches!(field, Field::Caller | Field::Asserted | Field::Preferred);
    let mut all: Vec<_> =
        probe.test.call.fields.iter_mut().filter(|(field, _)| is_identity(field)).collect();
    let Some((_, text)) = edit.size.checked_rem(all.len()).map(|at| all.swap_remove(at)) else {
        return false;
    };
    let Some(mut uri) = Written::parse(text.as_str()).filter(Written::is_subscriber) else {
        return false;
    };
    let kind = SPELLINGS[edit.which / 8 % SPELLINGS.len()];
    let fits = uri.respell(&Edit { kind, ..*edit });
    if fits {
        *text = Text::literal(uri.to_string());
        probe.advice |= kind == Kind::Escape;
    }
    fits
}

pub(super) fn apply(generator: &Generator, seed: &Seed, mut probe: Probe, edits: &[Edit]) -> Probe {
    let target = &generator.target;
    let dial = probe.test.call.dial.clone();
    if let Some(mut uri) = Written::parse(dial.as_str()).filter(|_| seed.subject != Subject::Qsig) {
        // A number can be changed only where it plainly shows in what is dialled.
        let number = expected_number(&probe.test)
            .or_else(|| uri.number.parse().ok().filter(|_| seed.subject == Subject::Isup))
            .filter(|number| uri.number.len() >= KEPT && uri.number.ends_with(number.national()));
        let mut outside = None;
        for edit in edits {
            let edit = &Edit { size: edit.size.min(LONGEST_SENT), ..*edit };
            let intact = number.as_ref().filter(|_| outside.is_none());
            let fits = match (edit.kind, intact) {
                (Kind::Longer | Kind::Shorter | Kind::Prefix, Some(number)) => {
                    let sent = renumber(&mut uri, number, edit, target);
                    outside = sent.map(|sent| whole(number, &sent, seed.is_ngn));
                    outside.is_some()
                }
                (Kind::Junk | Kind::WideDigit | Kind::BadParameter, Some(number)) => {
                    let separators = uri.number.len() - plain_digits(&uri.number).len();
                    let fits = uri.damage(edit, KEPT + separators);
                    outside = fits.then(|| whole(number, number.as_str(), seed.is_ngn));
                    fits
                }
                (Kind::Tel, _) => {
                    let own = target.setting("plan.domain") == Some(&uri.host);
                    let fits = target.claims("ngn-network")
                        && own
                        && uri.is_subscriber()
                        && uri.is_global();
                    let fits = fits && !probe.test.rules.is_empty();
                    fits.then(|| uri.make_tel()).is_some()
                }
                (Kind::Identity, _) => seed.is_ngn && respell_identity(&mut probe, edit),
                _ => uri.extend(edit) || uri.respell(edit),
            };
            if fits {
                probe.applied.add(edit.kind);
                // The order binds the writer, and any system may limit a parameter's length.
                if edit.kind == Kind::Order || (ADDING.has(edit.kind) && edit.size > LONGEST_OWED) {
                    probe.tolerate(nowhere(target));
                }
            }
        }
        if !probe.applied.is_empty() {
            probe.test.call.dial = Text::literal(uri.to_string());
            // Only TS 184 011 binds a network to all of RFC 3966's spellings.
            let bound = seed.is_ngn || !probe.test.rules.is_empty();
            probe.advice |= outside.is_none() && (!bound || probe.applied.has(Kind::Escape));
        }
        if probe.applied.meets(ADDING) {
            for check in probe.test.check_lists().flatten() {
                let Check::Called(check) = check else { continue };
                check.parameters.retain(|(name, _)| {
                    matches!(name.as_str(), "phone-context" | "rn" | "rn-context")
                });
            }
        }
        if let Some(outside) = outside {
            if probe.test.call.field(&Field::Addressee).is_none() {
                probe.test.call.fields.push((Field::Addressee, dial));
            }
            open_up(&mut probe, target, seed.is_ngn, outside);
        }
    }
    if seed.subject != Subject::Route {
        signalling::apply(generator, &mut probe, edits);
    }
    probe
}
