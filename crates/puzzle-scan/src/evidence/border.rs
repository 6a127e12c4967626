//! What lies on the border between two cells.

use std::ops::Range;

use super::PITCH;
use crate::flat::View;
use crate::ink;
use crate::stats::{greatest, mean, median, quantile};
use crate::tone::{BLACK_LEVEL, Tone};

// Lengths are in pixels of the flattened board, of which a cell has `PITCH`.

/// Ink is measured in these stretches of a border, clear of the lines that meet its ends.
const PIECES: [Range<isize>; 4] = [6..13, 13..20, 20..27, 27..34];
/// The stretch that even a short signal covers.
const MIDDLE: Range<isize> = 10..30;
/// A line lies within this distance of the border.
const WINDOW: isize = 8;
/// The middle of a line lies within this distance.
const CORE: isize = 3;
/// The two cells' own colours are taken at these distances.
const BESIDE: Range<isize> = 6..10;

/// What lies on a border. An amount of ink is a width in cells, times a strength from 0 to 1, so
/// that blur does not change it: a black line a tenth of a cell wide has about 0.1.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
#[non_exhaustive]
pub struct Border {
    /// The ink that is darker than both cells.
    pub dark: f32,
    /// The ink that is lighter than both.
    pub light: f32,
    /// The ink that is more colourful than both.
    pub coloured: f32,
    /// Up to 1 for a red line, and down to −1 for a green one.
    pub redness: f32,
    /// Near 1 for a solid line, and near 0 for a dashed one.
    pub solidity: f32,
    /// The [contrast](Tone::contrast) between the two cells, less what a shadow makes of it.
    pub step: f32,
    /// The contrast of a line that runs over the border from one cell into the other.
    pub crossing: f32,
}

impl Border {
    /// `grounds` are the colours of the cells before and after it.
    pub(super) fn measure(view: View<'_>, grounds: [Tone; 2]) -> Self {
        let profiles = PIECES.map(|piece| profile(view, piece));
        let tint = grounds[0].chroma().max(grounds[1].chroma());
        let beside = [Flank::Before.colour(view), Flank::After.colour(view)];
        Self {
            dark: typical(&profiles, ink::dark),
            light: typical(&profiles, ink::light),
            coloured: typical(&profiles, |profile| ink::coloured(profile, tint)),
            redness: redness(view),
            solidity: solidity(view),
            step: step(beside, grounds),
            crossing: crossing(view),
        }
    }
}

/// The ink on a side of the board. A change of colour counts as a frame too, since that is all that
/// shows of one which meets a dark page or the edge of the picture.
pub(super) fn frame_ink(view: View<'_>, is_at_edge: bool) -> f32 {
    /// The width in cells of the line that a change from white to black is taken for.
    const AS_LINE: f32 = 0.2;
    let profile = profile(view, MIDDLE);
    let line = ink::dark(&profile).max(ink::light(&profile)) / PITCH as f32;
    let change = profile[0].contrast(profile[profile.len() - 1]);
    // The last pixels are repeated past the picture's edge, even those of a faint grid line.
    // Squaring leaves little of so slight a change.
    let change = if is_at_edge { change * change } else { change };
    line.max(AS_LINE * change)
}

/// The colours across a border, each the mean over a stretch of it.
fn profile(view: View<'_>, stretch: Range<isize>) -> Vec<Tone> {
    (-WINDOW..WINDOW).map(|across| view.mean(stretch.clone(), across)).collect()
}

/// A border's amount of ink, in cells. It is that of the middle two pieces of the four, since a
/// pointer or a pen may spoil one.
fn typical(profiles: &[Vec<Tone>; PIECES.len()], amount: impl Fn(&[Tone]) -> f32) -> f32 {
    let mut amounts = profiles.each_ref().map(|profile| amount(profile));
    amounts.sort_by(f32::total_cmp);
    amounts[1].midpoint(amounts[2]) / PITCH as f32
}

/// One side of a border, in reading order.
#[derive(Clone, Copy)]
enum Flank {
    Before,
    After,
}

impl Flank {
    /// The offset of the pixel that has `distance` others between it and the border.
    fn offset(self, distance: isize) -> isize {
        match self {
            Self::Before => -1 - distance,
            Self::After => distance,
        }
    }

