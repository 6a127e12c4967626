//! Sizes of paper.

use std::str::FromStr;

use crate::shape::Point;

/// A unit is a ninety-sixth of an inch, as a pixel of CSS is, and a point is a seventy-second.
const POINTS_PER_UNIT: f32 = 0.75;
/// In points: more than any printer needs, and enough for a staple.
pub(crate) const MARGIN: f32 = 48.0;

/// A size of paper. It reads from `a4` or `letter`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
#[non_exhaustive]
pub enum Paper {
    /// 210 by 297 millimetres.
    #[default]
    A4,
    /// 8½ by 11 inches.
    Letter,
}

impl Paper {
    /// The width and height of a canvas that fills the page to its margins, at its natural size.
    pub fn room(self) -> Point {
        let (width, height) = self.points();
        ((width - 2.0 * MARGIN) / POINTS_PER_UNIT, (height - 2.0 * MARGIN) / POINTS_PER_UNIT)
    }

    pub(crate) fn points(self) -> Point {
        match self {
            Self::A4 => (595.28, 841.89),
            Self::Letter => (612.0, 792.0),
        }
    }
}

/// Text that names no [`Paper`].
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("the paper is a4 or letter")]
#[non_exhaustive]
pub struct ParsePaperError;

impl FromStr for Paper {
    type Err = ParsePaperError;

    fn from_str(text: &str) -> Result<Self, ParsePaperError> {
        match text.to_ascii_lowercase().as_str() {
            "a4" => Ok(Self::A4),
            "letter" => Ok(Self::Letter),
            _ => Err(ParsePaperError),
        }
    }
}
