//! The routes and translations that a target must hold for the built-in suites.
//!
//! This is a description for whoever sets the target up, the reference included. No expected value
//! is taken from it.

use serde::Serialize;

use super::yaml::Node;
use super::{Result, Target};
use crate::call::Change;
use crate::number::RoutingPlan;

/// One line of provisioning. An empty `from`, `number` or `with` matches any call.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize)]
pub(crate) struct Entry {
    pub role: &'static str,
    pub from: String,
    pub number: String,
    /// A field that the call must have, as `NAME=VALUE`.
    pub with: String,
    /// The peers that lead there, separated by spaces, or `reject`.
    pub to: String,
    /// What the call leaves with, where the target must translate.
    pub called: String,
    pub routing_number: String,
    pub original_number: String,
    pub inra: String,
    pub sspi: String,
}

/// The trunks that may stand beside the ISUP one. Each has two destinations: `NAME_only`, to which
/// it alone leads, and `NAME_and_isup`.
pub(super) const TRUNKS: [&str; 6] = ["isup_analogue", "tup_plus", "tup", "no6", "r2", "no5"];

/// The numbers that are taken from a block of a hundred, by the block's setting. A name's position
/// gives its last two digits, so names are only ever added at the end.
pub(super) const BLOCKS: [(&str, &str); 5] = [
    (
        "enum.block",
        "enum_plain enum_order enum_preference enum_expression enum_delimiter enum_unusable enum_absent enum_ported enum_continues",
    ),
    (
        "interworking.block",
        "isup_only isup_analogue_only isup_analogue_and_isup tup_plus_only tup_plus_and_isup tup_only tup_and_isup \
         no6_only no6_and_isup r2_only r2_and_isup no5_only no5_and_isup",
    ),
    (
        "etns.block",
        "en_assisted en_home en_home_b en_abroad en_abroad_b en_by_origin en_uncovered en_portable en_m2_a en_m2_b \
         en_m2_home en_in_a en_in_b en_in_unknown en_single_home en_single_abroad en_single_far en_single_near \
         en_single_third en_queried en_assisted_b",
    ),
    (
        "etns.home_block",
        "rn_home rn_home_b rn_origin_a rn_portable rn_portable_same rn2_home rn_in_home rn_in_abroad rn_in_far \
         rn_in_spare rn2_own tn_home tn_home_b tn_queried",
    ),
    (
        "etns.foreign_block",
        "rn_abroad rn_abroad_b rn_origin_b rn_portable_other rn2_abroad tn_abroad tn_abroad_b",
    ),
];

