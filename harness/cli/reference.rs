//! `dialproof reference`.

use std::net::SocketAddr;
use std::path::PathBuf;
use std::time::Duration;

use super::selection::parse_fault;
use super::{Error, init, say, stop_on_signals};
use crate::call::Verdict;
use crate::input::{SendTo, Target, Transport};
use crate::reference::{Fault, Reference, Server, faults};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Play the system that this file describes, at its peers' `send_to` addresses [default: the
    /// file that `init` writes]
    #[arg(long, value_name = "FILE")]
    target: Option<PathBuf>,

    /// Break one requirement on purpose
    #[arg(long, value_name = "NAME", value_parser = parse_fault)]
    fault: Option<&'static Fault>,

    /// List the faults, each with the requirement that it breaks
    #[arg(long, conflicts_with_all = ["target", "fault"])]
    list_faults: bool,
}

pub(super) fn run(arguments: &Arguments) -> Result<Verdict, Error> {
    if arguments.list_faults {
        faults().for_each(|fault| say(&format!("{:36}{}\n", fault.name, fault.breaks)));
        return Ok(Verdict::Pass);
    }
    let target = match &arguments.target {
        Some(path) => Target::load(path)?,
        None => Target::from_text("target.yaml", &init::target_file(init::DEFAULT_ROLE))?,
    };
    let peers = &target
        .sip
        .as_ref()
        .ok_or(Error::Usage("only a target with `sip` peers can be served".into()))?
        .peers;
    let (mut addresses, mut facing) = (Vec::<SocketAddr>::new(), Vec::new());
    for peer in peers {
        let (&SendTo::Address(address), 1.., Transport::Udp) =
            (&peer.send_to, peer.listen.port(), peer.transport)
        else {
            return Err(Error::Usage(
                "to serve the reference, every peer needs UDP, and a fixed `listen` and `send_to`"
                    .into(),
            ));
        };
        if !addresses.contains(&address) {
            addresses.push(address);
        }
        facing.extend(
            addresses.iter().position(|own| *own == address).map(|socket| (peer.listen, socket)),
        );
    }
    let stop = stop_on_signals()?;
    let sockets =
        addresses.iter().map(|&address| Server::bind(address)).collect::<Result<_, _>>()?;
    let _server = Server::start(Reference::new(&target, arguments.fault, None), sockets, facing);
    let shown: Vec<String> = addresses.iter().map(SocketAddr::to_string).collect();
    say(&format!("The reference is listening on {}. Ctrl-C stops it.\n", shown.join(" and ")));
    while !stop.requested() {
        std::thread::sleep(Duration::from_millis(20));
    }
    Ok(Verdict::Pass)
}
