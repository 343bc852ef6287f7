//! Where each field of a call travels in a SIP INVITE.

use std::borrow::Cow;
use std::cell::OnceCell;

use smallvec::SmallVec;

use super::{iam, private};
use crate::call::{Carriage, Carrier, Field, Fields, InSip, Values};
use crate::driver::dns::Queries;
use crate::number::{Uri, number_in, plain_digits};
use crate::wire::isup::{self, Iam};
use crate::wire::qsig::{self, Setup};
use crate::wire::{Message, Name, Writer, header, multipart, sdp, text};

/// How a private network's numbers travel.
fn binding(carriage: &Carriage) -> Option<&Carrier> {
    carriage.iter().find_map(|(field, carrier)| (*field == Field::Selection).then_some(carrier))
}

/// An INVITE, to be read as fields.
pub(crate) struct Received<'a, 'b> {
    message: &'a Message<'b>,
    carriage: &'a Carriage,
    queries: Option<&'a Queries>,
    iam: OnceCell<Option<Result<Iam, isup::Malformed>>>,
}

impl<'a, 'b> Received<'a, 'b> {
    pub(crate) fn new(message: &'a Message<'b>, carriage: &'a Carriage) -> Self {
        Self { message, carriage, queries: None, iam: OnceCell::new() }
    }

    pub(super) fn with_queries(self, queries: &'a Queries) -> Self {
        Self { queries: Some(queries), ..self }
    }

    fn setup(&self) -> Option<Result<Setup, isup::Malformed>> {
        multipart::content(self.message, qsig::CONTENT_TYPE).map(Setup::decode)
    }

    /// What is wrong with the signalling message that it carries.
    pub(crate) fn flaw(&self) -> Option<(&'static str, isup::Malformed)> {
        // Nearly every INVITE has SDP alone, and needs no search.
        self.message
            .first(Name::ContentType)
            .filter(|kind| *kind != sdp::CONTENT_TYPE.as_bytes())?;
        let iam = self.iam().and_then(|iam| iam.as_ref().err()).map(|flaw| ("IAM", flaw.clone()));
        iam.or_else(|| Some(("SETUP", self.setup()?.err()?)))
    }

    fn private(&self, field: &Field) -> Option<String> {
        match (binding(self.carriage)?, field) {
            (Carrier::Qsig { level_3 }, _) => private::read(&self.setup()?.ok()?, field, *level_3),
            (Carrier::Contexts(contexts), Field::Selection) => {
                private::from_uri(&text(self.message.uri()), contexts)
            }
            (Carrier::Contexts(contexts), Field::Identification) => {
                let uris =
                    self.values(&Field::Asserted).into_iter().chain(self.values(&Field::Caller));
                uris.into_iter().find_map(|uri| private::from_uri(&uri, contexts))
            }
            (Carrier::Contexts(_), Field::Presentation) => {
                let private =
                    self.values(&Field::Privacy).iter().any(|word| word.eq_ignore_ascii_case("id"));
                Some(if private { "restricted" } else { "allowed" }.into())
            }
            _ => None,
        }
    }

    fn iam(&self) -> Option<&Result<Iam, isup::Malformed>> {
        self.iam
            .get_or_init(|| multipart::content(self.message, isup::CONTENT_TYPE).map(Iam::decode))
            .as_ref()
    }

    /// A field that is a single value and needs decoding.
    fn decoded(&self, field: &Field) -> Option<String> {
        let iam = || self.iam()?.as_ref().ok();
        match (field, self.carriage.iter().find(|(own, _)| own == field)) {
            (Field::Isup, _) => {
                multipart::content(self.message, isup::CONTENT_TYPE).map(hex::encode)
            }
            (Field::Bearer, _) => {
                let offer = multipart::content(self.message, sdp::CONTENT_TYPE)?;
                Some(if sdp::is_clear_mode(offer) { "64k" } else { "audio" }.into())
            }
            (_, Some((_, Carrier::Called))) => Some(number_in(&text(self.message.uri()))),
            (_, Some((_, Carrier::Parameter(name)))) => Some(
                plain_digits(
                    Uri::parse(&text(self.message.uri())).ok()?.subscriber()?.parameter(name)?,
                )
                .into(),
            ),
            (_, Some((_, Carrier::Isup(code)))) => Some(iam()?.number(*code)?.text()),
            _ => match (field.in_sip(), iam()) {
                (InSip::Isup, Some(iam)) => iam::read(iam, field),
                (InSip::Isup | InSip::Private, _) => self.private(field),
                _ => None,
            },
        }
    }
}

