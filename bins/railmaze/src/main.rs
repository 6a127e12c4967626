//! The `railmaze` command: flags and wiring around the `railmaze` crate.

mod answer_file;
mod args;
mod console;
mod cooks;
mod failure;
mod generate;
mod graph;
mod hints;
mod json;
mod output;
mod solve;
mod walls;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};
use puzzle_cli::shell::{self, Exit};

const EXAMPLES: &str = "\
Examples:
  railmaze solve maze.png --output solved.png
  railmaze solve maze.png --output maze.html
  railmaze solve scan.jpg --start 175,99 --finish 513,647
  railmaze solve labyrinth.png --walls --output solved.svg
  railmaze cooks maze.png --output cooks.png
  railmaze graph maze.png --output maze.dot
  railmaze generate --output new.png

Exit status: 0 done, 1 no route, 2 bad input or usage, 3 gave up at a limit.";

/// Solve railway mazes and wall mazes from a picture.
#[derive(Parser)]
#[command(name = "railmaze", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Print one line of JSON, also for an error
    #[arg(long, global = true)]
    json: bool,
}

#[derive(Subcommand)]
enum Command {
    /// Find the shortest route through a maze
    Solve(solve::Args),
    /// Look for solutions other than the shortest
    Cooks(cooks::Args),
    /// Print the tracks and their legal turns, as DOT or JSON
    Graph(graph::Args),
    /// Make a new railway maze with exactly one route
    Generate(generate::Args),
    /// Print a completion script for a shell
    Completions {
        /// The shell
        shell: shell::Shell,
    },
}

fn main() -> ExitCode {
    let Cli { command, json } = match Cli::try_parse() {
        Ok(cli) => cli,
        Err(usage) => exit_with_usage(&usage),
    };
    let result = match command {
        Command::Solve(args) => solve::run(&args, json),
        Command::Cooks(args) => cooks::run(&args, json),
        Command::Graph(args) => graph::run(&args, json),
        Command::Generate(args) => generate::run(&args, json),
        Command::Completions { shell } => {
            shell::print_completions(shell, Cli::command()).map(|()| Exit::Done)
        }
    };
    if json && let Err(error) = &result {
        // If this fails too, the first error is still the one to report.
        let _ = json::print_error(&error.to_string());
    }
    shell::finish(result)
}

/// Prints the help or the version that was asked for, or what is wrong with the flags, and exits.
fn exit_with_usage(usage: &clap::Error) -> ! {
    // The flags could not be parsed, so this one is looked for among the raw words.
    let wants_json = std::env::args_os().any(|word| word == "--json");
    if usage.use_stderr() && wants_json {
        let message = usage.render().to_string();
        let _ = json::print_error(message.trim_start_matches("error: ").trim_end());
    }
    usage.exit()
}
