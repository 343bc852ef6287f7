//! The edits that make an input of a seed.

use arbitrary::Unstructured;

/// In the order in which they are applied: the number first, then its parameters, its spelling and
/// last any damage.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    Context,
    Digit,
    Alphabet,
    Longer,
    Shorter,
    Prefix,
    Extension,
    Subaddress,
    Parameter,
    Portability,
    Unequal,
    Swap,
    Tel,
    HostParameter,
    Order,
    Separators,
    ValueSeparators,
    Escape,
    SchemeCase,
    NameCase,
    ValueCase,
    HostCase,
    Identity,
    Junk,
    WideDigit,
    BadParameter,
    Octets,
    CallingNumber,
    Selection,
    Identification,
    EndSignal,
    OddNumber,
    BrokenIam,
}

const NAMES: [(Kind, &str); 33] = [
    (Kind::Context, "context"),
    (Kind::Digit, "digit"),
    (Kind::Alphabet, "alphabet"),
    (Kind::Longer, "longer"),
    (Kind::Shorter, "shorter"),
    (Kind::Prefix, "prefix"),
    (Kind::Extension, "extension"),
    (Kind::Subaddress, "subaddress"),
    (Kind::Parameter, "parameter"),
    (Kind::Portability, "portability"),
    (Kind::Unequal, "unequal"),
    (Kind::Swap, "swap"),
    (Kind::Tel, "tel"),
    (Kind::HostParameter, "host-parameter"),
    (Kind::Order, "order"),
    (Kind::Separators, "separators"),
    (Kind::ValueSeparators, "value-separators"),
    (Kind::Escape, "escape"),
    (Kind::SchemeCase, "scheme-case"),
    (Kind::NameCase, "name-case"),
    (Kind::ValueCase, "value-case"),
    (Kind::HostCase, "host-case"),
    (Kind::Identity, "identity"),
    (Kind::Junk, "junk"),
    (Kind::WideDigit, "wide-digit"),
    (Kind::BadParameter, "bad-parameter"),
    (Kind::Octets, "octets"),
    (Kind::CallingNumber, "calling-number"),
    (Kind::Selection, "selection"),
    (Kind::Identification, "identification"),
    (Kind::EndSignal, "end-signal"),
    (Kind::OddNumber, "odd-number"),
    (Kind::BrokenIam, "broken-iam"),
];

/// A set of kinds.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Kinds(u64);

/// The edits that add a parameter to the number.
pub(super) const ADDING: Kinds =
    Kinds::of(&[Kind::Extension, Kind::Subaddress, Kind::Parameter, Kind::Portability]);
/// The edits that change an IAM or a SETUP, and no URI.
pub(super) const ON_SIGNALLING: Kinds = Kinds::of(&[
    Kind::Octets,
    Kind::CallingNumber,
    Kind::Selection,
    Kind::Identification,
    Kind::EndSignal,
    Kind::OddNumber,
    Kind::BrokenIam,
]);

impl Kinds {
    pub(super) const fn of(kinds: &[Kind]) -> Self {
        match kinds {
            [] => Self(0),
            [first, rest @ ..] => Self(1 << *first as u32 | Self::of(rest).0),
        }
    }

    pub(super) fn add(&mut self, kind: Kind) {
        self.0 |= 1 << kind as u32;
    }

    pub(super) fn has(self, kind: Kind) -> bool {
        self.0 & 1 << kind as u32 != 0
    }

    pub(super) fn covers(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }

    pub(super) fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    /// The kinds that tell one fault from another. An edit that works on a parameter needs one to
    /// be there, but which edit brought it does not matter.
    pub(super) fn telling(self) -> Self {
        const ON_PARAMETERS: Kinds =
            Kinds::of(&[Kind::Order, Kind::NameCase, Kind::ValueCase, Kind::ValueSeparators]);
        if self.meets(ON_PARAMETERS) { Self(self.0 & !ADDING.0) } else { self }
    }

    pub(super) fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub(super) fn names(self) -> impl Iterator<Item = &'static str> {
        NAMES.iter().filter(move |(kind, _)| self.has(*kind)).map(|&(_, name)| name)
    }
}

/// An edit's numbers mean what its kind makes of them. The smaller, the simpler.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Edit {
    pub kind: Kind,
    /// A position.
    pub at: usize,
    /// One of several variants.
    pub which: usize,
    /// A length, from 1.
    pub size: usize,
}

/// Lengths around which buffers and rules change. One is taken, give or take a few.
const BOUNDARIES: [usize; 8] = [4, 8, 16, 20, 32, 64, 256, 1024];

impl Edit {
    pub(super) fn arbitrary(
        kinds: &[Kind],
        bytes: &mut Unstructured<'_>,
    ) -> arbitrary::Result<Self> {
        let kind = *bytes.choose(kinds)?;
        let [at, which, size]: [u8; 3] = bytes.arbitrary()?;
        // Parsers go wrong most at the start, around the country code and at the end.
        let at = if at < 128 { at % 4 } else { at - 128 }.into();
        let size = match usize::from(size) {
            small @ ..160 => 1 + small % 5,
            large => BOUNDARIES[large % 8] + large / 8 % 4 - 2,
        };
        Ok(Self { kind, at, which: which.into(), size })
    }

    pub(super) fn pick<T: Copy>(&self, choices: &[T]) -> T {
        choices[self.which % choices.len()]
    }

    /// An offset from `least` to `most`: the end first, and then from the start.
    pub(super) fn offset(&self, least: usize, most: usize) -> usize {
        if self.at == 0 || least >= most { most } else { least + (self.at - 1) % (most - least) }
    }

    /// `length` characters of `alphabet`. The simplest edit counts through it from its second.
    pub(super) fn filler(&self, alphabet: &str, length: usize) -> String {
        let (alphabet, step) = (alphabet.as_bytes(), 1 + self.at % 7);
        (0..length)
            .map(|n| char::from(alphabet[(1 + self.which + n * step) % alphabet.len()]))
            .collect()
    }

    pub(super) fn digits(&self, length: usize) -> String {
        self.filler("0123456789", length)
    }
}
