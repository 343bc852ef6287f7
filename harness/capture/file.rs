//! The frames of a pcap or pcapng file, which may be gzipped.

use std::io::{self, Cursor, Read};
use std::time::Duration;

use pcap_file::DataLink;
use pcap_file::pcap::PcapReader;
use pcap_file::pcapng::{Block, PcapNgReader};

pub(super) struct Frame<'a> {
    pub link: DataLink,
    pub at: Duration,
    pub bytes: &'a [u8],
}

type Source<'a> = Box<dyn Read + 'a>;

/// The first bytes, and the source with those bytes put back.
fn peek(mut source: Source<'_>) -> io::Result<(Vec<u8>, Source<'_>)> {
    let mut start = Vec::new();
    source.by_ref().take(4).read_to_end(&mut start)?;
    Ok((start.clone(), Box::new(Cursor::new(start).chain(source))))
}

fn why(error: &(dyn std::error::Error + 'static)) -> String {
    let root = std::iter::successors(Some(error), |error| error.source()).last().unwrap_or(error);
    match root.downcast_ref::<io::Error>().map(io::Error::kind) {
        Some(io::ErrorKind::UnexpectedEof) => "it ends in the middle of a frame".into(),
        _ => root.to_string(),
    }
}

/// Gives each frame to `take`, until that returns false. Returns why the file ended early, if it did.
pub(super) fn read(
    source: Source<'_>,
    take: &mut dyn FnMut(&Frame<'_>) -> bool,
) -> Result<Option<String>, String> {
    let unreadable = |error: io::Error| format!("cannot be read: {error}");
    let (mut start, mut source) = peek(source).map_err(unreadable)?;
    if start.starts_with(&[0x1f, 0x8b]) {
        (start, source) =
            peek(Box::new(flate2::read::MultiGzDecoder::new(source))).map_err(unreadable)?;
    }
    let damaged =
        |error: &(dyn std::error::Error + 'static)| format!("has a damaged header: {}", why(error));
    match start[..] {
        [0x0a, 0x0d, 0x0d, 0x0a] => {
            let mut reader = PcapNgReader::new(source).map_err(|error| damaged(&error))?;
            let (mut links, mut at) = (Vec::new(), Duration::ZERO);
            while let Some(block) = reader.next_block() {
                let (interface, bytes) = match block {
                    Err(error) => return Ok(Some(why(&error))),
                    Ok((Block::EnhancedPacket(packet), _)) => {
                        at = packet.timestamp;
                        (packet.interface_id, packet.data)
                    }
                    Ok((Block::SimplePacket(packet), _)) => (0, packet.data),
                    Ok((Block::InterfaceDescription(interface), _)) => {
                        links.push(interface.linktype);
                        continue;
                    }
                    Ok((block, _)) => {
                        links.retain(|_| !matches!(block, Block::SectionHeader(_)));
                        continue;
                    }
                };
                let link = links.get(interface as usize).copied().unwrap_or(DataLink::USER0);
                if !take(&Frame { link, at, bytes: &bytes }) {
                    break;
                }
            }
        }
        [0xa1, 0xb2, 0xc3, 0xd4]
        | [0xd4, 0xc3, 0xb2, 0xa1]
        | [0xa1, 0xb2, 0x3c, 0x4d]
        | [0x4d, 0x3c, 0xb2, 0xa1] => {
            let mut reader = PcapReader::new(source).map_err(|error| damaged(&error))?;
            let (link, unit) =
                (reader.header().datalink, if start.contains(&0x3c) { 1 } else { 1000 });
            // Raw, because real files have frames that are longer than their header's snap length.
            while let Some(packet) = reader.next_raw_packet() {
                let packet = match packet {
                    Ok(packet) => packet,
                    Err(error) => return Ok(Some(why(&error))),
                };
                let at = Duration::from_secs(packet.ts_sec.into())
                    + Duration::from_nanos(u64::from(packet.ts_frac) * unit);
                if !take(&Frame { link, at, bytes: &packet.data }) {
                    break;
                }
            }
        }
        _ => return Err("is neither a pcap nor a pcapng file".into()),
    }
    Ok(None)
}
