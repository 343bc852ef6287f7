//! Suites: requirements, the rules that hold for every call, and cases with their rows.

use std::collections::HashMap;
use std::sync::Arc;

use super::scope::Scope;
use super::source::At;
use super::variables::{self, Variables};
use super::yaml::Node;
use super::{Result, Target, calls, expect, values};
use crate::call::{Case, Level, Place, Requirement, Rule, Suite, Test};

pub(super) const KEYS: [&str; 8] =
    ["format", "suite", "standard", "cite_as", "requirements", "tables", "rules", "cases"];
pub(super) const REQUIREMENT_KEYS: [&str; 5] =
    ["standard", "clause", "level", "says", "untestable"];
pub(super) const RULE_KEYS: [&str; 9] =
    ["checks", "role", "when", "from", "at", "own_numbers", "expect", "rows", "cross"];
pub(super) const CASE_KEYS: [&str; 14] = [
    "id", "role", "checks", "tags", "weight", "when", "rows", "cross", "call", "premise", "change",
    "expect", "except", "forked",
];
pub(super) const MOST_CASES: usize = 2_000_000;
const MOST_RULES: usize = 1000;

/// Catches an id that two cases of one suite share.
#[derive(Default)]
pub(super) struct Ids(HashMap<String, Place>);

impl Ids {
    /// Returns the full id.
    pub(super) fn claim(&mut self, at: &At, suite: &str, name: &str) -> Result<String> {
        if name.is_empty() || name.contains(char::is_control) {
            return Err(at.error("an id must be one line of text"));
        }
        if self.0.len() >= MOST_CASES {
            return Err(at.error(format!("a suite or table holds at most {MOST_CASES} cases")));
        }
        match self.0.insert(name.to_owned(), at.place()) {
            Some(first) => Err(at
                .error(format!("the id `{name}` is used twice"))
                .help(format!("it is also at {first}; give one of them another `id`"))),
            None => Ok(format!("{suite}/{name}")),
        }
    }
}

struct Reader<'a> {
    name: &'a str,
    target: &'a Target,
    variables: Variables,
    requirements: Vec<Arc<Requirement>>,
    tables: Vec<&'a (Node, Node)>,
    rules: Vec<Arc<Rule>>,
}

/// The value of `key`, which any of the files may give so long as they agree.
fn agreed<'a>(files: &'a [Node], key: &str) -> Result<Option<&'a str>> {
    let mut nodes = files.iter().filter_map(|file| file.entry(key));
    let first = nodes.next().map(Node::text).transpose()?;
    match nodes.find(|node| node.text().ok() != first) {
        Some(other) => Err(other
            .at
            .error(format!("another file of this folder gives a different `{key}`"))
            .help("a folder is read as one suite; name its files one by one to run several")),
        None => Ok(first),
    }
}

/// The entries under `key` in all the files, whose names must differ.
fn gathered<'a>(files: &'a [Node], key: &str) -> Result<Vec<&'a (Node, Node)>> {
    let mut all: Vec<&(Node, Node)> = Vec::new();
    for node in files.iter().filter_map(|file| file.entry(key)) {
        for entry @ (name, _) in node.entries()? {
            if let Some((first, _)) = all.iter().find(|(other, _)| other.key() == name.key()) {
                return Err(name.at.error(format!(
                    "`{}` is also defined at {}",
                    name.key(),
                    first.at.place()
                )));
            }
            all.push(entry);
        }
    }
    Ok(all)
}

fn requirement((key, node): &(Node, Node), standard: &str) -> Result<Arc<Requirement>> {
    node.keys(&REQUIREMENT_KEYS)?;
    let level = node.require("level")?;
    let word = level.text()?;
    let known = Level::ALL.iter().find(|(_, name)| *name == word);
    Ok(Arc::new(Requirement {
        id: key.key().to_owned(),
        standard: node.optional("standard", Node::text)?.unwrap_or(standard).to_owned(),
        clause: node.optional("clause", Node::text)?.unwrap_or("").to_owned(),
        level: known
            .ok_or_else(|| level.unknown("level", word, Level::ALL.map(|(_, name)| name)))?
            .0,
        says: node.require("says")?.text()?.trim().to_owned(),
        untestable: node.optional("untestable", Node::text)?.map(|why| why.trim().to_owned()),
    }))
}

