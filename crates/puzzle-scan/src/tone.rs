//! Colours as they are measured.

use std::ops::{Add, Mul, Sub};

use crate::stats::{larger, median};

/// Added to a brightness before dividing by it, so that noise in the dark is not magnified.
pub(crate) const BLACK_LEVEL: f32 = 40.0;

/// A colour that was seen: red, green and blue from 0 to 255.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Tone(pub(crate) [f32; 3]);

impl Tone {
    /// How light it looks, from 0 to 255.
    pub fn luma(self) -> f32 {
        let [red, green, blue] = self.0;
        0.3 * red + 0.59 * green + 0.11 * blue
    }

    /// How different two colours are, as a share of the brighter: 0 for the same, and about 0.9 for
    /// black against white. A shadow over both changes it little.
    pub fn contrast(self, other: Self) -> f32 {
        (self - other).strength() / (self.strength().max(other.strength()) + BLACK_LEVEL)
    }

    /// The [`contrast`](Self::contrast) that is left when the darker is lit up to the brighter.
    pub fn hue_contrast(self, other: Self) -> f32 {
        let brightest = self.luma().max(other.luma());
        let lit = |tone: Self| tone * (brightest / tone.luma().max(1.0));
        lit(self).contrast(lit(other))
    }

    /// How far it is from grey, on the scale of [`contrast`](Self::contrast).
    pub fn saturation(self) -> f32 {
        self.hue_contrast(Self([self.luma(); 3]))
    }

    /// The middle value of each channel, which a few odd colours do not move.
    pub fn median(tones: impl Iterator<Item = Self> + Clone) -> Self {
        Self([0, 1, 2].map(|channel| median(tones.clone().map(|tone| tone.0[channel]))))
    }

    pub(crate) fn mean(tones: impl Iterator<Item = Self>) -> Self {
        let (mut sum, mut count) = (Self::default(), 0.0_f32);
        for tone in tones {
            sum = sum + tone;
            count += 1.0;
        }
        sum * count.max(1.0).recip()
    }

    /// The size of the largest channel.
    pub(crate) fn strength(self) -> f32 {
        let [red, green, blue] = self.0;
        larger(larger(red.abs(), green.abs()), blue.abs())
    }

    /// The gap between its largest channel and its smallest, from 0 for a grey to 255.
    pub(crate) fn chroma(self) -> f32 {
        let [red, green, blue] = self.0;
        red.max(green).max(blue) - red.min(green).min(blue)
    }

    /// The colour that is a `share` of the way to `other`.
    pub(crate) fn towards(self, other: Self, share: f32) -> Self {
        self + (other - self) * share
    }
}

impl Add for Tone {
    type Output = Self;

    fn add(self, Self(other): Self) -> Self {
        Self([self.0[0] + other[0], self.0[1] + other[1], self.0[2] + other[2]])
    }
}

impl Sub for Tone {
    type Output = Self;

    fn sub(self, Self(other): Self) -> Self {
        Self([self.0[0] - other[0], self.0[1] - other[1], self.0[2] - other[2]])
    }
}

impl Mul<f32> for Tone {
    type Output = Self;

    fn mul(self, factor: f32) -> Self {
        Self([self.0[0] * factor, self.0[1] * factor, self.0[2] * factor])
    }
}
