use std::io::Write;

use etherparse::PacketBuilder;
use proptest::prelude::*;

use super::*;

fn invite(number: usize) -> String {
    format!(
        "INVITE sip:{number}@a SIP/2.0\r\nVia: v\r\nFrom: f\r\nTo: t\r\nCall-ID: c\r\nCSeq: 1 INVITE\r\nl: 2\r\n\r\nab"
    )
}

fn pcap(link: u32, frames: &[Vec<u8>]) -> Vec<u8> {
    let mut words = [0xa1b2_c3d4, 0x0004_0002, 0, 0, 65_535, link].map(u32::to_le_bytes).concat();
    for frame in frames {
        words.extend([0, 0, frame.len() as u32, frame.len() as u32].map(u32::to_le_bytes).concat());
        words.extend(frame);
    }
    words
}

fn messages(file: &[u8]) -> (Vec<String>, Extent) {
    let mut all = Vec::new();
    let extent = read(Box::new(file), &mut |message| {
        all.push(String::from_utf8_lossy(message.bytes).into_owned());
        true
    });
    (all, extent.unwrap())
}

fn udp(payload: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::new();
    PacketBuilder::ipv4([10, 0, 0, 1], [10, 0, 0, 2], 9)
        .udp(1, 2)
        .write(&mut bytes, payload)
        .unwrap();
    bytes
}

fn tcp(sequence: u32, syn: bool, payload: &[u8]) -> Vec<u8> {
    let (mut bytes, builder) =
        (Vec::new(), PacketBuilder::ipv6([1; 16], [2; 16], 9).tcp(1, 2, sequence, 9));
    if syn { builder.syn() } else { builder }.write(&mut bytes, payload).unwrap();
    bytes
}

fn ipv4(protocol: u8, flags: u16, payload: &[u8]) -> Vec<u8> {
    let length = (20 + payload.len() as u16).to_be_bytes();
    [
        &[0x45, 0][..],
        &length,
        &[0, 7],
        &flags.to_be_bytes(),
        &[9, protocol, 0, 0, 10, 0, 0, 1, 10, 0, 0, 2],
        payload,
    ]
    .concat()
}

fn ipv6_fragment(word: u16, payload: &[u8]) -> Vec<u8> {
    let length = (8 + payload.len() as u16).to_be_bytes();
    [
        &[0x60, 0, 0, 0][..],
        &length,
        &[44, 9],
        &[1; 32],
        &[17, 0],
        &word.to_be_bytes(),
        &[0, 0, 0, 7],
        payload,
    ]
    .concat()
}

#[test]
fn every_link_type_and_tunnel_gives_the_message() {
    let packet = udp(invite(1).as_bytes());
    for (link, header, packet) in [
        (1, [&[0; 12][..], &[8, 0]].concat(), packet.clone()),
        (1, [&[0; 12][..], &[0x88, 0xa8, 0, 1, 0x81, 0, 0, 2, 8, 0]].concat(), packet.clone()),
        (113, [&[0; 14][..], &[8, 0]].concat(), packet.clone()),
        (276, [&[8, 0][..], &[0; 18]].concat(), packet.clone()),
        (0, vec![2, 0, 0, 0], packet.clone()),
        (101, vec![], ipv4(4, 0, &packet)),
    ] {
        assert_eq!(messages(&pcap(link, &[[header, packet].concat()])).0, [invite(1)], "{link}");
    }
    assert_eq!(messages(&pcap(105, &[packet])).1.foreign, 1);
}

#[test]
fn fragments_are_joined_in_any_order_and_a_missing_one_is_counted() {
    let datagram = udp(invite(1).as_bytes()).split_off(20);
    let (first, second) = datagram.split_at(48);
    for pieces in [
        [ipv4(17, 6, second), ipv4(17, 0x2000, first)],
        [ipv6_fragment(48, second), ipv6_fragment(1, first)],
    ] {
        assert_eq!(messages(&pcap(101, &pieces)).0, [invite(1)]);
        let (found, extent) = messages(&pcap(101, &pieces[1..]));
        assert_eq!((found.len(), extent.partial), (0, 1));
    }
}

