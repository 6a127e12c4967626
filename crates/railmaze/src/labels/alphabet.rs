//! Capital letters as pen strokes, to compare marks on the page with.
//!
//! Beside S, F, A and B stand the shapes most easily taken for them, so that a mark is accepted
//! only if it is more like one of the four than like anything else.

/// Polylines on a grid that runs from 0 to 12 each way, downwards and to the right.
pub(super) type Strokes = &'static [&'static [(i8, i8)]];

/// One form of a letter or a digit.
pub(super) struct Glyph {
    pub(super) letter: char,
    pub(super) strokes: Strokes,
    /// What a typeface with serifs adds: the serifs, and weight on the main stroke.
    pub(super) serifs: Strokes,
}

const STEM: &[(i8, i8)] = &[(2, 0), (2, 12)];
const HEAD: &[(i8, i8)] = &[(0, 0), (4, 0)];
const FOOT: &[(i8, i8)] = &[(0, 12), (5, 12)];
const TOP_BAR: &[(i8, i8)] = &[(2, 0), (12, 0)];
const MIDDLE_BAR: &[(i8, i8)] = &[(2, 6), (9, 6)];
const UPPER_BOWL: &[(i8, i8)] = &[(2, 0), (8, 0), (10, 1), (11, 3), (10, 5), (7, 6), (2, 6)];
const LOWER_BOWL: &[(i8, i8)] = &[(2, 6), (8, 6), (11, 7), (12, 9), (11, 11), (8, 12), (2, 12)];
const BAR_SERIFS: [&[(i8, i8)]; 2] = [&[(12, 0), (12, 2)], &[(9, 4), (9, 8)]];

#[rustfmt::skip]
pub(super) const GLYPHS: &[Glyph] = &[
    Glyph {
        letter: 'S',
        strokes: &[&[
            (11, 1), (8, 0), (4, 0), (1, 1), (0, 3), (2, 5), (10, 7), (12, 9), (11, 11), (8, 12),
            (4, 12), (0, 11),
        ]],
        serifs: &[
            &[(11, 0), (11, 3)], &[(0, 9), (0, 12)], &[(1, 2), (3, 4), (10, 6), (12, 8)],
            &[(0, 4), (2, 6), (9, 8), (11, 10)],
        ],
    },
    Glyph { letter: 'F', strokes: &[STEM, TOP_BAR, &[(2, 6), (11, 6)]], serifs: &[] },
    Glyph {
        letter: 'F',
        strokes: &[STEM, TOP_BAR, MIDDLE_BAR],
        serifs: &[HEAD, FOOT, BAR_SERIFS[0], BAR_SERIFS[1]],
    },
    Glyph {
        letter: 'A',
        strokes: &[&[(1, 12), (6, 0), (11, 12)], &[(3, 8), (9, 8)]],
        serifs: &[&[(0, 12), (3, 12)], &[(8, 12), (12, 12)], &[(6, 3), (10, 12)]],
    },
    Glyph { letter: 'B', strokes: &[STEM, UPPER_BOWL, LOWER_BOWL], serifs: &[HEAD, FOOT] },
    Glyph {
        letter: 'E',
        strokes: &[STEM, TOP_BAR, MIDDLE_BAR, &[(2, 12), (12, 12)]],
        serifs: &[HEAD, FOOT, BAR_SERIFS[0], BAR_SERIFS[1], &[(12, 12), (12, 9)]],
    },
    Glyph {
        letter: 'P',
        strokes: &[STEM, &[(2, 0), (8, 0), (10, 1), (11, 3), (11, 4), (10, 6), (7, 7), (2, 7)]],
        serifs: &[HEAD, FOOT],
    },
    Glyph {
        letter: 'R',
        strokes: &[STEM, UPPER_BOWL, &[(7, 6), (9, 8), (12, 12)]],
        serifs: &[HEAD, FOOT],
    },
    Glyph {
        letter: 'D',
        strokes: &[STEM, &[(2, 0), (7, 0), (11, 2), (12, 6), (11, 10), (7, 12), (2, 12)]],
        serifs: &[HEAD, FOOT],
    },
    Glyph {
        letter: 'H',
        strokes: &[STEM, &[(10, 0), (10, 12)], &[(2, 6), (10, 6)]],
        serifs: &[HEAD, FOOT, &[(8, 0), (12, 0)], &[(8, 12), (12, 12)]],
    },
    Glyph { letter: 'K', strokes: &[STEM, &[(11, 0), (3, 6), (12, 12)]], serifs: &[HEAD, FOOT] },
    Glyph {
        letter: 'T',
        strokes: &[&[(0, 0), (12, 0)], &[(6, 0), (6, 12)]],
        serifs: &[&[(3, 12), (9, 12)], &[(0, 0), (0, 2)], BAR_SERIFS[0]],
    },
    Glyph { letter: 'L', strokes: &[STEM, &[(2, 12), (12, 12)]], serifs: &[] },
    Glyph { letter: 'V', strokes: &[&[(0, 0), (6, 12), (12, 0)]], serifs: &[] },
    Glyph { letter: 'X', strokes: &[&[(0, 0), (12, 12)], &[(12, 0), (0, 12)]], serifs: &[] },
    Glyph { letter: 'Z', strokes: &[&[(0, 0), (12, 0), (0, 12), (12, 12)]], serifs: &[] },
    Glyph {
        letter: 'O',
        strokes: &[&[
            (4, 0), (8, 0), (11, 2), (12, 6), (11, 10), (8, 12), (4, 12), (1, 10), (0, 6), (1, 2),
            (4, 0),
        ]],
        serifs: &[],
    },
    Glyph {
        letter: 'C',
        strokes: &[&[(12, 2), (9, 0), (5, 0), (1, 2), (0, 6), (1, 10), (5, 12), (9, 12), (12, 10)]],
        serifs: &[],
    },
    Glyph {
        letter: 'G',
        strokes: &[&[
            (12, 2), (9, 0), (5, 0), (1, 2), (0, 6), (1, 10), (5, 12), (9, 12), (12, 11), (12, 7),
            (7, 7),
        ]],
        serifs: &[],
    },
    Glyph {
        letter: '2',
        strokes: &[&[(0, 2), (4, 0), (8, 0), (11, 2), (11, 5), (0, 12), (12, 12)]],
        serifs: &[],
    },
    Glyph {
        letter: '3',
        strokes: &[&[
            (0, 1), (5, 0), (10, 1), (11, 3), (9, 5), (4, 6), (10, 7), (12, 9), (10, 11), (5, 12),
            (0, 11),
        ]],
        serifs: &[],
    },
    Glyph {
        letter: '5',
        strokes: &[&[
            (11, 0), (1, 0), (1, 5), (6, 4), (10, 5), (12, 8), (10, 11), (5, 12), (0, 11),
        ]],
        serifs: &[],
    },
    Glyph {
        letter: '6',
        strokes: &[&[
            (11, 1), (6, 0), (2, 2), (0, 6), (1, 10), (6, 12), (10, 11), (12, 8), (10, 5), (6, 4),
            (0, 7),
        ]],
        serifs: &[],
    },
    Glyph {
        letter: '8',
        strokes: &[&[
            (6, 6), (2, 5), (1, 3), (2, 1), (6, 0), (10, 1), (11, 3), (10, 5), (6, 6), (1, 7),
            (0, 9), (1, 11), (6, 12), (11, 11), (12, 9), (11, 7), (6, 6),
        ]],
        serifs: &[],
    },
];
