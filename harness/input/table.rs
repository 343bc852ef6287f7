//! A user's dial-plan table: one row, one case.

use super::error::suggest;
use super::source::At;
use super::suite::Ids;
use super::yaml::Node;
use super::{Result, Target, calls, expect, values};
use crate::call::{
    Alternative, Call, Case, Check, Field, Peer, Presence, Suite, Test, Text, ValueCheck,
};

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Column {
    Id,
    From,
    Dial,
    To,
    Called,
    Status,
    Caller,
    Identity,
    Weight,
    Tags,
    Note,
    Send(Field),
    Expect(Field),
}

const COLUMNS: [(Column, &str); 13] = [
    (Column::Id, "id"),
    (Column::From, "from"),
    (Column::Dial, "dial"),
    (Column::To, "to"),
    (Column::Called, "called"),
    (Column::Status, "status"),
    (Column::Caller, "caller"),
    (Column::Identity, "identity"),
    (Column::Weight, "weight"),
    (Column::Tags, "tags"),
    (Column::Note, "note"),
    (Column::Note, "notes"),
    (Column::Note, "comment"),
];

pub(super) const REQUIRED: [(Column, &str); 3] =
    [(Column::From, "from"), (Column::Dial, "dial"), (Column::To, "to")];

impl Column {
    /// Whether an unknown heading may be meant for one of ours, so that ignoring it would lose a check.
    pub(super) fn resembles_one(heading: &str) -> bool {
        let lower: String = heading.to_lowercase().chars().take(100).collect();
        let first_word = lower.split(|c: char| !c.is_alphanumeric()).next().unwrap_or("");
        let is_near = |name: &str| {
            first_word == name
                || (name.len() > 2 && lower.starts_with(name))
                || strsim::osa_distance(&lower, name)
                    <= name.len() / 3 + usize::from(name.len() == 5)
        };
        let checking =
            COLUMNS.iter().filter(|(column, _)| *column != Self::Note).map(|&(_, name)| name);
        lower.contains(':') || checking.chain(["send", "expect", "expected"]).any(is_near)
    }

    pub(super) fn holds_number(&self) -> bool {
        matches!(self, Self::Dial | Self::Called | Self::Caller | Self::Identity)
    }

    pub(super) fn named(at: &At, heading: &str) -> Result<Self> {
        let lower = heading.to_ascii_lowercase();
        let header = heading.split_once(':').map_or("", |(_, name)| name.trim());
        match COLUMNS.iter().find(|(_, name)| *name == lower) {
            Some((column, _)) => Ok(column.clone()),
            None if lower.starts_with("send:") => {
                values::header_to_send(at, header).map(Self::Send)
            }
            None if lower.starts_with("expect:") => {
                values::header_to_expect(at, header).map(Self::Expect)
            }
            None if lower.starts_with("note:") => Ok(Self::Note),
            None => Err(at.error(format!("unknown column `{heading}`")).help(format!(
                "{} (a header is `send:NAME` or `expect:NAME`, and `note:NAME` is ignored)",
                suggest(heading, COLUMNS.map(|(_, name)| name))
            ))),
        }
    }
}

/// A cell that is not empty.
pub(super) struct Cell<'a> {
    pub column: &'a Column,
    pub at: At,
    pub text: &'a str,
}

pub(super) struct Table<'a> {
    name: &'a str,
    target: &'a Target,
    ids: Ids,
    cases: Vec<Case>,
    pub notes: Vec<String>,
}

impl<'a> Table<'a> {
    pub(super) fn new(name: &'a str, target: &'a Target) -> Self {
        Self { name, target, ids: Ids::default(), cases: Vec::new(), notes: Vec::new() }
    }

    /// `file` is any place in the table's file.
    pub(super) fn finish(self, file: &At) -> Suite {
        Suite {
            name: self.name.to_owned(),
            standard: None,
            sha256: super::source::digest([file]),
            requirements: Vec::new(),
            rules: Vec::new(),
            cases: self.cases,
            notes: self.notes,
        }
    }

    fn peer(&self, at: &At, name: &str, also: &[&str]) -> Result<Peer> {
        let mut all = self.target.peers.iter().map(|spec| &spec.peer);
        let exact = self.target.peer(name).map(|spec| &spec.peer);
        exact.or_else(|| all.find(|peer| peer.name.eq_ignore_ascii_case(name))).cloned().ok_or_else(
            || {
                let known = self
                    .target
                    .peers
                    .iter()
                    .map(|spec| &*spec.peer.name)
                    .chain(also.iter().copied());
                at.error(format!("unknown peer `{name}`")).help(suggest(name, known))
            },
        )
    }

