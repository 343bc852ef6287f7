//! `audit` on captures that `run` wrote, and `--record`, `--against` and `--redact`.

use crate::support::*;

/// A bench with the sample target on fixed ports, and a capture of its suite as `calls.pcap`.
fn captured(fault: &str) -> Bench {
    let bench = Bench::new();
    bench.run("init").exits(0);
    let [target] = on_free_ports([bench.read("target.yaml")]);
    let address =
        target.split("send_to: ").nth(1).unwrap().split([',', '}']).next().unwrap().to_owned();
    bench.write("target.yaml", target.replace(&address, "reference"));
    bench.run(&format!("run --target target.yaml --capture-all --out made {fault}"));
    std::fs::copy(bench.path("made/calls.pcap"), bench.path("calls.pcap")).unwrap();
    bench
}

const AUDIT: &str = "audit calls.pcap --target target.yaml";

#[test]
fn a_conforming_capture_passes_and_what_it_never_exercised_is_skipped() {
    let ran = captured("").run(&format!("{AUDIT} --strict")).exits(0);
    assert!(
        ran.with("pass").contains(&"ts-184-011/identity-at-nni")
            && ran.with("skip").contains(&"ts-184-011/separators")
    );
    assert_eq!(ran.results["audit"]["unpaired"], 0);
}

#[test]
fn each_fault_that_a_rule_covers_is_found_with_its_frames() {
    for (fault, requirement) in [
        ("user-phone-missing", "nni-user-phone"),
        ("own-domain-at-nni", "nni-operator-domain"),
        ("dialstring-passed-on", "no-dialstring-at-nni"),
        ("national-prefix-sent", "national-nni-form"),
        ("from-not-screened", "identity-at-nni"),
    ] {
        let ran = captured(&format!("--fault {fault}")).run(AUDIT).exits(1).says("frames ");
        assert!(
            ran.with("fail").contains(&format!("ts-184-011/{requirement}").as_str()),
            "{}",
            ran.stdout
        );
    }
}

#[test]
fn a_damaged_empty_or_foreign_file_says_what_it_is() {
    let bench = captured("");
    let whole = std::fs::read(bench.path("calls.pcap")).unwrap();
    bench
        .write("calls.pcap", &whole[..whole.len() / 2])
        .run(AUDIT)
        .exits(0)
        .says("cut short after frame");
    bench.run(&format!("{AUDIT} --strict")).exits(1);
    bench.write("calls.pcap", &whole[..24]).run(AUDIT).exits(3).says("no SIP");
    let mut packet = Vec::new();
    etherparse::PacketBuilder::ipv4([1; 4], [2; 4], 9)
        .tcp(1, 5061, 0, 9)
        .write(&mut packet, &[0x17, 3, 3, 0, 1, 9])
        .unwrap();
    let length = u32::to_be_bytes(packet.len() as u32);
    let length = if whole[0] == 0xa1 { length } else { [length[3], 0, 0, 0] };
    bench
        .write("calls.pcap", [&whole[..32], &length, &length, &packet].concat())
        .run(AUDIT)
        .exits(3)
        .says("encrypted");
    bench.write("calls.pcap", "from,dial,to").run(AUDIT).exits(2).says("calls.pcap: is neither");
    bench
        .run("audit made/calls.pcap --target target.yaml --out made")
        .exits(2)
        .says("replace the capture");
}

#[test]
fn ansi_isup_is_reported_and_not_misread() {
    let bench = captured("");
    let whole = std::fs::read(bench.path("calls.pcap")).unwrap();
    // In ANSI's IAM, the octet that ITU-T's has for a pointer is something else.
    let swap = |bytes: &[u8], old: &[u8], new: &[u8]| {
        let mut bytes = bytes.to_vec();
        for at in memchr::memmem::find_iter(&bytes.clone(), old) {
            bytes[at..at + new.len()].copy_from_slice(new);
        }
        bytes
    };
    let broken = swap(&whole, &[0x0d, 3, 2, 0, 8], &[0x0d, 3, 0, 0, 8]);
    assert_eq!(
        bench.write("calls.pcap", &broken).run(AUDIT).exits(1).with("fail"),
        ["capture/well-formed"]
    );
    bench
        .write("calls.pcap", swap(&broken, b"itu-t92+", b"ansi1992"))
        .run(AUDIT)
        .exits(0)
        .says("variant ansi1992");
}

