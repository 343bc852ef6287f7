//! Answers digest challenges (RFC 3261 22, RFC 8760), and keeps track of whether the answers are taken.

use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};

use http_auth::{DigestClient, PasswordParams};

use crate::wire::{Header, Message, text};

/// Each kind of challenge, and the header that answers it.
const HEADERS: [(&str, &str); 2] =
    [("WWW-Authenticate", "Authorization"), ("Proxy-Authenticate", "Proxy-Authorization")];
/// How many challenges one request answers: two realms, and a stale nonce from each.
pub(super) const MOST_CHALLENGES: u8 = 4;

pub(super) struct Credentials {
    username: String,
    password: String,
    accepted: AtomicBool,
    refused: AtomicU32,
}

impl std::fmt::Debug for Credentials {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.username)
    }
}

/// A header to add, in place of any earlier one for its realm.
pub(super) struct Answer {
    pub line: String,
    realm: String,
}

pub(super) fn is_credential(header: &Header<'_>) -> bool {
    HEADERS.iter().any(|(_, name)| header.label.eq_ignore_ascii_case(name.as_bytes()))
}

impl Answer {
    pub(super) fn replaces(&self, header: &Header<'_>) -> bool {
        let same_kind = self.line.as_bytes().starts_with(header.label);
        is_credential(header) && same_kind && text(header.value).contains(&self.realm)
    }
}

/// Overwrites each digest in a message that is kept, since a password can be guessed from one.
pub(crate) fn blank_out(message: &mut [u8]) {
    const START: &[u8] = b"response=\"";
    for at in memchr::memmem::find_iter(message, START).collect::<Vec<_>>() {
        message[at + START.len()..]
            .iter_mut()
            .take_while(|byte| byte.is_ascii_hexdigit())
            .for_each(|byte| *byte = b'0');
    }
}

impl Credentials {
    pub(super) fn new(username: String, password: String) -> Self {
        Self { username, password, accepted: false.into(), refused: 0.into() }
    }

    /// The answer to the first challenge in `response` that we can meet. There is none if `request`
    /// met it already and its nonce is not stale.
    pub(super) fn answer(&self, request: &Message<'_>, response: &Message<'_>) -> Option<Answer> {
        let lines = HEADERS
            .iter()
            .flat_map(|&(asking, name)| response.lines_named(asking).map(move |line| (name, line)));
        let (name, mut client) = lines.into_iter().find_map(|(name, line)| {
            let line = text(line).replace(['\r', '\n'], " ");
            let challenges = http_auth::parse_challenges(&line).ok()?;
            Some((
                name,
                challenges.iter().find_map(|challenge| DigestClient::try_from(challenge).ok())?,
            ))
        })?;
        let (uri, method) = (text(request.uri()), text(request.method));
        let parameters = PasswordParams {
            username: &self.username,
            password: &self.password,
            uri: &uri,
            method: &method,
            body: Some(request.body),
        };
        let line = format!("{name}: {}", client.respond(&parameters).ok()?);
        let answer = Answer { line, realm: format!("realm=\"{}\"", client.realm()) };
        (client.stale() || !request.headers.iter().any(|header| answer.replaces(header)))
            .then_some(answer)
    }

    /// Notes the last word on a request that carried them. A 403 may mean a barred call or a wrong password.
    pub(super) fn note(&self, status: u16) {
        match status {
            401 | 403 | 407 => drop(self.refused.fetch_add(1, Relaxed)),
            _ => self.accepted.store(true, Relaxed),
        }
    }

    /// The user's name, if the target has refused it `times` and never taken it.
    pub(super) fn refused(&self, times: u32) -> Option<&str> {
        (self.refused.load(Relaxed) >= times && !self.accepted.load(Relaxed))
            .then_some(&self.username)
    }
}