    pub(super) fn add_row(&mut self, row: &At, cells: &[Cell<'_>]) -> Result<()> {
        let find = |column: &Column| cells.iter().find(|cell| cell.column == column);
        let [from, dial, to] = REQUIRED.map(|(column, name)| {
            find(&column).ok_or_else(|| row.error(format!("this row has no `{name}`")))
        });
        let (from, dial, to) = (from?, dial?, to?);
        let peer = self.peer(&from.at, from.text, &[])?;
        let uri = values::address(&dial.at, dial.text, &self.target.dial_domain(&peer))?;
        let mut call = Call { from: peer, dial: uri, fields: Vec::new() };

        let (steps, last) = to
            .text
            .rsplit_once('>')
            .map_or((None, to.text), |(steps, last)| (Some(steps), last.trim()));
        for text in steps.into_iter().flat_map(|steps| steps.split('>')) {
            let step = values::step(&to.at, text)?;
            let how = step.status.map_or("silent".into(), |status| status.to_string());
            let name = self.peer(&to.at, step.peer, &[])?.name;
            call.fields.push((Field::Tried, Text::literal(format!("{name}:{how}"))));
        }
        let (nowhere, redirects) =
            (last.eq_ignore_ascii_case("nowhere"), last.eq_ignore_ascii_case("redirect"));
        let rejects = nowhere || last.eq_ignore_ascii_case("reject");
        let (mut checks, mut statuses, mut contacts, mut forked) =
            (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for Cell { column, at, text } in cells {
            match column {
                Column::Called | Column::Identity | Column::Expect(_) if rejects => {
                    return Err(at
                        .error("a rejected call arrives nowhere, so this cannot be checked")
                        .help("empty this cell"));
                }
                Column::Identity | Column::Expect(_) if redirects => {
                    return Err(at
                        .error("a redirection shows only its contacts")
                        .help("empty this cell"));
                }
                Column::Status if redirects => statuses = values::redirections(at, text)?,
                Column::Called if redirects => {
                    let each = text
                        .split('>')
                        .map(|contact| Ok(*expect::number_or_uri(at, contact.trim())?));
                    contacts = each.collect::<Result<_>>()?;
                }
                Column::Status if nowhere || !rejects => {
                    return Err(at
                        .error("a status narrows a rejection")
                        .help("empty this cell, or make `to` reject"));
                }
                Column::Status => statuses = values::statuses(at, text)?,
                Column::Caller => {
                    let domain = self.target.own_domain(&call.from);
                    call.fields.push((Field::Caller, values::address(at, text, &domain)?));
                }
                Column::Send(field) => call.fields.push((field.clone(), values::text(at, text)?)),
                Column::Called => checks.push(Check::Called(expect::number_or_uri(at, text)?)),
                Column::Identity => {
                    let check = expect::number_or_uri(at, text)?;
                    checks.push(Check::Identity {
                        sources: crate::call::IDENTITY,
                        presence: Presence::Required,
                        check,
                    });
                }
                Column::Expect(field) => {
                    let value = ValueCheck::AnyOf(vec![values::text(at, text)?]);
                    checks
                        .push(Check::Value(field.clone(), expect::keyword(text).unwrap_or(value)));
                }
                _ => {}
            }
        }
        let expect = if nowhere {
            Alternative::Nowhere {
                announcements: self.target.setting("options.announcements").is_some(),
            }
        } else if rejects {
            Alternative::Rejected { statuses, causes: Vec::new() }
        } else if redirects {
            Alternative::Redirected { statuses, contacts }
        } else {
            if last.contains('|') && last.contains('&') {
                return Err(to.at.error(
                    "`|` means any one of the peers and `&` all of them, so they cannot be mixed",
                ));
            }
            let peers =
                last.split(['|', '&']).map(|name| self.peer(&to.at, name.trim(), &["reject"]));
            let peers: Vec<Peer> = peers.collect::<Result<_>>()?;
            forked.extend(peers.iter().filter(|_| last.contains('&')).cloned());
            Alternative::Delivered { peers, checks }
        };
        // Without an id the row is named by its call, so that moving it never renames it.
        let given = find(&Column::Id);
        let name = given.map_or_else(
            || default_name(&call, dial, find(&Column::Caller)),
            |id| id.text.to_owned(),
        );
        let tags =
            find(&Column::Tags).into_iter().flat_map(|cell| cell.text.split([' ', ',', ';']));
        let mut test =
            Test { forked, ..Test::new(calls::with_caller(call, self.target), vec![expect]) };
        if let Some(stray) = test.stray_range() {
            let range = stray
                .split_inclusive('}')
                .next()
                .and_then(|own| own.rsplit('{').next())
                .unwrap_or("");
            let at =
                cells.iter().find(|cell| cell.text.contains(range)).map_or(row, |cell| &cell.at);
            return Err(at.error("no range that this row sends has as many numbers as this one"));
        }
        self.cases.push(Case {
            id: self.ids.claim(&given.unwrap_or(dial).at, self.name, &name)?,
            place: row.place(),
            requirements: Vec::new(),
            tags: tags.filter(|tag| !tag.is_empty()).map(str::to_owned).collect(),
            weight: find(&Column::Weight)
                .map_or(Ok(1), |cell| values::weight(&cell.at, cell.text))?,
            test: self.target.carry(test),
        });
        Ok(())
    }
}

fn default_name(call: &Call, dial: &Cell<'_>, caller: Option<&Cell<'_>>) -> String {
    let plain = |cell: &Cell<'_>| {
        values::dialled(&cell.at, cell.text).unwrap_or_else(|_| cell.text.to_owned())
    };
    let parts = [Some(call.from.name.to_string()), caller.map(plain), Some(plain(dial))];
    let steps = call
        .fields
        .iter()
        .filter(|(field, _)| *field == Field::Tried)
        .map(|(_, step)| step.to_string());
    parts.into_iter().flatten().chain(steps).collect::<Vec<_>>().join("-")
}

/// A table written as `rows:` in YAML.
pub(super) fn read_yaml(document: &Node, stem: &str, target: &Target) -> Result<Suite> {
    document.check_format()?;
    let mut table = Table::new(stem, target);
    for row in document.keys(&["format", "rows"])?.list("rows") {
        let entries = row.entries()?;
        let columns = entries.iter().map(|(key, _)| Column::named(&key.at, key.key()));
        let columns = columns.collect::<Result<Vec<_>>>()?;
        let mut cells = Vec::new();
        for (column, (_, value)) in columns.iter().zip(entries) {
            let text = value.text()?.trim();
            cells.extend((!text.is_empty()).then(|| Cell { column, at: value.at.clone(), text }));
        }
        table.add_row(&row.at, &cells)?;
    }
    Ok(table.finish(&document.at))
}
