//! The engine in virtual time. Peers 0 and 1 face each other across a network that each test bends.

use std::collections::VecDeque;

use proptest::prelude::*;

use super::outbox::Outbox;
use super::session::Incoming;
use super::*;
use crate::call::{Call, Draw, Field, Outcome, Packet, Release, Text};
use crate::driver::Order;
use crate::testing::{peer, seeded};
use crate::wire::{Message, Writer};

const MS: Duration = Duration::from_millis(1);

fn address(peer: usize) -> SocketAddr {
    SocketAddr::from(([127, 0, 0, 1], 5071 + peer as u16))
}

struct Calls {
    call: Call,
    left: u64,
    arrivals: Vec<(usize, bool)>,
    endings: Vec<Ending>,
}

impl Job for Calls {
    fn next(&mut self, now: Time, _: usize) -> Next<'_> {
        let Some(serial) = self.left.checked_sub(1) else { return Next::Done };
        self.left = serial;
        Next::Place(Order { serial, call: &self.call, draw: Draw::FIRST, planned: now })
    }

    fn arrived(&mut self, _: u64, arrival: &Arrival<'_>, late: bool) -> bool {
        self.arrivals.push((arrival.peer.index, late));
        false
    }

    fn ended(&mut self, _: u64, ending: Ending) {
        self.endings.push(ending);
    }
}

/// What the network does with a message: each delivery is a delay, a peer and the text.
type Deliveries = Vec<(Duration, usize, String)>;

struct Run {
    arrivals: Vec<(usize, bool)>,
    endings: Vec<Ending>,
    /// When, to where and what.
    sent: Vec<(Time, SocketAddr, String)>,
}

impl Run {
    fn starting(&self, start: &str) -> Vec<&(Time, SocketAddr, String)> {
        self.sent.iter().filter(|(_, _, text)| text.starts_with(start)).collect()
    }

    fn times(&self, start: &str) -> Vec<u128> {
        self.starting(start).iter().map(|(at, ..)| at.as_millis()).collect()
    }
}

fn simulate(count: u64, hold: Duration, mut bend: impl FnMut(usize, String) -> Deliveries) -> Run {
    let mut ends = [(0, 1), (1, 0), (2, 0)]
        .map(|(a, b)| Endpoint::new(peer(a), address(a), address(b), Transport::Udp));
    ends[0].credentials = Some(Credentials::new("201".into(), "sesame".into()));
    let network = Network::new(ends.into(), Marks::new(7), 200 * MS);
    let conduct = Conduct { timeout: 32_000 * MS, hold, ..Conduct::default() };
    let fields = vec![(Field::Caller, Text::literal("sip:+442079460001@op.example;user=phone"))];
    let call = Call { from: peer(0), dial: Text::literal("sip:+442079460002@op.example"), fields };
    let mut job = Calls { call, left: count, arrivals: Vec::new(), endings: Vec::new() };
    let mut engine = Engine::new(&network, &conduct, &mut job, 0);
    let (mut outbox, mut now) = (Outbox::new(true), Time::ZERO);
    let (mut sent, mut flying) = (Vec::new(), VecDeque::<(Time, usize, String)>::new());
    engine.place_due(&mut outbox, now, usize::MAX);
    loop {
        outbox.drain(|batch| {
            for bytes in batch.bytes.chunks(batch.size) {
                let text = String::from_utf8(bytes.to_vec()).unwrap();
                sent.push((now, batch.to, text.clone()));
                let deliveries = bend(usize::from(batch.to.port() - 5071), text);
                flying.extend(
                    deliveries.into_iter().map(|(delay, to, text)| (now + delay, to, text)),
                );
            }
        });
        flying.make_contiguous().sort_by_key(|(at, ..)| *at);
        let Some(next) =
            flying.front().map(|(at, ..)| *at).into_iter().chain(engine.deadline()).min()
        else {
            break;
        };
        now = next;
        if let Some((at, to, text)) = flying.pop_front_if(|(at, ..)| *at <= now) {
            let source = network.endpoints[to].send_to;
            match Message::parse(text.as_bytes()) {
                Ok(message) => {
                    let incoming = Incoming { message: &message, peer: to, source, at };
                    engine.handle_message(
                        &mut outbox,
                        now,
                        network.marks.identify(&message),
                        &incoming,
                    );
                }
                Err(cause) => {
                    let (serial, bytes) =
                        (network.marks.find(text.as_bytes()), text.clone().into());
                    let packet = Packet {
                        at,
                        peer: peer(to),
                        sent: false,
                        local: address(to),
                        remote: source,
                        bytes,
                    };
                    engine.handle_garbage(serial, packet, &cause.to_string());
                }
            }
        }
        engine.handle_timeouts(&mut outbox, now);
    }
    assert!(engine.is_idle());
    Run { arrivals: job.arrivals, endings: job.endings, sent }
}

