//! Takes the link, IP and transport headers off each frame.

use std::net::{IpAddr, SocketAddr};
use std::time::Duration;

use etherparse::{IpNumber, Ipv6ExtensionSlice, LaxIpSlice, TcpSlice, UdpHeaderSlice};
use pcap_file::DataLink;

use super::file::Frame;
use super::fragments::Fragments;
use super::streams::{Ends, Stamp, Streams};
use super::{Captured, Extent, starts_message};
use crate::wire::stream;

const MOST_TUNNELS: usize = 4;

/// The IP packet in a frame, which is empty if it holds something else. `None` for a link type that we do not read.
fn ip_packet(link: DataLink, bytes: &[u8]) -> Option<&[u8]> {
    const VLAN_TAGS: [u16; 3] = [0x8100, 0x88a8, 0x9100];
    let (mut kind_at, mut start) = match link {
        DataLink::ETHERNET => (12, 14),
        DataLink::LINUX_SLL => (14, 16),
        DataLink::LINUX_SLL2 => (0, 20),
        DataLink::NULL | DataLink::LOOP => return Some(bytes.get(4..).unwrap_or(&[])),
        DataLink::RAW | DataLink::IPV4 | DataLink::IPV6 => return Some(bytes),
        // Raw IP as some systems number it.
        _ if matches!(u32::from(link), 12 | 14) => return Some(bytes),
        _ => return None,
    };
    loop {
        match bytes.get(kind_at..kind_at + 2).map(|pair| u16::from_be_bytes([pair[0], pair[1]])) {
            Some(0x0800 | 0x86dd) => return Some(bytes.get(start..).unwrap_or(&[])),
            Some(kind) if VLAN_TAGS.contains(&kind) => (kind_at, start) = (start + 2, start + 4),
            _ => return Some(&[]),
        }
    }
}

/// A fragment's identification, its offset, and whether more follow.
fn fragment_of(packet: &LaxIpSlice<'_>) -> Option<(u32, usize, bool)> {
    match packet {
        _ if !packet.payload().fragmented => None,
        LaxIpSlice::Ipv4(own) => {
            let header = own.header();
            Some((
                header.identification().into(),
                usize::from(header.fragments_offset().value()) * 8,
                header.more_fragments(),
            ))
        }
        LaxIpSlice::Ipv6(own) => {
            own.extensions().clone().into_iter().find_map(|extension| match extension {
                Ipv6ExtensionSlice::Fragment(header) => {
                    let word = u16::from_be_bytes([header.slice()[2], header.slice()[3]]);
                    Some((header.identification(), usize::from(word & !7), word & 1 == 1))
                }
                _ => None,
            })
        }
    }
}

/// Where messages go, and what has been counted.
struct Outlet<'a> {
    take: &'a mut dyn FnMut(&Captured<'_>) -> bool,
    extent: Extent,
    at: Duration,
    goes_on: bool,
}

impl Outlet<'_> {
    fn give(&mut self, (from, to): Ends, (frame, at): Stamp, bytes: &[u8]) {
        self.extent.messages += 1;
        self.goes_on &= (self.take)(&Captured { frame, at, from, to, bytes });
    }
}

pub(super) struct Network<'a> {
    outlet: Outlet<'a>,
    fragments: Fragments,
    streams: Streams,
}

impl<'a> Network<'a> {
    pub(super) fn new(take: &'a mut dyn FnMut(&Captured<'_>) -> bool) -> Self {
        let outlet = Outlet { take, extent: Extent::default(), at: Duration::ZERO, goes_on: true };
        Self { outlet, fragments: Fragments::default(), streams: Streams::default() }
    }

    /// Returns whether more frames are wanted.
    pub(super) fn take_frame(&mut self, frame: &Frame<'_>) -> bool {
        (self.outlet.extent.frames, self.outlet.at) = (self.outlet.extent.frames + 1, frame.at);
        match ip_packet(frame.link, frame.bytes) {
            Some(packet) => self.take_packet(packet, 0),
            None => self.outlet.extent.foreign += 1,
        }
        self.outlet.goes_on
    }

    fn take_packet(&mut self, bytes: &[u8], depth: usize) {
        let Ok((packet, _)) = LaxIpSlice::from_slice(bytes) else { return };
        let (hosts, payload) =
            ((packet.source_addr(), packet.destination_addr()), packet.payload());
        match fragment_of(&packet) {
            None => self.take_payload(
                hosts,
                payload.ip_number,
                (payload.payload, payload.incomplete),
                depth,
            ),
            Some((id, offset, more)) => {
                let key = (hosts.0, hosts.1, id);
                if let Some(whole) = self.fragments.add(
                    key,
                    self.outlet.at,
                    (offset, more || payload.incomplete),
                    payload.payload,
                ) {
                    self.take_payload(hosts, payload.ip_number, (&whole, false), depth);
                }
            }
        }
    }

    fn take_payload(
        &mut self,
        hosts: (IpAddr, IpAddr),
        protocol: IpNumber,
        (bytes, is_cut): (&[u8], bool),
        depth: usize,
    ) {
        let ends =
            |from: u16, to: u16| (SocketAddr::new(hosts.0, from), SocketAddr::new(hosts.1, to));
        match protocol {
            IpNumber::IPV4 | IpNumber::IPV6 if depth < MOST_TUNNELS => {
                self.take_packet(bytes, depth + 1)
            }
            IpNumber::UDP if let Ok(udp) = UdpHeaderSlice::from_slice(bytes) => {
                self.take_datagram(
                    ends(udp.source_port(), udp.destination_port()),
                    &bytes[udp.slice().len()..],
                    is_cut,
                );
            }
            IpNumber::TCP if let Ok(tcp) = TcpSlice::from_slice(bytes) => {
                let (stamp, outlet) =
                    ((self.outlet.extent.frames, self.outlet.at), &mut self.outlet);
                outlet.extent.encrypted +=
                    u64::from(matches!(tcp.payload(), [0x16 | 0x17, 3, 0..=4, ..]));
                let (ends, place) = (
                    ends(tcp.source_port(), tcp.destination_port()),
                    (tcp.sequence_number(), tcp.syn()),
                );
                let sink = &mut |ends: Ends, stamp: Stamp, message: &[u8]| {
                    outlet.give(ends, stamp, message)
                };
                if tcp.ack() {
                    self.streams.acknowledge((ends.1, ends.0), tcp.acknowledgment_number(), sink);
                }
                self.streams.add(ends, stamp, place, tcp.payload(), sink);
            }
            _ => {}
        }
    }

    fn take_datagram(&mut self, ends: Ends, bytes: &[u8], is_cut: bool) {
        let mut rest = bytes.trim_ascii_start();
        if is_cut {
            self.outlet.extent.partial +=
                u64::from(starts_message(rest) || rest.starts_with(b"INVITE "));
            return;
        }
        while starts_message(rest) {
            // With segmentation offload, a capture on the sending machine shows several datagrams as one.
            let first = stream::frame(rest)
                .ok()
                .flatten()
                .filter(|range| starts_message(&rest[range.end..]));
            let (message, after) = rest.split_at(first.map_or(rest.len(), |range| range.end));
            self.outlet.give(ends, (self.outlet.extent.frames, self.outlet.at), message);
            rest = after;
        }
    }

    pub(super) fn finish(mut self) -> Extent {
        self.streams.finish(&mut |ends, stamp, message| self.outlet.give(ends, stamp, message));
        let partial = self.outlet.extent.partial + self.streams.lost + self.fragments.finish();
        Extent { partial, ..self.outlet.extent }
    }
}