/// Each row is: the flag that it needs, from, number, with, to, and what the call leaves with.
/// A value is the name of a number, or of a setting if it has a dot. `-` is nothing.
const ROWS: &[(&str, &[&str])] = &[
    (
        "ngn-network",
        &[
            "- - caller - caller",
            "- - callee - callee",
            "- - same_area - national",
            "- - national - national",
            "- - foreign - international",
            "- - longest - international",
            "- - leading_zero - international",
            "options.routing_numbers - ported - national routing_number=ported_routing",
        ],
    ),
    ("ngcn-host", &["- - desk - desk", "- - colleague - colleague", "- - outsider - outsider"]),
    ("etns-assisted", &["- - en_assisted - serving", "- - en_assisted_b - serving"]),
    (
        "etns-serving",
        &[
            "etns.method_1 - en_home - service_home called=rn_home",
            "etns.method_1 - en_home_b - service_other called=rn_home_b",
            "etns.method_1 - en_abroad - service_abroad called=rn_abroad",
            "etns.method_1 - en_abroad_b - service_other called=rn_abroad_b",
            "etns.by_origin caller en_by_origin - service_home called=rn_origin_a",
            "etns.by_origin assisted en_by_origin - service_abroad called=rn_origin_b",
            "etns.method_1 - en_portable - service_home called=rn_portable",
            "etns.method_2 - en_m2_a - service_abroad routing_number=rn2_abroad original_number=en_m2_a",
            "etns.method_2 - en_m2_b - service_abroad routing_number=rn2_abroad original_number=en_m2_b",
            "etns.method_2 - en_m2_home - service_home routing_number=rn2_home original_number=en_m2_home",
            "- - en_uncovered - reject",
            "etns.method_1 caller rn_home - reject",
            "etns.method_2 caller rn2_home - reject",
        ],
    ),
    (
        "etns-service",
        &[
            "etns.method_1 serving rn_in_home - terminating called=tn_home",
            "etns.method_1 serving rn_in_abroad - terminating_abroad called=tn_abroad",
            "etns.method_1 serving rn_in_far - terminating_abroad called=tn_home_b",
            "etns.method_1 - rn_in_spare - reject",
            "etns.method_1 caller rn_in_home - reject",
            "- caller tn_home - terminating",
            "etns.method_2 serving rn2_own original_number=en_in_a terminating called=tn_home",
            "etns.method_2 serving rn2_own original_number=en_in_b terminating_abroad called=tn_abroad",
            "etns.method_2 - rn2_own - reject",
        ],
    ),
    (
        "etns-combined",
        &[
            "etns.single_translation - en_single_home - terminating called=tn_home",
            "etns.single_translation - en_single_abroad - terminating_abroad called=tn_abroad",
            "etns.single_translation - en_single_far - terminating_abroad called=tn_home_b",
            "etns.single_translation - en_single_near - terminating called=tn_abroad_b",
            "etns.single_translation - en_single_third - terminating_abroad called=tn_abroad_b",
            "etns.implementation_b - en_queried - database",
            "- - en_uncovered - reject",
        ],
    ),
    (
        "inra-serving",
        &[
            "- caller global_service - inra_downstream inra=inra.address sspi=inra.identity",
            "- callee global_service - inra_downstream inra=inra.address sspi=inra.identity_b",
            "- caller inra_geographic - inra_downstream inra=inra.short_address sspi=inra.identity",
            "- caller inra_network - inra_other inra=inra.other_address sspi=inra.identity",
        ],
    ),
    (
        "inra-transit",
        &[
            "- inra_upstream - inra=inra.transit_address inra_downstream",
            "- inra_upstream - inra=inra.short_transit_address inra_downstream",
            "- inra_upstream - inra=inra.other_address inra_other",
        ],
    ),
    (
        "inra-destination",
        &[
            "- inra_upstream global_service sspi=inra.identity_b termination_b called=inra.nsn_b",
            "- inra_upstream global_service sspi=inra.identity_c termination_b called=inra.nsn_c",
            "- inra_upstream global_service - termination called=inra.nsn",
            "- inra_upstream inra_geographic - termination called=inra.nsn_b",
            "- inra_upstream inra_network - termination called=inra.nsn_c",
        ],
    ),
];

impl Target {
    /// Fills in the numbers that the file leaves to its blocks of a hundred.
    pub(super) fn take_from_blocks(&mut self, document: &Node) -> Result<()> {
        // No number under +388 is in service, so these can be dialled unasked.
        let code = self.setting("etns.service_code").unwrap_or("38835").to_owned();
        if code.starts_with("388") && self.roles.iter().any(|role| role.suite == "en-301-160") {
            self.settings.entry("etns.block").or_insert(format!("+{code}000100"));
        }
        for (setting, names) in BLOCKS {
            let Some(block) = self.setting(setting).map(str::to_owned) else { continue };
            let node = setting.split('.').try_fold(document, Node::entry).unwrap_or(document);
            let own =
                self.setting("plan.country_code").is_some_and(|code| block[1..].starts_with(code));
            let wrong = match setting {
                "etns.block" if !block[1..].starts_with(&code) => {
                    Some(format!("must start with the service code, {code}"))
                }
                "etns.home_block" | "enum.block" if !own => {
                    Some("must have the plan's country code".into())
                }
                "etns.foreign_block" if own => Some("must not have the plan's country code".into()),
                _ => None,
            };
            if let Some(wrong) = wrong {
                return Err(node.at.error(format!("{setting} {wrong}")));
            }
            for (index, name) in names.split_whitespace().enumerate() {
                let number = format!("{block}{index:02}").parse();
                let number = number.map_err(|why| {
                    node.at.error(format!("with two more digits this is no number: {why}"))
                })?;
                self.numbers.entry(name.into()).or_insert(number);
            }
        }
        Ok(())
    }

