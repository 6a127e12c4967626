//! Which letter a mark is, however it is turned, mirrored or slanted.
//!
//! A mark's ink is centred and scaled by its spread, blurred onto a small grid, and correlated with
//! the shapes of the alphabet treated in the same way.

use picture_kit::Point;
use picture_kit::raster::{Plane, Region};

use super::imprint::{Dot, Imprint};
use super::specimens::{SPECIMENS, Specimen};

/// The least correlation at which a mark is a letter.
const MIN_LIKENESS: f64 = 0.72;
/// What a mark loses in likeness by having to be turned or mirrored. It must also clear the least
/// likeness by as much, since any scribble is a little like some letter in some posture.
const TURNED_PENALTY: f64 = 0.04;

/// The letter that a mark is most like in any posture, if that is S, F, A or B and it is like
/// enough. A turned or mirrored S that is like a 2 as it stands is given as that.
pub(super) fn recognise(mark: &Region, levels: &Plane) -> Option<char> {
    let poses = Poses::of(&dots_of(mark, levels));
    let (wanted, rivals): (Vec<&Specimen>, Vec<&Specimen>) =
        SPECIMENS.iter().partition(|specimen| "SFAB".contains(specimen.letter));
    let scores = wanted.into_iter().map(|specimen| (specimen, poses.likeness(specimen)));
    let (best, score) = scores.max_by(|a, b| a.1.total_cmp(&b.1))?;

    let is_turned = poses.upright_likeness(best) < score;
    let least_score = if is_turned { MIN_LIKENESS + TURNED_PENALTY } else { MIN_LIKENESS };
    if score <= least_score {
        return None;
    }
    for rival in &rivals {
        // An upright A is not doubted for being like a V on its head.
        let rival_score =
            if is_turned { poses.likeness(rival) } else { poses.upright_likeness(rival) };
        if rival_score >= score {
            return None;
        }
    }

    if best.letter == 'S' && is_turned {
        for rival in &rivals {
            if rival.letter == '2' && poses.upright_likeness(rival) > MIN_LIKENESS {
                return Some('2');
            }
        }
    }
    Some(best.letter)
}

/// An even sample of a mark's pixels, each weighted by its level.
fn dots_of(mark: &Region, levels: &Plane) -> Vec<Dot> {
    /// More dots than this add time and no detail.
    const MAX_DOTS: f64 = 300.0;
    let step = (mark.area() / MAX_DOTS).ceil() as usize;
    mark.pixels().step_by(step).map(|at| Dot { at, weight: levels.nearest(at).into() }).collect()
}

/// A mark's imprints in every posture that leaves it the proportions of a letter.
struct Poses {
    /// As it stands, with and without a slant.
    upright: Vec<Imprint>,
    /// Turned, mirrored or both.
    turned: Vec<Imprint>,
}

impl Poses {
    fn of(dots: &[Dot]) -> Self {
        /// In degrees: the blur of an imprint covers what lies between two turns.
        const TURN_STEP: usize = 10;
        /// The usual slant of italics, as a slope.
        const ITALIC: f64 = 0.25;
        let mut poses = Self { upright: Vec::new(), turned: Vec::new() };
        for degrees in (0..360).step_by(TURN_STEP) {
            for is_mirrored in [false, true] {
                let is_upright = degrees == 0 && !is_mirrored;
                let imprints = if is_upright { &mut poses.upright } else { &mut poses.turned };
                for slant in [0.0, ITALIC] {
                    imprints.extend(Imprint::of(&posed(dots, degrees, is_mirrored, slant)));
                }
            }
        }
        poses
    }

    /// How like a specimen the mark is as it stands.
    fn upright_likeness(&self, specimen: &Specimen) -> f64 {
        let mut best: f64 = 0.0;
        for imprint in &self.upright {
            best = best.max(imprint.likeness(&specimen.imprint));
        }
        best
    }

    /// How like a specimen it is in its best posture, less the penalty if that is a turned one.
    fn likeness(&self, specimen: &Specimen) -> f64 {
        let mut best = self.upright_likeness(specimen);
        for imprint in &self.turned {
            best = best.max(imprint.likeness(&specimen.imprint) - TURNED_PENALTY);
        }
        best
    }
}

/// The dots turned, then mirrored if that is asked for, and then sheared to undo a slant.
fn posed(dots: &[Dot], degrees: i32, is_mirrored: bool, slant: f64) -> Vec<Dot> {
    let (sin, cos) = f64::from(degrees).to_radians().sin_cos();
    let mut posed = dots.to_vec();
    for Dot { at, .. } in &mut posed {
        let turned = Point::new(at.x * cos - at.y * sin, at.x * sin + at.y * cos);
        let x = if is_mirrored { -turned.x } else { turned.x };
        *at = Point::new(x + slant * turned.y, turned.y);
    }
    posed
}
