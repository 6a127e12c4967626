//! Choosing, among the lattices of one page, those that are puzzles.

use picture_kit::{Picture, Point, Pyramid};
use puzzle_kit::text::{Draft, ReadOptions, Reading};
use puzzle_kit::{Cell, Limits, Marks, Size};

use crate::error::{Place, ScanError};
use crate::evidence::Evidence;
use crate::find::{Lattice, lattices};
use crate::mesh::{Mesh, Side};
use crate::scan::Scan;
use crate::sighting::{Doubt, Refusal, Sighting};

/// A lattice that is not read is worth a word if it has this quality and this many cells. Lesser
/// ones turn up among buttons and print.
const PLAIN_GRID: f32 = 0.4;
const NOTABLE_CELLS: usize = 16;
/// This quality will do if it looks like a known kind of puzzle.
const UNRULED_GRID: f32 = 0.08;
/// In smaller cells, in pixels, a heavy line cannot be told from a light one.
const LEAST_PITCH: f64 = 9.0;

#[derive(Debug, thiserror::Error)]
enum Unfit {
    #[error("a board of {0} is wanted")]
    Size(Size),
    #[error("its cells are under {LEAST_PITCH} pixels wide")]
    TooSmall,
    #[error("its lines are faint, and what they show has no single solution")]
    Faint,
    #[error("it is drawn like another puzzle, and as this one has no single solution")]
    Foreign,
    #[error("there is no way to read it")]
    NoReading,
}

/// What one page holds.
pub(crate) struct Contents<P> {
    /// In reading order, the flawed ones too.
    pub(crate) boards: Vec<(Mesh, Result<Settled<P>, ScanError>)>,
    /// The grids of other kinds, the plainest first.
    pub(crate) others: Vec<(Place, ScanError)>,
}

/// A sighting, with the choice among its readings made.
pub(crate) struct Settled<P> {
    pub(crate) reading: Reading<P>,
    pub(crate) progress: Option<Marks>,
    pub(crate) doubts: Vec<Doubt>,
}

struct Refused<'a> {
    lattice: &'a Lattice,
    refusal: Refusal,
    likely_command: Option<&'static str>,
}

pub(crate) fn place_of(mesh: &Mesh, page: Option<usize>) -> Place {
    let size = mesh.size();
    Place { size, centre: mesh.at(size.columns as f64 / 2.0, size.rows as f64 / 2.0), page }
}

pub(crate) fn read<P: Scan>(
    picture: &Picture,
    page: Option<usize>,
    options: &ReadOptions,
) -> Contents<P> {
    let pyramid = Pyramid::new(picture);
    let lattices = lattices(&pyramid);
    let (puzzles, refused) = choose::<P>(&pyramid, &lattices, options);
    let mut taken: Vec<&Lattice> = puzzles.iter().map(|&(lattice, _)| lattice).collect();
    let boards = puzzles.into_iter().map(|(lattice, settled)| (lattice.mesh.clone(), Ok(settled)));
    let mut contents = Contents { boards: boards.collect(), others: Vec::new() };

    for Refused { lattice, refusal, likely_command } in refused {
        let is_notable = lattice.mesh.size().area() >= NOTABLE_CELLS
            && (lattice.quality >= PLAIN_GRID
                || likely_command.is_some() && lattice.quality >= UNRULED_GRID);
        if !is_notable || taken.iter().any(|other| other.overlaps(lattice)) {
            continue;
        }
        taken.push(lattice);
        // A flawed board of this kind is an error in its place; any other grid is passed over.
        let place = place_of(&lattice.mesh, page);
        let error =
            ScanError::Refused { place, puzzle: P::NAME, cause: refusal.cause, likely_command };
        if refusal.is_flawed && likely_command.is_none_or(|command| is_named(command, P::NAME)) {
            contents.boards.push((lattice.mesh.clone(), Err(error)));
        } else {
            contents.others.push((place, error));
        }
    }
    sort_for_reading(&mut contents.boards);
    contents
}

