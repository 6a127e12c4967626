//! `railmaze solve`.

use std::path::PathBuf;
use std::time::Instant;

use clap::ValueEnum;
use puzzle_cli::shell::{self, Exit};
use railmaze::{Drawing, Maze, Picture, Route, Solution, paper};
use serde::Serialize;

use crate::answer_file::AnswerFile;
use crate::args::{self, Ends, Print, Source};
use crate::console;
use crate::failure::Failure;
use crate::hints;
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
    let degrees = args::number(text)?;
    if (0.0..=180.0).contains(&degrees) {
        Ok(degrees)
    } else {
        Err("expected 0 to 180 degrees".to_owned())
    }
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
    let output = match &args.output {
        Some(path) => {
            Some(AnswerFile::new(path, &args.source, args.print.paper, kept_flags(args))?)
        }
        None => None,
    };
    let picture = args.source.load()?;
    let stages = match &args.stages {
        Some(folder) => Some(StageFolder::create(folder, &args.source.picture)?),
        None => None,
    };
    let output = output.as_ref();
    if args.walls {
        walls::run(&args.ends, args.tone, &args.source, &picture, output, stages, json)
    } else {
        run_railway(args, &picture, output, stages, json)
    }
}

fn run_railway(
    args: &Args,
    picture: &Picture,
    output: Option<&AnswerFile<'_>>,
    mut stages: Option<StageFolder>,
    json: bool,
) -> Result<Exit, shell::Error> {
    // The stages come first, as they are wanted most when solving fails. They have a reading of
    // their own, so that making them is no part of the time that is reported.
    if let Some(folder) = &mut stages {
        write_stages(args, picture, folder)?;
    }
    let began = Instant::now();
    let Outcome { maze, solution } = solve(args, picture)?;
    let seconds = began.elapsed().as_secs_f64();

    // A page is written even without a solution, since the ends can be clicked on it.
    if let Some(AnswerFile::Page(file)) = output {
        match (&maze, &solution) {
            (Some(maze), _) => file.write_live(picture, maze, args.ends.trip())?,
            (None, Ok(found)) => {
                file.write_fixed(drawing(picture, found), &args.ends, found.route())?;
            }
            (None, Err(_)) => file.write_fixed(Drawing::new(picture), &args.ends, None)?,
        }
        if solution.is_err() {
            file.ask_for_ends();
        }
    }
    let solution = match solution {
        Ok(solution) => solution,
        Err(cause) => return Err(unsolved(args, cause, maze.as_ref(), picture, output)),
    };

    if let Some(AnswerFile::Picture(file)) = output {
        file.write(&drawing(picture, &solution))?;
    }
    if let Some(folder) = &mut stages {
        folder.drawing("route", &drawing(picture, &solution))?;
    }
    warn_of_doubts(&solution);
    if json {
        let answer = Answer::of_solution(&solution);
        console::print_json(&Report { answer, method: args.method, seconds })?;
    } else {
        console::print(summary(&solution))?;
    }
    Ok(exit(solution.route()))
}

/// What came of solving. A maze is of use even without a solution.
struct Outcome {
    /// The paper's method gives none.
    maze: Option<Maze>,
    solution: Result<Solution, railmaze::Error>,
}

fn solve(args: &Args, picture: &Picture) -> Result<Outcome, shell::Error> {
    let trip = args.ends.trip();
    if args.method == Method::Paper {
        return Ok(Outcome { maze: None, solution: paper_method(args).solve(picture, trip) });
    }
    let maze = match args.source.read(picture) {
        Ok(maze) => maze,
        Err(unread) => {
            hints::warn_if_walls(None, true, picture);
            return Err(unread);
        }
    };
    let solution = maze.solve(trip);
    hints::warn_if_walls(maze.likely_kind(), solution.is_err(), picture);
    Ok(Outcome { maze: Some(maze), solution })
}

fn drawing<'a>(picture: &'a Picture, solution: &Solution) -> Drawing<'a> {
    with_solution(Drawing::new(picture), solution)
}

