//! Nested lists, whichever language they were written in.

use crate::text::error::Cause;

/// No data set nests deeper than this, and walking the tree takes a call for each level.
const DEEPEST: usize = 64;
/// This many nodes take several hundred megabytes.
const MOST_NODES: usize = 6_000_000;
/// What stands between the values of a row.
pub(super) const TAB: char = '\t';
/// How the languages write an empty cell.
const NOTHING: [&str; 7] = ["", " ", "~", "null", "None", "nil", "undefined"];

/// A value, with its name and the line that it starts on.
pub(in crate::text) struct Node {
    /// Its name in the map or the assignment that holds it; empty in a list.
    pub(super) key: Box<str>,
    pub(super) line: usize,
    pub(super) value: Value,
}

pub(super) enum Value {
    Scalar(String),
    /// A list of scalars, joined by tabs. Most of a data set is these.
    Row(String),
    /// Any other list, or a map.
    Group(Vec<Node>),
}

/// Makes a tree from its parts, in the order that they are written.
pub(super) struct TreeBuilder {
    /// The groups that are open, outermost first. The first stands for the whole text.
    open: Vec<OpenGroup>,
    /// The name of the next value.
    key: Box<str>,
    /// How many nodes are held.
    nodes: usize,
}

/// A list or a map whose end is yet to come.
#[derive(Default)]
struct OpenGroup {
    key: Box<str>,
    line: usize,
    nodes: Vec<Node>,
}

impl TreeBuilder {
    pub(super) fn new(line: usize) -> Self {
        let whole = OpenGroup { line, ..OpenGroup::default() };
        Self { open: vec![whole], key: Box::default(), nodes: 0 }
    }

    pub(super) fn depth(&self) -> usize {
        self.open.len() - 1
    }

    /// Names the next value.
    pub(super) fn key(&mut self, key: &str) {
        self.key = key.into();
    }

    /// Takes the last scalar back, to name the next value. A first name outlasts a second, as in
    /// `board: Grid = …`.
    pub(super) fn last_is_key(&mut self) {
        let Some(group) = self.open.last_mut() else { return };
        let last = group.nodes.pop_if(|node| node.as_scalar().is_some());
        if let Some(Node { key, value: Value::Scalar(text), .. }) = last {
            self.key = if key.is_empty() { text.into() } else { key };
        }
    }

    pub(super) fn scalar(&mut self, text: String, line: usize) -> Result<(), Cause> {
        let key = std::mem::take(&mut self.key);
        self.add(Node { key, line, value: Value::Scalar(text) })
    }

    pub(super) fn open(&mut self, line: usize) -> Result<(), Cause> {
        if self.open.len() > DEEPEST {
            return Err(Cause::TooDeep(DEEPEST));
        }
        let key = std::mem::take(&mut self.key);
        self.open.push(OpenGroup { key, line, nodes: Vec::new() });
        Ok(())
    }

    /// Ends the innermost group. A stray closing bracket is ignored, and an empty group is dropped.
    pub(super) fn close(&mut self) -> Result<(), Cause> {
        if self.depth() == 0 {
            return Ok(());
        }
        let Some(OpenGroup { key, line, nodes }) = self.open.pop() else { return Ok(()) };
        self.key = Box::default();
        let value = match nodes.iter().map(Node::as_cell).collect::<Option<Vec<_>>>() {
            Some(cells) if cells.is_empty() => return Ok(()),
            Some(cells) => {
                // The cells are no longer held as nodes of their own.
                self.nodes -= cells.len();
                Value::Row(cells.join("\t"))
            }
            None => Value::Group(nodes),
        };
        self.add(Node { key, line, value })
    }

    /// The whole tree. Whatever is still open is closed.
    pub(super) fn finish(mut self) -> Node {
        while self.depth() > 0 {
            // A tree that is too large has been reported already.
            _ = self.close();
        }
        let OpenGroup { key, line, nodes } = self.open.pop().unwrap_or_default();
        Node { key, line, value: Value::Group(nodes) }
    }

    fn add(&mut self, node: Node) -> Result<(), Cause> {
        self.nodes += 1;
        if self.nodes > MOST_NODES {
            return Err(Cause::TooManyValues(MOST_NODES));
        }
        if let Some(group) = self.open.last_mut() {
            group.nodes.push(node);
        }
        Ok(())
    }
}

impl Node {
    pub(super) fn as_scalar(&self) -> Option<&str> {
        match &self.value {
            Value::Scalar(text) => Some(text),
            Value::Row(_) | Value::Group(_) => None,
        }
    }

    /// Its text, if it may be a cell of a row. Every language's word for nothing is a dot.
    fn as_cell(&self) -> Option<&str> {
        let text = self.as_scalar()?;
        if !self.key.is_empty() || text.contains([TAB, '\n', '\r']) {
            return None;
        }
        Some(if NOTHING.contains(&text) { "." } else { text })
    }
}
