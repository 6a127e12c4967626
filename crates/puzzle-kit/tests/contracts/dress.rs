//! The same puzzle as people type and save it.

use std::fmt::Debug;

use proptest::bool::weighted;
use proptest::prelude::*;
use proptest::sample::select;
use puzzle_kit::Text;
use puzzle_kit::text::Format;

use crate::property::for_all;
use crate::subject::{Subject, reads_as};

// In each list of choices the plainest comes first, since a failure shrinks towards it.

const TITLES: [&str; 12] = [
    "",
    "Monday\n",
    "Saturday\n\n",
    "Thursday 9\n",
    "Wednesday!\n",
    "2024-07-08\n",
    "Puzzle 12 Star Battle, from the café\n",
    "# saved by hand\n#2\n",
    "#comment\n",
    "The Times\nNo. 1234\n\n",
    "```\n",
    "\"Red and green: Easy\";;;\n",
];
const FOOTERS: [&str; 4] = ["", "\n\n", "# the end\n", "Good luck to you\n"];

/// Cells, row by row.
type Rows = Vec<Vec<String>>;

/// How rows of cells are typed.
#[derive(Debug, Clone, Copy)]
struct Typing {
    separator: &'static str,
    /// Whether the separator is left out, where each cell is one character.
    joins_cells: bool,
    quote: &'static str,
    indent: &'static str,
    /// The empty cells that a spreadsheet leaves at the end of a row.
    spare_cells: usize,
    case: Case,
}

#[derive(Debug, Clone, Copy)]
enum Case {
    Unchanged,
    Lower,
    Upper,
}

fn typings() -> BoxedStrategy<Typing> {
    let separator = select(&[" ", "  ", "\t", ",", ";", ", "]);
    let quote = select(&["", "", "\""]);
    let indent = select(&["", "", "  "]);
    let case = select(&[Case::Unchanged, Case::Lower, Case::Upper]);
    (separator, weighted(1.0 / 7.0), quote, indent, 0..3_usize, case)
        .prop_map(|(separator, joins_cells, quote, indent, spare_cells, case)| Typing {
            separator,
            joins_cells,
            quote,
            indent,
            spare_cells,
            case,
        })
        .boxed()
}

impl Typing {
    /// Types rows whose cells are one character each, and so need nothing between them.
    fn characters(self, rows: &Rows) -> String {
        let typing =
            if self.joins_cells { Self { separator: "", quote: "", ..self } } else { self };
        typing.words(rows)
    }

    /// Types rows whose cells must be kept apart.
    fn words(self, rows: &Rows) -> String {
        let Self { separator, quote, indent, .. } = self;
        let is_delimited = separator.contains(['\t', ',', ';']);
        let margin = match self.spare_cells {
            0 => String::new(),
            cells if is_delimited => separator.repeat(cells),
            _ => " ".to_owned(),
        };
        let mut text = String::new();
        for row in rows {
            let cells: Vec<_> = row.iter().map(|cell| format!("{quote}{cell}{quote}")).collect();
            text += &format!("{indent}{}{margin}\n", cells.join(separator));
        }
        match self.case {
            Case::Unchanged => text,
            Case::Lower => text.to_lowercase(),
            Case::Upper => text.to_uppercase(),
        }
    }
}

/// How a text becomes a file.
#[derive(Debug)]
struct Saving {
    title: &'static str,
    footer: &'static str,
    line_end: &'static str,
    encoding: Encoding,
}

#[derive(Debug, Clone, Copy)]
enum Encoding {
    /// With no end to the last line.
    Utf8,
    MarkedUtf8,
    Utf16LittleEndian,
    Utf16BigEndian,
    /// Windows-1252, or Shift JIS for the circles that it lacks.
    Legacy,
}

fn savings() -> BoxedStrategy<Saving> {
    use Encoding::*;
    let encoding = select(&[Utf8, Utf8, MarkedUtf8, Utf16LittleEndian, Utf16BigEndian, Legacy]);
    (select(&TITLES), select(&FOOTERS), select(&["\n", "\r\n", "\r"]), encoding)
        .prop_map(|(title, footer, line_end, encoding)| Saving {
            title,
            footer,
            line_end,
            encoding,
        })
        .boxed()
}

impl Saving {
    fn file(&self, text: &str) -> Vec<u8> {
        let text = format!("{}{text}{}", self.title, self.footer).replace('\n', self.line_end);
        let marked = format!("\u{feff}{text}");
        match self.encoding {
            Encoding::Utf8 => text.trim_end_matches(['\r', '\n']).into(),
            Encoding::MarkedUtf8 => marked.into(),
            Encoding::Utf16LittleEndian => {
                marked.encode_utf16().flat_map(u16::to_le_bytes).collect()
            }
            Encoding::Utf16BigEndian => marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            Encoding::Legacy if text.contains(['○', '●']) => {
                encoding_rs::SHIFT_JIS.encode(&text).0.into()
            }
            Encoding::Legacy => encoding_rs::WINDOWS_1252.encode(&text).0.into(),
        }
    }
}