/// The error for a trip that could not be planned. With a start alone, it says and draws where the
/// train can get to.
fn unsolved(
    args: &Args,
    cause: railmaze::Error,
    maze: Option<&Maze>,
    picture: &Picture,
    output: Option<&AnswerFile<'_>>,
) -> shell::Error {
    if let railmaze::Error::UnclearEnds { finishes, .. } = &cause
        && finishes.is_empty()
        && let Some(maze) = maze
        && let Ok(reach) = maze.reach(args.ends.trip())
    {
        if let Some(AnswerFile::Picture(file)) = output
            && let Err(unwritten) = file.write(&Drawing::new(picture).reach(&reach))
        {
            return unwritten;
        }
        return Failure::NoFinish { name: args.source.name(), reach }.into();
    }
    args.source.blame(cause)
}

/// The flags that a page has no clicks for, and so must repeat.
fn kept_flags(args: &Args) -> Vec<String> {
    let mut flags = Vec::new();
    if args.method == Method::Paper {
        flags.extend(flag("--method", "paper"));
        if let Some(degrees) = args.settings.max_turn {
            flags.extend(flag("--max-turn", degrees));
        }
        if let Some(pixels) = args.settings.ahead {
            flags.extend(flag("--ahead", pixels));
        }
        if let Some(pixels) = args.settings.behind {
            flags.extend(flag("--behind", pixels));
        }
        // The page of this method has no junctions to click.
        for (name, turns) in [("--allow", &args.source.allow), ("--forbid", &args.source.forbid)] {
            for [a, b] in turns {
                flags.extend(flag(name, format!("{},{}:{},{}", a.x, a.y, b.x, b.y)));
            }
        }
    }
    if let Some(tone) = args.tone
        && let Some(value) = tone.to_possible_value()
    {
        flags.extend(flag("--tone", value.get_name()));
    }
    if args.walls {
        flags.push("--walls".to_owned());
    }
    flags
}

/// A flag and its value, as two words of a command.
fn flag(name: &str, value: impl ToString) -> [String; 2] {
    [name.to_owned(), value.to_string()]
}

fn paper_method(args: &Args) -> paper::Method {
    let mut method = paper::Method::new();
    if let Some(degrees) = args.settings.max_turn {
        method = method.max_turn(degrees);
    }
    if let Some(pixels) = args.settings.ahead {
        method = method.ahead(pixels);
    }
    if let Some(pixels) = args.settings.behind {
        method = method.behind(pixels);
    }
    // The later ruling wins, so a turn that is both allowed and forbidden is forbidden.
    for &[one, other] in &args.source.allow {
        method = method.allow(one, other);
    }
    for &[one, other] in &args.source.forbid {
        method = method.forbid(one, other);
    }
    method
}

/// Writes the stages that come before the route, as far as the reading gets.
fn write_stages(
    args: &Args,
    picture: &Picture,
    folder: &mut StageFolder,
) -> Result<(), shell::Error> {
    if args.method == Method::Paper {
        return folder.images(paper::stages(picture));
    }
    let mut stages = Vec::new();
    let reading = Maze::from_picture_with(picture, |name, image| stages.push((name, image)));
    folder.images(stages)?;

    let maze = reading.map_err(|cause| args.source.blame(cause))?;
    let maze = args.source.amend(maze)?;
    folder.drawing("junctions", &Drawing::new(picture).maze(&maze))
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

/// Warns of each doubt, with the flag that would reverse its judgement.
pub(crate) fn warn_of_doubts(solution: &Solution) {
    for doubt in solution.doubts() {
        let turn = doubt.turn();
        let effect = if turn.is_legal() {
            "the route takes a turn that may be illegal"
        } else if solution.route().is_some() {
            "a shorter route needs a turn that may be legal"
        } else {
            "a route needs a turn that may be legal"
        };
        let cure =
            if turn.is_legal() { "rule it out with --forbid" } else { "permit it with --allow" };
        let at = doubt.position();
        let confidence = turn.confidence();
        let [one, other] = doubt.between();
        shell::warn(format_args!(
            "doubtful junction at {at} (confidence {confidence:.2}): {effect}; {cure} {one}:{other}"
        ));
    }
}
