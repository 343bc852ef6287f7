//! `dialproof audit`: the suites' rules, applied to recorded traffic. Nothing is sent.

mod extract;
mod judge;
mod ledger;
mod sides;
mod survey;

use std::collections::BTreeMap;

pub(crate) use self::extract::Extract;
use self::extract::Story;
use self::judge::{Judge, Sighting};
use self::ledger::{Ledger, Repeats};
use self::sides::{Side, Sides};
pub(crate) use self::survey::Survey;
use crate::call::{Arrival, Place, Suite, Verdict};
use crate::capture::{Captured, Extent};
use crate::driver::sip::Received;
use crate::input::Target;
use crate::number::Uri;
use crate::report::{AuditResults, CaseResult, Results};
use crate::wire::{Message, Start, isup, text};

/// Why a capture has nothing to judge, if it has no SIP.
pub(crate) fn no_sip(extent: &Extent) -> Option<String> {
    let why = match extent {
        Extent { messages: 1.., .. } => return None,
        Extent { partial: 1.., .. } => "only parts of SIP messages; capture whole packets".into(),
        Extent { encrypted: 1.., .. } => {
            "no SIP that can be read, and TLS, which may be encrypted SIP".into()
        }
        Extent { foreign: 1.., .. } => "frames of a link type that Dialproof does not read".into(),
        Extent { frames, .. } => format!("no SIP in its {frames} frames"),
    };
    Some(format!("the capture holds {why}"))
}

/// What is missing from a capture.
pub(crate) fn gaps(extent: &Extent) -> Vec<String> {
    let cut = extent
        .cut
        .iter()
        .map(|why| format!("The capture is cut short after frame {}: {why}.", extent.frames));
    let partial = (extent.partial > 0)
        .then(|| format!("{} SIP messages are not whole, and were not judged.", extent.partial));
    cut.chain(partial).collect()
}

pub(crate) struct Audit<'a> {
    target: &'a Target,
    place: Place,
    sides: Sides,
    repeats: Repeats,
    ledger: Ledger,
    judge: Judge<'a>,
    extract: Option<Extract>,
    unpaired: u64,
    strangers: u64,
    /// INVITEs that reached a peer, but not from the target.
    bypassing: u64,
    /// How many INVITEs had each variant of ISUP that we do not read.
    variants: BTreeMap<String, u64>,
}

impl<'a> Audit<'a> {
    pub(crate) fn new(capture: &str, target: &'a Target, suites: &[Suite], extracts: bool) -> Self {
        let place = Place { file: capture.into(), line: 1 };
        let (repeats, ledger, variants) = Default::default();
        let (judge, extract) =
            (Judge::new(target, suites, &place), extracts.then(Extract::default));
        Self {
            target,
            place,
            sides: Sides::new(target),
            repeats,
            ledger,
            judge,
            extract,
            unpaired: 0,
            strangers: 0,
            bypassing: 0,
            variants,
        }
    }

    pub(crate) fn take(&mut self, seen: &Captured<'_>) {
        if seen.bytes.starts_with(b"INVITE ") {
            self.take_invite(seen);
        } else if self.extract.is_some()
            && matches!(seen.bytes.strip_prefix(b"SIP/2.0 "), Some([b'2'..=b'6', ..]))
        {
            self.take_response(seen);
        }
    }

    fn expire(&mut self, now: Option<std::time::Duration>) {
        while let Some(call) = self.ledger.expire(now) {
            if let Some(extract) = &mut self.extract {
                extract.add(call.story);
            }
        }
    }

    fn take_invite(&mut self, seen: &Captured<'_>) {
        let to = self.sides.at(seen.to);
        let invite = match (Message::parse(seen.bytes), to) {
            (Ok(invite), _)
                if invite.to_tag().is_none() && self.repeats.is_new(seen, Some(&invite)) =>
            {
                invite
            }
            (Err(flaw), Some(to))
                if self.sides.at(seen.from).is_none()
                    && self.sides.may_be_target(seen.from)
                    && self.repeats.is_new(seen, None) =>
            {
                return self.judge.count(
                    seen,
                    &self.target.peers[to.peer].peer,
                    Some(format!("an unreadable INVITE: {flaw}")),
                );
            }
            _ => return,
        };
        self.expire(Some(seen.at));
        let from = self.sides.sender(seen.from, &invite);
        self.strangers += u64::from(from.or(to).is_none());
        let variant = isup::foreign_variant(&invite);
        if let Some(name) = variant
            .clone()
            .filter(|name| self.variants.len() < 16 || self.variants.contains_key(name))
        {
            *self.variants.entry(name).or_default() += 1;
        }
        let call = from.and_then(|from| self.ledger.begin(&invite, from, seen.at));
        if let Some((call, extract)) = call.zip(self.extract.as_mut()) {
            let story = Story::of(&invite, &self.target.peers[call.from.peer].peer, self.target);
            match (&call.story, story) {
                // With overlap dialling, or after a redirection, one Call-ID carries several numbers.
                (Some(earlier), Some(story)) if !earlier.dials_as(&story) => {
                    extract.add(call.story.replace(story))
                }
                (None, story) => call.story = story,
                _ => {}
            }
        }
        match to {
            Some(to) if from.is_none() && self.sides.may_be_target(seen.from) => {
                self.take_arrival(seen, &invite, to, variant.is_some())
            }
            Some(_) => self.bypassing += 1,
            None => {}
        }
    }

