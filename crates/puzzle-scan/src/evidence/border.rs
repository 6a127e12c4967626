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
    /// The [contrast](Tone::contrast) between the two cells, less what a shadow makes of it.
    pub step: f32,
    /// The contrast of a line that runs over the border from one cell into the other.
    pub crossing: f32,
}

impl Border {
    /// `grounds` are the colours of the cells before and after it.
    pub(super) fn measure(view: View<'_>, grounds: [Tone; 2]) -> Self {
        let profiles = PIECES.map(|piece| -> Vec<Tone> {
            (-WINDOW..WINDOW).map(|offset| view.mean(piece.clone(), offset)).collect()
        });
        let typical = |amount: &dyn Fn(&[Tone]) -> f32| {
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
        let tint = chroma(grounds[0]).max(chroma(grounds[1]));
        Self {
            dark: typical(&ink::dark),
            light: typical(&ink::light),
            coloured: typical(&|profile| {
                profile.iter().map(|&tone| (chroma(tone) - tint).max(0.0) / 255.0).sum()
            }),
            redness: redness(view),
            solidity: solidity(view),
            step: step([beside(-1), beside(1)], grounds),
            crossing: crossing(view),
        }
    }
}

/// The ink on a side of the board. A change of colour counts as a frame too, since that is all that
/// shows of one which meets a dark page or the edge of the picture.
pub(super) fn frame_ink(view: View<'_>, is_at_edge: bool) -> f32 {
    /// The width in cells of the line that a change from white to black is taken for.
    const AS_LINE: f32 = 0.2;
    let profile: Vec<Tone> = (-WINDOW..WINDOW).map(|offset| view.mean(MIDDLE, offset)).collect();
    let line = ink::dark(&profile).max(ink::light(&profile)) / PITCH as f32;
    let change = profile[0].contrast(profile[profile.len() - 1]);
    // The last pixels are repeated past the picture's edge, even those of a faint grid line.
    line.max(AS_LINE * if is_at_edge { change * change } else { change })
}

/// The offset at a distance before or after the border.
fn offset(sign: isize, distance: isize) -> isize {
    if sign < 0 { -1 - distance } else { distance }
}

/// A change of colour is as great beside the border as between the middles of the cells, while a
/// shadow's is in proportion to the distance. The two together give the change without the shadow.
fn step(near: [Tone; 2], far: [Tone; 2]) -> f32 {
    const NEARNESS: f32 = (BESIDE.start + BESIDE.end) as f32 / PITCH as f32;
    let change = ((near[1] - near[0]) - (far[1] - far[0]) * NEARNESS) * (1.0 - NEARNESS).recip();
    // A large figure spoils one of the two, and seldom both.
    near[0].contrast(near[0] + change).min(near[0].contrast(near[1])).min(far[0].contrast(far[1]))
}

fn chroma(Tone([red, green, blue]): Tone) -> f32 {
    red.max(green).max(blue) - red.min(green).min(blue)
}

/// Compares the line with what is beside it, so that the paper's tint and a line that crosses
/// both drop out.
fn redness(view: View<'_>) -> f32 {
    let line = Tone::mean((-CORE..CORE).map(|offset| view.mean(MIDDLE, offset)));
    let [before, after] = [-1, 1].map(|sign| {
        let ground = view.mean(MIDDLE, offset(sign, BESIDE.end));
        let gain = |channel: usize| {
            let (line, ground) = (line.0[channel], ground.0[channel]);
            (line - ground) / (line.max(ground) + BLACK_LEVEL)
        };
        gain(0) - gain(1)
    });
    // The edge of a coloured cell is redder than one side only.
    if before * after > 0.0 { before.midpoint(after) } else { 0.0 }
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
