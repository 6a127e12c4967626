//! The commands of one binary, gathered trait by trait.

use std::fmt;
use std::process::ExitCode;

use clap::FromArgMatches;
use puzzle_kit::draw::Look;
use puzzle_kit::{Draw, Explain, Generate, Solve, Text};

use crate::app::App;
use crate::args::{self, Cli, Command};
use crate::commands;
use crate::help::{self, Offer};
use crate::powers::{Powers, Reasoning};
use crate::printer::Printer;
use crate::reader::Reader;
use crate::shell::{self, Error, Exit};

/// A command that not every puzzle has.
type Optional<Args, P> = Option<fn(&Args, Powers<P>, &mut Printer) -> Result<(), Error>>;

/// The commands of one binary, from [`App::program`]. Each method asks for one more trait, and they
/// come in any order.
///
/// ```
/// # use puzzle_cli::App;
/// # use puzzle_kit::{Explain, Solve, Text};
/// # fn main_for<Puzzle: Solve + Text + Explain>() -> std::process::ExitCode {
/// App::new("my-puzzle", "1.0.0", "Solves my puzzle").program::<Puzzle>().with_hints().run()
/// # }
/// ```
#[must_use]
pub struct Program<P: Solve + Text> {
    app: App,
    powers: Powers<P>,
    hint: Optional<args::Hint, P>,
    generate: Optional<args::Generate, P>,
}

impl<P: Solve + Text> Program<P> {
    pub(crate) fn new(app: App) -> Self {
        let powers = Powers { look: Look::plain(), reader: Reader::of_text(), reasoning: None };
        Self { app, powers, hint: None, generate: None }
    }

    /// Draws boards the puzzle's own way, and not [plainly](Look::plain).
    pub fn with_drawing(mut self) -> Self
    where
        P: Draw,
    {
        self.powers.look = Look::own();
        self
    }

    /// Adds `hint`, levels in booklets, and the reason why a puzzle has no solution. It needs
    /// [`Deduce`](puzzle_kit::explain::Deduce).
    pub fn with_hints(mut self) -> Self
    where
        P: Explain,
    {
        self.powers.reasoning = Some(Reasoning::new());
        self.hint = Some(commands::hint);
        self
    }

    /// Adds `generate`.
    pub fn with_generator(mut self) -> Self
    where
        P: Generate,
    {
        self.generate = Some(commands::generate);
        self
    }

    /// Wherever a command takes a puzzle, it takes a picture of one.
    #[cfg(feature = "scan")]
    pub fn with_pictures(mut self) -> Self
    where
        P: puzzle_scan::Scan,
    {
        self.powers.reader = Reader::of_pictures_too(crate::pictures::scan);
        self
    }

    /// Runs the command that the process was started with.
    pub fn run(&self) -> ExitCode {
        let mut command = help::command(&self.app, &self.offer());
        let matches = command.get_matches_mut();
        let mut cli = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
        cli.take_settings(&self.app.settings, &matches);

        let mut printer = Printer::new(self.app.name, cli.json);
        let powers = self.powers;
        let result = match (cli.command, self.hint, self.generate) {
            (Command::Solve(args), ..) => commands::solve(&args, powers, &mut printer),
            (Command::Count(args), ..) => commands::count(&args, powers, &mut printer),
            (Command::Check(args), ..) => commands::check(&args, powers, &mut printer),
            (Command::Show(args), ..) => commands::show(&args, powers, &mut printer),
            (Command::Tune(args), ..) => commands::tune(&args, powers, &mut printer),
            (Command::Hint(args), Some(hint), _) => hint(&args, powers, &mut printer),
            (Command::Generate(args), _, Some(generate)) => generate(&args, powers, &mut printer),
            // The parser has refused these already.
            (Command::Hint(_) | Command::Generate(_), ..) => Err(Error::command("no such command")),
            (Command::Completions { shell }, ..) => {
                let printed = shell::print_completions(shell, command);
                return shell::finish(printed.map(|()| Exit::Done));
            }
        };
        shell::finish(printer.finish(result))
    }

    fn offer(&self) -> Offer {
        Offer {
            hints: self.hint.is_some(),
            generator: self.generate.is_some(),
            pictures: self.powers.reader.reads_pictures(),
            paper: P::HAS_PAPER,
            formats: P::FORMATS,
        }
    }
}

impl<P: Solve + Text> fmt::Debug for Program<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Program").field("app", &self.app).field("offer", &self.offer()).finish()
    }
}