/// Puzzles read back in any of the `styles` in which they can be `typed`, however they are saved.
///
/// They are proper puzzles, since a reader may settle a doubt by looking for the one solution.
fn assert_all_read<P: Subject, Style: Debug + 'static>(
    styles: BoxedStrategy<Style>,
    typed: fn(&P, Style, Typing) -> String,
) {
    let mut puzzles = [P::generated(3), vec![P::paper()]].concat();
    puzzles.sort_by_key(|puzzle| puzzle.size().area());
    let inputs = (0..puzzles.len(), styles, typings(), savings()).boxed();
    for_all(1500, inputs, &|(which, style, typing, saving)| {
        let puzzle = &puzzles[which];
        reads_as(&saving.file(&typed(puzzle, style, typing)), puzzle)
    });
}

/// The lines with each character as a `cell`.
fn grid<'a>(lines: impl Iterator<Item = &'a str>, cell: impl Fn(char) -> String) -> Rows {
    lines.map(|line| line.chars().map(&cell).collect()).collect()
}

fn words(text: &str) -> Rows {
    text.lines().map(|line| line.split(' ').map(str::to_owned).collect()).collect()
}

#[test]
fn two_not_touch() {
    let header =
        select(&["", "STARS Stars\n", "SIDE SIDE STARS\n", "SIDE\nSTARS\n", "stars: STARS\n"]);
    let labels = select(&[
        "A B C D E F G H I J",
        "1 2 3 4 5 6 7 8 9 10",
        "0 1 2 3 4 5 6 7 8 9",
        "# @ $ % & * + = . -",
        "red tan blue gold pink teal grey lime plum rust",
    ]);
    let styles = (header, labels, weighted(1.0 / 6.0)).boxed();
    assert_all_read(styles, |puzzle: &two_not_touch::Puzzle, style, typing| {
        let (header, labels, is_one_line) = style;
        let header = header
            .replace("SIDE", &puzzle.side().to_string())
            .replace("STARS", &puzzle.stars().to_string());
        let labels: Vec<_> = labels.split(' ').collect();
        let label = |letter| labels[letter as usize - 'A' as usize].to_owned();
        let mut rows = grid(puzzle.to_string().lines().skip(1), label);
        if is_one_line && labels[0].len() == 1 && labels[0] != "#" {
            rows = vec![rows.concat()];
        }
        if labels.iter().all(|label| label.len() == 1) {
            header + &typing.characters(&rows)
        } else {
            header + &typing.words(&rows)
        }
    });
}

#[test]
fn not_alone() {
    #[derive(Debug, Clone, Copy)]
    enum Layout {
        Grid,
        /// Tabs between the cells, and nothing in the empty ones.
        Spreadsheet,
        Clues,
    }
    let layout = prop_oneof![
        8 => Just(Layout::Grid),
        2 => Just(Layout::Spreadsheet),
        5 => Just(Layout::Clues),
    ];
    let circles = select(&[["0", "1"], ["w", "b"], ["○", "●"]]);
    let styles = (layout, circles, select(&[".", "-", "_"])).boxed();
    assert_all_read(styles, |puzzle: &not_alone::Puzzle, (layout, circles, empty), typing| {
        let rows = grid(puzzle.to_string().lines(), |mark| match mark.to_digit(2) {
            Some(colour) => circles[colour as usize].to_owned(),
            None => empty.to_owned(),
        });
        match layout {
            Layout::Grid => typing.characters(&rows),
            Layout::Spreadsheet => {
                rows.iter().map(|row| row.join("\t").replace(empty, "") + "\n").collect()
            }
            Layout::Clues => typing.words(&words(&puzzle.write(Format::Clues).unwrap())),
        }
    });
}

#[test]
fn traffic_signals() {
    assert_all_read(Just(()).boxed(), |puzzle: &traffic_signals::Puzzle, (), typing| {
        typing.words(&words(&puzzle.to_string()))
    });
}

#[test]
fn gridlock() {
    // Half are lists of pieces, and half are grids with one of these sets of symbols.
    let styles = prop::option::of(select(&[".123", "-abc", "0123", ".#@*", "_xyz"])).boxed();
    assert_all_read(styles, |puzzle: &gridlock::Puzzle, symbols, typing| {
        let Some(symbols) = symbols else { return typing.words(&words(&puzzle.to_string())) };
        let symbols: Vec<_> = symbols.chars().collect();
        let cell = |mark: char| symbols[mark.to_digit(10).unwrap_or(0) as usize].to_string();
        typing.characters(&grid(puzzle.write(Format::Grid).unwrap().lines(), cell))
    });
}
