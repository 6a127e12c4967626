//! `railmaze cooks`.

use std::path::PathBuf;

use puzzle_cli::shell::{self, Exit};
use railmaze::{Cook, CookKind, Drawing};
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
    unique: Option<bool>,
    cooks: Vec<CookReport>,
}

#[derive(Serialize)]
struct CookReport {
    kind: &'static str,
    parts_at: [f64; 2],
    length: f64,
    route: Vec<[f64; 2]>,
}

pub(crate) fn run(args: &Args, json: bool) -> Result<Exit, shell::Error> {
    let input = &args.source.picture;
    let output = args
        .output
        .as_deref()
        .map(|path| PictureFile::new(path, input, args.print.paper, ""))
        .transpose()?;
    let picture = args.source.load()?;
    let maze = args.source.read(&picture)?;
    let solution = maze.solve(args.ends.trip()).map_err(|cause| args.source.blame(cause))?;
    let cooks = maze.cooks(args.ends.trip()).map_err(|cause| args.source.blame(cause))?;
    let (real, loops): (Vec<&Cook>, Vec<&Cook>) =
        cooks.iter().partition(|cook| cook.kind() == CookKind::Alternative);

    if let Some(file) = output {
        let others = || real.iter().map(|cook| cook.route());
        let drawing = solution
            .route()
            .into_iter()
            .fold(Drawing::new(&picture), |drawing, route| drawing.alternatives(route, others()));
        file.write(&with_solution(drawing, &solution))?;
    }
    warn_of_doubts(&solution);
    if json {
        let unique = solution.route().map(|_| real.is_empty());
        console::print_json(&Report {
            answer: Answer::of_solution(&solution),
            unique,
            cooks: cooks.iter().map(report).collect(),
        })?;
    } else {
        console::print(summary(&solution))?;
        solution.route().map(|_| console::print(listing(&real, &loops))).transpose()?;
    }
    Ok(exit(solution.route()))
}

fn report(cook: &Cook) -> CookReport {
    CookReport {
        kind: if cook.kind() == CookKind::Alternative { "alternative" } else { "reversed-loop" },
        parts_at: json::point(cook.parts_at()),
        length: json::round(cook.route().length()),
        route: json::points(cook.route().points()),
    }
}

fn listing(real: &[&Cook], loops: &[&Cook]) -> String {
    let mut text = match real.len() {
        0 => "No cooks: every route runs over all of its tracks.\n".to_owned(),
        1 => "1 cook:\n".to_owned(),
        count => format!("{count} cooks:\n"),
    };
    for cook in real {
        text += &format!(
            "  {:.0} pixels, parting from the shortest at {}\n",
            cook.route().length(),
            cook.parts_at()
        );
    }
    for cook in loops {
        text +=
            &format!("The reversing loop at {} can be taken either way round.\n", cook.parts_at());
    }
    text
}
