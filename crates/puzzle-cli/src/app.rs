//! One binary: its name, its help, and running it.

use std::process::ExitCode;

use clap::builder::PossibleValuesParser;
use clap::{CommandFactory, FromArgMatches};
use puzzle_scan::Scan;

use crate::args::{Cli, Command};
use crate::commands;
use crate::inputs::Playable;
use crate::printer::Printer;
use crate::reader::Reader;
use crate::shell::{self, Exit};

/// Each command's examples, with `$` for the binary's name.
const EXAMPLES: [(&str, &[&str]); 8] = [
    (
        "solve",
        &[
            "$ solve today.txt",
            "$ solve photo.jpg --output solved.png",
            "$ solve today.txt --method paper --seed 7",
            "$ solve week/*.txt --output week.pdf",
        ],
    ),
    ("count", &["$ count today.txt --limit 100"]),
    ("check", &["$ check today.txt mine.txt", "$ check screenshot.png"]),
    (
        "hint",
        &[
            "$ hint today.txt --progress mine.txt",
            "$ hint today.txt --all",
            "$ hint today.txt --output walk.html",
        ],
    ),
    (
        "generate",
        &["$ generate --difficulty hard > new.txt", "$ generate --count 12 --output booklet.pdf"],
    ),
    ("show", &["$ show today.txt --output today.png", "$ show photo.jpg --to native"]),
    ("tune", &["$ tune today.txt --method paper --output plot.svg"]),
    ("completions", &["$ completions bash > ~/.local/share/bash-completion/completions/$"]),
];
const EXIT_STATUS: &str = "Exit status: 0 done, 1 no solution or a wrong answer, 2 bad input or \
    usage, 3 gave up at a limit.";

/// The command line of one puzzle.
#[derive(Debug, Clone)]
#[must_use]
pub struct App {
    name: &'static str,
    version: &'static str,
    about: &'static str,
    has_stars: bool,
}

impl App {
    /// A binary's name, version and one-line description.
    pub fn new(name: &'static str, version: &'static str, about: &'static str) -> Self {
        Self { name, version, about, has_stars: false }
    }

    /// Offers `--stars`.
    pub fn with_stars(self) -> Self {
        Self { has_stars: true, ..self }
    }

    /// The text of `--help`.
    pub fn help(&self) -> String {
        self.command().render_long_help().to_string()
    }

    /// Runs the command that the process was started with.
    pub fn run<P: Playable>(&self) -> ExitCode {
        self.run_reading(&Reader::<P>::of_text())
    }

    /// The same, and wherever a command takes a puzzle it takes a picture of one.
    pub fn run_with_pictures<P: Playable + Scan>(&self) -> ExitCode {
        self.run_reading(&Reader::<P>::of_pictures_too())
    }

    fn run_reading<P: Playable>(&self, reader: &Reader<P>) -> ExitCode {
        let formats = PossibleValuesParser::new(P::FORMATS.iter().map(|format| format.name()));
        let mut command = self.command().mut_subcommands(|command| {
            command.mut_args(|arg| {
                if arg.get_id() == "to" { arg.value_parser(formats.clone()) } else { arg }
            })
        });
        let matches = command.get_matches_mut();
        let cli = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
        if !self.has_stars
            && matches.subcommand().is_some_and(|(_, flags)| {
                matches!(flags.try_get_one::<usize>("stars"), Ok(Some(_)))
            })
        {
            command
                .error(
                    clap::error::ErrorKind::UnknownArgument,
                    "this puzzle has no stars, so `--stars` does not apply",
                )
                .exit();
        }
        let mut printer = Printer::new(self.name, cli.json);
        let result = match cli.command {
            Command::Solve(args) => commands::solve(&args, reader, &mut printer),
            Command::Count(args) => commands::count(&args, reader, &mut printer),
            Command::Check(args) => commands::check(&args, reader, &mut printer),
            Command::Hint(args) => commands::hint(&args, reader, &mut printer),
            Command::Generate(args) => commands::generate::<P>(&args, &mut printer),
            Command::Show(args) => commands::show(&args, reader, &mut printer),
            Command::Tune(args) => commands::tune(&args, reader, &mut printer),
            Command::Completions { shell } => {
                return shell::finish(
                    shell::print_completions(shell, command).map(|()| Exit::Done),
                );
            }
        };
        shell::finish(printer.finish(result))
    }

    fn command(&self) -> clap::Command {
        let examples = |lines: &[&str]| {
            let lines: Vec<_> = lines.iter().map(|line| line.replace('$', self.name)).collect();
            format!("Examples:\n  {}", lines.join("\n  "))
        };
        let overview = examples(&EXAMPLES.map(|(_, lines)| lines[0])[..5]);
        let command = Cli::command().name(self.name).version(self.version).about(self.about);
        command.after_help(format!("{overview}\n\n{EXIT_STATUS}")).mut_subcommands(|command| {
            let own = EXAMPLES.iter().find(|(name, _)| *name == command.get_name());
            let command = command.mut_args(|arg| {
                if arg.get_id() == "stars" { arg.hide(!self.has_stars) } else { arg }
            });
            command.after_help(own.map(|(_, lines)| examples(lines)).unwrap_or_default())
        })
    }
}
