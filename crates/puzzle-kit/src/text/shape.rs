//! Telling titles from puzzles by the look of their lines, before any puzzle is read.

use std::ops::Range;

use super::MOST_CELLS;
use super::document::TextLine;

/// Lines look like a grid if there are this many in a row, of this many cells or more.
const LEAST_ROWS: usize = 3;
const LEAST_CELLS: usize = 4;
/// In letters: anything shorter may as well be a cell as a word.
const SHORTEST_WORD: usize = 3;
/// What may stand between cells, other than tabs.
const SEPARATORS: [char; 4] = [' ', ',', ';', '|'];
/// What a spreadsheet leaves after a row that sits in a single cell.
pub(super) const PADDING: [char; 4] = ['\t', ';', ',', ' '];

/// Whether a line is words for people: a word of three letters, and a space or a setting's sign.
pub(super) fn is_prose(line: &TextLine) -> bool {
    let text = line.text().trim().trim_end_matches(PADDING);
    (text.contains(' ') && has_word(text)) || is_setting(text)
}

fn has_word(text: &str) -> bool {
    text.split(|c: char| !c.is_alphabetic()).any(|word| word.chars().count() >= SHORTEST_WORD)
}

/// Whether a text is like `stars=2`.
fn is_setting(text: &str) -> bool {
    let Some((name, value)) = text.split_once(['=', ':']) else { return false };
    has_word(name)
        && name.chars().all(|c| c.is_alphabetic() || c == '_')
        && value.parse::<u8>().is_ok()
}

/// Whether a line is one word with a capital, such as `Monday`.
fn is_name(line: &TextLine) -> bool {
    let word = line.text().trim_matches(|c: char| !c.is_alphanumeric());
    word.starts_with(char::is_uppercase)
        && word.chars().count() >= SHORTEST_WORD
        && word.chars().skip(1).all(char::is_lowercase)
}

/// Whether a line is a rule, a date or a word in capitals, several of which may stand in a heading.
fn is_banner(line: &TextLine) -> bool {
    let text = line.text().trim().as_bytes();
    let is_rule = text.iter().all(|byte| b"#=".contains(byte));
    let is_date = matches!(text, [b'1' | b'2', _, _, _, b'-', _, _, b'-', _, b'0'..=b'9']);
    // Some two neighbours in a row are nearly always of one region.
    let is_word =
        text.iter().all(u8::is_ascii_uppercase) && text.windows(2).all(|pair| pair[0] != pair[1]);
    is_rule || is_date || is_word
}

/// Whether a line can be no part of a puzzle, nor a damaged code.
pub(super) fn is_title(line: &TextLine) -> bool {
    /// A date has at most this many characters, and no code has so few.
    const SHORT: usize = 10;
    let text = line.text().trim();
    // A label is like `2024-01-31`, `12)`, `EASY` or `Grid:`.
    let is_label = text.chars().count() <= SHORT
        && (text.chars().all(|c| c.is_ascii_digit() || "-/.:x )".contains(c))
            || text.chars().all(char::is_uppercase)
            || text.ends_with(':'));
    line.is_comment() || line.words().is_empty() || is_words_or_rule(line) || is_label
}

/// Whether a line is a title that no slip of the finger could make of a row.
pub(super) fn is_words_or_rule(line: &TextLine) -> bool {
    is_prose(line) || is_name(line) || line.text().chars().all(|c| "-=*~_` ".contains(c))
}

/// Whether a line begins with two numbers, as an entry of a list does.
pub(super) fn is_numeric(line: &TextLine) -> bool {
    matches!(line.words()[..], [a, b, ..] if a.as_number().is_some() && b.as_number().is_some())
}

/// The pieces of a line between tabs and separators, without the empty ones.
fn tokens(line: &TextLine) -> impl Iterator<Item = &str> + Clone {
    line.text().split(|c| c == '\t' || SEPARATORS.contains(&c)).filter(|token| !token.is_empty())
}

/// How many cells a line has, if it is a row.
pub(super) fn width(line: &TextLine) -> usize {
    // Tabs come first, since only they keep the empty cells.
    let tabbed = line.text().split('\t').count();
    if tabbed >= LEAST_CELLS {
        return tabbed;
    }
    let separated = tokens(line).count();
    if separated >= LEAST_CELLS {
        return separated;
    }
    // With so few separators, each character is a cell.
    tokens(line).map(|token| token.trim_matches('"').chars().count()).sum()
}

/// Whether two lines look like neighbouring rows of a grid, give or take a slip of the finger.
fn are_rows(above: &TextLine, below: &TextLine) -> bool {
    let (upper, lower) = (width(above), width(below));
    if upper.max(lower) < LEAST_CELLS || upper.abs_diff(lower) > 1 {
        return false;
    }
    if is_never_a_row(above) || is_never_a_row(below) {
        return false;
    }
    if !is_prose(above) && !is_prose(below) {
        return true;
    }
    // Regions may be named by words, and then neighbouring rows have most of them in common.
    let shared = tokens(above).filter(|&token| tokens(below).any(|other| other == token)).count();
    tokens(above).chain(tokens(below)).all(may_name_a_region)
        && tokens(above).count() >= LEAST_CELLS
        && upper <= MOST_CELLS
        && 2 * shared >= upper
}

fn is_never_a_row(line: &TextLine) -> bool {
    is_name(line) || is_banner(line) || line.is_data()
}

fn may_name_a_region(token: &str) -> bool {
    token.trim_matches(['"', '\'']).chars().all(char::is_alphanumeric)
}

/// Whether some lines have a grid in them that is not just statements of about one length.
pub(super) fn has_grid_among_code(lines: &[TextLine]) -> bool {
    let mut from = 0;
    while let Some(grid) = first_grid(lines, from) {
        if grid.len() >= LEAST_CELLS && !lines[grid.clone()].iter().any(is_statement) {
            return true;
        }
        from = grid.end;
    }
    false
}

fn is_statement(line: &TextLine) -> bool {
    line.text().contains(['=', '(', ')']) || line.text().ends_with([';', ':'])
}

/// Whether some lines begin with what looks like a grid.
pub(super) fn begins_grid(lines: &[TextLine]) -> bool {
    lines.len() >= LEAST_ROWS && lines[..LEAST_ROWS].windows(2).all(continues)
}

/// Whether the second of two lines carries on a grid that the first is in.
fn continues(pair: &[TextLine]) -> bool {
    !pair[1].follows_gap() && are_rows(&pair[0], &pair[1])
}

/// The first stretch of lines from `from` on that looks like a grid, with no blank line in it.
pub(super) fn first_grid(lines: &[TextLine], from: usize) -> Option<Range<usize>> {
    let start = (from..lines.len()).find(|&start| begins_grid(&lines[start..]))?;
    let rows = 1 + lines[start..].windows(2).take_while(|pair| continues(pair)).count();
    Some(start..start + rows)
}