    /// `None` if the target leaves out something that the row uses.
    fn entry(&self, role: &'static str, row: &str) -> Option<Entry> {
        let value = |name: &str| match name {
            "-" => Some(String::new()),
            _ if name.contains('.') => self.setting(name).map(str::to_owned),
            _ => self.numbers.get(name).map(ToString::to_string),
        };
        let peer = |name: &str| match name {
            "-" => Some(String::new()),
            _ => (name == "reject" || self.peer(name).is_some()).then(|| name.to_owned()),
        };
        let words: Vec<&str> = row.split(' ').collect();
        let [flag, from, number, with, to, ref leaving @ ..] = words[..] else { return None };
        value(flag)?;
        let mut entry = Entry {
            role,
            from: peer(from)?,
            number: value(number)?,
            to: peer(to)?,
            ..Entry::default()
        };
        if let Some((field, name)) = with.split_once('=') {
            entry.with = format!("{field}={}", value(name)?);
        }
        for (field, name) in leaving.iter().filter_map(|word| word.split_once('=')) {
            *match field {
                "called" => &mut entry.called,
                "routing_number" => &mut entry.routing_number,
                "original_number" => &mut entry.original_number,
                "inra" => &mut entry.inra,
                _ => &mut entry.sspi,
            } = value(name)?;
        }
        Some(entry)
    }

    /// The change that puts back what `change` replaced.
    pub(crate) fn undoing(&self, change: &Change) -> Change {
        let entry = self.provisioning().iter().find(|entry| entry.number == change.number).cloned();
        let (to, called) =
            entry.map_or(("reject".into(), String::new()), |entry| (entry.to, entry.called));
        Change { number: change.number.clone(), to, called }
    }

    /// The structure of the target's own routing numbers, if its file gives one.
    pub(crate) fn routing_plan(&self) -> Option<RoutingPlan<'_>> {
        Some(RoutingPlan {
            country_code: self.setting("plan.country_code")?,
            rnic: self.setting("etns.rnic")?,
            snic: self.setting("etns.snic")?,
            network_specific: self.setting("etns.network_specific").is_some(),
            national_length: self.numbers.get("rn_in_home")?.national().len(),
        })
    }

    /// Of the lines that match a call, the first applies.
    pub(crate) fn provisioning(&self) -> &[Entry] {
        self.provisioning.get_or_init(|| self.entries())
    }

    fn entries(&self) -> Vec<Entry> {
        let claimed = ROWS.iter().filter(|(role, _)| self.claims(role));
        let mut entries: Vec<Entry> = claimed
            .flat_map(|(role, rows)| rows.iter().filter_map(|row| self.entry(role, row)))
            .collect();
        if let Some(role) = self.roles.iter().find(|role| role.suite == "ets-300-100") {
            let route = |number: String, to: String| {
                Some(Entry {
                    role: role.name,
                    number: self.numbers.get(&number)?.to_string(),
                    to,
                    ..Entry::default()
                })
            };
            entries.extend(route("isup_only".into(), "isup".into()));
            for trunk in TRUNKS.into_iter().filter(|trunk| self.peer(trunk).is_some()) {
                entries.extend(route(format!("{trunk}_only"), trunk.into()));
                entries.extend(route(format!("{trunk}_and_isup"), format!("isup {trunk}")));
            }
        }
        if self.claims("ptn-exchange") {
            entries.extend(self.private_entries());
        }
        entries
    }
}
