//! What must hold of our own parsers for any bytes. The targets in `fuzz/` call these, and each
//! panics if it is broken.

use std::path::Path;
use std::sync::LazyLock;

use crate::audit::{Audit, Survey};
use crate::call::{Draw, Field, Fields, Suite};
use crate::driver::sip::Received;
pub use crate::fuzz::guided::Library;
use crate::input::{self, Target};
use crate::number::{E164, MAX_DIGITS, PrivateNumber, TypedNumber, Uri, plain_digits};
use crate::wire::isup::{Iam, Rel};
use crate::wire::qsig::Setup;
use crate::wire::{Message, Name, Start, Writer, header, multipart, sdp};

static TARGET: LazyLock<Target> = LazyLock::new(|| {
    let text = include_str!("tests/formats/1/target.yaml");
    Target::from_text("target.yaml", text).expect("the sample target is valid")
});

static SUITES: LazyLock<Vec<Suite>> =
    LazyLock::new(|| input::load(&[] as &[&Path], &TARGET).expect("the built-in suites are valid"));

/// Loads what `capture` judges by, so that libFuzzer does not time that as part of the first input.
pub fn load_suites() {
    LazyLock::force(&SUITES);
}

pub fn number(bytes: &[u8]) {
    let Ok(text) = str::from_utf8(bytes) else { return };
    if let Ok(number) = text.parse::<E164>() {
        let digits: String = text.chars().filter(char::is_ascii_digit).collect();
        assert_eq!(digits, [number.country_code(), number.national()].concat());
        assert!(digits.len() <= MAX_DIGITS);
        assert_eq!(number.to_string().parse().as_ref(), Ok(&number));
    }
    if let Ok(number) = text.parse::<PrivateNumber>() {
        assert_eq!(number.at_level(number.top()), Some(number.complete()));
        assert_eq!(number.distance(&number), 0);
    }
    if let Some((number, codes)) =
        TypedNumber::parse(text).and_then(|own| Some((own, own.codes(5)?)))
    {
        assert_eq!(TypedNumber::describe(codes, number.digits, 5), text);
    }
    if let Some(global) = TARGET.plan().and_then(|plan| plan.resolve(text)) {
        assert!(text.len() < 3 || global.ends_with(&text[2..]), "digits were lost");
    }
}

pub fn uri(bytes: &[u8]) {
    let Ok(text) = str::from_utf8(bytes) else { return };
    let (text, other) = text.split_once(' ').unwrap_or((text, text));
    let Ok(uri) = Uri::parse(text) else { return };
    assert!(text.bytes().all(|byte| byte.is_ascii_graphic() && !b"<>\"".contains(&byte)));
    assert!(uri.equivalent(&uri));
    if let Ok(other) = Uri::parse(other) {
        assert_eq!(uri.equivalent(&other), other.equivalent(&uri));
    }
    if let Uri::Tel(number) = uri {
        let digits = number.digits();
        assert_eq!(plain_digits(&digits), digits);
        let rest = text.find(';').map_or("", |at| &text[at..]);
        let plain = format!("tel:{digits}{}", rest.to_ascii_uppercase());
        assert!(Uri::parse(&plain).is_ok_and(|plain| plain.equivalent(&uri)), "{plain}");
    }
}

pub fn sip(bytes: &[u8]) {
    if let Ok(Some(range)) = crate::wire::stream::frame(bytes) {
        assert_eq!(crate::wire::stream::frame(&bytes[..range.end]), Ok(Some(range)));
    }
    let Ok(message) = Message::parse(bytes) else { return };
    let received = Received::new(&message, &TARGET.carriage);
    for (field, _) in Field::named() {
        assert!(received.values(&field).len() <= bytes.len());
    }
    for value in message.headers.iter().flat_map(|line| header::list(line.value)) {
        assert!(header::uri(value).len() <= value.len());
    }
    let mut out = Vec::new();
    sdp::Session::new([127, 0, 0, 1].into()).answer(&mut out, message.body);
    if let Start::Request { .. } = message.start {
        let mut writer = Writer::response(&mut out, &message, 200, b"t");
        writer.body(message.body);
        let response = Message::parse(&out).expect("our response to a request parses");
        assert!(message.lines(Name::Via).eq(response.lines(Name::Via)));
        assert_eq!(
            (message.call_id, message.sequence, message.body),
            (response.call_id, response.sequence, response.body)
        );
    }
}

