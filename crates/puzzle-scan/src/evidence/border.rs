//! What lies on the border between two cells.

use std::ops::Range;

use super::PITCH;
use crate::flat::View;
use crate::stats::{greatest, mean, median, quantile};
use crate::tone::{BLACK_LEVEL, Tone};

// Lengths are in pixels of the flattened board, of which a cell has `PITCH`.

/// Ink is measured in these stretches of a border, clear of the lines that meet its ends.
const PIECES: [Range<isize>; 4] = [6..13, 13..20, 20..27, 27..34];
/// The stretch that even a short signal covers.
const MIDDLE: Range<isize> = 10..30;
/// A line lies within this distance of the border, and its middle within the second.
const WINDOW: isize = 8;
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
    /// The [contrast](Tone::contrast) between the two cells, measured close by, where the light
    /// is the same.
    pub step: f32,
    /// The contrast of a line that runs over the border from one cell into the other.
    pub crossing: f32,
}

impl Border {
    pub(super) fn measure(view: View<'_>) -> Self {
        let profiles = PIECES.map(|piece| -> Vec<Tone> {
            (-WINDOW..WINDOW).map(|offset| view.mean(piece.clone(), offset)).collect()
        });
        let ink = |amount: fn(&[Tone]) -> f32| {
            // The middle two of four, since a pointer or a pen may spoil one.
            let mut amounts = profiles.each_ref().map(|profile| amount(profile));
            amounts.sort_by(f32::total_cmp);
            amounts[1].midpoint(amounts[2]) / PITCH as f32
        };
        let beside = |sign: isize| {
            let stretches = PIECES.into_iter().flat_map(move |piece| {
                BESIDE.map(move |distance| view.mean(piece.clone(), offset(sign, distance)))
            });
            Tone::median(stretches)
        };
        Self {
            dark: ink(|profile| hollow(profile.iter().map(|tone| tone.luma()))),
            light: ink(|profile| hollow(profile.iter().map(|tone| 255.0 - tone.luma()))),
            coloured: ink(|profile| hollow(profile.iter().map(|&tone| 255.0 - chroma(tone)))),
            redness: redness(view),
            solidity: solidity(view),
            step: beside(-1).contrast(beside(1)),
            crossing: crossing(view),
        }
    }
}

/// The offset at a distance before or after the border.
fn offset(sign: isize, distance: isize) -> isize {
    if sign < 0 { -1 - distance } else { distance }
}

fn chroma(Tone([red, green, blue]): Tone) -> f32 {
    red.max(green).max(blue) - red.min(green).min(blue)
}

/// How much water a profile would hold, as a share of the water's level. A line is a hollow, and a
/// step from one colour to another is none.
fn hollow(heights: impl Iterator<Item = f32>) -> f32 {
    let heights: Vec<f32> = heights.collect();
    let mut water = 0.0;
    for (at, height) in heights.iter().enumerate() {
        let bank = |heights: &[f32]| greatest(heights.iter().copied());
        let level = bank(&heights[..=at]).min(bank(&heights[at..]));
        water += (level - height) / (level + BLACK_LEVEL);
    }
    water
}

/// Compares the line with what is beside it, so that the paper's tint and a line that crosses
/// both drop out.
fn redness(view: View<'_>) -> f32 {
    let line = Tone::mean((-CORE..CORE).map(|offset| view.mean(MIDDLE, offset)));
    let sides = [-1, 1].map(|sign| view.mean(MIDDLE, offset(sign, BESIDE.end)));
    let ground = Tone::mean(sides.into_iter());
    let gain = |channel: usize| {
        let (line, ground) = (line.0[channel], ground.0[channel]);
        (line - ground) / (line.max(ground) + BLACK_LEVEL)
    };
    gain(0) - gain(1)
}

/// The weakest places along the line against the strongest.
fn solidity(view: View<'_>) -> f32 {
    const WEAKEST: f32 = 0.12;
    /// A place whose surroundings differ this much from the usual lies under a crossing line.
    const COVERED: f32 = 0.12;
    let ground_at = |along| view.at(along, -WINDOW).towards(view.at(along, WINDOW - 1), 0.5);
    let ground = Tone::median(MIDDLE.map(ground_at));
    let clear = MIDDLE.filter(|&along| ground_at(along).contrast(ground) < COVERED);
    let strength_at = |along| mean((-CORE..CORE).map(|at| view.at(along, at).contrast(ground)));
    let strengths: Vec<f32> = clear.map(strength_at).collect();
    let strongest = quantile(strengths.iter().copied(), 1.0 - WEAKEST);
    quantile(strengths, WEAKEST) / strongest.max(f32::EPSILON)
}

/// The least contrast that a crossing stroke has, in two stretches on each side.
fn crossing(view: View<'_>) -> f32 {
    const STRETCHES: [Range<isize>; 4] = [-15..-10, -10..-5, 5..10, 10..15];
    let contrast_in = |stretch: Range<isize>| {
        let along = PIECES[0].start..PIECES[3].end;
        let lumas: Vec<f32> =
            along.map(|at| view.turned().mean(stretch.clone(), at).luma()).collect();
        let ground = median(lumas.iter().copied());
        let middle = &lumas[(MIDDLE.start - PIECES[0].start) as usize..][..MIDDLE.len()];
        greatest(middle.iter().map(|luma| (luma - ground).abs() / (luma.max(ground) + BLACK_LEVEL)))
    };
    STRETCHES.map(contrast_in).into_iter().fold(1.0, f32::min)
}
