//! `railmaze solve`.

use std::path::PathBuf;
use std::time::Instant;

use clap::ValueEnum;
use puzzle_cli::shell::{self, Exit};
use railmaze::stages::{Ink, Mask, Skeleton};
use railmaze::{Drawing, Maze, Picture, Route, Solution, paper};
use serde::Serialize;

use crate::answer_file::AnswerFile;
use crate::args::{self, Ends, Print, Source};
use crate::console;
use crate::failure::Failure;
use crate::json::Answer;
use crate::output::{StageFolder, with_solution};
use crate::walls;

const EXAMPLES: &str = "\
Examples:
  railmaze solve maze.png --output solved.png
  railmaze solve maze.png --output maze.html
  railmaze solve scan.jpg --start 175,99 --heading 0 --finish 513,647
  railmaze solve maze.png --forbid 310,88:342,120
  railmaze solve maze.png --method paper --stages steps
  railmaze solve labyrinth.png --walls --output solved.svg";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    #[command(flatten)]
    ends: Ends,
    #[command(flatten)]
    source: Source,
    /// How to read the junctions
    #[arg(long, value_enum, default_value_t = Method::Auto)]
    method: Method,
    /// Read the lines as walls, and find the way between them
    #[arg(long, conflicts_with_all = ["method", "heading", "forbid", "allow"])]
    walls: bool,
    /// Whether the walls are darker or lighter than the floor [default: as the picture suggests]
    #[arg(long, value_enum, requires = "walls")]
    tone: Option<walls::Tone>,
    /// Draw the route over the picture, as .png, .svg or .pdf, or as an .html page on which to
    /// click the ends and the turns
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    print: Print,
    /// Write each stage of the reading into this folder as a picture
    #[arg(long, value_name = "DIR")]
    stages: Option<PathBuf>,
    #[command(flatten)]
    settings: PaperSettings,
}

#[derive(Clone, Copy, PartialEq, ValueEnum, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Method {
    /// By the outline of the ink, at any scale
    Auto,
    /// By Slavík and Wagon's fixed secants and angle
    Paper,
}

#[derive(clap::Args, Default, PartialEq)]
#[command(next_help_heading = "Settings of --method paper")]
struct PaperSettings {
    /// The sharpest legal turn [default: 70]
    #[arg(long, value_name = "DEGREES", value_parser = angle)]
    max_turn: Option<f64>,
    /// The length of the secant after a junction [default: 7]
    #[arg(long, value_name = "PIXELS", value_parser = clap::value_parser!(u16).range(1..))]
    ahead: Option<u16>,
    /// The length of the secant before a junction [default: 8]
    #[arg(long, value_name = "PIXELS", value_parser = clap::value_parser!(u16).range(1..))]
    behind: Option<u16>,
}

fn angle(text: &str) -> Result<f64, String> {
    Some(args::number(text)?)
        .filter(|degrees| (0.0..=180.0).contains(degrees))
        .ok_or_else(|| "expected 0 to 180 degrees".to_owned())
}

#[derive(Serialize)]
pub(crate) struct Report {
    #[serde(flatten)]
    pub(crate) answer: Answer,
    pub(crate) method: Method,
    pub(crate) seconds: f64,
}

pub(crate) fn run(args: &Args, json: bool) -> Result<Exit, shell::Error> {
    if args.method != Method::Paper && args.settings != PaperSettings::default() {
        return Err(Failure::PaperSettings.into());
    }
    let input = &args.source.picture;
    let output =
        AnswerFile::new(args.output.as_deref(), &args.source, args.print.paper, kept_flags(args))?;
    let picture = args.source.load()?;
    // The stages come first, as they are wanted most when solving fails.
    let mut stages =
        args.stages.as_deref().map(|folder| StageFolder::create(folder, input)).transpose()?;
    if args.walls {
        return walls::run(&args.ends, args.tone, &args.source, &picture, &output, stages, json);
    }
    if let Some(stages) = &mut stages {
        write_stages(args, &picture, stages)?;
    }

    let (began, trip) = (Instant::now(), args.ends.trip());
    let (solution, maze) = match args.method {
        Method::Auto => {
            let maze = args.source.read(&picture);
            let maze = maze.inspect_err(|_| walls::warn_if_forgotten(None, true, &picture))?;
            let solution = maze.solve(trip);
            walls::warn_if_forgotten(maze.likely_kind(), solution.is_err(), &picture);
            (solution, Some(maze))
        }
        Method::Paper => (paper_method(args).solve(&picture, trip), None),
    };
    let seconds = began.elapsed().as_secs_f64();

    let drawing = || match &solution {
        Ok(solution) => with_solution(Drawing::new(&picture), solution),
        Err(_) => Drawing::new(&picture),
    };
    match &maze {
        Some(maze) => output.live_page(&picture, maze, trip)?,
        None => {
            let route = solution.as_ref().ok().and_then(Solution::route);
            output.fixed_page(drawing, &args.ends, route)?;
        }
    }
    let solution = match solution {
        Ok(solution) => solution,
        Err(cause) => {
            output.point_to_page();
            return Err(unsolved(args, cause, maze.as_ref(), &picture, &output));
        }
    };

    let drawing = || with_solution(Drawing::new(&picture), &solution);
    output.draw(drawing)?;
    stages.map(|mut stages| stages.drawing("route", &drawing())).transpose()?;
    warn_of_doubts(&solution);
    if json {
        console::print_json(&Report {
            answer: Answer::of_solution(&solution),
            method: args.method,
            seconds,
        })?;
    } else {
        console::print(summary(&solution))?;
    }
    Ok(exit(solution.route()))
}