#[test]
fn a_draft_target_works_once_its_peers_are_named_and_a_subnet_stands_for_many_callers() {
    let bench = captured("");
    bench.run("audit calls.pcap --out draft").exits(0).says("global");
    bench.run("audit calls.pcap --target draft/draft-target.yaml").exits(3).says("names");
    let target = bench.read("target.yaml");
    let port = |peer: &str| {
        target.split(peer).nth(1).unwrap().split("127.0.0.1:").nth(1).unwrap()[..5].to_owned()
    };
    let peers = format!(
        "caller: {{address: {}}}, national: {{address: '127.0.0.1:{}'}}, callee: {{address: 10.0.0.0/8}}",
        port("  caller:"),
        port("  national:")
    );
    bench.write("t.yaml", format!("roles: [ngn-network]\nnumbers: {{caller: '+442079460999'}}\nsip: {{peers: {{{peers}}}}}"));
    assert!(
        bench
            .run("audit calls.pcap --target t.yaml")
            .exits(0)
            .with("pass")
            .contains(&"ts-184-011/identity-at-nni")
    );
    bench.run("run --target t.yaml").exits(3).says("needs `listen` and `send_to`");
}

#[test]
fn an_extracted_table_replays_and_shows_a_change() {
    let bench = captured("");
    bench.run(&format!("{AUDIT} --extract t.csv")).exits(0);
    assert!(bench.run("run t.csv --target target.yaml").exits(0).with("pass").len() > 60);
    bench.run("run t.csv --target target.yaml --fault user-phone-missing").exits(1);
}

#[test]
fn lists_and_injection_files_are_recorded_as_tables_that_pass() {
    let bench = Bench::new();
    bench.write("list.txt", "# numbers\n+44 161 496 0123\n\n0012025550143\n+441614960123\n001\ntel:2079460002;phone-context=+44\n");
    bench.run("run list.txt --record t.csv").exits(0).says("4 rows");
    assert!(bench.read("t.csv").contains(
        ",'+441614960123,,national,sip:+441614960123@carrier.example;user=phone,'+442079460001,"
    ));
    assert_eq!(bench.run("run t.csv").exits(0).with("pass").len(), 4);
    bench.write("sipp.csv", "SEQUENTIAL\r\n+442079460002;x;01614960123;\r\n");
    bench.run("run sipp.csv --record s.csv").exits(2).says("sipp.csv:2").says("--columns");
    bench.run("run sipp.csv --record s.csv --columns caller,-,dial --from callee").exits(0);
    assert!(bench.read("s.csv").contains(",callee,'01614960123,,national,"));
    bench.run("run list.txt --record list.txt").exits(2);
    bench.write("none.txt", "001\n").run("run none.txt --record n.csv").exits(3);
    assert!(!bench.path("n.csv").exists());
}

#[test]
fn against_reports_only_the_differences() {
    let bench = Bench::new();
    bench
        .write("old.yaml", &crate::matrix::targets()[0])
        .write("list.txt", "01614960{000..999}\n0012025550143\n001\n");
    assert_eq!(bench.run("run list.txt --against old.yaml").exits(0).with("pass").len(), 4);
    let ran =
        bench.run("run list.txt --against old.yaml --fault international-prefix-sent").exits(1);
    assert_eq!(ran.with("fail"), ["list/caller-0012025550143"]);
    bench
        .run(ran.stdout.split("again: dialproof ").nth(1).unwrap().lines().next().unwrap())
        .exits(1);
}

fn all_text(path: &std::path::Path) -> String {
    match std::fs::read_dir(path) {
        Ok(entries) => entries
            .map(|entry| entry.unwrap().path())
            .map(|path| format!("{}{}", path.file_name().unwrap().display(), all_text(&path)))
            .collect(),
        Err(_) => String::from_utf8_lossy(&std::fs::read(path).unwrap()).into_owned(),
    }
}

