//! Choosing, among the lattices of one page, those that are puzzles.

use picture_kit::{Picture, Point, Pyramid};
use puzzle_kit::Size;
use puzzle_kit::text::ReadOptions;

use crate::error::{Place, ScanError};
use crate::evidence::Evidence;
use crate::find::{Lattice, lattices};
use crate::mesh::{Mesh, Side};
use crate::scan::Scan;
use crate::sighting::{Doubt, Refusal, Sighting};
use crate::sniff::likely_command;

/// A lattice that is not read is worth a word if it has this quality and this many cells. Lesser
/// ones turn up among buttons and print.
const PLAIN_GRID: f32 = 0.4;
const NOTABLE_CELLS: usize = 16;

#[derive(Debug, thiserror::Error)]
#[error("a board of {0} is wanted")]
struct OtherSize(Size);

/// What one page holds.
pub(crate) struct Contents<P> {
    /// In reading order, the flawed ones too.
    pub(crate) boards: Vec<(Mesh, Result<Sighting<P>, ScanError>)>,
    /// The grids of other kinds, the plainest first.
    pub(crate) others: Vec<(Place, ScanError)>,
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
    let mut taken: Vec<&Lattice> = Vec::new();
    let mut refused: Vec<(&Lattice, Refusal, Option<&'static str>)> = Vec::new();
    let mut contents = Contents { boards: Vec::new(), others: Vec::new() };

    for lattice in &lattices {
        if taken.iter().any(|other| other.overlaps(lattice)) {
            continue;
        }
        let evidence = Evidence::gather(&pyramid, &lattice.mesh);
        let loose_sides = loose_sides(lattice, &evidence);
        // A part of a grid that was refused is not a puzzle either, however well it may read.
        if !loose_sides.is_empty() && refused.iter().any(|(whole, ..)| whole.surrounds(lattice)) {
            continue;
        }
        let sighting = match options.given_size() {
            Some(wanted) if wanted != evidence.size() => Err(Refusal::foreign(OtherSize(wanted))),
            _ => P::sight(&evidence, options),
        };
        match sighting {
            Ok(sighting) => {
                let edge = loose_sides.iter().flat_map(|side| side.cells(evidence.size()));
                let sighting = sighting.doubt(Doubt::new("the board may be cut off", edge));
                contents.boards.push((lattice.mesh.clone(), Ok(sighting)));
                taken.push(lattice);
            }
            Err(refusal) => refused.push((lattice, refusal, likely_command(&evidence))),
        }
    }

    for (lattice, Refusal { cause, is_flawed }, likely_command) in refused {
        let is_notable = lattice.mesh.size().area() >= NOTABLE_CELLS
            && (lattice.quality >= PLAIN_GRID || likely_command.is_some());
        if !is_notable || taken.iter().any(|other| other.overlaps(lattice)) {
            continue;
        }
        taken.push(lattice);
        let place = place_of(&lattice.mesh, page);
        let error = ScanError::Refused { place, puzzle: P::NAME, cause, likely_command };
        if is_flawed && likely_command.is_none_or(|command| is_named(command, P::NAME)) {
            contents.boards.push((lattice.mesh.clone(), Err(error)));
        } else {
            contents.others.push((place, error));
        }
    }
    sort_for_reading(&mut contents.boards);
    contents
}

/// Whether `two-not-touch` is the command of `Two Not Touch`.
fn is_named(command: &str, puzzle: &str) -> bool {
    command.replace('-', " ").eq_ignore_ascii_case(puzzle)
}

/// The sides at which the board may not really end: where its lines run on past no frame, or
/// where it lacks the frame that the opposite side has.
fn loose_sides(lattice: &Lattice, evidence: &Evidence) -> Vec<Side> {
    let is_loose = |&side: &Side| {
        !evidence.is_framed(side)
            && (lattice.open_sides.contains(&side) || evidence.is_lopsided(side))
    };
    Side::ALL.into_iter().filter(is_loose).collect()
}

/// Row by row, as the page is tilted. A row is the highest board left and those level with it.
fn sort_for_reading<T>(boards: &mut [(Mesh, T)]) {
    let top_sides = boards.iter().map(|(mesh, _)| mesh.corners()[1] - mesh.corners()[0]);
    let rightwards = top_sides.fold(Point::default(), |sum, side| sum + side).unit();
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
