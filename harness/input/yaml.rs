//! YAML as a tree of text with places. Nothing is turned into a number, so `+44` and `00` stay as
//! they were typed.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use serde_saphyr::granit_parser::{Event, Parser, ScalarStyle, Span};

use super::Result;
use super::error::{InputError, suggest};
use super::source::{At, Source};

const DEEPEST: usize = 64;
const MOST_VALUES: usize = 4_000_000;
/// How many nodes aliases may add to a file.
const MOST_ALIASED: usize = 1_000_000;

#[derive(Debug, Clone)]
pub(super) struct Node {
    pub at: At,
    pub value: Value,
}

#[derive(Debug, Clone)]
pub(super) enum Value {
    Empty,
    Text(Arc<str>),
    List(Arc<[Node]>),
    Map(Arc<[(Node, Node)]>),
}

/// A list or map whose end has not come yet.
struct Open {
    at: At,
    is_map: bool,
    anchor: usize,
    items: Vec<Node>,
    /// The node count when it began.
    mark: usize,
}

pub(super) fn parse(source: &Arc<Source>) -> Result<Node> {
    parse_up_to(source, MOST_VALUES, "save a table of this size as CSV")
}

/// `cure` is the help for a file with more than `most` values.
pub(super) fn parse_up_to(source: &Arc<Source>, most: usize, cure: &str) -> Result<Node> {
    let at = |span: Span| At::new(source, span.byte_range().unwrap_or(0..0));
    let mut stack: Vec<Open> = Vec::new();
    let mut anchors: HashMap<usize, (Node, usize)> = HashMap::new();
    let (mut root, mut count, mut aliased) = (None, 0, 0);
    for event in Parser::new_from_str(&source.text) {
        let (event, span) = event.map_err(|error| {
            let offset = error.marker().byte_offset().unwrap_or(0);
            syntax_error(&At::new(source, offset..offset + 1), &error.info())
        })?;
        let (node, anchor, size) = match event {
            Event::Scalar { value, style, anchor_id, .. } => {
                let blank = matches!(style, ScalarStyle::Plain { .. })
                    && matches!(&*value, "" | "~" | "null");
                let value = if blank { Value::Empty } else { Value::Text(value.into()) };
                (Node { at: at(span), value }, anchor_id, 1)
            }
            Event::Alias { anchor_id, .. } => {
                let unfinished =
                    || at(span).error("this alias refers to something that contains it");
                let (node, size) = anchors.get(&anchor_id).ok_or_else(unfinished)?.clone();
                (aliased, count) = (aliased + size, count + size);
                if aliased > MOST_ALIASED {
                    return Err(
                        at(span).error(format!("aliases add more than {MOST_ALIASED} values"))
                    );
                }
                (node, 0, size)
            }
            Event::SequenceStart { anchor_id, .. } | Event::MappingStart { anchor_id, .. } => {
                if stack.len() >= DEEPEST {
                    return Err(at(span).error(format!("this is nested more than {DEEPEST} deep")));
                }
                let is_map = matches!(event, Event::MappingStart { .. });
                stack.push(Open {
                    at: at(span),
                    is_map,
                    anchor: anchor_id,
                    items: Vec::new(),
                    mark: count,
                });
                continue;
            }
            Event::SequenceEnd { .. } | Event::MappingEnd { .. } => {
                let Some(open) = stack.pop() else { continue };
                let value =
                    if open.is_map { pair_up(open.items)? } else { Value::List(open.items.into()) };
                (Node { at: open.at, value }, open.anchor, count - open.mark + 1)
            }
            _ => continue,
        };
        count += 1;
        if count - aliased > most {
            return Err(at(span)
                .error(format!("the file holds more than {most} values"))
                .help(cure));
        }
        if anchor != 0 {
            anchors.insert(anchor, (node.clone(), size));
        }
        match stack.last_mut() {
            Some(open) => open.items.push(node),
            None if node.is_empty() => {}
            None if root.is_some() => {
                return Err(node
                    .at
                    .error("a file holds one YAML document, and this starts a second"));
            }
            None => root = Some(node),
        }
    }
    root.ok_or_else(|| InputError::in_file(source.name.as_ref().as_ref(), "is empty"))
}