/// Reads the files of one suite. `stem` is its name unless they give one.
pub(super) fn read(files: &[Node], stem: &str, target: &Target) -> Result<Suite> {
    for file in files {
        file.check_format()?;
        file.keys(&KEYS)?;
    }
    let name = agreed(files, "suite")?.unwrap_or(stem);
    if let Some(node) =
        files.iter().find_map(|file| file.entry("suite")).filter(|_| name.contains('/'))
    {
        return Err(node.at.error("a suite's name cannot hold `/`"));
    }
    let standard = agreed(files, "standard")?;
    let cited = agreed(files, "cite_as")?.or(standard).unwrap_or("");
    let requirements =
        gathered(files, "requirements")?.into_iter().map(|entry| requirement(entry, cited));
    let mut reader = Reader {
        name,
        target,
        variables: variables::of(target),
        requirements: requirements.collect::<Result<_>>()?,
        tables: gathered(files, "tables")?,
        rules: Vec::new(),
    };
    reader.check_size(files)?;
    for node in files.iter().flat_map(|file| file.list("rules")) {
        node.keys(&RULE_KEYS)?;
        for rows in reader.rows(node)? {
            let rule = reader.rule(node, &rows)?;
            reader.rules.extend(rule);
        }
    }
    let (mut cases, mut ids) = (Vec::new(), Ids::default());
    for node in files.iter().flat_map(|file| file.list("cases")) {
        node.keys(&CASE_KEYS)?;
        for rows in reader.rows(node)? {
            cases.push(reader.case(node, &rows, &mut ids)?);
        }
    }
    let (name, standard) = (name.to_owned(), standard.map(str::to_owned));
    let sha256 = super::source::digest(files.iter().map(|file| &file.at));
    Ok(Suite {
        name,
        standard,
        sha256,
        requirements: reader.requirements,
        rules: reader.rules,
        notes: Vec::new(),
        cases,
    })
}

