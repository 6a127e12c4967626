//! The parser and its help, cut down to what one binary can do.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Arg, Command, CommandFactory, ValueEnum};
use puzzle_kit::Setting;
use puzzle_kit::text::Format;

use crate::app::App;
use crate::args::{ChainName, Cli, MethodName, SETTINGS_PLACE};

/// Each command's examples, with `$` for the binary's name. The first is the one in the overview.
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
/// The overview has an example of each of this many commands, from the first.
const EVERYDAY_COMMANDS: usize = 5;
const EXIT_STATUS: &str = "Exit status: 0 done, 1 no solution or a wrong answer, 2 bad input or \
    usage, 3 gave up at a limit.";
const WIDTH: usize = 100;

/// What a binary has, beyond what all have.
#[derive(Debug, Default)]
pub(crate) struct Offer {
    pub(crate) hints: bool,
    pub(crate) generator: bool,
    pub(crate) pictures: bool,
    /// Whether there is a `--method paper`.
    pub(crate) paper: bool,
    pub(crate) formats: &'static [Format],
}

impl Offer {
    fn has_command(&self, name: &str) -> bool {
        match name {
            "hint" => self.hints,
            "generate" => self.generator,
            _ => true,
        }
    }

    fn can_run(&self, example: &str) -> bool {
        let reads_picture = example.contains("photo.jpg") || example.contains("screenshot.png");
        (self.pictures || !reads_picture) && (self.paper || !example.contains("--method paper"))
    }

    /// A flag or an argument, without the values and the help that do not apply.
    fn fit(&self, command: &str, arg: Arg) -> Arg {
        match arg.get_id().as_str() {
            "to" => {
                let names = self.formats.iter().map(|format| format.name());
                arg.value_parser(PossibleValuesParser::new(names))
            }
            "method" if !self.paper && command == "tune" => without_paper::<ChainName>(arg),
            "method" if !self.paper => without_paper::<MethodName>(arg),
            "skip_rejections" => arg.hide(!self.paper),
            _ if self.pictures => arg,
            "inputs" => arg.help("Text files, or - for standard input; each may hold many puzzles"),
            "input" => arg.help("A text file, or - for standard input"),
            "answer" => arg.help(
                "The answer: what `solve` prints, as text or JSON, or a typed grid; - for standard \
                 input",
            ),
            "progress" => arg.help("What you have so far, in any form that `check` takes"),
            _ => arg,
        }
    }
}

pub(crate) fn command(app: &App, offer: &Offer) -> Command {
    let mut overview = Vec::new();
    for (name, lines) in &EXAMPLES[..EVERYDAY_COMMANDS] {
        if offer.has_command(name) {
            overview.push(lines[0]);
        }
    }
    // A subcommand cannot be taken out of a parser, so those that stay are put into a new one.
    let everything = Cli::command();
    let mut command = Command::new(app.name)
        .version(app.version)
        .about(app.about)
        .after_help(format!("{}\n\n{EXIT_STATUS}", examples(app, &overview)))
        .max_term_width(WIDTH)
        .subcommand_required(true)
        .arg_required_else_help(true)
        .args(everything.get_arguments());
    for subcommand in everything.get_subcommands() {
        if offer.has_command(subcommand.get_name()) {
            command = command.subcommand(fitted(subcommand.clone(), app, offer));
        }
    }
    command
}

fn fitted(subcommand: Command, app: &App, offer: &Offer) -> Command {
    let name = subcommand.get_name().to_owned();
    let mut subcommand = subcommand.mut_args(|arg| offer.fit(&name, arg));
    if name != "completions" {
        subcommand = subcommand.args(app.settings.iter().map(|&setting| flag(setting, &name)));
    }

    let mut lines = Vec::new();
    if let Some((_, all)) = EXAMPLES.iter().find(|(command, _)| *command == name) {
        lines.extend(all.iter().filter(|example| offer.can_run(example)));
    }
    if lines.is_empty() { subcommand } else { subcommand.after_help(examples(app, &lines)) }
}

fn flag(setting: Setting, command: &str) -> Arg {
    let flag = Arg::new(setting.name())
        .long(setting.name())
        .value_name("N")
        .value_parser(clap::value_parser!(usize));
    let meaning = setting.meaning();
    if command == "generate" {
        // Next to `--size`, which is first.
        flag.help(format!("{meaning} [default: the usual number for the size]")).display_order(0)
    } else {
        flag.help(format!("{meaning}, whatever the file says")).display_order(SETTINGS_PLACE)
    }
}

fn without_paper<Name: ValueEnum + Send + Sync + 'static>(arg: Arg) -> Arg {
    let values = Name::value_variants().iter().filter_map(Name::to_possible_value);
    let parser = PossibleValuesParser::new(values.filter(|value| value.get_name() != "paper"));
    arg.value_parser(parser.try_map(|name| Name::from_str(&name, false)))
}

fn examples(app: &App, lines: &[&str]) -> String {
    format!("Examples:\n  {}", lines.join("\n  ").replace('$', app.name))
}
