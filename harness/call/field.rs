//! What a call carries besides its called address.

use std::borrow::Cow;
use std::fmt;

use smallvec::SmallVec;

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Field {
    /// The URI that the caller gives as its own.
    Caller,
    /// The URI first called, where it differs from the one being routed.
    Addressee,
    /// An identity that a network vouches for. There may be two.
    Asserted,
    /// The identity that a subscriber asks the network to assert.
    Preferred,
    Privacy,
    /// A whole ISUP message, in hex.
    Isup,

    /// The bearer that the caller asks for.
    Bearer,
    /// The transmission medium requirement. A call that has one is an ISUP call.
    Tmr,
    /// The ISUP preference indicator.
    Ipi,
    /// The called and calling numbers of the trunk's own signalling.
    CalledNumber,
    CallingNumber,
    Presentation,
    /// The kind of closed user group call, and the group's code.
    Cug,
    Interlock,
    /// A request for the connected line's identity.
    Colp,
    CalledSubaddress,
    CallingSubaddress,
    /// User-to-user information, without its protocol discriminator.
    UserInformation,
    /// TUP+'s counterparts of the TMR and the preference indicator.
    Itc,
    SignallingCapability,
    /// TUP's request for a digital path.
    DigitalPath,
    /// The teleservice or bearer service that a subscriber asks for.
    Service,
    /// A supplementary service that shows in no set-up message.
    Supplementary,

    /// A private network's called and calling numbers. A call that has the first is such a call.
    Selection,
    Identification,
    /// Who provided the calling number.
    Screening,
    SubaddressType,

    RoutingNumber,
    /// The number that was dialled, beside a routing number.
    OriginalNumber,
    Inra,
    Sspi,

    /// A trunk that has no circuit for this call, or is out of order.
    Congested,
    Failed,
    /// A peer that the target must try, in its turn, and that turns the call away. The value is its
    /// name, and perhaps `:` and a status or `silent`.
    Tried,
    /// The numbers that the target has looked up by ENUM.
    Queried,
    /// What the database peer holds for a number. The name is `database.` and that number.
    Record(Box<str>),

    /// The second URI of a comparison.
    Other,
    /// The result of a comparison.
    Equal,
    /// The host of a SIP URI.
    Host,
    /// A value of the target's that this call replaces, such as `plan.country_code`.
    Setting(&'static str),
    Header(Box<str>),
}

/// What a field's value looks like.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Uri,
    Text,
    Number,
    /// `PLAN/TYPE/DIGITS`.
    TypedNumber,
    /// Up to this many octets, in hex.
    Octets(usize),
    OneOf(&'static [&'static str]),
    Peer,
}

/// Where SIP can put a field.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum InSip {
    Always,
    /// In an encapsulated IAM, or for some, wherever a private network's numbers travel.
    Isup,
    /// Wherever a private network's numbers travel.
    Private,
    /// Wherever the target's `carriage` says.
    ByAgreement,
    Never,
}

const MEDIA: Kind = Kind::OneOf(&["speech", "audio", "64k"]);

