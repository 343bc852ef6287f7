//! Compares what arrived with what a case asks for, always as parsed values.

use std::net::SocketAddr;

use super::{Arrival, Draw, Field, Text, Values};
use crate::number::{
    Subscriber, Uri, country_code_of, is_country_code, is_digits, is_within_domain, plain_digits,
    same_parameter,
};

/// How a URI codes an E.164 number (TS 184 011 5.3, 5.4.1).
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    /// `+` and the international number.
    Global,
    /// The national number, in the context of its country code.
    National,
    /// The last digits, in the context of the country code and the first ones.
    Subscriber,
}

impl Form {
    pub(crate) const ALL: [(Self, &str); 3] =
        [(Self::Global, "global"), (Self::National, "national"), (Self::Subscriber, "subscriber")];

    fn of(subscriber: &Subscriber<'_>) -> Option<Self> {
        subscriber.check_syntax().ok()?;
        if subscriber.is_global() {
            return country_code_of(&subscriber.digits()[1..]).map(|_| Self::Global);
        }
        let context = plain_digits(subscriber.context()?);
        let context = context.strip_prefix('+').filter(|_| is_digits(&subscriber.digits()))?;
        Some(if is_country_code(context) { Self::National } else { Self::Subscriber })
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum ValueCheck {
    Absent,
    Present,
    /// Some value is one of these.
    AnyOf(Vec<Text>),
    /// No value is one of these.
    NoneOf(Vec<Text>),
    /// Absent, or else as the inner check says.
    Optional(Box<ValueCheck>),
}

impl ValueCheck {
    fn holds<V: AsRef<str>>(
        &self,
        values: &[V],
        draw: Draw,
        same: &impl Fn(&str, &str) -> bool,
    ) -> bool {
        let any = |texts: &[Text]| {
            texts.iter().any(|text| values.iter().any(|value| same(&text.at(draw), value.as_ref())))
        };
        match self {
            Self::Absent => values.is_empty(),
            Self::Present => !values.is_empty(),
            Self::AnyOf(texts) => any(texts),
            Self::NoneOf(texts) => !any(texts),
            Self::Optional(inner) => values.is_empty() || inner.holds(values, draw, same),
        }
    }

    fn describe(&self, name: &str, draw: Draw) -> String {
        match self {
            Self::Absent => format!("no {name}"),
            Self::Present => format!("with {name}"),
            Self::AnyOf(texts) => format!("{name}={}", either(texts, draw)),
            Self::NoneOf(texts) => format!("not {name}={}", either(texts, draw)),
            Self::Optional(inner) => format!("{} if present", inner.describe(name, draw)),
        }
    }
}

fn either(texts: &[Text], draw: Draw) -> String {
    texts.iter().map(|text| text.at(draw)).collect::<Vec<_>>().join(" or ")
}

/// What a URI must be like. Every part is optional, but the URI must always be well formed.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct UriCheck {
    /// The whole URI, compared by its scheme's rules.
    pub uri: Option<Text>,
    /// The user part of a SIP URI, whatever its host.
    pub name: Option<Text>,
    /// Any of these. Without `forms` the digits are compared as they stand.
    pub numbers: Vec<Text>,
    /// None of these, in any form.
    pub not_numbers: Vec<Text>,
    pub forms: Vec<Form>,
    pub max_digits: Option<usize>,
    /// True for sip or sips, false for tel.
    pub sip: Option<bool>,
    /// The `user` parameter of a SIP URI. A tel URI passes.
    pub user: Option<ValueCheck>,
    /// A SIP URI's host is in one of these. A tel URI passes.
    pub domains: Vec<String>,
    /// Parameters of the number, such as `rn`.
    pub parameters: Vec<(String, ValueCheck)>,
    /// Parameters that follow the host of a SIP URI. A tel URI passes.
    pub after_host: Vec<(String, ValueCheck)>,
    /// A URI that names the peer's own address passes too, unless it holds another number.
    pub or_contact: bool,
}

/// The global number that `subscriber` stands for, or else its digits.
fn denoted(subscriber: &Subscriber<'_>) -> String {
    match (Form::of(subscriber), subscriber.context()) {
        (Some(Form::National | Form::Subscriber), Some(context)) => {
            [plain_digits(context), subscriber.digits()].concat()
        }
        _ => subscriber.digits().into_owned(),
    }
}

impl UriCheck {
    pub(super) fn holds(&self, uri: &Uri<'_>, contact: Option<SocketAddr>, draw: Draw) -> bool {
        let subscriber = uri.subscriber();
        if self.or_contact && contact.is_some() && uri.sip().and_then(|s| s.address()) == contact {
            let global = subscriber.filter(Subscriber::is_global);
            return global.is_none_or(|global| self.number_holds(&global, draw));
        }
        let whole = |text: &Text| Uri::parse(&text.at(draw)).is_ok_and(|own| own.equivalent(uri));
        let sip_holds = uri.sip().is_none_or(|sip| {
            let user = sip.parameter("user");
            let same = str::eq_ignore_ascii_case;
            self.user.as_ref().is_none_or(|check| check.holds(user.as_slice(), draw, &same))
                && (self.after_host.iter())
                    .all(|(name, check)| check.holds(sip.parameter(name).as_slice(), draw, &same))
                && (self.domains.is_empty()
                    || self.domains.iter().any(|domain| is_within_domain(sip.host, domain)))
        });
        let subscriber = subscriber.unwrap_or(Subscriber::split(""));
        let named = |name: &Text| uri.sip().is_some_and(|sip| sip.has_user(&name.at(draw)));
        self.uri.as_ref().is_none_or(whole)
            && self.name.as_ref().is_none_or(named)
            && self.sip.is_none_or(|sip| sip == uri.sip().is_some())
            && sip_holds
            && self.number_holds(&subscriber, draw)
            && self.parameters.iter().all(|(name, check)| {
                let same = |a: &str, b: &str| same_parameter(name, a, b);
                check.holds(subscriber.parameter(name).as_slice(), draw, &same)
            })
    }

