//! `railmaze cooks`.

use std::path::PathBuf;

use puzzle_cli::shell::{self, Exit};
use railmaze::{Cook, Drawing, Solution, Uniqueness};
use serde::Serialize;

use crate::args::{Ends, Print, Source};
use crate::console;
use crate::json::{self, Answer};
use crate::output::{PictureFile, with_solution};
use crate::solve::{exit, summary, warn_of_doubts};

const EXAMPLES: &str = "\
Examples:
  railmaze cooks maze.png --output cooks.png
  railmaze cooks scan.jpg --start 175,99 --finish 513,647 --json";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    #[command(flatten)]
    ends: Ends,
    #[command(flatten)]
    source: Source,
    /// Draw the shortest route and the detours of the alternatives, as .png, .svg or .pdf
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    print: Print,
}

#[derive(Serialize)]
struct Report {
    #[serde(flatten)]
    answer: Answer,
    /// Null if there is no route.
    unique: Option<bool>,
    cooks: Vec<CookReport>,
}

impl Report {
    fn new(solution: &Solution, uniqueness: Option<&Uniqueness>) -> Self {
        let mut cooks = Vec::new();
        if let Some(uniqueness) = uniqueness {
            for cook in uniqueness.alternatives() {
                cooks.push(CookReport::new("alternative", cook));
            }
            for cook in uniqueness.reversed_loops() {
                cooks.push(CookReport::new("reversed-loop", cook));
            }
        }
        let unique = uniqueness.map(Uniqueness::is_unique);
        Self { answer: Answer::of_solution(solution), unique, cooks }
    }
}

#[derive(Serialize)]
struct CookReport {
    kind: &'static str,
    parts_at: [f64; 2],
    length: f64,
    route: Vec<[f64; 2]>,
}

impl CookReport {
    fn new(kind: &'static str, cook: &Cook) -> Self {
        Self {
            kind,
            parts_at: json::point(cook.parts_at()),
            length: json::round(cook.route().length()),
            route: json::points(cook.route().points()),
        }
    }
}

pub(crate) fn run(args: &Args, json: bool) -> Result<Exit, shell::Error> {
    let output = match &args.output {
        Some(path) => Some(PictureFile::new(path, &args.source.picture, args.print.paper, "")?),
        None => None,
    };
    let picture = args.source.load()?;
    let maze = args.source.read(&picture)?;
    let trip = args.ends.trip();
    let solution = maze.solve(trip).map_err(|cause| args.source.blame(cause))?;
    let uniqueness = maze.uniqueness(trip).map_err(|cause| args.source.blame(cause))?;

    if let Some(file) = output {
        let mut drawing = Drawing::new(&picture);
        // The detours go first, so that the shortest route lies over them.
        if let (Some(route), Some(uniqueness)) = (solution.route(), &uniqueness) {
            let others = uniqueness.alternatives().iter().map(Cook::route);
            drawing = drawing.alternatives(route, others);
        }
        file.write(&with_solution(drawing, &solution))?;
    }
    warn_of_doubts(&solution);
    if json {
        console::print_json(&Report::new(&solution, uniqueness.as_ref()))?;
    } else {
        console::print(summary(&solution))?;
        if let Some(uniqueness) = &uniqueness {
            console::print(listing(uniqueness))?;
        }
    }
    Ok(exit(solution.route()))
}

fn listing(uniqueness: &Uniqueness) -> String {
    let mut text = match uniqueness.alternatives().len() {
        0 => "No cooks: every route runs over all of its tracks.\n".to_owned(),
        1 => "1 cook:\n".to_owned(),
        count => format!("{count} cooks:\n"),
    };
    for cook in uniqueness.alternatives() {
        text += &format!(
            "  {:.0} pixels, parting from the shortest at {}\n",
            cook.route().length(),
            cook.parts_at()
        );
    }
    for cook in uniqueness.reversed_loops() {
        text +=
            &format!("The reversing loop at {} can be taken either way round.\n", cook.parts_at());
    }
    text
}
