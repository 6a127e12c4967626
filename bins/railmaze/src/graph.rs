//! `railmaze graph`.

use std::path::PathBuf;

use puzzle_cli::shell::{self, Exit};
use railmaze::{Drawing, Junction, Maze, Track, TrackEnd, Turn};
use serde::Serialize;

use crate::args::{Print, Source};
use crate::console;
use crate::json::{self, Status};
use crate::output::{PictureFile, has_ending};

const EXAMPLES: &str = "\
Examples:
  railmaze graph maze.png | neato -n -Tsvg > graph.svg
  railmaze graph maze.png --json
  railmaze graph maze.png --output junctions.png";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    #[command(flatten)]
    source: Source,
    /// Write the graph as .dot or .json, or draw it over the picture as .png, .svg or .pdf
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    print: Print,
}

#[derive(Serialize)]
struct Report {
    status: Status,
    stroke: f64,
    tracks: Vec<TrackReport>,
    junctions: Vec<JunctionReport>,
}

#[derive(Serialize)]
struct TrackReport {
    length: f64,
    points: Vec<[f64; 2]>,
}

/// A track's number, and 0 for its first point or 1 for its last.
type End = [usize; 2];

#[derive(Serialize)]
struct JunctionReport {
    position: [f64; 2],
    confidence: f64,
    ends: Vec<End>,
    turns: Vec<TurnReport>,
}

#[derive(Serialize)]
struct TurnReport {
    ends: [End; 2],
    legal: bool,
    confidence: f64,
}

pub(crate) fn run(args: &Args, json: bool) -> Result<Exit, shell::Error> {
    let input = &args.source.picture;
    let picture = args.source.load()?;
    let maze = args.source.read(&picture)?;
    match args.output.as_deref() {
        Some(path) if has_ending(path, "dot") => {
            shell::write_whole(path, maze.to_dot().as_bytes(), &[input])?;
        }
        Some(path) if has_ending(path, "json") => {
            let text = serde_json::to_string(&report(&maze)).map_err(shell::Error::command)? + "\n";
            shell::write_whole(path, text.as_bytes(), &[input])?;
        }
        Some(path) => {
            let file = PictureFile::new(path, input, args.print.paper, ".dot, .json or ")?;
            file.write(&Drawing::new(&picture).maze(&maze))?;
        }
        None => {}
    }
    if json {
        console::print_json(&report(&maze))?;
    } else if args.output.is_some() {
        let doubtful = maze.junctions().iter().filter(|junction| junction.is_doubtful()).count();
        console::print(format_args!(
            "Tracks: {}. Junctions: {}, {doubtful} in doubt.\n",
            maze.tracks().len(),
            maze.junctions().len()
        ))?;
    } else {
        console::print(maze.to_dot())?;
    }
    Ok(Exit::Done)
}

fn report(maze: &Maze) -> Report {
    Report {
        status: Status::Solved,
        stroke: json::round(maze.stroke_width()),
        tracks: maze.tracks().iter().map(track_report).collect(),
        junctions: maze.junctions().iter().map(junction_report).collect(),
    }
}

fn track_report(track: &Track) -> TrackReport {
    TrackReport { length: json::round(track.length()), points: json::points(track.points()) }
}

fn junction_report(junction: &Junction) -> JunctionReport {
    JunctionReport {
        position: json::point(junction.position()),
        confidence: json::round(junction.confidence()),
        ends: junction.ends().iter().copied().map(end_report).collect(),
        turns: junction.turns().iter().map(turn_report).collect(),
    }
}

fn turn_report(turn: &Turn) -> TurnReport {
    TurnReport {
        ends: turn.ends().map(end_report),
        legal: turn.is_legal(),
        confidence: json::round(turn.confidence()),
    }
}

fn end_report(end: TrackEnd) -> End {
    [end.track().index(), end.is_last().into()]
}
