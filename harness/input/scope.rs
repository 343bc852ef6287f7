//! Fills in the variables of one case, for one target and one row.
//!
//! A variable that the target leaves out skips the case. Reading goes on all the same, so that a
//! mistake in a suite shows with any target.

use std::cell::RefCell;

use super::roles::Role;
use super::source::At;
use super::variables::Variables;
use super::yaml::{Node, Value};
use super::{Result, Target};
use crate::call::{Peer, Text};

pub(super) struct Scope<'a> {
    pub target: &'a Target,
    variables: &'a Variables,
    rows: &'a [&'a Node],
    roles: Vec<&'static Role>,
    skip: RefCell<Option<String>>,
}

impl<'a> Scope<'a> {
    /// The scope of a case or rule, with its `role` and `when` applied.
    pub(super) fn of(
        node: &'a Node,
        rows: &'a [&'a Node],
        target: &'a Target,
        variables: &'a Variables,
    ) -> Result<Self> {
        let mut scope =
            Self { target, variables, rows, roles: Vec::new(), skip: RefCell::default() };
        let roles = node.list("role").iter().map(|node| Role::named(node, &scope.text(node)?));
        scope.roles = roles.collect::<Result<_>>()?;
        if !scope.roles.is_empty() && !scope.roles.iter().any(|role| target.claims(role.name)) {
            let names: Vec<&str> = scope.roles.iter().map(|role| role.name).collect();
            scope.skip(format!("the target does not claim the role {}", names.join(" or ")));
        }
        for holder in [node].iter().chain(rows) {
            if let Some(reason) = scope.unmet(holder)? {
                scope.skip(reason);
            }
        }
        Ok(scope)
    }

    /// Skips the case, unless it has a reason already.
    pub(super) fn skip(&self, reason: String) {
        self.skip.borrow_mut().get_or_insert(reason);
    }

    pub(super) fn into_skip(self) -> Option<String> {
        self.skip.into_inner()
    }

    /// Reads something that is left out for this target, only to find mistakes in it.
    pub(super) fn rehearse<T>(&self, read: impl FnOnce() -> Result<T>) -> Result<()> {
        let before = self.skip.replace(Some(String::new()));
        let result = read();
        self.skip.replace(before);
        result.map(drop)
    }

    fn cell(&self, column: &str) -> Option<&'a Node> {
        self.rows.iter().find_map(|row| row.entry(column))
    }

    /// The row's list or map, if `node` is just the name of its column. Otherwise `node`.
    pub(super) fn resolve(&self, node: &'a Node) -> &'a Node {
        let column =
            node.text().ok().and_then(|text| text.strip_prefix("{row.")?.strip_suffix('}'));
        let cell = column.and_then(|column| self.cell(column.trim_end_matches('?')));
        cell.filter(|cell| matches!(cell.value, Value::List(_) | Value::Map(_))).unwrap_or(node)
    }

    fn lookup(
        &self,
        node: &Node,
        name: &str,
        depth: usize,
    ) -> Result<std::result::Result<String, String>> {
        if let Some(name) = name.strip_suffix(".upper") {
            return Ok(self.lookup(node, name, depth)?.map(|value| value.to_uppercase()));
        }
        let Some(path) = name.strip_prefix("row.") else {
            let value = self.variables.get(name).cloned();
            return value.ok_or_else(|| node.unknown("variable", name, self.variables.keys()));
        };
        let (column, part) = path.split_at(path.find('.').unwrap_or(path.len()));
        let Some(cell) = self.cell(column) else {
            let columns = self.rows.iter().flat_map(|row| row.entries().unwrap_or(&[]));
            return Err(node.unknown("column", column, columns.map(|(key, _)| key.key())));
        };
        let value = self.expand(cell, cell.text()?, depth + 1)?;
        if part.is_empty() { Ok(Ok(value)) } else { self.lookup(cell, &(value + part), depth + 1) }
    }

    fn expand(&self, node: &Node, template: &str, depth: usize) -> Result<String> {
        if depth > 8 {
            return Err(node.at.error("this variable refers to itself"));
        }
        let (mut text, mut rest) = (String::new(), template);
        while let Some((before, after)) = rest.split_once('{') {
            let (name, after) =
                after.split_once('}').ok_or_else(|| node.at.error("a `{` here is never closed"))?;
            text.push_str(before);
            rest = after;
            let bare = name.trim_end_matches('?');
            let may_lack = bare != name;
            if name.contains("..") {
                text.extend(["{", name, "}"]);
            } else if !(may_lack
                && bare.strip_prefix("row.").is_some_and(|path| {
                    self.cell(path.split('.').next().unwrap_or(path)).is_none()
                }))
            {
                match self.lookup(node, bare, depth)? {
                    Ok(value) => text.push_str(&value),
                    Err(_) if may_lack => {}
                    Err(reason) => self.skip(reason),
                }
            }
            if text.len() > 1 << 16 {
                return Err(node.at.error("this grows past 64 kB"));
            }
        }
        Ok(text + rest)
    }

    pub(super) fn text(&self, node: &Node) -> Result<String> {
        self.expand(node, node.text()?, 0)
    }

    /// Reads a value. It is `None` if an optional variable left it empty, or if the case is
    /// skipped and the value is malformed for want of a variable.
    pub(super) fn value<T>(
        &self,
        node: &Node,
        read: impl FnOnce(&At, &str) -> Result<T>,
    ) -> Result<Option<T>> {
        let (template, text) = (node.text()?, self.text(node)?);
        if text.is_empty() && template.contains('{') {
            return Ok(None);
        }
        match read(&node.at, &text) {
            Err(_) if self.skip.borrow().is_some() && template != text => Ok(None),
            result => result.map(Some),
        }
    }

    /// Reads one value or a list of them.
    pub(super) fn values<T>(
        &self,
        nodes: &'a [Node],
        read: impl Fn(&At, &str) -> Result<T>,
    ) -> Result<Vec<T>> {
        let items = nodes.iter().flat_map(|node| self.resolve(node).items());
        items.filter_map(|item| self.value(item, &read).transpose()).collect()
    }

    pub(super) fn texts(&self, nodes: &'a [Node]) -> Result<Vec<Text>> {
        self.values(nodes, super::values::text)
    }

    /// Reads a word that must be one of `choices`.
    pub(super) fn choice<T: Copy>(
        &self,
        node: &Node,
        kind: &str,
        choices: &[(T, &str)],
    ) -> Result<T> {
        let word = self.text(node)?;
        let found = choices.iter().find(|(_, name)| *name == word).map(|&(value, _)| value);
        found.ok_or_else(|| node.unknown(kind, &word, choices.iter().map(|(_, name)| name)))
    }

    pub(super) fn peer(&self, node: &Node) -> Result<Peer> {
        self.peer_named(node, &self.text(node)?)
    }

    pub(super) fn peer_named(&self, node: &Node, name: &str) -> Result<Peer> {
        if let Some(spec) = self.target.peer(name) {
            return Ok(spec.peer.clone());
        }
        let of_role = || self.roles.iter().flat_map(|role| role.peers()).map(|need| need.name);
        if !of_role().any(|known| known == name) {
            let own = self.target.peers.iter().map(|spec| &*spec.peer.name);
            let mut known: Vec<&str> = own.chain(of_role()).collect();
            known.sort_unstable();
            known.dedup();
            return Err(node.unknown("peer", name, known));
        }
        self.skip(format!("the target has no peer `{name}`"));
        Ok(Peer { index: usize::MAX, name: name.into() })
    }

    pub(super) fn peers(&self, nodes: &'a [Node]) -> Result<Vec<Peer>> {
        nodes
            .iter()
            .flat_map(|node| self.resolve(node).items())
            .map(|item| self.peer(item))
            .collect()
    }

    /// Why the `when` of `holder` is not met, if it is not.
    pub(super) fn unmet(&self, holder: &Node) -> Result<Option<String>> {
        let mut first = None;
        for node in holder.list("when") {
            let condition = self.text(node)?;
            let value = |name: &str| {
                let value = match name.strip_suffix('?') {
                    Some(_) => Ok(self.expand(node, &format!("{{{name}}}"), 0)?),
                    None => self.lookup(node, name, 0)?,
                };
                Ok(value.and_then(|value| {
                    if value.is_empty() { Err(format!("{name} is empty")) } else { Ok(value) }
                }))
            };
            let needs = || Some(format!("it applies only where {condition}"));
            let reason = match condition.split_whitespace().collect::<Vec<_>>()[..] {
                [name] => value(name)?.err(),
                ["not", name] => {
                    value(name)?.ok().map(|_| format!("it does not apply with {name}"))
                }
                [name, "=", other] => {
                    value(name)?.map_or_else(Some, |own| needs().filter(|_| own != other))
                }
                [name, "!=", other] => {
                    value(name)?.ok().and_then(|own| needs().filter(|_| own == other))
                }
                _ if self.skip.borrow().is_some() && condition != node.text()? => None,
                _ => {
                    let error = node.at.error(format!("`{condition}` is not a condition"));
                    return Err(error.help("write NAME, not NAME, NAME = VALUE or NAME != VALUE"));
                }
            };
            first = first.or(reason);
        }
        Ok(first)
    }
}
