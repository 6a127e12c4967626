//! The flags.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PathBufValueParser, TypedValueParser};
use clap::{ArgMatches, Args, Parser, Subcommand, ValueEnum};
use puzzle_kit::draw::Paper;
use puzzle_kit::text::ReadOptions;
use puzzle_kit::{Difficulty, Limits, Method, Setting, Size, Temperature};

use crate::shell;

/// Where a puzzle's own flags stand in the help, among those that several commands share.
pub(crate) const SETTINGS_PLACE: usize = 53;

#[derive(Debug, Parser)]
pub(crate) struct Cli {
    /// Print one JSON object a line, one for each puzzle
    #[arg(long, global = true, display_order = 100)]
    pub(crate) json: bool,
    #[command(subcommand)]
    pub(crate) command: Command,
}

impl Cli {
    /// Fills in the puzzle's own flags, which are added to the parser as the program starts.
    pub(crate) fn take_settings(&mut self, settings: &[Setting], matches: &ArgMatches) {
        let given = match &mut self.command {
            Command::Solve(Solve { reading, .. })
            | Command::Count(Count { reading, .. })
            | Command::Show(Show { reading, .. }) => &mut reading.settings,
            Command::Check(Check { one, .. })
            | Command::Hint(Hint { one, .. })
            | Command::Tune(Tune { one, .. }) => &mut one.reading.settings,
            Command::Generate(args) => &mut args.settings,
            Command::Completions { .. } => return,
        };
        let Some((_, flags)) = matches.subcommand() else { return };
        for &setting in settings {
            if let Some(&value) = flags.get_one(setting.name()) {
                given.push((setting, value));
            }
        }
    }
}

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    /// Solve puzzles, and say whether each solution is unique
    Solve(Solve),
    /// Count the solutions of puzzles
    Count(Count),
    /// Check a finished or half-finished answer
    Check(Check),
    /// Explain the easiest next step
    Hint(Hint),
    /// Make new puzzles that have exactly one solution
    Generate(Generate),
    /// Show a puzzle unsolved, or write it in another format
    Show(Show),
    /// Measure a chain's steps to solve against temperature
    Tune(Tune),
    /// Print a completion script for a shell
    Completions {
        /// The shell
        shell: shell::Shell,
    },
}

#[derive(Debug, Args)]
pub(crate) struct Solve {
    #[command(flatten)]
    pub(crate) many: Many,
    /// How to solve
    #[arg(long, value_enum, default_value_t = MethodName::Auto)]
    pub(crate) method: MethodName,
    /// With --method paper: jump over the steps that would be turned down. It is the same chain and
    /// counts the same steps, but is faster, and a seed takes another path
    #[arg(long)]
    pub(crate) skip_rejections: bool,
    /// The seed of the chain [default: random, and printed]
    #[arg(long, value_name = "N")]
    pub(crate) seed: Option<u64>,
    /// A temperature in place of the chain's own
    #[arg(long, value_name = "T", value_parser = temperature, allow_negative_numbers = true)]
    pub(crate) temperature: Option<Temperature>,
    /// Give up after this many steps [default for a chain without --timeout: 2000000000]
    #[arg(long, value_name = "N")]
    pub(crate) max_steps: Option<u64>,
    #[command(flatten)]
    pub(crate) reading: ReadFlags,
    #[command(flatten)]
    pub(crate) output: Output,
}

#[derive(Debug, Args)]
pub(crate) struct Count {
    #[command(flatten)]
    pub(crate) many: Many,
    /// Stop counting at this many solutions
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    pub(crate) limit: Option<u64>,
    #[command(flatten)]
    pub(crate) reading: ReadFlags,
}

#[derive(Debug, Args)]
pub(crate) struct Check {
    #[command(flatten)]
    pub(crate) one: One,
    /// The answer: what `solve` prints, as text or JSON, a typed grid, or a picture; - for
    /// standard input [default: the marks in the puzzle's picture]
    pub(crate) answer: Option<PathBuf>,
}

