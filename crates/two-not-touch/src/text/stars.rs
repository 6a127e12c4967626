//! The star count, wherever and however a file states it.

use puzzle_kit::Size;
use puzzle_kit::text::{Document, ReadError, TextLine};

use crate::puzzle::Puzzle;

/// The words for each count, from one up.
const NUMBERS: [&[&str]; 6] =
    [&["one", "single"], &["two", "double"], &["three", "triple"], &["four"], &["five"], &["six"]];
/// What may stand between `stars` and its number, as in `stars per region: 2`.
const FILLERS: [&str; 19] = [
    "and", "area", "col", "column", "count", "each", "group", "in", "is", "line", "num", "number",
    "per", "rating", "region", "required", "row", "unit", "zone",
];

#[derive(Debug, thiserror::Error)]
enum CountProblem {
    #[error("the header says {0}, and the grid is {1}")]
    HeaderSize(Size, Size),
    #[error("the header should give the size and then the stars, such as `10 10 2`")]
    Header,
    #[error("the star count is given twice, as {0} and as {1}")]
    TwoCounts(usize, usize),
}

/// The count that the `notes` of a grid state, or else its comments, or else what is around it.
pub(super) fn stated(
    document: &Document,
    notes: &[&TextLine],
    side: usize,
) -> Result<Option<usize>, ReadError> {
    let mut stated = Vec::new();
    for &line in notes {
        if let Some(stars) = in_figures(line) {
            stated.push((stars, line));
        }
    }
    stated.extend(in_bare_numbers(notes, side)?);

    let Some(&(first, _)) = stated.first() else { return Ok(in_remarks(document, notes, side)) };
    for (other, line) in stated {
        if other != first {
            return Err(line.error(CountProblem::TwoCounts(first, other)));
        }
    }
    Ok(Some(first))
}

/// The count in the notes that hold only numbers, which make one header together, and the line at
/// which that begins.
fn in_bare_numbers<'a>(
    notes: &[&'a TextLine],
    side: usize,
) -> Result<Option<(usize, &'a TextLine)>, ReadError> {
    let mut header = Vec::new();
    let mut first_line = None;
    for &line in notes {
        if let Some(numbers) = line.numbers()
            && !numbers.is_empty()
        {
            header.extend(numbers);
            first_line.get_or_insert(line);
        }
    }
    let Some(line) = first_line else { return Ok(None) };
    Ok(in_header(&header, side, line)?.map(|stars| (stars, line)))
}

/// A remark may mean something else by its stars, so its count must at least fit the board.
fn in_remarks(document: &Document, notes: &[&TextLine], side: usize) -> Option<usize> {
    let comments = document.lines().iter().filter(|line| line.is_comment());
    let remarks = notes.iter().copied().chain(comments).chain(document.context());
    remarks.filter_map(in_words).find(|stars| (1..=Puzzle::most_stars(side)).contains(stars))
}

/// The count among the numbers of a header such as `10 10 2`, `10 2` or `2`.
pub(super) fn in_header(
    numbers: &[usize],
    side: usize,
    line: &TextLine,
) -> Result<Option<usize>, ReadError> {
    let size = Size::square(side);
    match *numbers {
        // The size alone says nothing of the stars.
        [_] | [_, _] if numbers.iter().all(|&number| number == side) => Ok(None),
        [stars] if stars <= Puzzle::most_stars(side) => Ok(Some(stars)),
        [rows, stars] if rows == side => Ok(Some(stars)),
        [rows, columns, stars] if Size::new(rows, columns) == size => Ok(Some(stars)),
        [rows] | [rows, _] => Err(line.error(CountProblem::HeaderSize(Size::square(rows), size))),
        [rows, columns, _] => {
            Err(line.error(CountProblem::HeaderSize(Size::new(rows, columns), size)))
        }
        _ => Err(line.error(CountProblem::Header)),
    }
}

/// A line's words in lower case, also those of `starsPerRow`, `2stars` and `2★`.
fn words_of(line: &TextLine) -> Vec<String> {
    let mut text = String::new();
    let mut is_after_small = false;
    for character in line.text().chars() {
        if is_after_small && character.is_uppercase() {
            text.push(' ');
        }
        is_after_small = character.is_lowercase();
        text.extend(character.to_lowercase());
    }
    // "Puzzle 12 Star Battle" says nothing about stars.
    let text =
        text.replace("star battle", " ").replace(['★', '*'], " stars ").replace("star", " star");
    text.split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(str::to_owned)
        .collect()
}

fn is_star(word: &str) -> bool {
    word == "star" || word == "stars"
}

/// The count in `2 stars` or `stars: 2`.
fn in_figures(line: &TextLine) -> Option<usize> {
    let words = words_of(line);
    if let [word, count] = &words[..]
        && is_star(word)
    {
        return count.parse().ok();
    }
    if is_a_rating(&words) || is_among_settings(line) {
        return None;
    }
    for [count, word] in words.array_windows() {
        if is_star(word)
            && let Ok(count) = count.parse()
        {
            return Some(count);
        }
    }
    None
}

/// The count in `one star`, `Stars per region: 1` and the like.
fn in_words(line: &TextLine) -> Option<usize> {
    let words = words_of(line);
    if is_a_rating(&words) {
        return None;
    }
    let star = words.iter().position(|word| is_star(word))?;
    let word_before = words[..star].last();
    let word_after = words[star + 1..].iter().find(|word| !FILLERS.contains(&word.as_str()));
    let before = word_before.and_then(|word| number(word));
    let after = word_after.and_then(|word| number(word));
    if is_among_settings(line) { after.or(before) } else { before.or(after) }
}

/// A number that is spelt out, or in figures.
fn number(word: &str) -> Option<usize> {
    match NUMBERS.iter().position(|names| names.contains(&word)) {
        Some(place) => Some(place + 1),
        None => word.parse().ok(),
    }
}

/// Whether a line is like `n = 10, stars = 2`, where the number before `stars` is not theirs.
fn is_among_settings(line: &TextLine) -> bool {
    let text = line.text().to_lowercase();
    let Some((before, after)) = text.split_once("star") else { return false };
    before.contains(['=', ':']) && after.contains(['=', ':'])
}

/// Whether the stars are those of `difficulty: 2 stars`.
fn is_a_rating(words: &[String]) -> bool {
    /// A number may stand between the telling word and `stars`.
    const WORDS_BEFORE: usize = 2;
    /// That many, `stars` itself, and the word after.
    const WORDS_SEARCHED: usize = WORDS_BEFORE + 2;
    let Some(star) = words.iter().position(|word| is_star(word)) else { return false };
    let mut nearby = words[star.saturating_sub(WORDS_BEFORE)..].iter().take(WORDS_SEARCHED);
    nearby.any(|word| word == "difficulty" || word == "rated")
}
