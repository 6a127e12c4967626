//! The font in a PDF: only the glyphs that are used, and what each one says.

use std::collections::BTreeMap;

use pdf_writer::types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Finish, Name, Rect, Ref, Str};
use subsetter::GlyphRemapper;
use ttf_parser::GlyphId;

use super::File;
use crate::error::EncodeError;
use crate::font::Font;
use crate::shape::Point;
use crate::text::Text;

/// Six capitals and a plus sign say that a font is a subset.
const NAME: Name<'_> = Name(b"SUBSET+DejaVuSans");
/// A code is the number of a glyph, and belongs to no standard character set.
const IDENTITY: SystemInfo<'_> =
    SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };
/// A PDF measures a font in thousandths of an em.
const PER_EM: f32 = 1000.0;
/// The width of an upright stroke. It must be given, and serves only to choose a stand-in.
const STEM: f32 = 95.0;

/// The font, and the glyphs that the pages have used so far.
pub(super) struct Typeface {
    font: Font,
    /// Numbers the glyphs in the order of their first use.
    codes: GlyphRemapper,
    /// What each code spells, so that the text can be searched and copied.
    characters: BTreeMap<u16, char>,
}

/// A text as a page shows it.
pub(super) struct Encoded {
    /// Two bytes for each glyph.
    pub(super) codes: Vec<u8>,
    /// The left end of the baseline.
    pub(super) start: Point,
    pub(super) size: f32,
}

impl Typeface {
    pub(super) fn load() -> Result<Self, EncodeError> {
        Ok(Self { font: Font::load()?, codes: GlyphRemapper::new(), characters: BTreeMap::new() })
    }

    /// Sets a text, and notes its glyphs as used.
    pub(super) fn encode(&mut self, text: &Text) -> Encoded {
        let setting = self.font.set(text);
        let mut bytes = Vec::new();
        for (glyph, character) in setting.glyphs {
            let code = self.codes.remap(glyph.0);
            self.characters.insert(code, character);
            bytes.extend(code.to_be_bytes());
        }
        Encoded { codes: bytes, start: setting.start, size: setting.size }
    }

    /// Writes the font as the object `id`.
    pub(super) fn embed(self, file: &mut File, id: Ref) -> Result<(), EncodeError> {
        let outlines = subsetter::subset(dejavu::sans::regular(), 0, &self.codes);
        let outlines = file.stream(&outlines.map_err(EncodeError::new)?);
        let mut spelling = UnicodeCmap::new(Name(b"Spelling"), IDENTITY);
        for (&code, &character) in &self.characters {
            spelling.pair(code, character);
        }
        let spelling = file.stream(&spelling.finish());
        let (glyphs, descriptor) = (file.reserve(), file.reserve());

        // A PDF wants a font in three parts. The first says how codes are read and what they spell.
        let mut font = file.pdf.type0_font(id);
        font.base_font(NAME).encoding_predefined(Name(b"Identity-H"));
        font.descendant_font(glyphs).to_unicode(spelling);
        font.finish();

        // The second gives each code its glyph and its width.
        let mut font = file.pdf.cid_font(glyphs);
        font.subtype(CidFontType::Type2).base_font(NAME).system_info(IDENTITY);
        font.font_descriptor(descriptor).cid_to_gid_map_predefined(Name(b"Identity"));
        let width = |glyph| PER_EM * self.font.advance(GlyphId(glyph));
        font.widths().consecutive(0, self.codes.remapped_gids().map(width));
        font.finish();

        // The third has the measures of the whole face, and its outlines.
        let face = &self.font.face;
        let measure = |units: i16| PER_EM * f32::from(units) * self.font.ems_per_unit();
        let bounds = face.global_bounding_box();
        let [left, bottom, right, top] =
            [bounds.x_min, bounds.y_min, bounds.x_max, bounds.y_max].map(measure);
        let (ascent, descent) = (measure(face.ascender()), measure(face.descender()));
        let mut font = file.pdf.font_descriptor(descriptor);
        font.name(NAME).flags(FontFlags::SYMBOLIC).bbox(Rect::new(left, bottom, right, top));
        font.italic_angle(0.0).ascent(ascent).descent(descent).cap_height(ascent).stem_v(STEM);
        font.font_file2(outlines);
        Ok(())
    }
}