#[test]
fn a_cut_file_is_read_up_to_the_cut_even_if_gzipped() {
    let frames: Vec<_> = (0..2000).map(|number| udp(invite(number).as_bytes())).collect();
    let plain = pcap(101, &frames);
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(&plain).unwrap();
    for file in [plain, encoder.finish().unwrap()] {
        assert_eq!(messages(&file).0.len(), 2000);
        let (found, extent) = messages(&file[..file.len() * 2 / 3]);
        assert!(
            extent.cut.is_some()
                && found.len() > 1000
                && found.iter().enumerate().all(|(at, own)| *own == invite(at))
        );
    }
}

#[test]
fn a_stream_is_picked_up_again_after_a_missing_segment() {
    let (length, [a, b, c]) = (invite(1).len() as u32, [1, 2, 3].map(invite));
    let frames = [
        tcp(0, false, a.as_bytes()),
        tcp(length, false, &b.as_bytes()[..40]),
        tcp(2 * length, false, c.as_bytes()),
    ];
    let (found, extent) = messages(&pcap(101, &frames));
    assert_eq!((found, extent.partial), (vec![a, c], 1));
}

#[test]
fn a_message_after_a_lost_segment_keeps_its_frame_and_comes_out_once_acknowledged() {
    let (length, mut ack) = (invite(1).len() as u32, Vec::new());
    PacketBuilder::ipv6([2; 16], [1; 16], 9)
        .tcp(2, 1, 0, 9)
        .ack(3 * length)
        .write(&mut ack, &[])
        .unwrap();
    let frames = [
        tcp(0, false, invite(1).as_bytes()),
        tcp(2 * length, false, invite(3).as_bytes()),
        ack,
        udp(invite(4).as_bytes()),
    ];
    let mut seen = Vec::new();
    read(Box::new(&pcap(101, &frames)[..]), &mut |message| {
        seen.push(message.frame);
        true
    })
    .unwrap();
    assert_eq!(seen, [1, 2, 4]);
}

#[test]
fn the_oldest_unfinished_streams_are_given_up_when_too_much_is_held() {
    let start = format!("INVITE sip:1@a SIP/2.0\r\nX: {}", "x".repeat(60_000));
    let segment = |port: u16, sequence: usize, text: &str| {
        let mut bytes = Vec::new();
        PacketBuilder::ipv4([1; 4], [2; 4], 9)
            .tcp(port, 2, sequence as u32, 9)
            .write(&mut bytes, text.as_bytes())
            .unwrap();
        bytes
    };
    // 700 of these are 42 MB. Only the first and the last are finished.
    let ends = [1, 700].map(|port| segment(port, start.len(), "\r\nl: 0\r\n\r\n"));
    let frames: Vec<_> = (1..=700).map(|port| segment(port, 0, &start)).chain(ends).collect();
    let (found, extent) = messages(&pcap(101, &frames));
    assert_eq!((found.len(), extent.partial), (1, 699));
}

proptest! {
    #![proptest_config(crate::testing::seeded())]

    #[test]
    fn segments_may_be_split_repeated_and_reordered(size in 9..200usize, order in prop::collection::vec(any::<usize>(), 0..9), start in u32::MAX - 300..) {
        let whole: Vec<String> = (0..4).map(invite).collect();
        let stream = whole.join("\r\n\r\n");
        let pieces = stream.as_bytes().chunks(size).enumerate();
        let mut frames: Vec<_> = pieces.map(|(at, piece)| tcp(start.wrapping_add(1 + (at * size) as u32), false, piece)).collect();
        for at in order {
            let moved = frames[at % frames.len()].clone();
            frames.insert(at / 7 % frames.len(), moved);
        }
        frames.insert(0, tcp(start, true, b""));
        prop_assert_eq!(messages(&pcap(101, &frames)).0, whole);
    }
}
