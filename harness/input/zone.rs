//! The ENUM zone that Dialproof serves: the records for the built-in cases, and the user's own.
//!
//! Like the provisioning, it describes the test's surroundings. No expected value is taken from it.

use hickory_proto::rr::{Name, Record};
use hickory_proto::serialize::txt::Parser;

use super::source::Source;
use super::yaml::Node;
use super::{InputError, Result, Target};

/// Each row is a number's name, and a NAPTR record. `RIGHT` leads abroad; `WRONG` leads to a
/// number that no case expects, and is listed first.
const RECORDS: [(&str, &str); 14] = [
    ("enum_plain", r#"10 10 "u" "E2U+sip" "!^.*$!RIGHT!""#),
    ("enum_order", r#"20 10 "u" "E2U+sip" "!^.*$!WRONG!""#),
    ("enum_order", r#"10 90 "u" "E2U+sip" "!^.*$!RIGHT!""#),
    ("enum_preference", r#"10 20 "u" "E2U+sip" "!^.*$!WRONG!""#),
    ("enum_preference", r#"10 10 "u" "E2U+sip" "!^.*$!RIGHT!""#),
    ("enum_expression", r#"10 10 "u" "E2U+sip" "!^\\+(CODE)(.*)$!sip:+\\1\\2@ABROAD;user=phone!""#),
    ("enum_delimiter", r#"10 10 "U" "e2u+SIP" "/^.*$/RIGHT/i""#),
    ("enum_continues", r#"10 10 "u" "E2U+email:mailto" "!^.*$!mailto:info@example.com!""#),
    ("enum_continues", r#"20 10 "u" "E2U+sip" "!^.*$!RIGHT!""#),
    ("enum_unusable", r#"10 10 "u" "E2U+P-x:sip" "!^.*$!WRONG!""#),
    ("enum_unusable", r#"10 20 "z" "E2U+sip" "!^.*$!WRONG!""#),
    ("enum_unusable", r#"10 30 "u" "E2U+sip" "!^\\+0.*$!WRONG!""#),
    ("enum_unusable", r#"10 40 "u" "E2U+sip" "!^.*$!RIGHT!""#),
    ("enum_ported", r#"10 10 "u" "E2U+pstn:tel" "!^(.*)$!tel:\\1;npdi;rn=ROUTING!""#),
];

impl Target {
    pub(super) fn check_enum(&self, document: &Node) -> Result<()> {
        let Some(node) = document.entry("enum") else { return Ok(()) };
        node.require("listen")?;
        let has_domain = |name: &str| self.peer(name).is_some_and(|spec| spec.domain.is_some());
        match node.entry("block") {
            Some(block) if !(self.claims("ngn-network") && has_domain("national") && has_domain("international")) => {
                Err(block.at.error("the ENUM cases need the role ngn-network, and a `domain` for peers national and international"))
            }
            _ => Ok(()),
        }
    }

    /// With its final dot.
    pub(crate) fn enum_suffix(&self) -> String {
        format!(
            "{}.",
            self.setting("enum.suffix")
                .unwrap_or("e164.arpa")
                .trim_end_matches('.')
                .to_ascii_lowercase()
        )
    }

    /// The built-in cases' records, as a zone file.
    fn built_in_zone(&self) -> String {
        let number = |name: &str| self.numbers.get(name);
        let domain = |name: &str| self.peer(name)?.domain.clone();
        let uri = |name: &str, peer: &str| {
            Some(format!("sip:{}@{};user=phone", number(name)?, domain(peer)?))
        };
        let words = [
            ("RIGHT", uri("foreign", "international")),
            ("WRONG", uri("same_area", "national")),
            ("ABROAD", domain("international")),
            ("CODE", self.setting("plan.country_code").map(str::to_owned)),
            ("ROUTING", number("ported_routing").map(ToString::to_string)),
        ];
        let line = |(name, data): (&str, &str)| {
            let labels: Vec<String> =
                number(name)?.digits().chars().rev().map(String::from).collect();
            let mut used = words.iter().filter(|(word, _)| data.contains(word));
            let data = used.try_fold(data.to_owned(), |data, (word, value)| {
                Some(data.replace(word, value.as_ref()?))
            })?;
            Some(format!("{} IN NAPTR {data} .\n", labels.join(".")))
        };
        let head = format!(
            "$ORIGIN {}\n$TTL 0\n@ IN SOA ns.invalid. hostmaster.invalid. 1 3600 600 86400 0\n@ IN NS ns.invalid.\n",
            self.enum_suffix()
        );
        head + &RECORDS.into_iter().filter_map(line).collect::<String>()
    }

    /// The whole zone, as a file and as records.
    pub(crate) fn zone(&self) -> Result<(String, Vec<Record>)> {
        let path = self.setting("enum.zone").map(|path| self.folder.join(path));
        let own = path.as_deref().map(Source::read).transpose()?;
        let wrong = |cause: String| {
            InputError::in_file(
                path.as_deref().unwrap_or("the ENUM zone".as_ref()),
                format!("is not a zone file: {cause}"),
            )
        };
        let text = self.built_in_zone() + own.as_ref().map_or("", |source| &source.text) + "\n";
        if text.lines().any(|line| line.trim_start().to_ascii_uppercase().starts_with("$INCLUDE")) {
            return Err(wrong("$INCLUDE is not read".into()));
        }
        let (_, sets) = Parser::new(&text, None, Some(Name::root()))
            .parse()
            .map_err(|cause| wrong(cause.to_string()))?;
        let records = sets.values().flat_map(|set| set.records_without_rrsigs().cloned()).collect();
        Ok((text, records))
    }
}
