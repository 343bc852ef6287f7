//! The reference behind the C interface, which it uses just as any other library would.

use std::ffi::{CStr, CString, c_int};
use std::sync::OnceLock;

use super::{Leg, Reference, faults};
use crate::call::{Field, Operation};
use crate::driver::library::abi;
use crate::input::Target;
use crate::number::Uri;
use crate::number::number_in;

/// The settings that tell the reference what to be.
pub(crate) const TARGET_SETTING: &str = "reference.target";
pub(crate) const FAULT_SETTING: &str = "reference.fault";

pub(crate) const CHANGES_SETTING: &str = "reference.changes";

struct Call(*mut abi::Call);

impl Call {
    fn all(&self, name: &str) -> impl Iterator<Item = String> {
        let name = CString::new(name).unwrap_or_default();
        (0..).map_while(move |index| {
            // SAFETY: the pointer is the one that the running operation was given.
            let value = unsafe { ((*self.0).get)(self.0, name.as_ptr(), index) };
            // SAFETY: `get` returns null or a C string that lasts for the call.
            (!value.is_null())
                .then(|| unsafe { CStr::from_ptr(value) }.to_string_lossy().into_owned())
        })
    }

    fn get(&self, name: &str) -> Option<String> {
        self.all(name).next()
    }

    fn set(&self, name: &str, value: &str) {
        let [name, value] = [name, value].map(|text| CString::new(text).unwrap_or_default());
        // SAFETY: as in `all`, with two C strings that outlive the call to `set`.
        unsafe { ((*self.0).set)(self.0, name.as_ptr(), value.as_ptr()) }
    }
}

fn answer(call: &Call) -> Result<(), u16> {
    static REFERENCE: OnceLock<Option<Reference>> = OnceLock::new();
    let reference = REFERENCE.get_or_init(|| {
        let fault =
            call.get(FAULT_SETTING).and_then(|name| faults().find(|fault| fault.name == name));
        Some(Reference::new(
            &Target::from_text("target", &call.get(TARGET_SETTING)?).ok()?,
            fault,
            call.get(CHANGES_SETTING).map(Into::into),
        ))
    });
    let reference = reference.as_ref().ok_or(500u16)?;
    let wanted = call.get("operation");
    let operation =
        Operation::ALL.into_iter().find(|operation| Some(operation.name()) == wanted.as_deref());
    let from = || Some(reference.target.peer(&call.get("from")?)?.peer.clone());
    let peer = operation.map(Operation::peer).or_else(from).ok_or(403u16)?.index;
    let uri = call.get(operation.map_or("uri", Operation::input)).unwrap_or_default();
    let plan = Field::PLAN
        .map(Field::Setting)
        .into_iter()
        .filter(|_| operation == Some(Operation::Normalise));
    let known = Field::named().map(|(field, _)| field).chain(plan);
    let fields = known.flat_map(|field| {
        call.all(field.name()).map(|value| (field.clone(), value)).collect::<Vec<_>>()
    });

    let mut leg = Leg { peer, uri, fields: fields.collect() };
    let mut out = reference.route(leg.clone())?;
    if reference.target.peers.get(out.peer).is_some_and(|to| to.signalling == Some("database")) {
        let record = Field::record(&number_in(&out.uri));
        leg.set(record.clone(), call.get(record.name()).unwrap_or_default());
        out = reference.route(leg)?;
    }
    out.fields.iter().for_each(|(field, value)| call.set(field.name(), value));
    if let Some(to) = reference.target.peers.get(out.peer) {
        call.set("to", &to.peer.name);
    }
    if matches!(operation, Some(Operation::Parse | Operation::Normalise)) {
        let rest = out.uri.split_once(':').map_or("", |(_, rest)| rest);
        let sip = Uri::parse(&out.uri).ok().and_then(|uri| uri.sip().copied());
        let mut parts = sip.and_then(|sip| sip.user).unwrap_or(rest).split(';');
        call.set("number", parts.next().unwrap_or(""));
        parts.for_each(|parameter| call.set("parameter", parameter));
        sip.into_iter().for_each(|sip| call.set("host", sip.host));
    } else {
        call.set("uri", &out.uri);
    }
    Ok(())
}

unsafe extern "C" fn run(call: *mut abi::Call) -> c_int {
    answer(&Call(call)).err().map_or(0, c_int::from)
}

pub(crate) unsafe extern "C" fn entry() -> *const abi::Library {
    let names = Operation::ALL.into_iter().map(Operation::name).chain(["route"]);
    let offer = |name: &str| abi::Operation {
        name: CString::new(name).unwrap_or_default().into_raw(),
        run: Some(run),
    };
    let end = abi::Operation { name: std::ptr::null(), run: None };
    let operations = names.map(offer).chain([end]).collect::<Vec<_>>().leak().as_ptr();
    Box::leak(Box::new(abi::Library { abi: abi::VERSION, operations }))
}