fn syntax_error(at: &At, cause: &str) -> InputError {
    let error = at.error(format!("this is not valid YAML: {cause}"));
    if at.rest_of_line().starts_with('*') {
        return error.help("`*` starts an alias in YAML, so put a number like \"*21#\" in quotes");
    }
    error
}

/// Pairs keys with values, and adds what a `<<` key brings in.
fn pair_up(items: Vec<Node>) -> Result<Value> {
    let mut entries = Vec::with_capacity(items.len() / 2);
    let mut merged = Vec::new();
    let mut seen: HashSet<String> = HashSet::new();
    let mut items = items.into_iter();
    while let (Some(key), Some(mut value)) = (items.next(), items.next()) {
        let name = key.text()?;
        if !seen.insert(name.to_owned()) {
            return Err(key
                .at
                .error(format!("the key `{name}` appears twice"))
                .help("keep one of them"));
        }
        if value.is_empty() {
            value.at = key.at.clone();
        }
        if name == "<<" {
            for map in value.items() {
                merged.extend(map.entries()?.iter().cloned());
            }
        } else {
            entries.push((key, value));
        }
    }
    entries.extend(merged.into_iter().filter(|(key, _)| seen.insert(key.key().to_owned())));
    Ok(Value::Map(entries.into()))
}

impl Node {
    pub(super) fn is_empty(&self) -> bool {
        matches!(self.value, Value::Empty)
    }

    pub(super) fn is_map(&self) -> bool {
        matches!(self.value, Value::Map(_))
    }

    pub(super) fn text(&self) -> Result<&str> {
        match &self.value {
            Value::Text(text) => Ok(text),
            Value::Empty => Err(self.at.error("this has no value").help(
                "give one, or remove the key; `#` starts a comment, so a number like \"#31#\" needs quotes",
            )),
            Value::Map(_) if self.at.rest_of_line().starts_with('{') => {
                Err(self.at.error("expected text, not a map").help("put a {variable} in quotes"))
            }
            _ => Err(self.at.error("expected one value, not a list or a map")),
        }
    }

    /// The text of a map's key, which parsing has checked.
    pub(super) fn key(&self) -> &str {
        self.text().unwrap_or("")
    }

    /// The items of a list. Anything else counts as a list of one.
    pub(super) fn items(&self) -> &[Node] {
        match &self.value {
            Value::List(items) => items,
            _ => std::slice::from_ref(self),
        }
    }

    pub(super) fn entries(&self) -> Result<&[(Node, Node)]> {
        match &self.value {
            Value::Map(entries) => Ok(entries),
            Value::Empty => Ok(&[]),
            _ => Err(self.at.error("expected `key: value` pairs here")),
        }
    }

    pub(super) fn entry(&self, name: &str) -> Option<&Node> {
        let entries = self.entries().ok()?;
        entries.iter().find_map(|(key, value)| (key.key() == name).then_some(value))
    }

    /// Checks that this is a map with no key outside `known`.
    pub(super) fn keys(&self, known: &[&str]) -> Result<&Self> {
        match self.entries()?.iter().find(|(key, _)| !known.contains(&key.key())) {
            Some((key, _)) => Err(key.unknown("key", key.key(), known)),
            None => Ok(self),
        }
    }

    pub(super) fn require(&self, name: &str) -> Result<&Node> {
        self.entry(name).ok_or_else(|| self.at.error(format!("`{name}` is missing here")))
    }

    /// The items under `name`, if it is there.
    pub(super) fn list(&self, name: &str) -> &[Node] {
        self.entry(name).map_or(&[], Node::items)
    }

    /// Reads the value under `name`, if it is there.
    pub(super) fn optional<'a, T>(
        &'a self,
        name: &str,
        read: impl FnOnce(&'a Node) -> Result<T>,
    ) -> Result<Option<T>> {
        self.entry(name).map(read).transpose()
    }

    pub(super) fn unknown(
        &self,
        kind: &str,
        word: &str,
        known: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> InputError {
        self.at.error(format!("unknown {kind} `{word}`")).help(suggest(word, known))
    }

    /// Checks a file's `format` key, which may be left out.
    pub(super) fn check_format(&self) -> Result<()> {
        match self.entry("format") {
            Some(node) if node.text()? != super::FORMAT.to_string() => Err(node
                .at
                .error(format!("this release reads format {}", super::FORMAT))
                .help("a newer Dialproof may read this file")),
            _ => Ok(()),
        }
    }
}
