//! What only some callers have to do: answer challenges, acknowledge provisional responses (RFC 3262)
//! and refresh a session (RFC 4028).

use std::time::Duration;

use super::compose;
use super::digest::{MOST_CHALLENGES, is_credential};
use super::link::{Link, T2};
use super::prack::Pracks;
use crate::call::Time;
use crate::wire::{Message, Name, header, text};

#[derive(Debug)]
struct Refresh {
    at: Time,
    interval: Duration,
    /// UPDATE if the other side allows it.
    method: &'static [u8],
    /// The last one sent, which a challenge may ask for again.
    request: Vec<u8>,
}

#[derive(Debug, Default)]
pub(super) struct Upkeep {
    retries: u8,
    /// The credentials that the INVITE carried, which its ACK repeats (RFC 3261 13.2.2.4).
    pub credentials: Vec<u8>,
    pub pracks: Pracks,
    refresh: Option<Refresh>,
}

impl Upkeep {
    /// The request that meets a challenge or a demand for a longer session, if it can be met.
    pub(super) fn retry(
        &mut self,
        link: &Link<'_>,
        peer: usize,
        request: &[u8],
        (response, status): (&Message<'_>, u16),
        sequence: u32,
    ) -> Option<Vec<u8>> {
        let request = Message::parse(request).ok().filter(|_| self.retries < MOST_CHALLENGES)?;
        let transaction = (request.method, sequence);
        self.retries += 1;
        if status == 422 {
            let least = header::decimal(header::head(response.lines_named("Min-SE").next()?))?;
            let is_old = |line: &crate::wire::Header<'_>| {
                line.name == Name::SessionExpires || line.label.eq_ignore_ascii_case(b"Min-SE")
            };
            let lines = format!("Session-Expires: {least}\nMin-SE: {least}");
            return Some(compose::again(link, peer, &request, transaction, (&lines, &is_old), &[]));
        }
        let answer = link.endpoint(peer).credentials.as_ref()?.answer(&request, response)?;
        let again = compose::again(
            link,
            peer,
            &request,
            transaction,
            (&answer.line, &|line| answer.replaces(line)),
            &[],
        );
        if request.method == b"INVITE" {
            let kept =
                request.headers.iter().filter(|line| is_credential(line) && !answer.replaces(line));
            let kept: String = kept
                .map(|line| format!("{}: {}\r\n", text(line.label), text(line.value)))
                .collect();
            self.credentials = (kept + &answer.line).into_bytes();
        }
        Some(again)
    }

    /// Takes up the refreshing of the session, if the answer leaves that to us.
    pub(super) fn answered(&mut self, answer: &Message<'_>, now: Time) {
        self.retries = 0;
        let ours = |value: &&[u8]| {
            header::parameter(value, "refresher").is_none_or(|who| who.eq_ignore_ascii_case(b"uac"))
        };
        let seconds = answer
            .first(Name::SessionExpires)
            .filter(ours)
            .and_then(|value| header::decimal(header::head(value)));
        let allows_update =
            answer.lines_named("Allow").flat_map(header::list).any(|method| method == b"UPDATE");
        let method = self
            .refresh
            .as_ref()
            .map_or(if allows_update { &b"UPDATE"[..] } else { b"INVITE" }, |own| own.method);
        let interval = seconds.map(|seconds| Duration::from_secs(seconds.max(1).into()));
        self.refresh = interval.map(|interval| Refresh {
            at: now + interval / 2,
            interval,
            method,
            request: Vec::new(),
        });
    }

    pub(super) fn deadline(&self) -> Option<Time> {
        self.refresh.as_ref().map(|refresh| refresh.at)
    }

    /// The refresh that is due, made of the dialog's BYE. If it goes unanswered, another follows.
    pub(super) fn refresh(
        &mut self,
        link: &mut Link<'_>,
        peer: usize,
        bye: &[u8],
        sequence: u32,
    ) -> Option<&[u8]> {
        let refresh = self.refresh.as_mut().filter(|refresh| refresh.at <= link.now)?;
        refresh.at = link.now + T2.min(refresh.interval / 4);
        let (end, mut offer) = (link.endpoint(peer), Vec::new());
        let mut lines = format!(
            "{}\nSupported: timer\nSession-Expires: {};refresher=uac",
            end.contact,
            refresh.interval.as_secs()
        );
        if refresh.method == b"INVITE" {
            end.session.offer(&mut offer, &link.mark);
            lines += "\nContent-Type: application/sdp";
        }
        refresh.request = compose::again(
            link,
            peer,
            &Message::parse(bye).ok()?,
            (refresh.method, sequence),
            (&lines, &|_| false),
            &offer,
        );
        Some(&refresh.request)
    }

    /// The last refresh again, with what `response` asks for.
    pub(super) fn retry_refresh(
        &mut self,
        link: &Link<'_>,
        peer: usize,
        response: (&Message<'_>, u16),
        sequence: u32,
    ) -> Option<&[u8]> {
        let last = std::mem::take(&mut self.refresh.as_mut()?.request);
        let again = self.retry(link, peer, &last, response, sequence)?;
        let refresh = self.refresh.as_mut()?;
        refresh.request = again;
        Some(&refresh.request)
    }
}
