//! How much ink a line has, from the colours across it.
//!
//! An amount of ink is a width in pixels, times a strength from 0 to 1, so blur does not change it.

use crate::tone::{BLACK_LEVEL, Tone};

/// The ink that is darker than both sides.
pub(crate) fn dark(profile: &[Tone]) -> f32 {
    hollow(profile, Tone::luma)
}

/// The ink that is lighter than both sides.
pub(crate) fn light(profile: &[Tone]) -> f32 {
    hollow(profile, |tone| 255.0 - tone.luma())
}

/// The ink that is more colourful than a ground whose [chroma](Tone::chroma) is `tint`.
pub(crate) fn coloured(profile: &[Tone], tint: f32) -> f32 {
    profile.iter().map(|tone| (tone.chroma() - tint).max(0.0) / 255.0).sum()
}

/// How much water a profile would hold, as a share of the water's level. A line is a hollow, and a
/// step from one colour to another is none.
fn hollow(profile: &[Tone], height: impl Fn(Tone) -> f32) -> f32 {
    let (mut left_bank, mut right_bank) = (0.0_f32, 0.0_f32);
    let mut water = 0.0;
    let mut rest = profile;
    // The lower bank sets the level, so the two close in from the lower side.
    while let (Some(&first), Some(&last)) = (rest.first(), rest.last()) {
        left_bank = left_bank.max(height(first));
        right_bank = right_bank.max(height(last));
        let (level, bed) = if left_bank < right_bank {
            rest = &rest[1..];
            (left_bank, height(first))
        } else {
            rest = &rest[..rest.len() - 1];
            (right_bank, height(last))
        };
        water += (level - bed) / (level + BLACK_LEVEL);
    }
    water
}

#[cfg(test)]
mod tests {
    use super::*;

    fn greys(lumas: &[f32]) -> Vec<Tone> {
        lumas.iter().map(|&luma| Tone([luma; 3])).collect()
    }

    #[test]
    fn blur_does_not_change_a_line_and_a_step_is_no_line() {
        let sharp = dark(&greys(&[200.0, 200.0, 0.0, 200.0, 200.0]));
        let blurred = dark(&greys(&[200.0, 150.0, 100.0, 150.0, 200.0]));
        assert!(sharp > 0.8 && (blurred - sharp).abs() < 1e-4);
        assert_eq!(dark(&greys(&[200.0, 200.0, 100.0, 20.0, 20.0])), 0.0);
        assert_eq!(light(&greys(&[200.0, 0.0, 200.0])), 0.0);
    }
}
