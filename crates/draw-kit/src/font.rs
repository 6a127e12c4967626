//! The one font of PNG and PDF, and setting a line in it.

use std::ops::RangeInclusive;

use ttf_parser::{Face, GlyphId};

use crate::error::EncodeError;
use crate::shape::Point;
use crate::text::Text;

/// The font has Hebrew and Arabic letters, but set one by one from the left they are nonsense.
const RIGHT_TO_LEFT: [RangeInclusive<char>; 3] =
    ['\u{590}'..='\u{8ff}', '\u{fb1d}'..='\u{fdff}', '\u{fe70}'..='\u{feff}'];

/// DejaVu Sans, which is built into the program.
pub(crate) struct Font {
    pub(crate) face: Face<'static>,
}

/// Text as glyphs.
pub(crate) struct Setting {
    /// Each with the character that it draws.
    pub(crate) glyphs: Vec<(GlyphId, char)>,
    /// The left end of the baseline.
    pub(crate) start: Point,
    pub(crate) size: f32,
}

impl Font {
    pub(crate) fn load() -> Result<Self, EncodeError> {
        Ok(Self { face: Face::parse(dejavu::sans::regular(), 0).map_err(EncodeError::new)? })
    }

    /// The glyphs of a text, at the size and place at which they fit its room.
    pub(crate) fn set(&self, text: &Text) -> Setting {
        let text = text.set_in(|character| self.glyph(character).is_some());
        let mut glyphs = Vec::new();
        for character in text.words().chars() {
            if let Some(glyph) = self.glyph(character) {
                glyphs.push((glyph, character));
            }
        }
        let ems: f32 = glyphs.iter().map(|&(glyph, _)| self.advance(glyph)).sum();
        // The fitting so far went by the usual letter, and these may be wider.
        let size = text.size().min(text.room() / ems);
        let (x, y) = text.anchor();
        let start = if text.is_centred() { (x - size * ems / 2.0, y) } else { (x, y) };
        Setting { glyphs, start, size }
    }

    /// In ems: how far a glyph moves the pen.
    pub(crate) fn advance(&self, glyph: GlyphId) -> f32 {
        f32::from(self.face.glyph_hor_advance(glyph).unwrap_or(0)) * self.ems_per_unit()
    }

    /// The size of the unit in which the font draws its outlines.
    pub(crate) fn ems_per_unit(&self) -> f32 {
        f32::from(self.face.units_per_em()).recip()
    }

    fn glyph(&self, character: char) -> Option<GlyphId> {
        if RIGHT_TO_LEFT.iter().any(|script| script.contains(&character)) {
            return None;
        }
        self.face.glyph_index(character)
    }
}