#[derive(Debug, Args)]
pub(crate) struct Hint {
    #[command(flatten)]
    pub(crate) one: One,
    /// What you have so far, in any form that `check` takes [default: the marks in a picture]
    #[arg(long, value_name = "FILE")]
    pub(crate) progress: Option<PathBuf>,
    /// Go on to the solution
    #[arg(long)]
    pub(crate) all: bool,
    /// Show the board only after the last step
    #[arg(long)]
    pub(crate) brief: bool,
    /// Also write a page to click through to the solution (.html), or a picture (.png or .svg)
    #[arg(long, short, value_name = "FILE", value_parser = output_path())]
    pub(crate) output: Option<PathBuf>,
}

#[derive(Debug, Args)]
pub(crate) struct Generate {
    /// The size of the board [default: the usual one]
    #[arg(long, value_name = "N|RxC")]
    pub(crate) size: Option<Size>,
    #[arg(skip)]
    pub(crate) settings: Vec<(Setting, usize)>,
    /// The hardest reasoning that a puzzle needs [default: any]
    #[arg(long, value_enum)]
    pub(crate) difficulty: Option<DifficultyName>,
    /// How many puzzles to make
    #[arg(long, value_name = "N", default_value = "1")]
    pub(crate) count: NonZeroUsize,
    /// The seed of the whole batch [default: random, and printed]
    #[arg(long, value_name = "N")]
    pub(crate) seed: Option<u64>,
    /// Give up when one puzzle has taken this long
    #[arg(
        long,
        value_name = "SECONDS",
        value_parser = seconds,
        default_value = "300",
        allow_negative_numbers = true
    )]
    pub(crate) timeout: Duration,
    #[command(flatten)]
    pub(crate) output: Output,
}

#[derive(Debug, Args)]
pub(crate) struct Show {
    #[command(flatten)]
    pub(crate) many: Many,
    /// Write the puzzle in this format, and no board
    #[arg(long, value_name = "FORMAT")]
    pub(crate) to: Option<String>,
    #[command(flatten)]
    pub(crate) reading: ReadFlags,
    #[command(flatten)]
    pub(crate) output: Output,
}

#[derive(Debug, Args)]
pub(crate) struct Tune {
    #[command(flatten)]
    pub(crate) one: One,
    /// The chain to measure
    #[arg(long, value_enum, default_value_t = ChainName::Metropolis)]
    pub(crate) method: ChainName,
    /// The runs at each temperature
    #[arg(
        long,
        value_name = "N",
        default_value_t = 21,
        value_parser = clap::value_parser!(u16).range(1..)
    )]
    pub(crate) runs: u16,
    /// Give up each run after this many steps
    #[arg(long, value_name = "N", default_value_t = 20_000_000)]
    pub(crate) max_steps: u64,
    /// The seed of the first run [default: random, and printed]
    #[arg(long, value_name = "N")]
    pub(crate) seed: Option<u64>,
    #[command(flatten)]
    pub(crate) threads: Threads,
    /// Also plot the results: .svg, .png, .pdf or .tex
    #[arg(long, short, value_name = "FILE", value_parser = output_path())]
    pub(crate) output: Option<PathBuf>,
}

#[derive(Debug, Args)]
pub(crate) struct Many {
    /// Text files, pictures, PDFs, puzzle URLs, or - for standard input; each may hold many puzzles
    #[arg(required = true, value_name = "INPUT")]
    pub(crate) inputs: Vec<PathBuf>,
    #[command(flatten)]
    pub(crate) threads: Threads,
}

#[derive(Debug, Args)]
pub(crate) struct One {
    /// A text file, a picture, a PDF, a puzzle URL, or - for standard input
    pub(crate) input: PathBuf,
    #[command(flatten)]
    pub(crate) reading: ReadFlags,
}

#[derive(Debug, Args)]
pub(crate) struct Threads {
    /// The threads to share among puzzles, runs or one long search; it changes no result [default:
    /// all cores]
    #[arg(long, value_name = "N", display_order = 50)]
    threads: Option<NonZeroUsize>,
}

impl Threads {
    pub(crate) fn count(&self) -> usize {
        /// More than this only costs memory, and a slip of the finger could ask for millions.
        const MOST_PER_CORE: usize = 4;
        let cores = std::thread::available_parallelism().map_or(1, NonZeroUsize::get);
        match self.threads {
            Some(asked) => asked.get().min(MOST_PER_CORE * cores),
            None => cores,
        }
    }
}