    fn take_arrival(
        &mut self,
        seen: &Captured<'_>,
        invite: &Message<'_>,
        to: Side,
        is_opaque: bool,
    ) {
        let (peer, uri, fields) = (
            &self.target.peers[to.peer].peer,
            text(invite.uri()),
            Received::new(invite, &self.target.carriage),
        );
        let parsed = Uri::parse(&uri);
        // Behind NAT, a registered contact is not the address that the INVITE goes to.
        let contact = parsed
            .as_ref()
            .ok()
            .and_then(|uri| uri.sip()?.address())
            .filter(|own| *own != seen.from);
        let arrival = Arrival { contact, ..Arrival::new(peer, Some(&uri), &fields) };
        let inside = fields
            .flaw()
            .filter(|_| !is_opaque)
            .map(|(kind, flaw)| format!("a malformed {kind}: {flaw}"));
        let is_ours = ["sip", "tel"]
            .iter()
            .any(|scheme| uri.get(..3).is_some_and(|own| own.eq_ignore_ascii_case(scheme)));
        self.judge.count(
            seen,
            peer,
            parsed.err().filter(|_| is_ours).map(|why| format!("{uri}: {why}")).or(inside),
        );
        let call = self.ledger.find(invite);
        self.unpaired += u64::from(call.is_none());
        if is_ours {
            self.judge.apply(&Sighting {
                seen,
                arrival: &arrival,
                from: call.as_ref().map(|call| call.from),
                is_opaque,
            });
        }
        call.and_then(|call| call.story.as_mut())
            .into_iter()
            .for_each(|story| story.arrived(&arrival, seen.at));
    }

    fn take_response(&mut self, seen: &Captured<'_>) {
        let Ok(response @ Message { method: b"INVITE", start: Start::Response { status, .. }, .. }) =
            Message::parse(seen.bytes)
        else {
            return;
        };
        let (from, to) = (self.sides.at(seen.from), self.sides.at(seen.to));
        let Some((caller, story)) =
            self.ledger.find(&response).and_then(|call| Some((call.from, call.story.as_mut()?)))
        else {
            return;
        };
        story.answered(&response, status, from.is_some(), to == Some(caller));
    }

    /// Fills in `results`, and returns the table if one was asked for.
    pub(crate) fn finish(mut self, extent: &Extent, results: &mut Results) -> Option<Extract> {
        self.expire(None);
        let mut totals = AuditResults {
            capture: self.place.file.to_string(),
            frames: extent.frames,
            messages: extent.messages,
            calls: self.ledger.count(),
            arrivals: self.judge.arrivals,
            unpaired: self.unpaired,
            counts: BTreeMap::new(),
        };
        results.cases = self.judge.cases(&mut totals);
        let expects_rules = !self.target.roles.is_empty() || !results.suites.is_empty();
        let gaps = gaps(extent);
        let whole = CaseResult {
            reason: Some(gaps.join(" ")),
            ..CaseResult::new("capture/whole".into(), Verdict::Warn, self.place)
        };
        results.cases.extend((!gaps.is_empty()).then_some(whole));
        results.cases.iter_mut().for_each(|case| case.again = Some(results.again.clone()));
        let variants = self.variants.iter().map(|(name, count)| {
            (*count, format!("INVITEs carry ISUP of the variant {name}, which is not decoded"))
        });
        let counted = [
            (self.strangers, "INVITEs were between addresses that are no peer's"),
            (
                self.unpaired,
                "arrivals could not be tied to a call from a peer, so rules about the caller were not applied to them",
            ),
            (
                self.bypassing,
                "INVITEs reached a peer from an address that is not the target's, and were not judged; if it is, add it to `sip.address`",
            ),
            (extent.encrypted, "segments look like TLS, and could not be read"),
            (extent.foreign, "frames are of a link type that is not read"),
        ];
        let notes =
            counted.into_iter().map(|(count, what)| (count, what.to_owned())).chain(variants);
        results.notes.extend(
            notes.filter(|(count, _)| *count > 0).map(|(count, what)| format!("{count} {what}.")),
        );
        let none_applied = totals.counts.len() < 2;
        let no_rule = none_applied && expects_rules && self.extract.is_none();
        results.notes.extend((none_applied && !no_rule).then(|| {
            "No suite's rule was applied, so only the form of the messages was judged.".into()
        }));
        results.incomplete = no_sip(extent).or(match totals.arrivals {
            0 if self.extract.as_ref().is_some_and(|extract| extract.rows.len() > 0) => None,
            0 => Some("no INVITE in the capture goes to a peer's address; `audit` without --target lists the addresses".into()),
            _ => no_rule.then(|| "no rule applies to the calls in the capture; the rules know peers by the names that the roles give them".into()),
        });
        results.audit = Some(totals);
        self.extract
    }
}