const FIELDS: &[(Field, &str, Kind, InSip)] = &[
    (Field::Caller, "caller", Kind::Uri, InSip::Always),
    (Field::Addressee, "addressee", Kind::Uri, InSip::Always),
    (Field::Asserted, "asserted", Kind::Uri, InSip::Always),
    (Field::Preferred, "preferred", Kind::Uri, InSip::Always),
    (Field::Privacy, "privacy", Kind::Text, InSip::Always),
    (Field::Isup, "isup", Kind::Octets(1024), InSip::Always),
    (Field::Bearer, "bearer", Kind::OneOf(&["audio", "64k"]), InSip::Always),
    (Field::Tmr, "tmr", MEDIA, InSip::Isup),
    (Field::Ipi, "ipi", Kind::OneOf(&["preferred", "not-required", "required"]), InSip::Isup),
    (Field::CalledNumber, "called_number", Kind::Number, InSip::Isup),
    (Field::CallingNumber, "calling_number", Kind::Number, InSip::Isup),
    (
        Field::Presentation,
        "presentation",
        Kind::OneOf(&["allowed", "restricted", "unavailable"]),
        InSip::Isup,
    ),
    (Field::Cug, "cug", Kind::OneOf(&["with-access", "without-access"]), InSip::Isup),
    (Field::Interlock, "interlock", Kind::Octets(4), InSip::Isup),
    (Field::Colp, "colp", Kind::OneOf(&["requested"]), InSip::Isup),
    (Field::CalledSubaddress, "called_subaddress", Kind::Octets(100), InSip::Isup),
    (Field::CallingSubaddress, "calling_subaddress", Kind::Octets(100), InSip::Isup),
    (Field::UserInformation, "user_information", Kind::Octets(254), InSip::Isup),
    (Field::Itc, "itc", MEDIA, InSip::Never),
    (
        Field::SignallingCapability,
        "sc",
        Kind::OneOf(&["mandatory", "preferred", "any"]),
        InSip::Never,
    ),
    (Field::DigitalPath, "digital_path", Kind::OneOf(&["required"]), InSip::Never),
    (Field::Service, "service", Kind::Text, InSip::Never),
    (Field::Supplementary, "supplementary", Kind::OneOf(&["colr", "tp"]), InSip::Never),
    (Field::Selection, "selection", Kind::TypedNumber, InSip::Private),
    (Field::Identification, "identification", Kind::TypedNumber, InSip::Private),
    (
        Field::Screening,
        "screening",
        Kind::OneOf(&["user-unscreened", "user-passed", "user-failed", "network"]),
        InSip::Private,
    ),
    (Field::SubaddressType, "subaddress_type", Kind::OneOf(&["nsap", "user"]), InSip::Private),
    (Field::RoutingNumber, "routing_number", Kind::Number, InSip::ByAgreement),
    (Field::OriginalNumber, "original_number", Kind::Number, InSip::ByAgreement),
    (Field::Inra, "inra", Kind::Number, InSip::ByAgreement),
    (Field::Sspi, "sspi", Kind::Number, InSip::ByAgreement),
    (Field::Congested, "congested", Kind::Peer, InSip::Always),
    (Field::Failed, "failed", Kind::Peer, InSip::Always),
    (Field::Tried, "tried", Kind::Text, InSip::Always),
    (Field::Queried, "queried", Kind::Number, InSip::Always),
    (Field::Other, "other", Kind::Text, InSip::Never),
    (Field::Equal, "equal", Kind::OneOf(&["true", "false"]), InSip::Never),
    (Field::Host, "host", Kind::Text, InSip::Never),
];

const RECORD_PREFIX: &str = "database.";

impl Field {
    pub(crate) const PLAN: [&str; 4] = [
        "plan.country_code",
        "plan.international_prefix",
        "plan.national_prefix",
        "plan.area_code",
    ];

    /// Every field that has a fixed name.
    pub(crate) fn named() -> impl Iterator<Item = (Self, &'static str)> {
        FIELDS.iter().map(|(field, name, ..)| (field.clone(), *name))
    }

    pub(crate) fn record(number: &str) -> Self {
        Self::Record([RECORD_PREFIX, number].concat().into())
    }

    fn entry(&self) -> Option<&'static (Self, &'static str, Kind, InSip)> {
        FIELDS.iter().find(|(own, ..)| own == self)
    }

    pub(crate) fn name(&self) -> &str {
        match self {
            Self::Header(name) | Self::Record(name) => name,
            Self::Setting(name) => name,
            _ => self.entry().map_or("", |(_, name, ..)| name),
        }
    }

    pub(crate) fn kind(&self) -> Kind {
        self.entry().map_or(Kind::Text, |&(.., kind, _)| kind)
    }

    pub(crate) fn in_sip(&self) -> InSip {
        let unlisted = if matches!(self, Self::Setting(_)) { InSip::Never } else { InSip::Always };
        self.entry().map_or(unlisted, |&(.., in_sip)| in_sip)
    }

    /// Whether a call can have several values of it.
    pub(crate) fn repeats(&self) -> bool {
        matches!(
            self,
            Self::Asserted | Self::Preferred | Self::Supplementary | Self::Tried | Self::Queried
        ) || self.kind() == Kind::Peer
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// A place in a SIP message that two networks have agreed on for a field.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Carrier {
    /// The Request-URI's number.
    Called,
    /// A parameter of that number, such as `rn`.
    Parameter(String),
    Header(String),
    /// An ISUP number parameter, by its code.
    Isup(u8),
    /// For a selection number and all that goes with it: a tunnelled QSIG SETUP, or URIs.
    Qsig {
        level_3: u8,
    },
    Contexts(super::Contexts),
}

pub(crate) type Carriage = Vec<(Field, Carrier)>;

pub(crate) type Values<'a> = SmallVec<[Cow<'a, str>; 2]>;

/// The fields of a call. A driver reads each from its own encoding, when asked.
pub(crate) trait Fields {
    fn values(&self, field: &Field) -> Values<'_>;
}

impl Fields for Vec<(Field, String)> {
    fn values(&self, wanted: &Field) -> Values<'_> {
        let matching = self.iter().filter(|(field, _)| field == wanted);
        matching.map(|(_, value)| Cow::Borrowed(value.as_str())).collect()
    }
}
