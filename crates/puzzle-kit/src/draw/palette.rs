//! The colours of pictures.

use draw_kit::Colour;

pub(super) const INK: Colour = Colour(0x1a, 0x1a, 0x1a);
pub(super) const PAPER: Colour = Colour(0xff, 0xff, 0xff);
pub(super) const RULE: Colour = Colour(0xb4, 0xb4, 0xb4);
/// For what helps to read a board, and is no part of it.
pub(super) const PENCIL: Colour = Colour(0x55, 0x55, 0x55);
/// For what the solver has added.
pub(super) const PEN: Colour = Colour(0x1f, 0x55, 0xb0);
pub(super) const GREEN: Colour = Colour(0x00, 0x96, 0x50);
pub(super) const RED: Colour = Colour(0xd0, 0x28, 0x1e);
pub(super) const CLUE: Colour = Colour(0xdc, 0xdc, 0xdc);
pub(super) const BLOCKED: Colour = Colour(0x50, 0x50, 0x50);

// What a hint picks out.
pub(super) const EVIDENCE: Colour = Colour(0xd8, 0xe9, 0xfb);
pub(super) const HATCHING: Colour = Colour(0x8f, 0xb4, 0xe0);
pub(super) const SUBJECT: Colour = Colour(0xff, 0xe2, 0x8a);
pub(super) const FRAME: Colour = Colour(0xa8, 0x48, 0x00);
pub(super) const GROUP: Colour = Colour(0x7a, 0x2e, 0xa8);

/// For regions in several parts. They are light enough to write on.
pub(super) const TINTS: [Colour; 8] = [
    Colour(0xff, 0xd0, 0x9a),
    Colour(0xa8, 0xd4, 0xff),
    Colour(0xb6, 0xe6, 0xa4),
    Colour(0xff, 0xb8, 0xcc),
    Colour(0xf6, 0xf0, 0x8c),
    Colour(0xd0, 0xbc, 0xf4),
    Colour(0x98, 0xe6, 0xdc),
    Colour(0xd2, 0xc4, 0xb0),
];