/// Offers the lattices to the puzzle in turn. One that it reads rules out those that overlap it.
fn choose<'a, P: Scan>(
    pyramid: &Pyramid<'_>,
    lattices: &'a [Lattice],
    options: &ReadOptions,
) -> (Vec<(&'a Lattice, Settled<P>)>, Vec<Refused<'a>>) {
    let mut puzzles = Vec::new();
    let mut refused: Vec<Refused<'_>> = Vec::new();
    // Puzzles on a faint lattice and without a single solution. Another lattice may do better.
    let mut shaky: Vec<(&Lattice, Settled<P>)> = Vec::new();

    for lattice in lattices {
        if overlaps(&puzzles, lattice)
            || refused.iter().any(|other| other.lattice.accounts_for(lattice))
        {
            continue;
        }
        let evidence = Evidence::gather(pyramid, &lattice.mesh);
        // A part of a grid that was refused is not a puzzle either, however well it may read.
        let is_part = refused.iter().any(|whole| whole.lattice.surrounds(lattice));
        if is_part && !loose_sides(lattice, &evidence).is_empty() {
            continue;
        }
        let outcome = settle::<P>(lattice, &evidence, options).and_then(|settled| {
            Ok((is_shaky(lattice, &evidence, settled.reading.puzzle())?, settled))
        });
        match outcome {
            Err(refusal) => refused.push(Refused {
                lattice,
                refusal,
                likely_command: P::command_for_board(&evidence),
            }),
            Ok((is_shaky, mut settled)) => {
                if is_shaky || overlaps(&shaky, lattice) {
                    settled.doubts.push(doubt_about_size(evidence.size()));
                }
                let list = if is_shaky { &mut shaky } else { &mut puzzles };
                list.push((lattice, settled));
            }
        }
    }
    for (lattice, settled) in shaky {
        if !overlaps(&puzzles, lattice) {
            puzzles.push((lattice, settled));
        }
    }
    (puzzles, refused)
}

fn overlaps<P>(boards: &[(&Lattice, Settled<P>)], lattice: &Lattice) -> bool {
    boards.iter().any(|(other, _)| other.overlaps(lattice))
}

fn settle<P: Scan>(
    lattice: &Lattice,
    evidence: &Evidence,
    options: &ReadOptions,
) -> Result<Settled<P>, Refusal> {
    if let Some(wanted) = options.given_size().filter(|&wanted| wanted != evidence.size()) {
        return Err(Refusal::foreign(Unfit::Size(wanted)));
    } else if lattice.mesh.pitch() < LEAST_PITCH {
        return Err(Refusal::foreign(Unfit::TooSmall));
    }
    let edge =
        loose_sides(lattice, evidence).into_iter().flat_map(|side| side.cells(evidence.size()));
    let Sighting { readings, progress, doubts } =
        P::sight(evidence, options)?.doubt(Doubt::new("the board may be cut off", edge));
    let draft = Draft::new(readings, options).ok_or_else(|| Refusal::foreign(Unfit::NoReading))?;
    Ok(Settled { reading: draft.settle(), progress, doubts })
}

/// Whether a puzzle rests on a faint lattice and has several solutions.
///
/// A puzzle without a single solution may be a misprint, but needs the rest of the evidence on its
/// side. Otherwise it is only what print, or another kind of puzzle, happened to spell.
fn is_shaky<P: Scan>(lattice: &Lattice, evidence: &Evidence, puzzle: &P) -> Result<bool, Refusal> {
    /// Enough for any board of a newspaper's size.
    const STEPS: u64 = 20_000;
    let looks_foreign =
        P::command_for_board(evidence).is_some_and(|command| !is_named(command, P::NAME));
    if lattice.is_plain() && !looks_foreign {
        return Ok(false);
    }
    let limits = Limits::new().max_steps(STEPS);
    let mut search = puzzle.search(&puzzle.clues());
    let first = search.next(&limits);
    let second = search.next(&limits);
    match (first, second) {
        (Ok(Some(_)), Ok(None)) => Ok(false),
        _ if looks_foreign => Err(Refusal::foreign(Unfit::Foreign)),
        (Ok(Some(_)) | Err(_), _) if lattice.is_bounded => Ok(true),
        _ => Err(Refusal::foreign(Unfit::Faint)),
    }
}

fn doubt_about_size(size: Size) -> Doubt {
    let (bottom, right) = (size.rows - 1, size.columns - 1);
    let corners =
        [Cell::new(0, 0), Cell::new(0, right), Cell::new(bottom, 0), Cell::new(bottom, right)];
    Doubt::new("the rows and columns are unclear, between the corners", corners)
}

/// Whether a command is that of a puzzle, as `no-four` is that of `No Four`.
fn is_named(command: &str, puzzle: &str) -> bool {
    command.replace('-', " ").eq_ignore_ascii_case(puzzle)
}

/// The sides at which the board may not really end: where its lines run on past no frame, or
/// where it lacks the frame that the opposite side has.
fn loose_sides(lattice: &Lattice, evidence: &Evidence) -> Vec<Side> {
    let size = evidence.size();
    let unframed = Side::ALL.into_iter().filter(|&side| !evidence.is_framed(side));
    let lopsided = unframed.clone().filter(|&side| evidence.is_lopsided(side)).count();
    // What is left of a square board is square only if it has lost two sides.
    let is_cropped = lopsided > usize::from(size.rows == size.columns);
    let is_loose = |&side: &Side| {
        lattice.open_sides.contains(&side) || (is_cropped && evidence.is_lopsided(side))
    };
    unframed.filter(is_loose).collect()
}

/// Row by row, as the page is tilted. A row is the highest board left and those level with it.
fn sort_for_reading<T>(boards: &mut [(Mesh, T)]) {
    let mut top_sides = Point::default();
    for (mesh, _) in boards.iter() {
        let [top_left, top_right, ..] = mesh.corners();
        top_sides = top_sides + (top_right - top_left);
    }
    let rightwards = top_sides.unit();
    let along = |mesh: &Mesh, way: Point| place_of(mesh, None).centre.dot(way);
    let downwards = rightwards.perpendicular();
    boards.sort_by(|a, b| along(&a.0, downwards).total_cmp(&along(&b.0, downwards)));

    let mut rest = boards;
    while let Some((first, _)) = rest.first() {
        let bottom = first.corners()[2].towards(first.corners()[3], 0.5).dot(downwards);
        let level = rest.iter().take_while(|(mesh, _)| along(mesh, downwards) < bottom).count();
        let row;
        (row, rest) = rest.split_at_mut(level.max(1));
        row.sort_by(|a, b| along(&a.0, rightwards).total_cmp(&along(&b.0, rightwards)));
    }
}