#[test]
fn redaction_leaves_no_subscribers_digits_in_anything_written() {
    let bench = captured("--fault user-phone-missing");
    bench
        .write("list.txt", "02079460777\n")
        .write("p.csv", "from,dial,to\ncaller,01614960123,callee\n");
    for job in [
        &format!("{AUDIT} --extract out/t.csv"),
        "run list.txt --record out/t.csv",
        "run p.csv ets-300-100 --fault required-read-as-preferred",
        "load p.csv --rate 100 --calls 10",
        "report made",
    ] {
        let _ = std::fs::remove_dir_all(bench.path("out"));
        std::fs::create_dir(bench.path("out")).unwrap();
        let ran = bench.run(&format!("{job} --out out --redact"));
        let written = all_text(&bench.path("out")) + &ran.stdout;
        assert!(ran.code < 2 && written.contains("+4420xx"), "{job}: {}", ran.stderr);
        for digits in ["79460777", "79460001", "4960123", "5550143", "41555501"] {
            assert!(!written.contains(digits), "{job}: {digits}");
        }
    }
}

/// A capture of SIP messages over UDP, each between two hosts of 10.1.0.0/16.
fn pcap(messages: &[(u8, u8, String)]) -> Vec<u8> {
    let mut file = [0xa1b2_c3d4, 0x0004_0002, 0, 0, 65_535, 101].map(u32::to_le_bytes).concat();
    for (from, to, text) in messages {
        let mut packet = Vec::new();
        let builder =
            etherparse::PacketBuilder::ipv4([10, 1, 0, *from], [10, 1, 0, *to], 9).udp(5060, 5060);
        builder.write(&mut packet, text.as_bytes()).unwrap();
        file.extend(
            [0, 0, packet.len() as u32, packet.len() as u32].map(u32::to_le_bytes).concat(),
        );
        file.extend(packet);
    }
    file
}

fn invite(uri: &str, call: &str, sequence: u32) -> String {
    format!(
        "INVITE {uri} SIP/2.0\r\nVia: SIP/2.0/UDP h;branch=z9hG4bK{call}{sequence}\r\nFrom: <sip:201@pbx.example>;tag=1\r\nTo: <{uri}>\r\nCall-ID: {call}\r\nCSeq: {sequence} INVITE\r\n\r\n"
    )
}

const SUBNET: &str = "sip:\n  address: 10.1.0.5\n  peers: {phone: {address: 10.1.0.0/24}, trunk: {address: 10.1.0.9}}\n";

#[test]
fn only_what_the_target_sent_is_judged_even_inside_a_peers_subnet() {
    let bench = Bench::new();
    let audit = |sender: u8| {
        let (good, bad) = (invite("sip:1@a.example", "a", 1), invite("sip:1@@", "b", 1));
        bench.write("t.yaml", SUBNET).write(
            "c.pcap",
            pcap(&[(5, 9, good), (sender, 9, bad), (sender, 9, "INVITE x SIP/2.0\r\n\r\n".into())]),
        );
        bench.shell("dialproof audit - --target t.yaml < c.pcap")
    };
    audit(5).exits(1).says("2 of 3 calls");
    audit(7).exits(0).says("1 INVITEs reached a peer from an address that is not the target's");
}

#[test]
fn extract_parts_overlap_dialling_and_leaves_out_emergency_calls() {
    let (short, whole, sos) = (
        invite("sip:0161@a.example", "a", 1),
        invite("sip:01614960123@a.example", "a", 2),
        invite("urn:service:sos.police", "b", 1),
    );
    let refusal = crate::mock::reply(&short, "484 More");
    let bench = Bench::new();
    bench.write("t.yaml", SUBNET).write(
        "c.pcap",
        pcap(&[
            (7, 5, short),
            (5, 7, refusal),
            (7, 5, whole.clone()),
            (5, 9, whole),
            (7, 5, sos.clone()),
            (5, 9, sos),
        ]),
    );
    bench
        .run("audit c.pcap --target t.yaml --extract t.csv")
        .exits(0)
        .says("2 rows")
        .says("emergency");
    let table = bench.read("t.csv");
    let row = |dial: &str| {
        table.lines().find(|line| line.starts_with(&format!(",phone,sip:{dial}@"))).unwrap()
    };
    assert!(row("0161").contains(",reject,") && row("01614960123").contains(",trunk,"), "{table}");
}
