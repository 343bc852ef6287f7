//! TCP between our own peers, and against servers that misbehave.

use std::io::{Read, Write};
use std::net::{TcpListener, TcpStream};

use crate::mock::reply;
use crate::support::*;

/// Runs one row against a server that lets `serve` deal with each of `count` connections.
fn against(count: usize, serve: impl Fn(usize, &str, &mut TcpStream) + Send) -> Ran {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let bench = Bench::new();
    let address = listener.local_addr().unwrap();
    bench.write(
        "t.yaml",
        format!(
            "sip: {{transport: tcp, peers: {{a: {{listen: '127.0.0.1:0', send_to: '{address}'}}}}}}"
        ),
    );
    bench.write("p.csv", "from,dial,to,called\na,1,redirect,2\n");
    std::thread::scope(|scope| {
        scope.spawn(move || {
            for (at, mut stream) in listener.incoming().take(count).flatten().enumerate() {
                let mut buffer = [0; 4096];
                let length = stream.read(&mut buffer).unwrap();
                serve(at, &String::from_utf8_lossy(&buffer[..length]), &mut stream);
            }
        });
        bench.run("run p.csv --target t.yaml --timeout 3s")
    })
}

fn redirect(invite: &str) -> String {
    reply(invite, "302 Moved")
        .replace("Content-Length", "Contact: <sip:2@b.example>\r\nContent-Length")
}

#[test]
fn a_request_lost_with_its_connection_is_sent_on_a_new_one() {
    against(2, |at, invite, stream| {
        let answers = [reply(invite, "100 Trying"), "\r\n\r\n".into(), redirect(invite)].concat();
        // The first connection dies once it has shown that something is there.
        stream.write_all(if at == 0 { b"\r\n" } else { answers.as_bytes() }).unwrap();
        if at == 1 {
            let _ = stream.read_to_end(&mut Vec::new());
        }
    })
    .exits(0);
}

#[test]
fn an_endless_message_is_cut_off() {
    against(1, |_, invite, stream| {
        stream
            .write_all(redirect(invite).replace("Content-Length: 0\r\n\r\n", "X: ").as_bytes())
            .unwrap();
        while stream.write_all(&[b'a'; 4096]).is_ok() {}
    })
    .exits(1)
    .says("longer than 65000 bytes");
}

#[test]
fn a_refused_connection_or_an_unknown_name_is_no_failure_of_the_target() {
    for (to, cause) in [
        (format!("127.0.0.1:{}", free_port()), "Connection refused"),
        ("sbc.invalid:5060".into(), "cannot resolve sbc.invalid"),
    ] {
        let bench = Bench::new();
        bench.write(
            "t.yaml",
            format!(
                "sip: {{transport: tcp, peers: {{a: {{listen: '127.0.0.1:0', send_to: '{to}'}}}}}}"
            ),
        );
        for job in ["run", "load --rate 10 --calls 5", "fuzz --cases 5"] {
            let ran = bench
                .write("p.csv", "from,dial,to\na,1,a\n")
                .run(&format!("{job} p.csv --target t.yaml"))
                .exits(3)
                .says(cause);
            assert!(ran.with("fail").is_empty());
        }
    }
}

#[test]
fn peers_call_each_other_with_prack_session_refreshes_and_an_advertised_address() {
    for transport in ["udp", "tcp"] {
        let [target] = on_free_ports([format!(
            "sip:\n  transport: {transport}\n  advertise: 127.0.0.7\n  headers: {{Require: 100rel, Session-Expires: 1}}\n  peers:\n    \
             a: {{listen: '127.0.0.1:5071', send_to: '127.0.0.1:5072'}}\n    b: {{listen: '127.0.0.1:5072', send_to: '127.0.0.1:5071'}}\n"
        )]);
        let bench = Bench::new();
        bench.write("t.yaml", target).write("p.csv", "from,dial,to,expect:Require\na,1,b,100rel\n");
        let kept = bench
            .run("run p.csv --target t.yaml --strict --capture-all")
            .exits(0)
            .results
            .to_string();
        assert!(kept.contains("RAck: 1 1 INVITE") && kept.contains("c=IN IP4 127.0.0.7"), "{kept}");
        assert_eq!(
            bench
                .run("load p.csv --target t.yaml --rate 200 --calls 100 --hold 800ms")
                .exits(0)
                .counts()[1],
            100
        );
    }
}

#[test]
fn a_password_in_the_file_is_refused_without_being_shown() {
    let target = "sip: {peers: {a: {listen: '127.0.0.1:0', send_to: '127.0.0.1:9', auth: {username: u, password: sesame}}}}";
    assert!(
        !Bench::new()
            .write("t.yaml", target)
            .run("check t.yaml")
            .exits(2)
            .says("password_env")
            .stderr
            .contains("sesame")
    );
}