fn pass(to: usize, text: String) -> Deliveries {
    vec![(MS, to, text)]
}

fn lose(start: &'static str) -> impl FnMut(usize, String) -> Deliveries {
    move |to, text| if text.starts_with(start) { vec![] } else { pass(to, text) }
}

fn response(request: &str, status: u16) -> String {
    let mut bytes = Vec::new();
    Writer::response(&mut bytes, &Message::parse(request.as_bytes()).unwrap(), status, b"x").end();
    String::from_utf8(bytes).unwrap()
}

#[test]
fn a_call_is_six_messages_that_rsip_can_read() {
    let run = simulate(1, 1000 * MS, pass);
    let read = |text: &str| match rsip::SipMessage::try_from(text).unwrap() {
        rsip::SipMessage::Request(request) => request.method.to_string(),
        rsip::SipMessage::Response(response) => response.status_code.code().to_string(),
    };
    let kinds: Vec<_> = run.sent.iter().map(|(_, _, text)| read(text)).collect();
    assert_eq!(kinds, ["INVITE", "180", "200", "ACK", "BYE", "200"]);
    assert_eq!(run.times("BYE"), [1002]);
    let ending = &run.endings[0];
    assert_eq!((ending.rang, ending.concluded), (Some(2 * MS), 2 * MS));
    assert_eq!((ending.release, ending.retransmissions), (Release::Clean(2 * MS), 0));
    assert!(ending.went_through());
}

#[test]
fn an_unanswered_invite_follows_timers_a_and_b() {
    let run = simulate(1, Duration::ZERO, lose("INVITE"));
    assert_eq!(run.times("INVITE"), [0, 500, 1500, 3500, 7500, 15_500, 31_500]);
    assert_eq!(run.endings[0].outcome, Outcome::Unanswered(32_000 * MS));
    assert!(run.starting("CANCEL").is_empty());
}

#[test]
fn an_unanswered_bye_follows_timers_e_and_f() {
    let run = simulate(1, Duration::ZERO, lose("BYE"));
    assert_eq!(run.starting("BYE sip:peer1").len(), 11);
    assert_eq!(run.endings[0].release, Release::Unanswered);
}

#[test]
fn an_unacknowledged_answer_is_repeated_and_then_hung_up() {
    let run = simulate(1, 60_000 * MS, lose("ACK"));
    assert_eq!(run.times("SIP/2.0 200")[..6], [1, 501, 1501, 3501, 7501, 11_501]);
    assert_eq!(run.times("BYE sip:peer0"), [32_001]);
    assert_eq!(run.endings[0].release, Release::Unacknowledged);
}

#[test]
fn a_call_that_only_rings_is_cancelled_in_its_own_transaction() {
    let mut invite = String::new();
    let run = simulate(1, Duration::ZERO, |_, text| match &text[..3] {
        "INV" => {
            invite = text;
            pass(0, response(&invite, 180))
        }
        "CAN" => [pass(0, response(&text, 200)), pass(0, response(&invite, 487))].concat(),
        _ => vec![],
    });
    let messages: Vec<_> =
        run.sent.iter().map(|(_, _, t)| Message::parse(t.as_bytes()).unwrap()).collect();
    let methods: Vec<_> = messages.iter().map(|message| message.method).collect();
    assert_eq!(methods, [&b"INVITE"[..], b"CANCEL", b"ACK"]);
    assert!(
        messages.iter().all(|m| m.branch() == messages[0].branch() && m.uri() == messages[0].uri())
    );
    assert_eq!(messages[2].to_tag().unwrap(), b"x");
    assert_eq!(run.endings[0].outcome, Outcome::Unanswered(32_000 * MS));
}

#[test]
fn the_route_set_is_reversed_and_never_leads_off_the_target_file() {
    let recorded = |routes: &'static str| {
        simulate(1, Duration::ZERO, move |to, text| {
            pass(to, text.replace("X-Dialproof", &format!("Record-Route: {routes}\r\nX-Dialproof")))
        })
    };
    let run = recorded("<sip:192.0.2.2;lr>, <sip:192.0.2.1;lr>");
    let (_, to, bye) = run.starting("BYE sip:peer1@127.0.0.1:5072 ")[0];
    assert!(bye.contains("Route: <sip:192.0.2.1;lr>\r\nRoute: <sip:192.0.2.2;lr>\r\n"));
    assert_eq!(*to, address(1));

    let run = recorded("<sip:192.0.2.1>");
    let (_, _, bye) = run.starting("BYE sip:192.0.2.1 ")[0];
    assert!(bye.contains("Route: <sip:peer1@127.0.0.1:5072>\r\n"));
}

