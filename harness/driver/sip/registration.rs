//! One peer's registration: made, refreshed and withdrawn (RFC 3261 10.2). It has no socket and no clock.

use std::time::Duration;

use super::digest::{Answer, MOST_CHALLENGES};
use super::link::{Retry, T2, TRANSACTION_TIMEOUT};
use super::mark::{Mark, hex};
use super::network::Endpoint;
use super::outbox::{Outbox, Turn};
use crate::call::Time;
use crate::number::Uri;
use crate::wire::{Message, Name, Writer, header, text};

#[derive(Debug)]
pub(super) struct Registration {
    pub peer: usize,
    aor: String,
    /// The seconds asked for. With 0, it is being withdrawn.
    expires: u32,
    mark: Mark,
    sequence: u32,
    challenges: u8,
    /// The request in progress, its timer, and when it is given up.
    pending: Option<(Vec<u8>, Retry, Time)>,
    refresh_at: Time,
    pub is_bound: bool,
    pub failure: Option<String>,
}

impl Registration {
    pub(super) fn new(peer: usize, aor: String, expires: Duration, mark: Mark) -> Self {
        let expires = expires.as_secs() as u32;
        Self {
            peer,
            aor,
            expires,
            mark,
            sequence: 0,
            challenges: 0,
            pending: None,
            refresh_at: Time::ZERO,
            is_bound: false,
            failure: None,
        }
    }

    pub(super) fn is_settled(&self, now: Time) -> bool {
        self.failure.is_some() || (self.pending.is_none() && now < self.refresh_at)
    }

    pub(super) fn withdraw(&mut self) {
        (self.expires, self.pending, self.failure) = (0, None, None);
        self.refresh_at = if self.is_bound { Time::ZERO } else { Time::MAX };
    }

    fn contact(&self, end: &Endpoint) -> String {
        let user =
            Uri::parse(&self.aor).ok().and_then(|uri| uri.sip()?.user).unwrap_or(&end.peer.name);
        format!("sip:{user}@{}{}", end.address, end.transport_parameter())
    }

    fn send(&mut self, end: &Endpoint, outbox: &mut Outbox, now: Time, answer: Option<Answer>) {
        self.sequence += 1;
        let domain =
            self.aor.rsplit('@').next().and_then(|host| host.split(';').next()).unwrap_or("");
        let (mut request, aor) = (Vec::new(), self.aor.as_bytes());
        let mut writer =
            Writer::request(&mut request, b"REGISTER", format!("sip:{domain}").as_bytes());
        writer
            .line(&[end.via.as_bytes(), &self.mark, &hex::<8>(self.sequence.into())])
            .line(&[b"Max-Forwards: 70"])
            .line(&[b"From: <", aor, b">;tag=", &self.mark])
            .line(&[b"To: <", aor, b">"])
            .line(&[b"Call-ID: register-", &self.mark[2..]])
            .cseq(self.sequence, b"REGISTER")
            .line(&[
                format!("Contact: <{}>\r\nExpires: {}", self.contact(end), self.expires).as_bytes()
            ]);
        for (name, value) in &end.headers {
            writer.line(&[name.as_bytes(), b": ", value.as_bytes()]);
        }
        answer.map(|answer| writer.line(&[answer.line.as_bytes()]));
        writer.end();
        outbox.push(self.peer, end.send_to, Turn::First, &request);
        self.pending = Some((request, Retry::start(now, end), now + TRANSACTION_TIMEOUT / 4));
    }

    pub(super) fn handle_timeout(&mut self, end: &Endpoint, outbox: &mut Outbox, now: Time) {
        match &mut self.pending {
            None if now >= self.refresh_at && self.failure.is_none() => {
                self.challenges = 0;
                self.send(end, outbox, now, None);
            }
            Some((_, _, give_up)) if now >= *give_up => {
                (self.pending, self.failure) = (None, Some("no answer came".into()))
            }
            Some((request, retry, _)) => {
                let is_due = retry.fire(now, T2) && retry.is_needed(end);
                is_due.then(|| outbox.push(self.peer, end.send_to, Turn::First, request));
            }
            None => {}
        }
    }

    pub(super) fn handle_response(
        &mut self,
        end: &Endpoint,
        outbox: &mut Outbox,
        now: Time,
        response: &Message<'_>,
        status: u16,
    ) {
        let is_ours =
            response.sequence == self.sequence && response.call_id.ends_with(&self.mark[2..]);
        let Some((request, ..)) = self.pending.take_if(|_| is_ours && status >= 200) else {
            return;
        };
        let seconds = |name: &str| response.lines_named(name).next().and_then(header::decimal);
        let answer = || end.credentials.as_ref()?.answer(&Message::parse(&request).ok()?, response);
        let may_retry = self.challenges < MOST_CHALLENGES;
        match status {
            200..300 => {
                let contact = self.contact(end);
                let is_own = |value: &&[u8]| {
                    Uri::parse(&text(header::uri(value)))
                        .ok()
                        .zip(Uri::parse(&contact).ok())
                        .is_some_and(|(a, b)| a.equivalent(&b))
                };
                let own = response
                    .values(Name::Contact)
                    .find(is_own)
                    .and_then(|value| header::decimal(header::parameter(value, "expires")?));
                let granted = own
                    .or(seconds("Expires"))
                    .unwrap_or(self.expires)
                    .clamp(1, self.expires.max(1));
                self.is_bound = self.expires > 0;
                self.refresh_at = if self.is_bound {
                    now + Duration::from_secs(granted.into()) / 2
                } else {
                    Time::MAX
                };
                end.credentials
                    .iter()
                    .filter(|_| self.challenges > 0)
                    .for_each(|own| own.note(status));
            }
            401 | 407 if may_retry && let Some(answer) = answer() => {
                self.challenges += 1;
                self.send(end, outbox, now, Some(answer));
            }
            423 if may_retry
                && let Some(least) = seconds("Min-Expires")
                    .filter(|&least| least > self.expires && self.expires > 0) =>
            {
                self.expires = least;
                self.challenges += 1;
                self.send(end, outbox, now, None);
            }
            401 | 407 if end.credentials.is_none() => {
                self.failure =
                    Some("the target asks for credentials, and the peer has no `auth`".into())
            }
            401 | 403 | 407 if self.challenges > 0 => {
                self.failure =
                    Some(format!("the target refused its user name or password with {status}"))
            }
            _ => self.failure = Some(format!("the target refused with {status}")),
        }
    }
}
