//! The cases that fell short, in full, and the list of all cases. Both are cut to keep the page small.

use std::collections::HashMap;

use serde_json::{Value, json};

use super::evidence;
use crate::call::Verdict;
use crate::report::text::{headline, shortened};
use crate::report::{CaseResult, Message, Results, ci};

const MOST_IN_FULL: usize = 150;
const MOST_LISTED: usize = 3000;
/// The bytes of text that each of the two parts may take, before markup.
const ROOM: usize = 1_200_000;

pub(crate) fn is_capture_name(name: &str) -> bool {
    name.ends_with(".pcap")
        && name
            .split_once('-')
            .is_some_and(|(count, _)| count.len() == 3 && crate::number::is_digits(count))
}

fn capture_name(count: usize, id: &str) -> String {
    let safe = id.chars().take(60).map(|c| if c.is_ascii_alphanumeric() { c } else { '-' });
    format!("{count:03}-{}.pcap", safe.collect::<String>())
}

/// What a value adds to the page, at most: escaping can make six bytes of one.
fn weight(value: &Value) -> usize {
    let text = value.to_string();
    text.len() + 5 * text.bytes().filter(|byte| b"<>&'/\\".contains(byte)).count()
}

pub(super) struct Failures<'a> {
    pub full: Vec<Value>,
    pub listed: Vec<Value>,
    /// How many cases fell short in all.
    pub count: usize,
    pub captures: Vec<(String, &'a [Message])>,
}

pub(super) fn gather(results: &Results) -> Failures<'_> {
    let level_3 = results
        .target
        .settings
        .get("ptn.level_3_code")
        .and_then(|code| code.parse().ok())
        .unwrap_or(5);
    // One case of each kind comes before the second of any, so that a common fault hides no other.
    let mut seen = HashMap::new();
    let mut cases = ci::shortfalls(results);
    let rank = |case: &&CaseResult| {
        let broken = case
            .findings
            .first()
            .and_then(|own| own.requirement.as_ref())
            .map(|own| own.id.clone());
        let earlier =
            seen.entry((case.verdict as u8, case.known.is_some(), broken)).or_insert(0usize);
        *earlier += 1;
        (case.known.is_some(), std::cmp::Reverse(case.verdict), *earlier)
    };
    let mut ranks = cases.iter().map(rank).collect::<Vec<_>>().into_iter();
    cases.sort_by_cached_key(|_| ranks.next());
    let (mut full, mut captures, mut anchors, mut room) =
        (Vec::new(), Vec::new(), HashMap::new(), 3 * ROOM);
    for case in cases.iter().take(MOST_IN_FULL) {
        let sample = results
            .load
            .iter()
            .flat_map(|load| &load.samples)
            .find(|sample| sample.case == case.id);
        let (sent, findings, messages) = match sample.filter(|sample| !sample.messages.is_empty()) {
            Some(sample) => (&sample.sent, &sample.findings, &sample.messages),
            None => (&case.sent, &case.findings, &case.messages),
        };
        let found =
            results.fuzz.iter().flat_map(|fuzz| &fuzz.findings).find(|found| found.id == case.id);
        let capture = (!messages.is_empty()).then(|| capture_name(full.len() + 1, &case.id));
        let each = findings.iter().take(8).map(|own| json!({"finding": own, "cited": own.requirement.as_ref().map(|own| own.citation())}));
        let view = json!({
            "id": case.id, "verdict": case.verdict, "known": case.known, "reason": case.reason, "at": case.at.to_string(),
            "again": case.again(&results.again), "sent": sent, "findings": each.collect::<Vec<_>>(), "found": found, "frames": case.frames,
            "capture": capture, "ladder": evidence::ladder(messages, level_3),
        });
        let Some(left) = room.checked_sub(weight(&view)) else { continue };
        room = left;
        captures.extend(capture.map(|name| (name, &messages[..])));
        full.push(view);
        anchors.insert(&case.id, full.len());
    }
    let fine = |verdict: Verdict| results.cases.iter().filter(move |case| case.verdict == verdict);
    let (mut listed, mut room) = (Vec::new(), ROOM);
    for case in cases
        .iter()
        .copied()
        .chain(fine(Verdict::Pass))
        .chain(fine(Verdict::Skip))
        .take(MOST_LISTED)
    {
        let about = Some(headline(case)).filter(|text| !text.is_empty());
        let about = about
            .or(case.sent.first().map(|line| format!("{}: {}", line.peer, line.text)))
            .unwrap_or_default();
        let view = json!({"id": shortened(&case.id, 200), "verdict": case.verdict, "about": shortened(&about, 240), "anchor": anchors.get(&case.id)});
        let Some(left) = room.checked_sub(weight(&view)) else { break };
        room = left;
        listed.push(view);
    }
    Failures { full, listed, count: cases.len(), captures }
}
