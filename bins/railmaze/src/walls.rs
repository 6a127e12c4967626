//! `railmaze solve --walls`.

use std::time::Instant;

use clap::ValueEnum;
use puzzle_cli::shell::{self, Exit};
use railmaze::walls::{self, DoubtKind, Error, Solution, Solver};
use railmaze::{Drawing, Maze, MazeKind, Picture};

use crate::answer_file::AnswerFile;
use crate::args::{Ends, Source};
use crate::console;
use crate::failure::Failure;
use crate::json::Answer;
use crate::output::StageFolder;
use crate::solve::{Method, Report, exit};

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Tone {
    /// Dark walls on a light floor
    Dark,
    /// Light walls on a dark floor
    Light,
}

fn solver(ends: &Ends, tone: Option<Tone>) -> Solver {
    let solver = ends.start.into_iter().fold(Solver::new(), Solver::start);
    let solver = ends.finish.into_iter().fold(solver, Solver::finish);
    match tone {
        Some(Tone::Dark) => solver.tone(walls::Tone::Dark),
        Some(Tone::Light) => solver.tone(walls::Tone::Light),
        None => solver,
    }
}

pub(crate) fn run(
    ends: &Ends,
    tone: Option<Tone>,
    source: &Source,
    picture: &Picture,
    output: &AnswerFile<'_>,
    mut stages: Option<StageFolder>,
    json: bool,
) -> Result<Exit, shell::Error> {
    let solver = solver(ends, tone);
    let blame = |cause: Error| match cause {
        Error::UnclearEnds { .. } => Failure::Ends { name: source.name(), cause: cause.into() },
        _ => Failure::Picture { name: source.name(), cause: cause.into() },
    };
    if let Some(folder) = &mut stages {
        for (name, image) in solver.stages(picture).map_err(blame)? {
            folder.image(name, &image)?;
        }
    }
    let began = Instant::now();
    let solution = solver.solve(picture);
    let seconds = began.elapsed().as_secs_f64();
    if !solution.as_ref().is_ok_and(|found| found.route().is_some()) && is_railway(picture) {
        shell::warn("the lines look like tracks; if this is a railway maze, leave out --walls");
    }
    if solution.as_ref().is_err_and(|cause| !matches!(cause, Error::Blank | Error::Noise)) {
        output.fixed_page(|| Drawing::new(picture), ends, None)?;
        output.point_to_page();
    }
    let solution = solution.map_err(blame)?;

    output.fixed_page(|| drawing(picture, &solution), ends, solution.route())?;
    output.draw(|| drawing(picture, &solution))?;
    if let Some(folder) = &mut stages {
        folder.drawing("route", &drawing(picture, &solution))?;
    }
    for doubt in solution.doubts() {
        let remedy = if doubt.kind() == DoubtKind::Tone {
            "; --stages shows how they were read, and --tone overrules it"
        } else {
            ""
        };
        shell::warn(format_args!("{doubt}{remedy}"));
    }
    if json {
        let answer = Answer::of_walls(&solution);
        console::print_json(&Report { answer, method: Method::Auto, seconds })?;
    } else {
        console::print(summary(&solution))?;
    }
    Ok(exit(solution.route()))
}

/// Says so if a picture that was read for its tracks seems to be of walls. `kind` is what its lines
/// looked like, and `has_failed` is whether they gave no answer.
pub(crate) fn warn_if_forgotten(kind: Option<MazeKind>, has_failed: bool, picture: &Picture) {
    let is_of_walls = match kind {
        Some(kind) => kind == MazeKind::Walls,
        // Walls as broad as their corridors are no line drawing.
        None => has_failed && is_worth_a_hint(picture) && has_way_between_walls(picture),
    };
    if is_of_walls {
        shell::warn("the lines look like walls; if this is an ordinary maze, add --walls");
    }
}

fn has_way_between_walls(picture: &Picture) -> bool {
    Solver::new().solve(picture).is_ok_and(|solution| solution.route().is_some())
}

fn is_railway(picture: &Picture) -> bool {
    is_worth_a_hint(picture)
        && Maze::from_picture(picture)
            .is_ok_and(|maze| maze.likely_kind() == Some(MazeKind::Railway))
}

fn is_worth_a_hint(picture: &Picture) -> bool {
    /// A larger picture is not read a second time for the sake of a hint.
    const MOST_PIXELS: u64 = 16_000_000;
    u64::from(picture.width()) * u64::from(picture.height()) <= MOST_PIXELS
}

fn drawing<'a>(picture: &'a Picture, solution: &Solution) -> Drawing<'a> {
    let mut drawing = solution.route().into_iter().fold(Drawing::new(picture), Drawing::route);
    for doubt in solution
        .doubts()
        .iter()
        .filter(|doubt| !matches!(doubt.kind(), DoubtKind::Tone | DoubtKind::Weave))
    {
        drawing = drawing.ring(doubt.position());
    }
    drawing
}

fn summary(solution: &Solution) -> String {
    let Some(route) = solution.route() else {
        return "No route: the walls close off the finish from the start.\n".to_owned();
    };
    let between = match route.points() {
        [start, .., finish] | [start @ finish] => format!(" from {start} to {finish}"),
        [] => String::new(),
    };
    format!("Solved: the route{between} is {:.0} pixels long.\n", route.length())
}