/// The error for a trip that could not be planned. With a start alone, it says and draws where the
/// train can get to.
fn unsolved(
    args: &Args,
    cause: railmaze::Error,
    maze: Option<&Maze>,
    picture: &Picture,
    output: &AnswerFile<'_>,
) -> shell::Error {
    if let railmaze::Error::UnclearEnds { finishes, .. } = &cause
        && finishes.is_empty()
        && let Some(Ok(reach)) = maze.map(|maze| maze.reach(args.ends.trip()))
    {
        return match output.draw(|| Drawing::new(picture).reach(&reach)) {
            Ok(()) => Failure::NoFinish { name: args.source.name(), reach }.into(),
            Err(unwritten) => unwritten,
        };
    }
    args.source.blame(cause)
}

/// The flags that a page has no clicks for, and so must repeat.
fn kept_flags(args: &Args) -> Vec<String> {
    let mut flags = Vec::new();
    let mut keep = |flag: &str, value: Option<String>| {
        flags.extend(value.into_iter().flat_map(|value| [flag.to_owned(), value]));
    };
    if args.method == Method::Paper {
        keep("--method", Some("paper".to_owned()));
        keep("--max-turn", args.settings.max_turn.map(|degrees| degrees.to_string()));
        keep("--ahead", args.settings.ahead.map(|pixels| pixels.to_string()));
        keep("--behind", args.settings.behind.map(|pixels| pixels.to_string()));
        for (flag, turns) in [("--allow", &args.source.allow), ("--forbid", &args.source.forbid)] {
            for [a, b] in turns {
                keep(flag, Some(format!("{},{}:{},{}", a.x, a.y, b.x, b.y)));
            }
        }
    }
    let tone = args.tone.and_then(|tone| tone.to_possible_value());
    keep("--tone", tone.map(|tone| tone.get_name().to_owned()));
    if args.walls {
        flags.push("--walls".to_owned());
    }
    flags
}

fn paper_method(Args { settings: paper, source, .. }: &Args) -> paper::Method {
    let method = paper.max_turn.into_iter().fold(paper::Method::new(), paper::Method::max_turn);
    let method = paper.ahead.into_iter().fold(method, paper::Method::ahead);
    let method = paper.behind.into_iter().fold(method, paper::Method::behind);
    let method = source.allow.iter().fold(method, |method, &[one, other]| method.allow(one, other));
    source.forbid.iter().fold(method, |method, &[one, other]| method.forbid(one, other))
}

fn write_stages(
    args: &Args,
    picture: &Picture,
    folder: &mut StageFolder,
) -> Result<(), shell::Error> {
    if args.method == Method::Paper {
        return paper::stages(picture)
            .iter()
            .try_for_each(|(name, image)| folder.image(name, image));
    }
    let ink = Ink::new(picture).map_err(|cause| args.source.blame(cause))?;
    folder.image("ink", &ink.to_image())?;
    let mask = Mask::new(ink);
    folder.image("binarized", &mask.to_image())?;
    folder.image("thinned", &Skeleton::new(&mask).to_image())?;
    folder.drawing("junctions", &Drawing::new(picture).maze(&args.source.read(picture)?))
}

pub(crate) fn exit(route: Option<&Route>) -> Exit {
    if route.is_some() { Exit::Done } else { Exit::No }
}

pub(crate) fn summary(solution: &Solution) -> String {
    let (start, finish) = (solution.start(), solution.finish());
    match solution.route() {
        Some(route) => format!(
            "Solved: the shortest route from {start} to {finish} is {:.0} pixels long.\n",
            route.length()
        ),
        None => format!("No route: a train cannot get from {start} to {finish}.\n"),
    }
}

pub(crate) fn warn_of_doubts(solution: &Solution) {
    for doubt in solution.doubts() {
        let (effect, flag) = match (doubt.turn().is_legal(), solution.route()) {
            (true, _) => {
                ("the route takes a turn that may be illegal", "rule it out with --forbid")
            }
            (false, Some(_)) => {
                ("a shorter route needs a turn that may be legal", "permit it with --allow")
            }
            (false, None) => ("a route needs a turn that may be legal", "permit it with --allow"),
        };
        let (at, [one, other], confidence) =
            (doubt.position(), doubt.between(), doubt.turn().confidence());
        shell::warn(format_args!(
            "doubtful junction at {at} (confidence {confidence:.2}): {effect}; {flag} {one}:{other}"
        ));
    }
}
