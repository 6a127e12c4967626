//! Words, and the places on the board that they are about.

use std::fmt;

use crate::grid::Cell;
use crate::marks::Mark;
use crate::rules::Fault;

/// Words, and the cells that they are about.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Explanation {
    pub(super) text: String,
    pub(super) cells: Vec<Cell>,
    pub(super) groups: Vec<Vec<Cell>>,
    pub(super) steps: Vec<Step>,
    /// `None` if it accounts for all the marks of its deduction.
    settled: Option<Vec<Mark>>,
}

impl Explanation {
    /// An explanation.
    pub fn new(text: impl Into<String>, cells: impl IntoIterator<Item = Cell>) -> Self {
        Self {
            text: text.into(),
            cells: cells.into_iter().collect(),
            groups: Vec::new(),
            steps: Vec::new(),
            settled: None,
        }
    }

    /// A broken rule in words, with its cells.
    pub(super) fn of_fault(fault: &Fault<impl fmt::Display>) -> Self {
        Self::new(fault.to_string(), fault.cells().to_vec())
    }

    /// Adds sets of cells that the words treat as one. A picture outlines each.
    #[must_use]
    pub fn with_groups(self, groups: Vec<Vec<Cell>>) -> Self {
        Self { groups, ..self }
    }

    /// Adds the cases that the words lead on to.
    #[must_use]
    pub fn with_steps(self, steps: Vec<Step>) -> Self {
        Self { steps, ..self }
    }

    /// Says that it accounts for only these marks of its deduction.
    #[must_use]
    pub fn settling(self, marks: Vec<Mark>) -> Self {
        Self { settled: Some(marks), ..self }
    }

    /// The cells to look at.
    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    /// The sets of cells that the words treat as one.
    pub fn groups(&self) -> &[Vec<Cell>] {
        &self.groups
    }

    /// Takes the marks that it accounts for out of `marks`: always some, unless there are none.
    pub(super) fn take_settled(&self, marks: &mut Vec<Mark>) -> Vec<Mark> {
        match &self.settled {
            Some(settled) if marks.iter().any(|mark| settled.contains(mark)) => {
                marks.extract_if(.., |mark| settled.contains(mark)).collect()
            }
            _ => std::mem::take(marks),
        }
    }

    /// The same places with other words.
    pub(super) fn reworded(self, text: String) -> Self {
        Self { text, ..self }
    }
}

impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// One line of an argument that supposes marks. It prints as a sentence.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Step {
    explanation: Explanation,
    depth: usize,
    supposed: Vec<Mark>,
    marks: Vec<Mark>,
}

impl Step {
    /// A sentence that adds `marks` to those `supposed` so far. `depth` is the number of
    /// suppositions that it stands under.
    pub fn new(sentence: Explanation, depth: usize, supposed: &[Mark], marks: &[Mark]) -> Self {
        Self { explanation: sentence, depth, supposed: supposed.to_vec(), marks: marks.to_vec() }
    }

    /// The sentence, with the cells that it rests on.
    pub fn explanation(&self) -> &Explanation {
        &self.explanation
    }

    /// How many suppositions it stands under.
    pub fn depth(&self) -> usize {
        self.depth
    }

    /// The marks that the steps before it suppose, and that still stand.
    pub fn supposed(&self) -> &[Mark] {
        &self.supposed
    }

    /// The marks that it adds to those.
    pub fn marks(&self) -> &[Mark] {
        &self.marks
    }
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.explanation.fmt(f)
    }
}
