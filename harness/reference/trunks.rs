//! Choosing a trunk and interworking with it (ETS 300 100).

use super::{Decision, Leg};
use crate::call::{Field, InSip};
use crate::input::{PeerSpec, Target};

/// Table 3, and table 6 the other way round: TUP+'s signalling capability and ISUP's preference.
const CAPABILITIES: [(&str, &str); 3] =
    [("mandatory", "required"), ("preferred", "preferred"), ("any", "not-required")];

/// Table 8's notes 3 and 4, in hex digits.
const LONGEST_ON_TUP_PLUS: [(Field, usize); 2] =
    [(Field::CalledSubaddress, 2 * 4), (Field::UserInformation, 2 * 32)];

/// The TMR and the preference that a call has, or implies by where it comes from.
fn needs(call: &Leg, from: &PeerSpec) -> Result<(String, String), u16> {
    let digital =
        call.get(&Field::Bearer) == Some("64k") || call.get(&Field::DigitalPath).is_some();
    let implied = if digital { "64k" } else { "audio" };
    let (tmr, ipi) = match (from.signalling, &*from.peer.name) {
        (Some("isup"), _) => call.get(&Field::Tmr).zip(call.get(&Field::Ipi)).ok_or(400u16)?,
        (Some("tup+"), _) => {
            let ipi = CAPABILITIES
                .iter()
                .find(|(sc, _)| Some(*sc) == call.get(&Field::SignallingCapability));
            (call.get(&Field::Itc).unwrap_or(implied), ipi.map_or("not-required", |(_, ipi)| ipi))
        }
        (None, "isdn") => {
            let tmr = match call.get(&Field::Service) {
                Some("speech" | "telephony") => "speech",
                Some("packet-a" | "packet-b" | "telefax-4" | "teletex" | "videotex") => "64k",
                _ => implied,
            };
            (
                tmr,
                if call.get(&Field::Cug) == Some("without-access") {
                    "required"
                } else {
                    "preferred"
                },
            )
        }
        _ => (implied, "not-required"),
    };
    Ok((tmr.into(), ipi.into()))
}

/// `trunks` are those that lead to the destination, ISUP first.
pub(super) fn route(target: &Target, mut call: Leg, trunks: &str) -> Decision {
    let from = target.peers.get(call.peer).ok_or(403u16)?;
    let (tmr, ipi) = needs(&call, from)?;
    let fits = |trunk: &&PeerSpec| {
        let is_out = |(field, name): &(Field, String)| {
            matches!(field, Field::Congested | Field::Failed) && **name == *trunk.peer.name
        };
        !call.fields.iter().any(is_out)
            && (tmr != "64k" || trunk.digital)
            && (ipi != "required" || matches!(trunk.signalling, Some("isup" | "tup+")))
    };
    let to = trunks.split(' ').filter_map(|name| target.peer(name)).find(fits).ok_or(503u16)?;

    if let Some(line) = target.numbers.get(&*from.peer.name).filter(|_| from.signalling.is_none()) {
        call.set(Field::CallingNumber, line.as_str());
    }
    call.set(Field::CalledNumber, crate::number::number_in(&call.uri));
    let kept = |field: &Field, value: &str| match (to.signalling, field) {
        (
            _,
            Field::Tmr
            | Field::Ipi
            | Field::Isup
            | Field::Itc
            | Field::SignallingCapability
            | Field::DigitalPath
            | Field::Service,
        ) => false,
        (Some("isup"), _) | (_, Field::CalledNumber) => true,
        (Some("tup+"), Field::Colp | Field::Cug | Field::Interlock | Field::Supplementary) => false,
        (Some("tup+"), _) => {
            LONGEST_ON_TUP_PLUS.iter().all(|(own, longest)| own != field || value.len() <= *longest)
        }
        _ => field.in_sip() == InSip::Always,
    };
    call.fields.retain(|(field, value)| kept(field, value));
    match to.signalling {
        Some("isup") => call.fields.extend([(Field::Tmr, tmr), (Field::Ipi, ipi)]),
        Some("tup+") => {
            let capability =
                CAPABILITIES.iter().find(|(_, own)| *own == ipi).map_or("any", |(sc, _)| sc);
            call.fields
                .extend([(Field::Itc, tmr), (Field::SignallingCapability, capability.into())]);
        }
        Some("tup") if tmr == "64k" => call.set(Field::DigitalPath, "required"),
        _ => {}
    }
    Ok(Leg { peer: to.peer.index, ..call })
}
