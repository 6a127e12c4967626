//! Which signal each border holds, and how sure that is.

use puzzle_kit::Cell;
use puzzle_scan::evidence::{Border, CLOSE_CALL, Evidence, SUREST, median, odds_above, quantile};

use super::{Problem, SURE_RATIO};
use crate::puzzle::Signal;

/// The least redness of a red signal, and the least greenness of a green one.
const FAINTEST_COLOUR: f32 = 0.045;
/// A coloured signal stands this many times above the grain.
const ABOVE_GRAIN: f32 = 4.0;
/// It also has this share of the usual strength of its colour.
const COLOUR_SHARE: f32 = 0.38;

/// The least ink that a black signal has beyond the grid's, in cells of full ink.
const FAINTEST_INK: f32 = 0.007;
/// It also has this share of what the heaviest line has beyond the grid's.
const INK_SHARE: f32 = 0.2;
/// A line is dashed below this solidity.
const SOLID: f32 = 0.55;
/// A solidity this far from that is beyond doubt.
const SURE_SOLIDITY: f32 = 0.25;
/// A solid line with less than this share of the usual ink may be dashes, blurred together.
const THIN_FOR_SOLID: f32 = 0.62;

/// What a border is taken to hold, and what else it might.
#[derive(Clone, Copy)]
pub(super) struct Call {
    pub(super) signal: Option<Signal>,
    pub(super) otherwise: Option<Signal>,
    /// For the one against the other.
    pub(super) odds: f32,
}

impl Call {
    /// From the odds that there is a signal, and that it is red.
    fn new(there: f32, red: f32) -> Self {
        // Of the two questions, the one that is less sure gives the alternative.
        if there <= 0.0 {
            Self { signal: None, otherwise: Some(likelier_signal(red)), odds: -there }
        } else if there < red.abs() {
            Self { signal: Some(likelier_signal(red)), otherwise: None, odds: there }
        } else {
            let otherwise = Some(likelier_signal(-red));
            Self { signal: Some(likelier_signal(red)), otherwise, odds: red.abs() }
        }
    }
}

fn likelier_signal(odds_of_red: f32) -> Signal {
    if odds_of_red > 0.0 { Signal::Red } else { Signal::Green }
}

/// A call for each border, by its colour. `None` if no border surely has one.
pub(super) fn in_colour(evidence: &Evidence) -> Option<Vec<Call>> {
    // The grid itself may be printed in a colour.
    let raw = evidence.borders().iter().map(|(.., border)| border.redness);
    let grid = median(raw.clone());
    let rednesses: Vec<f32> = raw.map(|redness| redness - grid).collect();

    let mut strengths = rednesses.iter().copied().map(f32::abs);
    let least = FAINTEST_COLOUR.max(ABOVE_GRAIN * median(strengths.clone()));
    if !strengths.any(|strength| odds_above(strength, least, SURE_RATIO) > CLOSE_CALL) {
        return None;
    }

    // One of the two inks is often the weaker, so each has a threshold of its own.
    let red = colour_threshold(rednesses.iter().copied(), least);
    let green = colour_threshold(rednesses.iter().map(|redness| -redness), least);
    let mut calls = Vec::with_capacity(rednesses.len());
    for redness in rednesses {
        let threshold = if redness > 0.0 { red } else { green };
        let there = odds_above(redness.abs(), threshold, SURE_RATIO);
        calls.push(Call::new(there, SUREST * redness.signum()));
    }
    Some(calls)
}

/// The strength that a signal of one colour needs, given that of every border in this colour.
fn colour_threshold(strengths: impl Iterator<Item = f32>, least: f32) -> f32 {
    let usual = median(strengths.filter(|&strength| strength > least));
    least.max(COLOUR_SHARE * usual)
}

/// A call for each border, by its weight and its dashes.
pub(super) fn in_black(evidence: &Evidence, blocked: &[Cell]) -> Result<Vec<Call>, Problem> {
    let borders = evidence.borders();
    let inks = inks(borders);
    let grid = median(inks.iter().copied());
    let heaviest = quantile(inks.iter().copied(), 1.0) - grid;
    // Grid lines vary too, in proportion to their weight.
    let threshold = (INK_SHARE * heaviest).max(FAINTEST_INK).max(grid / 2.0);

    let mut solids = Vec::new();
    for ((.., border), &ink) in borders.iter().zip(&inks) {
        if ink - grid > threshold && border.solidity > SOLID {
            solids.push(ink);
        }
    }
    let usual_solid = median(solids);

    let mut calls = Vec::with_capacity(borders.len());
    for ((a, b, border), &ink) in borders.iter().zip(&inks) {
        // A line beside a blocked cell is that cell's outline.
        let there = if blocked.contains(a) || blocked.contains(b) {
            -SUREST
        } else {
            odds_above(ink - grid, threshold, SURE_RATIO)
        };
        let mut solid = SUREST * (border.solidity - SOLID) / SURE_SOLIDITY;
        if ink < THIN_FOR_SOLID * usual_solid {
            solid = solid.min(CLOSE_CALL / 2.0);
        }
        calls.push(Call::new(there, solid));
    }

    if is_maze(&calls, grid) || shuts_cells_in(evidence, &calls) {
        return Err(Problem::Walls);
    }
    Ok(calls)
}

/// Each border's ink: the dark or the light, whichever the board has more of.
fn inks(borders: &[(Cell, Cell, Border)]) -> Vec<f32> {
    let dark: Vec<f32> = borders.iter().map(|(.., border)| border.dark).collect();
    let light: Vec<f32> = borders.iter().map(|(.., border)| border.light).collect();
    if dark.iter().sum::<f32>() >= light.iter().sum::<f32>() { dark } else { light }
}

/// Whether nearly all the lines are solid, and stand on no grid. `grid` is the usual border's ink.
fn is_maze(calls: &[Call], grid: f32) -> bool {
    /// Grid lines have at least this much ink.
    const FAINTEST_GRID: f32 = 0.001;
    /// In a maze, one wall may pass for dashed to this many that are solid.
    const SOLID_TO_DASHED: usize = 8;
    let greens = calls.iter().filter(|call| call.signal == Some(Signal::Green)).count();
    let reds = calls.iter().filter(|call| call.signal == Some(Signal::Red)).count();
    reds > 0 && greens <= reds / SOLID_TO_DASHED && grid < FAINTEST_GRID
}

/// Whether the red signals cut the board into parts, which no loop could join.
fn shuts_cells_in(evidence: &Evidence, calls: &[Call]) -> bool {
    let walls: Vec<f32> =
        calls.iter().map(|call| f32::from(call.signal == Some(Signal::Red))).collect();
    evidence.rooms(&walls).len() > 1
}
