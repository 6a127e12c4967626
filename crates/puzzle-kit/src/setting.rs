//! Numbers that belong to one kind of puzzle.

use crate::phrase::counted;

/// A whole number that is part of a puzzle, such as how many mines there are, and that a file may
/// leave out or a user may choose.
///
/// The puzzle's crate exports it as a constant. Settings are equal if their names are.
///
/// ```
/// use puzzle_kit::Setting;
/// use puzzle_kit::text::{Assumption, ReadOptions};
///
/// const MINES: Setting = Setting::new("mines", "mine", "The mines on the board");
///
/// assert_eq!(ReadOptions::new().set(MINES, 10).given(MINES), Some(10));
/// assert_eq!(Assumption::of(MINES, 1).to_string(), "1 mine");
/// ```
#[derive(Debug, Clone, Copy, Eq)]
pub struct Setting {
    name: &'static str,
    unit: &'static str,
    meaning: &'static str,
}

impl Setting {
    /// `name` is its flag on a command line, `unit` what it counts, in the singular, and `meaning`
    /// the start of its line of help.
    pub const fn new(name: &'static str, unit: &'static str, meaning: &'static str) -> Self {
        Self { name, unit, meaning }
    }

    /// Its flag, without the dashes.
    pub const fn name(self) -> &'static str {
        self.name
    }

    /// What it means.
    pub const fn meaning(self) -> &'static str {
        self.meaning
    }

    pub(crate) fn counted(self, value: usize) -> String {
        counted(value, self.unit)
    }
}

impl PartialEq for Setting {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

/// The values that some settings were given.
#[derive(Debug, Clone, Default)]
pub(crate) struct Settings(Vec<(Setting, usize)>);

impl Settings {
    pub(crate) fn set(&mut self, setting: Setting, value: usize) {
        self.0.retain(|&(other, _)| other != setting);
        self.0.push((setting, value));
    }

    pub(crate) fn get(&self, setting: Setting) -> Option<usize> {
        let &(_, value) = self.0.iter().find(|&&(other, _)| other == setting)?;
        Some(value)
    }
}
