//! Masks subscribers' digits. They become letters, so that a masked number can never be dialled.

use serde_json::Value;
use sha2::{Digest, Sha256};

use super::{Message, Results};

/// A shorter number is an extension, a service code or no number at all.
const SHORTEST: usize = 7;
/// The last digits are the same in every coding of a number, so they give its letters.
const TAIL: usize = 6;
/// The most digits that are left as they are, to show the prefix and the country.
const KEPT: usize = 4;
const LETTERS: &[u8; 16] = b"ghjkmnpqrstuvwyz";
/// The keys of `results.json` whose text holds no telephone number, and must stay readable.
const SPARED: [&str; 7] = ["started", "version", "sha256", "histograms", "from", "to", "hex"];

pub(crate) struct Redactor {
    key: String,
}

impl Redactor {
    /// The same key gives the same letters. Without `DIALPROOF_REDACT_KEY` it is a new one.
    pub(crate) fn new() -> Self {
        Self {
            key: std::env::var("DIALPROOF_REDACT_KEY")
                .unwrap_or_else(|_| fastrand::u128(..).to_string()),
        }
    }

    /// `places` are where the digits of one number stand in `bytes`.
    fn mask(&self, bytes: &mut [u8], places: &[usize]) {
        let whole = places
            .first()
            .zip(places.last())
            .map_or(&[][..], |(&first, &last)| &bytes[first..=last]);
        if places.len() < SHORTEST
            || str::from_utf8(whole).is_ok_and(|text| text.parse::<std::net::Ipv4Addr>().is_ok())
        {
            return;
        }
        let (head, tail) = places.split_at(places.len() - TAIL);
        let sum = Sha256::new()
            .chain_update(&self.key)
            .chain_update(tail.iter().map(|&at| bytes[at]).collect::<Vec<u8>>())
            .finalize();
        head.iter().skip(KEPT).for_each(|&at| bytes[at] = b'x');
        tail.iter().zip(sum).for_each(|(&at, byte)| bytes[at] = LETTERS[usize::from(byte % 16)]);
    }

    pub(crate) fn text(&self, text: &str) -> String {
        let (mut bytes, mut places, mut unbroken) = (text.as_bytes().to_vec(), Vec::new(), 0);
        for at in 0..=bytes.len() {
            let is_escape = |start: usize| {
                text.as_bytes()[start..].starts_with(b"%3")
                    && bytes.get(start + 2).is_some_and(u8::is_ascii_digit)
            };
            match bytes.get(at) {
                Some(_) if is_escape(at) || (at > 0 && is_escape(at - 1)) => {}
                Some(b'0'..=b'9') => {
                    places.push(at);
                    unbroken += 1;
                }
                // A separator joins groups, unless the last was a whole number already.
                Some(b'-' | b'.' | b'(' | b')' | b' ') if unbroken < SHORTEST => unbroken = 0,
                _ => {
                    self.mask(&mut bytes, &std::mem::take(&mut places));
                    unbroken = 0;
                }
            }
        }
        // An ISUP message in hex holds numbers that no pattern finds.
        for start in ["isup: ", "isup="]
            .iter()
            .flat_map(|label| text.match_indices(label))
            .map(|(at, label)| at + label.len())
        {
            let length = text[start..].bytes().take_while(u8::is_ascii_hexdigit).count();
            bytes[start..start + length].fill(b'x');
        }
        String::from_utf8_lossy(&bytes).into_owned()
    }

    fn value(&self, value: &mut Value) {
        match value {
            Value::String(text) => *text = self.text(text),
            Value::Array(items) => items.iter_mut().for_each(|item| self.value(item)),
            Value::Object(entries) => {
                let each = std::mem::take(entries).into_iter().map(|(key, mut value)| {
                    if !SPARED.contains(&key.as_str()) {
                        self.value(&mut value);
                    }
                    (self.text(&key), value)
                });
                *entries = each.collect();
            }
            _ => {}
        }
    }

    /// Messages lose their bodies, where numbers may be in binary.
    pub(crate) fn results(&self, mut results: Results) -> serde_json::Result<Results> {
        results.load.iter_mut().for_each(|load| load.tallies = None);
        let samples = results
            .load
            .iter_mut()
            .flat_map(|load| &mut load.samples)
            .flat_map(|sample| &mut sample.messages);
        results
            .cases
            .iter_mut()
            .flat_map(|case| &mut case.messages)
            .chain(samples)
            .for_each(Message::drop_body);
        let mut value = serde_json::to_value(results)?;
        self.value(&mut value);
        serde_json::from_value(value)
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_coding_of_a_number_gets_the_same_letters() {
        let redactor = super::Redactor { key: "k".into() };
        let tail = redactor.text("79460123")[2..].to_owned();
        assert!(
            tail.bytes().all(|byte| byte.is_ascii_lowercase())
                && tail != redactor.text("79460124")[2..]
        );
        assert_eq!(
            redactor.text("sip:+442079460123@192.168.100.200:5060 a-02079460123-02079460123"),
            format!("sip:+4420xx{tail}@192.168.100.200:5060 a-0207x{tail}-0207x{tail}")
        );
        assert_eq!(
            redactor
                .text("+44 (20) 79-4601%323")
                .replace([' ', '(', ')', '-'], "")
                .replace("%3", ""),
            format!("+4420xx{tail}")
        );
        assert_eq!(
            redactor.text("isup=0100200a, 404, ext 123456"),
            "isup=xxxxxxxx, 404, ext 123456"
        );
    }
}
