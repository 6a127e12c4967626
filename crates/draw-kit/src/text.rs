//! A line of text, and making it fit.

use crate::shape::Point;

/// In ems: a little more than the usual letter of a sans-serif or a typewriter font.
const LETTER_WIDTH: f32 = 0.62;
/// From here on, most of Unicode is East Asian scripts and emoji, which are an em wide.
const FIRST_WIDE_CHARACTER: char = '\u{2e80}';
/// Text that is too long shrinks to this share of its size before any of it is cut.
const SMALLEST_SHARE: f32 = 0.5;
/// In ASCII, which every font has.
const ELLIPSIS: &str = "...";

/// A line of text. Control characters are left out.
///
/// An SVG leaves the letters to its viewer. PNG and PDF have one font, DejaVu Sans, and
/// transliterate what it cannot draw.
#[derive(Debug, Clone, PartialEq)]
#[must_use]
pub struct Text {
    words: String,
    anchor: Point,
    size: f32,
    room: f32,
    is_centred: bool,
}

impl Text {
    /// Words centred on a point of their baseline, with an em of `size`.
    pub fn new(words: &str, anchor: Point, size: f32) -> Self {
        Self { words: printable(words), anchor, size, room: f32::INFINITY, is_centred: true }
    }

    /// Has the words start at the anchor.
    pub fn flush_left(self) -> Self {
        Self { is_centred: false, ..self }
    }

    /// Keeps the words within a width: smaller if need be, and then cut at the front, since the end
    /// of a file's name says the most.
    pub fn within(self, room: f32) -> Self {
        Self { room, ..self }
    }

    /// The same text, enlarged by `scale` about the top left and then moved.
    pub fn placed(self, (across, down): Point, scale: f32) -> Self {
        let anchor = (across + scale * self.anchor.0, down + scale * self.anchor.1);
        Self { anchor, size: scale * self.size, room: scale * self.room, ..self }
    }

    /// The text as it is set in a font that has only the characters for which `can_draw` holds, and
    /// ASCII. The others are transliterated, and the result is made to fit.
    pub fn set_in(&self, can_draw: impl Fn(char) -> bool) -> Self {
        let words = transliterated(&self.words, can_draw);
        // The words shrink first, and only what still does not fit is cut.
        let size = (self.room / ems(&words)).min(self.size).max(SMALLEST_SHARE * self.size);
        // Rounding must not cut a line that has just been made to fit.
        let mut excess = ems(&words) - self.room / size - LETTER_WIDTH / 2.0;
        if excess <= 0.0 || excess.is_nan() {
            return Self { words, size, ..*self };
        }
        // The dots need room too.
        excess += ems(ELLIPSIS);
        let mut kept = words.chars();
        while excess > 0.0
            && let Some(cut) = kept.next()
        {
            excess -= width_in_ems(cut);
        }
        Self { words: format!("{ELLIPSIS}{}", kept.as_str()), size, ..*self }
    }

    /// The words.
    pub fn words(&self) -> &str {
        &self.words
    }

    /// The point of the baseline at which the words are centred, or start.
    pub fn anchor(&self) -> Point {
        self.anchor
    }

    /// The height of an em.
    pub fn size(&self) -> f32 {
        self.size
    }

    /// Whether the anchor is in the middle of the words.
    pub fn is_centred(&self) -> bool {
        self.is_centred
    }

    #[cfg(any(feature = "png", feature = "pdf"))]
    pub(crate) fn room(&self) -> f32 {
        self.room
    }
}

/// A guess at the width of some words, since the font may be the viewer's.
fn ems(words: &str) -> f32 {
    words.chars().map(width_in_ems).sum()
}

fn width_in_ems(character: char) -> f32 {
    if character < FIRST_WIDE_CHARACTER { LETTER_WIDTH } else { 1.0 }
}

/// Without the characters that XML forbids, or that no line should hold.
pub(crate) fn printable(words: &str) -> String {
    words.chars().filter(|&c| !c.is_control() && !matches!(c, '\u{fffe}' | '\u{ffff}')).collect()
}

/// The words, with whatever cannot be drawn spelt in ASCII.
fn transliterated(words: &str, can_draw: impl Fn(char) -> bool) -> String {
    let is_drawn = |character: char| character.is_ascii() || can_draw(character);
    let characters: Vec<char> = words.chars().collect();
    let mut spelt = String::new();
    // A whole run at a time, so that syllables get spaces between them and none after.
    for run in characters.chunk_by(|&a, &b| is_drawn(a) == is_drawn(b)) {
        let text: String = run.iter().collect();
        if is_drawn(run[0]) {
            spelt += &text;
        } else {
            spelt += &printable(&deunicode::deunicode_with_tofu(&text, "?"));
        }
    }
    spelt
}
