//! One binary: its name, and the ways to run it.

use std::process::ExitCode;

use puzzle_kit::{Draw, Generate, Setting, Solve, Text};

use crate::help::{self, Offer};
use crate::program::Program;

/// A puzzle with all that every command needs. Implementing the parts implements this.
pub trait Playable: Solve + Generate + Text + Draw {}

impl<P: Solve + Generate + Text + Draw> Playable for P {}

/// The command line of one puzzle.
#[derive(Debug, Clone)]
#[must_use]
pub struct App {
    pub(crate) name: &'static str,
    pub(crate) version: &'static str,
    pub(crate) about: &'static str,
    pub(crate) settings: Vec<Setting>,
}

impl App {
    /// A binary's name, version and one-line description.
    pub fn new(name: &'static str, version: &'static str, about: &'static str) -> Self {
        Self { name, version, about, settings: Vec::new() }
    }

    /// Offers a setting as a flag, wherever puzzles are read or made. Its name must not be that of
    /// another flag.
    pub fn with_setting(mut self, setting: Setting) -> Self {
        if !self.settings.contains(&setting) {
            self.settings.push(setting);
        }
        self
    }

    /// Offers `--stars`.
    #[deprecated(since = "1.1.0", note = "use `with_setting` with the puzzle's `STARS`")]
    pub fn with_stars(self) -> Self {
        self.with_setting(Setting::new("stars", "star", "The stars in each row"))
    }

    /// The text of `--help`, for a [`Playable`] puzzle.
    pub fn help(&self) -> String {
        let offer = Offer { hints: true, generator: true, paper: true, ..Offer::default() };
        help::command(self, &offer).render_long_help().to_string()
    }

    /// The commands that rules, clauses and a text format give: `solve`, `count`, `check`, `show`
    /// and `tune`. The [`Program`] adds others.
    pub fn program<P: Solve + Text>(&self) -> Program<P> {
        Program::new(self.clone())
    }

    /// Runs the command that the process was started with, of all those that there are.
    pub fn run<P: Playable>(&self) -> ExitCode {
        self.full_program::<P>().run()
    }

    /// The same, and wherever a command takes a puzzle it takes a picture of one.
    #[cfg(feature = "scan")]
    pub fn run_with_pictures<P: Playable + puzzle_scan::Scan>(&self) -> ExitCode {
        self.full_program::<P>().with_pictures().run()
    }

    fn full_program<P: Playable>(&self) -> Program<P> {
        self.program().with_drawing().with_hints().with_generator()
    }
}