impl Fields for Received<'_, '_> {
    fn values(&self, field: &Field) -> Values<'_> {
        let message = self.message;
        let identities = |name: Name| {
            message.values(name).map(|value| text(header::identity_uri(value))).collect()
        };
        match field {
            Field::Caller => [text(header::uri(message.from))].into_iter().collect(),
            Field::Addressee => [text(header::uri(message.to))].into_iter().collect(),
            Field::Queried => {
                let asked = self.queries.map(|queries| queries.get().numbers.clone());
                asked.into_iter().flatten().map(Cow::Owned).collect()
            }
            Field::Asserted => identities(Name::Asserted),
            Field::Preferred => identities(Name::Preferred),
            Field::Privacy => (message.lines(Name::Privacy))
                .flat_map(|line| line.split(|&byte| byte == b';' || byte == b','))
                .map(|word| text(word.trim_ascii()))
                .collect(),
            // A line and each item in it both count, since some headers are lists and some not.
            Field::Header(name) => (message.lines_named(name))
                .flat_map(|line| {
                    [line].into_iter().chain(header::list(line).filter(move |item| *item != line))
                })
                .map(text)
                .collect(),
            _ => match self.carriage.iter().find(|(own, _)| own == field) {
                Some((_, Carrier::Header(name))) => message
                    .lines_named(name)
                    .map(|line| number_in(&text(header::uri(line))).into())
                    .collect(),
                _ => self.decoded(field).map(Cow::Owned).into_iter().collect(),
            },
        }
    }
}

/// A call, to be written as an INVITE.
pub(crate) struct Outgoing<'a> {
    dial: Cow<'a, str>,
    fields: SmallVec<[(&'a Field, Cow<'a, str>); 4]>,
    carriage: &'a Carriage,
}

impl<'a> Outgoing<'a> {
    pub(crate) fn new(
        dial: Cow<'a, str>,
        fields: impl Iterator<Item = (&'a Field, Cow<'a, str>)>,
        carriage: &'a Carriage,
    ) -> Self {
        Self { dial, fields: fields.collect(), carriage }
    }

    pub(super) fn get(&self, wanted: &Field) -> Option<&str> {
        self.fields.iter().find_map(|(field, value)| (*field == wanted).then_some(&**value))
    }

    fn agreed(&self) -> impl Iterator<Item = (&Carrier, &str)> {
        self.carriage.iter().filter_map(|(field, carrier)| Some((carrier, self.get(field)?)))
    }

    /// The URI for a private network's number, where those travel in URIs.
    fn private_uri(&self, field: &Field) -> Option<String> {
        let Carrier::Contexts(contexts) = binding(self.carriage)? else { return None };
        contexts.uri(self.get(field)?)
    }