impl<'a> Reader<'a> {
    /// The rows of a table that is written in place, or named.
    fn table(&self, node: &'a Node) -> Result<Vec<&'a Node>> {
        let mut rows = Vec::new();
        for item in node.items() {
            if item.is_map() {
                rows.push(item);
                continue;
            }
            let name = item.text()?;
            let names = self.tables.iter().map(|(key, _)| key.key());
            let table = self.tables.iter().find(|(key, _)| key.key() == name);
            if rows.len() > MOST_CASES {
                break;
            }
            rows.extend(table.ok_or_else(|| item.unknown("table", name, names))?.1.items());
        }
        if rows.is_empty() {
            return Err(node.at.error("this table has no rows"));
        }
        Ok(rows)
    }

    /// Counts before anything is built, so that too large a suite is refused at once.
    fn check_size(&self, files: &'a [Node]) -> Result<()> {
        for (key, most) in [("rules", MOST_RULES), ("cases", MOST_CASES)] {
            let mut total = 0usize;
            for node in files.iter().flat_map(|file| file.list(key)) {
                let mut tables = ["rows", "cross"].into_iter().filter_map(|key| node.entry(key));
                total += tables.try_fold(1usize, |count, table| {
                    Ok(count.saturating_mul(self.table(table)?.len()).min(most + 1))
                })?;
                if total > most {
                    return Err(node.at.error(format!("this makes more than {most} {key}")));
                }
            }
        }
        Ok(())
    }

    /// Each row of `rows`, paired with each row of `cross`.
    fn rows(&self, node: &'a Node) -> Result<Vec<Vec<&'a Node>>> {
        let mut combinations = vec![Vec::new()];
        for table in ["rows", "cross"].into_iter().filter_map(|key| node.entry(key)) {
            let rows = self.table(table)?;
            let extend = |so_far: &Vec<&'a Node>| {
                rows.iter().map(|&row| [&so_far[..], &[row]].concat()).collect::<Vec<_>>()
            };
            combinations = combinations.iter().flat_map(extend).collect();
        }
        Ok(combinations)
    }

    fn cited(&self, nodes: &'a [Node], scope: &Scope<'a>) -> Result<Vec<Arc<Requirement>>> {
        let find = |node: &Node| {
            let id = scope.text(node)?;
            let known = self.requirements.iter().map(|requirement| &requirement.id);
            let found = self.requirements.iter().find(|requirement| requirement.id == id);
            found.cloned().ok_or_else(|| node.unknown("requirement", &id, known))
        };
        nodes.iter().flat_map(|node| scope.resolve(node).items()).map(find).collect()
    }

    fn rule(&self, node: &Node, rows: &[&Node]) -> Result<Option<Arc<Rule>>> {
        let scope = Scope::of(node, rows, self.target, &self.variables)?;
        let cites = node.require("checks")?;
        let [requirement] = &self.cited(cites.items(), &scope)?[..] else {
            return Err(cites.at.error("a rule checks one requirement"));
        };
        // It holds at those of its peers that the target has.
        let named = node.require("at")?.items();
        scope.rehearse(|| scope.peers(named))?;
        let names = scope.values(named, |_, name| Ok(self.target.peer(name)))?;
        let rule = Rule {
            requirement: requirement.clone(),
            place: cites.at.place(),
            from: scope.peers(node.list("from"))?,
            at: names.into_iter().flatten().map(|spec| spec.peer.clone()).collect(),
            own_numbers: scope.values(node.list("own_numbers"), values::flag)?.contains(&true),
            checks: expect::checks(node.require("expect")?.keys(&expect::check_keys())?, &scope)?,
        };
        Ok((scope.into_skip().is_none() && !rule.at.is_empty()).then(|| Arc::new(rule)))
    }

    fn case(&self, node: &Node, rows: &[&Node], ids: &mut Ids) -> Result<Case> {
        let scope = Scope::of(node, rows, self.target, &self.variables)?;
        let parts =
            [node].into_iter().chain(rows.iter().copied()).map(|part| part.require("id")?.text());
        let name = parts.collect::<Result<Vec<_>>>()?.join("-");
        // A row that is written in the case is its place. A shared table's row is not.
        let is_inline =
            |row: &Node| node.list("rows").as_ptr_range().contains(&std::ptr::from_ref(row));
        let own_row = rows.iter().find(|row| is_inline(row) && row.at.follows(&node.at));
        let at = &own_row.unwrap_or(&node).require("id")?.at;

        let call = calls::read(node.require("call")?, &scope)?;
        let excepted = self.cited(node.list("except"), &scope)?;
        let applies = |rule: &&Arc<Rule>| {
            let routed = call.from.operation().is_none();
            routed
                && (rule.from.is_empty() || rule.from.contains(&call.from))
                && !excepted.contains(&rule.requirement)
        };
        let mut test = Test {
            rules: self.rules.iter().filter(applies).cloned().collect(),
            expect: expect::read(node.require("expect")?, &call.from, &scope)?,
            forked: scope.peers(node.list("forked"))?,
            premise: node
                .optional("premise", |premise| calls::read(premise, &scope))?
                .map(Box::new),
            change: node.optional("change", |change| calls::change(change, &scope))?,
            call,
        };
        if let Some(stray) = test.stray_range() {
            return Err(node.require("expect")?.at.error(format!(
                "no range that this case sends has as many numbers as that in `{stray}`"
            )));
        }
        let mut tags = scope.values(node.list("tags"), |_, tag| Ok(tag.to_owned()))?;
        tags.extend(scope.values(node.list("role"), |_, role| Ok(role.to_owned()))?);
        Ok(Case {
            id: ids.claim(at, self.name, &name)?,
            place: at.place(),
            requirements: self.cited(node.list("checks"), &scope)?,
            tags,
            weight: node
                .optional("weight", |node| scope.value(node, values::weight))?
                .flatten()
                .unwrap_or(1),
            test: scope.into_skip().map_or_else(|| self.target.carry(test), Err),
        })
    }
}
