"""Auditing a 1 GB capture, beside TShark reading the same fields from it."""

import json
import struct
from collections.abc import Iterator
from pathlib import Path

from measure import DIALPROOF, ROOT, Program, scratch

SIZE = 1_000_000_000
FIELDS = ["frame.number", "ip.src", "udp.srcport", "ip.dst", "udp.dstport"]
FIELDS += ["sip.Call-ID", "sip.r-uri", "sip.from.addr", "sip.P-Asserted-Identity"]


def frames(capture: bytes) -> Iterator[bytes]:
    order = "<" if capture[0] == 0xD4 else ">"
    at = 24
    while at < len(capture):
        (length,) = struct.unpack_from(f"{order}I", capture, at + 8)
        yield capture[at + 16 : at + 16 + length]
        at += 16 + length


def enlarge(sample: bytes, path: Path) -> None:
    """Repeats the sample's calls under new marks, at 10,000 frames a second."""
    start = sample.index(b"Call-ID: dp") + len("Call-ID: ")
    mark, packets = sample[start : start + 10], list(frames(sample))
    count = copy = 0
    with path.open("wb") as out:
        out.write(struct.pack("<IHHiIII", 0xA1B2C3D4, 2, 4, 0, 0, 1 << 18, 101))
        while out.tell() < SIZE:
            copy += 1
            for packet in packets:
                count += 1
                seconds, rest = divmod(count * 100, 1_000_000)
                out.write(struct.pack("<IIII", seconds, rest, len(packet), len(packet)))
                out.write(packet.replace(mark, b"dp%08x" % copy))


def speed() -> None:
    target = ["--target", str(ROOT / "examples/kamailio/target.yaml")]
    with scratch() as folder:
        run = [str(DIALPROOF), "run", *target, "--capture-all", "--out", "sample"]
        Program([*run, "--only", "5.4.1"], folder).wait(60)
        enlarge((folder / "sample/calls.pcap").read_bytes(), folder / "big.pcap")
        audit = [str(DIALPROOF), "audit", "big.pcap", *target, "--out", "out"]
        own = Program(audit, folder).wait(600)
        counts = json.loads((folder / "out/results.json").read_text())["audit"]
        tshark = ["tshark", "-n", "-r", "big.pcap", "-Y", "sip.Method == INVITE"]
        tshark += ["-T", "fields", *(word for name in FIELDS for word in ("-e", name))]
        # Without these, its time grows with the square of the capture's size.
        tshark += ["--disable-protocol", "sdp", "-M", "10000"]
        program = Program(tshark, folder)
        theirs = program.wait(3600)
        if program.process.returncode != 0:
            raise RuntimeError("TShark did not read the whole capture")
    print(
        f"{counts['frames']} frames, {counts['calls']} calls:"
        f" Dialproof {own.seconds:.1f} s and {own.megabytes:.0f} MB,"
        f" TShark {theirs.seconds:.1f} s and {theirs.megabytes:.0f} MB,"
        f" ratio {theirs.seconds / own.seconds:.0f}"
    )