    /// The URI for From.
    pub(super) fn caller(&self) -> Cow<'_, str> {
        let own = || self.get(&Field::Caller).filter(|_| self.get(&Field::Selection).is_none());
        let plain = || own().unwrap_or("sip:anonymous@anonymous.invalid").into();
        self.private_uri(&Field::Identification).map_or_else(plain, Cow::Owned)
    }

    /// The Request-URI, with the fields that travel in it.
    pub(crate) fn uri(&self) -> Cow<'_, str> {
        let mut uri =
            self.private_uri(&Field::Selection).map_or(Cow::Borrowed(&*self.dial), Cow::Owned);
        for (carrier, value) in self.agreed() {
            let start = uri.find(':').map_or(0, |colon| colon + 1);
            let end = |ends: &[char]| uri[start..].find(ends).map_or(uri.len(), |end| start + end);
            let (number_end, user_end) = (end(&[';', '@']), end(&['@']));
            match carrier {
                Carrier::Called => uri.to_mut().replace_range(start..number_end, value),
                // RFC 4694 wants a context for a routing number that is not global.
                Carrier::Parameter(name) if name == "rn" && !value.starts_with('+') => {
                    uri.to_mut()
                        .insert_str(user_end, &format!(";rn={value};rn-context=routing.invalid"));
                }
                Carrier::Parameter(name) => {
                    uri.to_mut().insert_str(user_end, &format!(";{name}={value}"))
                }
                _ => {}
            }
        }
        uri
    }

    /// Whether the SDP should offer a clear 64 kbit/s channel in place of G.711.
    pub(super) fn is_clear_mode(&self) -> bool {
        self.get(&Field::Bearer).or(self.get(&Field::Tmr)) == Some("64k")
    }

    /// The IAM that the call's fields make, if they make one.
    pub(crate) fn iam(&self) -> Option<Iam> {
        let in_isup = |(carrier, value): (&Carrier, _)| match carrier {
            Carrier::Isup(code) => Some((*code, value)),
            _ => None,
        };
        let numbers: Vec<(u8, &str)> = self.agreed().filter_map(in_isup).collect();
        (self.get(&Field::Tmr).is_some() || !numbers.is_empty())
            .then(|| iam::build(|field| self.get(field), &number_in(&self.uri()), &numbers))
    }

    /// Writes the fields that are headers of their own, and the body. Returns whether that has ISUP.
    pub(crate) fn finish(&self, writer: &mut Writer<'_>, sdp: &[u8]) -> bool {
        for (field, value) in &self.fields {
            let value = value.as_bytes();
            match field {
                Field::Asserted => writer.line(&[b"P-Asserted-Identity: <", value, b">"]),
                Field::Preferred => writer.line(&[b"P-Preferred-Identity: <", value, b">"]),
                Field::Privacy => writer.line(&[b"Privacy: ", value]),
                Field::Header(name) => writer.line(&[name.as_bytes(), b": ", value]),
                _ => writer,
            };
        }
        for (carrier, value) in self.agreed() {
            match carrier {
                Carrier::Header(name) => {
                    writer.line(&[name.as_bytes(), b": ", value.as_bytes()]);
                }

                Carrier::Contexts(_) => {
                    if let Some(uri) = self.private_uri(&Field::Identification) {
                        writer.line(&[b"P-Asserted-Identity: <", uri.as_bytes(), b">"]);
                    }
                    if self.get(&Field::Presentation) == Some("restricted") {
                        writer.line(&[b"Privacy: id"]);
                    }
                }
                Carrier::Qsig { level_3 } => {
                    let setup = private::build(|field| self.get(field), *level_3).encode();
                    let headers = "Content-Type: application/QSIG;version=iso\r\nContent-Disposition: signal;handling=required";
                    write_parts(writer, sdp, headers, &setup);
                    return false;
                }
                Carrier::Called | Carrier::Parameter(_) | Carrier::Isup(_) => {}
            }
        }
        let built = self.iam().as_ref().map(Iam::encode);
        let required = built.is_some();
        let isup = built.or_else(|| hex::decode(self.get(&Field::Isup)?).ok());
        write_body(writer, Some(sdp), isup.as_deref(), required);
        isup.is_some()
    }
}

/// Ends a message with its body. `required` says whether the receiver must understand the ISUP.
pub(super) fn write_body(
    writer: &mut Writer<'_>,
    sdp: Option<&[u8]>,
    isup: Option<&[u8]>,
    required: bool,
) {
    let handling = if required { "required" } else { "optional" };
    let headers = || {
        format!(
            "Content-Type: application/ISUP;version=itu-t92+\r\nContent-Disposition: signal;handling={handling}"
        )
    };
    match (sdp, isup) {
        (None, None) => writer.end(),
        (Some(sdp), None) => writer.line(&[SDP.as_bytes()]).body(sdp),
        (None, Some(isup)) => writer.line(&[headers().as_bytes()]).body(isup),
        (Some(sdp), Some(isup)) => write_parts(writer, sdp, &headers(), isup),
    }
}

const SDP: &str = "Content-Type: application/sdp";

fn write_parts(writer: &mut Writer<'_>, sdp: &[u8], headers: &str, signalling: &[u8]) {
    writer
        .line(&[b"MIME-Version: 1.0"])
        .line(&[b"Content-Type: ", multipart::CONTENT_TYPE.as_bytes()]);
    writer.body(&multipart::join(&[(SDP, sdp), (headers, signalling)]));
}

/// The Q.850 cause of a refusal. An encapsulated REL outranks a Reason header.
pub(super) fn cause_of(response: &Message<'_>) -> Option<u8> {
    let released = multipart::content(response, isup::CONTENT_TYPE)
        .and_then(|bytes| isup::Rel::decode(bytes).ok());
    released.map(|rel| rel.cause).or_else(|| {
        let mut reasons = response.lines_named("Reason").flat_map(header::list);
        let reason = reasons.find(|reason| header::head(reason).eq_ignore_ascii_case(b"Q.850"))?;
        header::decimal(header::parameter(reason, "cause")?)?.try_into().ok()
    })
}