#[test]
fn a_fork_is_seen_however_late_it_comes() {
    for (delay, late) in [(2 * MS, false), (100 * MS, false), (5000 * MS, true)] {
        let run = simulate(1, Duration::ZERO, |to, text| match &text[..11] {
            "INVITE sip:" => vec![(MS, 1, text.clone()), (delay, 2, text)],
            "SIP/2.0 486" | "SIP/2.0 480" => vec![],
            _ => pass(to, text),
        });
        assert_eq!(run.arrivals, [(1, false), (2, late)]);
        assert_eq!(run.endings[0].outcome, Outcome::Answered);
    }
}

#[test]
fn legs_are_paired_when_the_call_id_changes() {
    let run = simulate(1, Duration::ZERO, |to, text| {
        let (old, new) =
            if to == 1 { ("Call-ID: dp", "Call-ID: zz") } else { ("Call-ID: zz", "Call-ID: dp") };
        pass(to, text.replace(old, new))
    });
    assert!(run.endings[0].went_through());
    assert!(matches!(run.endings[0].release, Release::Clean(_)));
}

#[test]
fn options_is_answered_and_is_no_arrival() {
    let run = simulate(1, Duration::ZERO, |to, text| match &text[..3] {
        "INV" => vec![(MS, 2, text.replace("INVITE", "OPTIONS")), (MS, to, text)],
        _ => pass(to, text),
    });
    assert_eq!(run.arrivals, [(1, false)]);
    assert!(run.starting("SIP/2.0 200").iter().any(|(_, _, text)| text.contains("1 OPTIONS")));
}

#[test]
fn garbage_is_held_against_its_call() {
    let run = simulate(1, Duration::ZERO, |to, text| pass(to, text.replace("180 Ringing", "18")));
    assert!(run.endings[0].outcome.to_string().contains("first line"));
}

fn with_headers(message: &str, lines: &str) -> String {
    message.replace("Content-Length", &format!("{lines}\r\nContent-Length"))
}

const RELIABLE: &str = "Require: 100rel\r\nRSeq: 7";

#[test]
fn a_reliable_response_that_the_answer_overtook_does_not_spoil_the_release() {
    let run = simulate(1, Duration::ZERO, |to, text| match text.starts_with("SIP/2.0 180") {
        true => vec![(2 * MS, to, with_headers(&text, RELIABLE))],
        false => pass(to, text),
    });
    assert_eq!(run.endings[0].release, Release::Clean(2 * MS));
    assert!(run.starting("PRACK").is_empty());
}

#[test]
fn a_challenged_prack_is_sent_again_but_not_for_ever() {
    for (always, sequences) in [(false, &[2, 4][..]), (true, &[2, 4, 5, 6, 7])] {
        let run = simulate(1, 1000 * MS, |to, text| match &text[..11] {
            "SIP/2.0 180" => pass(to, with_headers(&text, RELIABLE)),
            "PRACK sip:p" if always || !text.contains("Proxy-Authorization") => {
                let challenge = "Proxy-Authenticate: Digest realm=\"r\", nonce=\"n\", stale=true";
                pass(0, with_headers(&response(&text, 407), challenge))
            }
            _ => pass(to, text),
        });
        let sequences_of = |start: &str| -> Vec<u32> {
            let all = run.starting(start).into_iter();
            all.map(|(_, _, text)| Message::parse(text.as_bytes()).unwrap().sequence).collect()
        };
        // The answer came first, and 3 went to a BYE that was kept for later.
        assert_eq!(sequences_of("PRACK"), sequences);
        assert_eq!(sequences_of("BYE"), [sequences[sequences.len() - 1] + 1]);
        let (_, _, last) = run.starting("PRACK").pop().unwrap();
        assert!(last.contains("RAck: 7 1 INVITE") && last.matches("username=\"201\"").count() == 1);
        assert!(matches!(run.endings[0].release, Release::Clean(_)));
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn loss_repeats_and_reordering_change_no_outcome(seed: u64) {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut losses = std::collections::HashMap::new();
        let run = simulate(5, Duration::ZERO, |to, text| {
            let lost = losses.entry(text.clone()).or_insert(0);
            if *lost < 2 && random.u8(..4) == 0 {
                *lost += 1;
                return vec![];
            }
            (0..random.u8(1..3)).map(|_| (random.u32(1..90) * MS, to, text.clone())).collect()
        });
        prop_assert_eq!(run.endings.len(), 5);
        for ending in run.endings {
            prop_assert_eq!((ending.outcome, ending.arrivals), (Outcome::Answered, 1));
            prop_assert!(matches!(ending.release, Release::Clean(_)));
        }
    }
}
