//! `railmaze solve --walls`.

use std::time::Instant;

use clap::ValueEnum;
use puzzle_cli::shell::{self, Exit};
use railmaze::walls::{self, DoubtKind, Error, Solution, Solver};
use railmaze::{Drawing, Picture};

use crate::answer_file::AnswerFile;
use crate::args::{Ends, Source};
use crate::console;
use crate::failure::Failure;
use crate::hints;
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
    let mut solver = Solver::new();
    if let Some(start) = ends.start {
        solver = solver.start(start);
    }
    if let Some(finish) = ends.finish {
        solver = solver.finish(finish);
    }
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
    output: Option<&AnswerFile<'_>>,
    mut stages: Option<StageFolder>,
    json: bool,
) -> Result<Exit, shell::Error> {
    let solver = solver(ends, tone);
    // The stages come first, as they are wanted most when solving fails.
    if let Some(folder) = &mut stages {
        folder.images(solver.stages(picture).map_err(|cause| blame(source, cause))?)?;
    }
    let began = Instant::now();
    let solution = solver.solve(picture);
    let seconds = began.elapsed().as_secs_f64();

    let has_route = solution.as_ref().is_ok_and(|found| found.route().is_some());
    if !has_route {
        hints::warn_if_railway(picture);
    }
    let solution = match solution {
        Ok(solution) => solution,
        Err(cause) => {
            // Clicking can mend the ends, but not a picture that shows no maze.
            if let Some(AnswerFile::Page(file)) = output
                && !matches!(cause, Error::Blank | Error::Noise)
            {
                file.write_fixed(Drawing::new(picture), ends, None)?;
                file.ask_for_ends();
            }
            return Err(blame(source, cause).into());
        }
    };

    match output {
        Some(AnswerFile::Page(file)) => {
            file.write_fixed(drawing(picture, &solution), ends, solution.route())?;
        }
        Some(AnswerFile::Picture(file)) => file.write(&drawing(picture, &solution))?,
        None => {}
    }
    if let Some(folder) = &mut stages {
        folder.drawing("route", &drawing(picture, &solution))?;
    }
    warn_of_doubts(&solution);
    if json {
        let answer = Answer::of_walls(&solution);
        console::print_json(&Report { answer, method: Method::Auto, seconds })?;
    } else {
        console::print(summary(&solution))?;
    }
    Ok(exit(solution.route()))
}

/// Puts the name of the picture to an error.
fn blame(source: &Source, cause: Error) -> Failure {
    let name = source.name();
    match cause {
        Error::UnclearEnds { .. } => Failure::Ends { name, cause: cause.into() },
        _ => Failure::Picture { name, cause: cause.into() },
    }
}

fn warn_of_doubts(solution: &Solution) {
    for doubt in solution.doubts() {
        let remedy = if doubt.kind() == DoubtKind::Tone {
            "; --stages shows how they were read, and --tone overrules it"
        } else {
            ""
        };
        shell::warn(format_args!("{doubt}{remedy}"));
    }
}

fn drawing<'a>(picture: &'a Picture, solution: &Solution) -> Drawing<'a> {
    let mut drawing = Drawing::new(picture);
    if let Some(route) = solution.route() {
        drawing = drawing.route(route);
    }
    for doubt in solution.doubts() {
        // A doubt about the whole picture has no place to ring.
        if !matches!(doubt.kind(), DoubtKind::Tone | DoubtKind::Weave) {
            drawing = drawing.ring(doubt.position());
        }
    }
    drawing
}

fn summary(solution: &Solution) -> String {
    let Some(route) = solution.route() else {
        return "No route: the walls close off the finish from the start.\n".to_owned();
    };
    let between = match (route.points().first(), route.points().last()) {
        (Some(start), Some(finish)) => format!(" from {start} to {finish}"),
        _ => String::new(),
    };
    format!("Solved: the route{between} is {:.0} pixels long.\n", route.length())
}