    /// The colour of the cell on this side, close to the border.
    fn colour(self, view: View<'_>) -> Tone {
        let mut tones = [[Tone::default(); (BESIDE.end - BESIDE.start) as usize]; PIECES.len()];
        for (row, piece) in tones.iter_mut().zip(PIECES) {
            for (tone, distance) in row.iter_mut().zip(BESIDE) {
                *tone = view.mean(piece.clone(), self.offset(distance));
            }
        }
        Tone::median(tones.as_flattened().iter().copied())
    }
}

/// A change of colour is as great beside the border as between the middles of the cells, while a
/// shadow's is in proportion to the distance. The two together give the change without the shadow.
fn step(near: [Tone; 2], far: [Tone; 2]) -> f32 {
    /// The distance between the near colours, as a share of that between the far ones.
    const NEARNESS: f32 = (BESIDE.start + BESIDE.end) as f32 / PITCH as f32;
    let near_change = near[1] - near[0];
    let far_change = far[1] - far[0];
    let change = (near_change - far_change * NEARNESS) * (1.0 - NEARNESS).recip();
    let unshaded = near[0].contrast(near[0] + change);
    // A large figure spoils one of the two, and seldom both.
    unshaded.min(near[0].contrast(near[1])).min(far[0].contrast(far[1]))
}

/// Compares the line with what is beside it, so that the paper's tint and a line that crosses
/// both drop out.
fn redness(view: View<'_>) -> f32 {
    let line = Tone::mean((-CORE..CORE).map(|across| view.mean(MIDDLE, across)));
    let before = redder_by(line, view.mean(MIDDLE, Flank::Before.offset(BESIDE.end)));
    let after = redder_by(line, view.mean(MIDDLE, Flank::After.offset(BESIDE.end)));
    // The edge of a coloured cell is redder than one side only.
    let sides_agree = before * after > 0.0;
    if sides_agree { before.midpoint(after) } else { 0.0 }
}

/// How much more a line gains on its ground in red than in green.
fn redder_by(line: Tone, ground: Tone) -> f32 {
    let Tone([line_red, line_green, _]) = line;
    let Tone([ground_red, ground_green, _]) = ground;
    gain(line_red, ground_red) - gain(line_green, ground_green)
}

/// How far a level is above its ground, as a share of the higher. Negative if it is below.
fn gain(level: f32, ground: f32) -> f32 {
    (level - ground) / (level.max(ground) + BLACK_LEVEL)
}

/// The weakest places along the line against the strongest.
fn solidity(view: View<'_>) -> f32 {
    /// This share of the places is passed over at each extreme, so that a speck does not count.
    const WEAKEST: f32 = 0.12;
    /// A place whose surroundings have this contrast with the usual lies under a crossing line.
    const COVERED: f32 = 0.12;
    let ground = Tone::median(MIDDLE.map(|along| surroundings(view, along)));
    let mut strengths = Vec::with_capacity(MIDDLE.len());
    for along in MIDDLE {
        if surroundings(view, along).contrast(ground) < COVERED {
            let contrasts = (-CORE..CORE).map(|across| view.at(along, across).contrast(ground));
            strengths.push(mean(contrasts));
        }
    }
    let strongest = quantile(strengths.iter().copied(), 1.0 - WEAKEST);
    let weakest = quantile(strengths, WEAKEST);
    weakest / strongest.max(f32::EPSILON)
}

/// The mean of the colours on the two sides of the line, at one place along it.
fn surroundings(view: View<'_>, along: isize) -> Tone {
    view.at(along, -WINDOW).towards(view.at(along, WINDOW - 1), 0.5)
}

/// The least contrast that a crossing stroke has, in two stretches on each side.
fn crossing(view: View<'_>) -> f32 {
    /// Offsets across the border, clear of its own line.
    const STRETCHES: [Range<isize>; 4] = [-15..-10, -10..-5, 5..10, 10..15];
    let mut least: f32 = 1.0;
    for stretch in STRETCHES {
        least = least.min(stroke_contrast(view, stretch));
    }
    least
}

/// The contrast of the boldest stroke that runs towards the [`MIDDLE`] of the border, all through a
/// stretch of offsets across it.
fn stroke_contrast(view: View<'_>, stretch: Range<isize>) -> f32 {
    const ALONG: Range<isize> = PIECES[0].start..PIECES[3].end;
    let turned = view.turned();
    let lumas: Vec<f32> = ALONG.map(|along| turned.mean(stretch.clone(), along).luma()).collect();
    let ground = median(lumas.iter().copied());
    let middle = &lumas[(MIDDLE.start - ALONG.start) as usize..][..MIDDLE.len()];
    greatest(middle.iter().map(|&luma| gain(luma, ground).abs()))
}