#[derive(Debug, Args)]
pub(crate) struct ReadFlags {
    /// Give up on a puzzle after this long
    #[arg(
        long,
        value_name = "SECONDS",
        value_parser = seconds,
        allow_negative_numbers = true,
        display_order = 51
    )]
    timeout: Option<Duration>,
    /// The size of the board, where the file leaves it out
    #[arg(long, value_name = "N|RxC", display_order = 52)]
    size: Option<Size>,
    #[arg(skip)]
    settings: Vec<(Setting, usize)>,
    /// Take only the Nth puzzle of each input, counting from 1
    #[arg(long, value_name = "N", display_order = 54)]
    pub(crate) puzzle: Option<NonZeroUsize>,
}

impl ReadFlags {
    pub(crate) fn limits(&self) -> Limits {
        limits(self.timeout)
    }

    pub(crate) fn options(&self) -> ReadOptions {
        // A timeout must not change how a picture is read.
        let mut options = ReadOptions::new().limits(limits(None));
        if let Some(size) = self.size {
            options = options.size(size);
        }
        for &(setting, value) in &self.settings {
            options = options.set(setting, value);
        }
        options
    }
}

/// A time limit, and Ctrl-C.
pub(crate) fn limits(timeout: Option<Duration>) -> Limits {
    let limits = Limits::new().cancel(&shell::cancel_on_interrupt());
    match timeout {
        Some(timeout) => limits.time(timeout),
        None => limits,
    }
}

#[derive(Debug, Args)]
pub(crate) struct Output {
    /// Also write a file (.svg, .png, .pdf, .tex, .txt or .jsonl), or a folder with one for each
    /// puzzle
    #[arg(long, short, value_name = "PATH", value_parser = output_path())]
    pub(crate) output: Option<PathBuf>,
    /// The kind of files to put in a folder [default: txt for puzzles made or converted, else svg]
    #[arg(long, value_enum, value_name = "KIND", requires = "output")]
    pub(crate) files: Option<FileKind>,
    /// The size of a PDF's pages
    #[arg(long, value_name = "a4|letter", default_value = "a4", requires = "output")]
    pub(crate) paper: Paper,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum FileKind {
    Svg,
    Png,
    Pdf,
    Tex,
    Txt,
    Jsonl,
}

#[derive(Debug, Clone, Copy, ValueEnum)]
pub(crate) enum MethodName {
    /// The tuned chain for a moment, then the search
    Auto,
    /// The tuned chain alone
    Metropolis,
    /// The paper's chain, to the letter
    Paper,
    /// The complete search alone
    Exact,
}

impl From<MethodName> for Method {
    fn from(name: MethodName) -> Self {
        match name {
            MethodName::Auto => Self::Auto,
            MethodName::Metropolis => Self::Metropolis,
            MethodName::Paper => Self::Paper,
            MethodName::Exact => Self::Exact,
        }
    }
}

#[derive(Debug, Clone, Copy, ValueEnum)]
pub(crate) enum ChainName {
    Metropolis,
    Paper,
}

#[derive(Debug, Clone, Copy, ValueEnum)]
pub(crate) enum DifficultyName {
    Easy,
    Medium,
    Hard,
}

impl From<DifficultyName> for Difficulty {
    fn from(name: DifficultyName) -> Self {
        match name {
            DifficultyName::Easy => Self::Easy,
            DifficultyName::Medium => Self::Medium,
            DifficultyName::Hard => Self::Hard,
        }
    }
}

type BadValue = Box<dyn std::error::Error + Send + Sync>;

fn output_path() -> impl TypedValueParser<Value = PathBuf> {
    PathBufValueParser::new().try_map(|path| {
        let refusal = "results already go to standard output; name a file or a folder";
        if path.as_os_str() == "-" { Err(refusal) } else { Ok(path) }
    })
}

fn temperature(text: &str) -> Result<Temperature, BadValue> {
    Ok(Temperature::new(text.parse()?)?)
}

fn seconds(text: &str) -> Result<Duration, BadValue> {
    Duration::try_from_secs_f64(text.parse()?)
        .map_err(|_| "a time is a number of seconds, zero or more".into())
}
