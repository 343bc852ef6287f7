use std::net::UdpSocket;
use std::process::{Command, Stdio};

use rustix::process::Signal;

use crate::support::*;

pub fn sipp(scenario: &str, port: u16) -> Command {
    let mut command = Command::new("sipp");
    command.args([if scenario.ends_with(".xml") { "-sf" } else { "-sn" }, scenario]);
    command.args(["-m", "50", "-nostdin", "-timeout", "300s", "-timeout_error"]);
    command.args(["-i", "127.0.0.1", "-bind_local", "-mi", "127.0.0.1", "-ci", "127.0.0.1"]);
    command.args(["-p", &port.to_string()]).stdout(Stdio::null());
    command
}

pub fn is_bound(port: u16) -> bool {
    let holds = |table| {
        std::fs::read_to_string(table).unwrap().contains(&format!("0100007F:{port:04X} 00000000"))
    };
    ["/proc/net/udp", "/proc/net/tcp"].into_iter().any(holds)
}

#[test]
fn our_caller_completes_calls_with_sipps_callee() {
    let reliable = repository("harness/tests/real/reliable.xml").display().to_string();
    for (scenario, transport, hold) in
        [("uas", "udp", "0s"), ("uas", "tcp", "0s"), (&reliable, "udp", "2s")]
    {
        let port = free_port();
        let mut callee = sipp(scenario, port)
            .args(["-t", &format!("{}1", &transport[..1])])
            .spawn()
            .expect("SIPp is installed");
        until(|| is_bound(port));
        let bench = Bench::new();
        bench.write("t.yaml", format!("sip: {{transport: {transport}, peers: {{a: {{listen: '127.0.0.1:0', send_to: '127.0.0.1:{port}'}}}}}}\noptions: {{announcements: true}}"));
        bench.write(
            "s.yaml",
            "cases: [{id: x, call: {from: a, dial: '100'}, expect: {to: nowhere}}]",
        );
        let ran =
            bench.run(&format!("load s.yaml --target t.yaml --rate 100 --calls 50 --hold {hold}"));
        // Over TCP, SIPp counts the calls that it lingers on as failed when we close the connection.
        assert!(callee.wait().unwrap().success() || transport == "tcp", "{scenario}");
        assert_eq!(ran.counts(), [50, 50, 0, 0]);
        assert_eq!(ran.results["load"]["sdd_ms"]["count"], 50);
    }
}

#[test]
fn sipps_caller_completes_calls_with_our_callee() {
    let [a, b, called, theirs] = [(); 4].map(|()| free_port());
    let peer = |name, listen, to| {
        format!("    {name}: {{listen: '127.0.0.1:{listen}', send_to: '127.0.0.1:{to}'}}\n")
    };
    let bench = Bench::new();
    bench.write(
        "t.yaml",
        format!(
            "sip:\n  peers:\n{}{}{}",
            peer("a", a, b),
            peer("b", b, a),
            peer("c", called, theirs)
        ),
    );
    // A held call between two other peers keeps the engine running.
    let running = bench
        .write("plan.csv", "from,dial,to\na,1,b\n")
        .spawn("load plan.csv --target t.yaml --rate 1 --calls 1 --hold 2m");
    until(|| is_bound(called));
    assert!(UdpSocket::bind(("127.0.0.1", theirs)).is_ok());
    let status = sipp("uac", theirs).args(["-r", "100", &format!("127.0.0.1:{called}")]).status();
    running.signal(Signal::INT);
    running.wait().says("50 calls reached the peers");
    assert!(status.expect("SIPp is installed").success());
}