    fn number_holds(&self, subscriber: &Subscriber<'_>, draw: Draw) -> bool {
        let among = |texts: &[Text], number: &str| texts.iter().any(|text| text.at(draw) == number);
        let right = if self.forms.is_empty() {
            self.numbers.is_empty() || among(&self.numbers, &subscriber.digits())
        } else {
            Form::of(subscriber).is_some_and(|form| self.forms.contains(&form))
                && (self.numbers.is_empty() || among(&self.numbers, &denoted(subscriber)))
        };
        let short = |max: usize| {
            let number = denoted(subscriber);
            number.trim_start_matches('+').len() <= max
                || !number.contains(|c: char| c.is_ascii_digit())
        };
        let barred = || {
            among(&self.not_numbers, &denoted(subscriber))
                || among(&self.not_numbers, &subscriber.digits())
        };
        right && self.max_digits.is_none_or(short) && (self.not_numbers.is_empty() || !barred())
    }

    pub(super) fn describe(&self, draw: Draw) -> String {
        let mut parts = Vec::new();
        parts.extend(self.uri.iter().map(|uri| uri.at(draw).into_owned()));
        parts.extend(self.name.iter().map(|name| format!("the name {}", name.at(draw))));
        let number = (!self.numbers.is_empty()).then(|| either(&self.numbers, draw));
        let forms = Form::ALL.iter().filter(|(form, _)| self.forms.contains(form));
        let forms: Vec<&str> = forms.map(|&(_, name)| name).collect();
        parts.extend(match (number, forms.len()) {
            (number, 0) => number,
            (Some(number), 3) => Some(format!("{number} in global or local form")),
            (number, _) => {
                let number = number.as_deref().unwrap_or("a number");
                Some(format!("{number} in {} form", forms.join(" or ")))
            }
        });
        if !self.not_numbers.is_empty() {
            parts.push(format!("not {}", either(&self.not_numbers, draw)));
        }
        parts.extend(self.max_digits.map(|max| {
            if max == 0 { "no number".into() } else { format!("at most {max} digits") }
        }));
        parts.extend(self.sip.map(|sip| format!("a {} URI", if sip { "SIP" } else { "tel" })));
        parts.extend(self.user.iter().map(|check| check.describe("user", draw)));
        if !self.domains.is_empty() {
            parts.push(format!("domain {}", self.domains.join(" or ")));
        }
        parts.extend(self.parameters.iter().map(|(name, check)| check.describe(name, draw)));
        parts.extend(
            self.after_host
                .iter()
                .map(|(name, check)| check.describe(name, draw) + " after the host"),
        );
        if parts.is_empty() {
            parts.push("any number".into());
        }
        if self.or_contact {
            parts.push("or the peer's contact".into());
        }
        parts.join(", ")
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Presence {
    Required,
    Optional,
    Absent,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Check {
    Called(Box<UriCheck>),
    /// The calling number, read from the first of `sources` that the call has.
    Identity {
        sources: &'static [Field],
        presence: Presence,
        check: Box<UriCheck>,
    },
    Value(Field, ValueCheck),
}

/// The calling number: the one asserted, or failing that the one that the caller gave.
pub(crate) const IDENTITY: &[Field] = &[Field::Asserted, Field::Caller];

/// The keys whose value is a check on a URI other than the called one.
pub(crate) const IDENTITIES: [(&str, &[Field]); 5] = [
    ("identity", IDENTITY),
    ("asserted", &[Field::Asserted]),
    ("preferred", &[Field::Preferred]),
    ("caller", &[Field::Caller]),
    ("addressee", &[Field::Addressee]),
];

/// Whether the identities that are numbers satisfy `check`. Beside them, a name is ignored.
fn identity_holds(values: &Values<'_>, presence: Presence, check: &UriCheck, draw: Draw) -> bool {
    let uris: Result<smallvec::SmallVec<[Uri<'_>; 2]>, _> =
        values.iter().map(|value| Uri::parse(value)).collect();
    let Ok(uris) = uris else { return false };
    if uris.is_empty() || presence == Presence::Absent {
        return uris.is_empty() && presence != Presence::Required;
    }
    if check.uri.is_some() || check.name.is_some() {
        return uris.iter().any(|uri| check.holds(uri, None, draw));
    }
    let declared = uris.iter().any(Uri::declares_number);
    let global = |uri: &Uri<'_>| uri.subscriber().is_some_and(|subscriber| subscriber.is_global());
    uris.iter().all(|uri| match uri.subscriber() {
        // Beside a declared number, a SIP URI is a name, though it must not look like another number.
        own if declared && !uri.declares_number() => {
            !global(uri) || own.is_some_and(|own| check.number_holds(&own, draw))
        }
        _ => check.holds(uri, None, draw),
    })
}

/// Header values compare without regard to runs of white space.
fn same_words(a: &str, b: &str) -> bool {
    a.split_whitespace().eq(b.split_whitespace())
}

impl Check {
    /// The fields that it reads.
    pub(crate) fn fields(&self) -> &[Field] {
        match self {
            Self::Called(_) => &[],
            Self::Identity { sources, .. } => sources,
            Self::Value(field, _) => std::slice::from_ref(field),
        }
    }

    fn values<'a>(&self, arrival: &'a Arrival<'_>) -> Values<'a> {
        arrival.first_of(self.fields())
    }

    /// `called` is the arrival's URI, or `None` if that is malformed.
    pub(super) fn holds(
        &self,
        arrival: &Arrival<'_>,
        called: Option<&Uri<'_>>,
        draw: Draw,
    ) -> bool {
        match self {
            Self::Identity { .. } | Self::Value(..) if arrival.bare => true,
            Self::Called(check) => {
                called.is_some_and(|uri| check.holds(uri, arrival.contact, draw))
            }
            Self::Identity { presence, check, .. } => {
                identity_holds(&self.values(arrival), *presence, check, draw)
            }
            Self::Value(Field::Header(_), check) => {
                check.holds(&self.values(arrival), draw, &same_words)
            }
            Self::Value(field, check) => {
                let values = self.values(arrival);
                let holds = |values: &[_]| check.holds(values, draw, &str::eq_ignore_ascii_case);
                // Where one value belongs, a right one does not excuse a wrong one beside it.
                let is_list = field.repeats() || *field == Field::Privacy;
                holds(&values) && (is_list || values.chunks(1).all(holds))
            }
        }
    }

    fn subject(&self) -> String {
        match self {
            Self::Called(_) => String::new(),
            Self::Identity { sources: [Field::Asserted], .. } => "asserted identity".into(),
            Self::Identity { .. } => "identity".into(),
            Self::Value(field, _) => field.to_string(),
        }
    }

    pub(crate) fn describe(&self, draw: Draw) -> String {
        let subject = self.subject();
        match self {
            Self::Called(check) => check.describe(draw),
            Self::Identity { presence: Presence::Absent, .. } => format!("no {subject}"),
            Self::Identity { presence, check, .. } => {
                let optional = if *presence == Presence::Optional { " (if any)" } else { "" };
                format!("{subject}{optional} {}", check.describe(draw))
            }
            Self::Value(_, check) => check.describe(&subject, draw),
        }
    }

    /// The part of `arrival` that this check looks at.
    pub(super) fn observed(&self, arrival: &Arrival<'_>) -> String {
        match (self, self.values(arrival)) {
            (Self::Called(_), _) => arrival.uri.unwrap_or("no URI").to_owned(),
            (_, values) if values.is_empty() => format!("no {}", self.subject()),
            (Self::Value(..), values) => format!("{}={}", self.subject(), values.join(", ")),
            (_, values) => format!("{} {}", self.subject(), values.join(", ")),
        }
    }
}

impl ValueCheck {
    fn each_text(&mut self, visit: &mut impl FnMut(&mut Text)) {
        match self {
            Self::Absent | Self::Present => {}
            Self::AnyOf(texts) | Self::NoneOf(texts) => texts.iter_mut().for_each(visit),
            Self::Optional(inner) => inner.each_text(visit),
        }
    }
}

impl Check {
    /// Visits every value that it compares with.
    pub(crate) fn each_text(&mut self, visit: &mut impl FnMut(&mut Text)) {
        match self {
            Self::Called(check) | Self::Identity { check, .. } => {
                let UriCheck { uri, name, numbers, not_numbers, parameters, .. } = &mut **check;
                uri.iter_mut().chain(name).chain(numbers).chain(not_numbers).for_each(&mut *visit);
                parameters.iter_mut().for_each(|(_, check)| check.each_text(visit));
            }
            Self::Value(_, check) => check.each_text(visit),
        }
    }
}