pub fn multipart(bytes: &[u8]) {
    let within = |body: &[u8], check: &dyn Fn(&Message<'_>)| {
        let mut out = Vec::new();
        Writer::request(&mut out, b"INFO", b"sip:a")
            .line(&[b"Via: v\r\nFrom: f\r\nTo: t\r\nCall-ID: c\r\nCSeq: 1 INFO"])
            .line(&[b"Content-Type: ", multipart::CONTENT_TYPE.as_bytes()])
            .body(body);
        check(&Message::parse(&out).expect("the carrier parses"));
    };
    within(bytes, &|message| {
        let part = multipart::content(message, sdp::CONTENT_TYPE);
        assert!(part.is_none_or(|part| part.len() < bytes.len()));
    });
    if memchr::memmem::find(bytes, b"--dialproof-part").is_none() {
        let (first, second) = bytes.split_at(bytes.len() / 2);
        within(&multipart::join(&[("Content-Type: a/b", first), ("c: c/d", second)]), &|message| {
            assert_eq!(multipart::content(message, "a/b"), Some(first));
            assert_eq!(multipart::content(message, "c/d"), Some(second));
        });
    }
}

pub fn isup(bytes: &[u8]) {
    match Iam::decode(bytes) {
        Ok(iam) => assert_eq!(Iam::decode(&iam.encode()), Ok(iam)),
        Err(flaw) => assert!(flaw.octet <= bytes.len() + 262),
    }
    if let Ok(rel) = Rel::decode(bytes) {
        assert_eq!(Rel::decode(&rel.encode()), Ok(rel));
    }
}

pub fn qsig(bytes: &[u8]) {
    let Ok(setup) = Setup::decode(bytes) else { return };
    assert_eq!(setup.encode(), bytes);
    for identifier in [crate::wire::qsig::element::CALLED, crate::wire::qsig::element::CALLING] {
        assert_eq!(setup.element(identifier).is_some(), setup.number(identifier).is_some());
    }
}

pub fn capture(bytes: &[u8]) {
    let mut count = 0;
    let (mut audit, mut survey) =
        (Audit::new("capture", &TARGET, &SUITES, true), Survey::default());
    let extent = crate::capture::read(Box::new(bytes), &mut |message| {
        count += 1;
        audit.take(message);
        survey.take(message);
        assert!(message.frame > 0 && !message.bytes.is_empty());
        // A small gzip file can hold a great many.
        count < 1000
    });
    assert!(extent.is_err() || extent.is_ok_and(|extent| extent.messages == count));
}

/// Loading either gives cases that can be sent, or an error that names the file.
fn cases(name: &str, bytes: &[u8]) {
    match input::from_bytes(name, bytes, &TARGET) {
        Err(error) => assert!(error.to_string().contains(name)),
        Ok(suite) => {
            let ids: std::collections::HashSet<_> =
                suite.cases.iter().map(|case| &case.id).collect();
            assert_eq!(ids.len(), suite.cases.len());
            for test in suite.cases.iter().filter_map(|case| case.test.as_ref().ok()) {
                assert!(!test.expected(Draw::Last).is_empty());
                let mut texts =
                    test.call.fields.iter().map(|(_, text)| text).chain([&test.call.dial]);
                assert!(texts.all(|text| !text.at(Draw::Last).contains(['\r', '\n', '\0'])));
            }
        }
    }
}

pub fn suite(bytes: &[u8]) {
    cases("suite.yaml", bytes);
}

pub fn table(bytes: &[u8]) {
    cases("table.csv", bytes);
}

pub fn target(bytes: &[u8]) {
    let Ok(text) = str::from_utf8(bytes) else { return };
    match Target::from_text("target.yaml", text) {
        Err(error) => assert!(error.to_string().contains("target.yaml")),
        Ok(target) => {
            assert!(target.peers.iter().enumerate().all(|(at, spec)| spec.peer.index == at));
            assert!(target.provisioning().len() < 100_000);
            assert!(target.values().iter().all(|(_, value)| !value.contains('\0')));
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    type Check = fn(&[u8]);
    const ALL: [(&str, Check); 10] = [
        ("capture", capture),
        ("number", number),
        ("uri", uri),
        ("sip", sip),
        ("multipart", multipart),
        ("isup", isup),
        ("qsig", qsig),
        ("suite", suite),
        ("table", table),
        ("target", target),
    ];

    fn seeds(name: &str) -> Vec<Vec<u8>> {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("fuzz/seeds").join(name);
        let mut paths: Vec<_> =
            std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
        paths.sort();
        paths.iter().map(|path| std::fs::read(path).unwrap()).collect()
    }

    #[test]
    fn the_invariants_hold_for_each_seed() {
        ALL.iter().for_each(|(name, check)| seeds(name).iter().for_each(|bytes| check(bytes)));
        assert!(Uri::parse("sip:a;l;L=r").is_err());
    }

    proptest! {
        #![proptest_config(crate::testing::seeded())]

        #[test]
        fn the_invariants_hold_for_damaged_seeds(which: usize, edits in prop::collection::vec(any::<(usize, u8)>(), 0..4)) {
            for (name, check) in ALL {
                let mut all = seeds(name);
                let mut bytes = all.swap_remove(which % all.len());
                for &(at, byte) in &edits {
                    let at = at % bytes.len();
                    bytes[at] = byte;
                }
                check(&bytes);
            }
        }
    }
}
