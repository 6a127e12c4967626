//! The star count, wherever and however a file states it.

use puzzle_kit::Size;
use puzzle_kit::text::{Document, ReadError, TextLine};

use crate::puzzle::Puzzle;

const NUMBERS: [&[&str]; 6] =
    [&["one", "single"], &["two", "double"], &["three", "triple"], &["four"], &["five"], &["six"]];
/// What may stand between `stars` and its number, as in `stars per region: 2`.
const FILLERS: [&str; 19] = [
    "and", "area", "col", "column", "count", "each", "group", "in", "is", "line", "num", "number",
    "per", "rating", "region", "required", "row", "unit", "zone",
];

#[derive(Debug, thiserror::Error)]
enum Problem {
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
    let mut stated: Vec<(usize, &TextLine)> =
        notes.iter().filter_map(|&line| Some((in_figures(line)?, line))).collect();
    let numbered: Vec<(Vec<usize>, &TextLine)> = notes
        .iter()
        .filter_map(|&line| Some((line.numbers().filter(|numbers| !numbers.is_empty())?, line)))
        .collect();
    if let Some(&(_, line)) = numbered.first() {
        let numbers: Vec<usize> =
            numbered.iter().flat_map(|(numbers, _)| numbers).copied().collect();
        stated.extend(in_header(&numbers, side, line)?.map(|stars| (stars, line)));
    }
    let Some(&(first, _)) = stated.first() else {
        // A remark may mean something else by its stars, so it must at least fit the board.
        let comments = document.lines().iter().filter(|line| line.is_comment());
        let remarks = notes.iter().copied().chain(comments).chain(document.context());
        let mut counts = remarks.filter_map(in_words);
        return Ok(counts.find(|stars| (1..=Puzzle::most_stars(side)).contains(stars)));
    };
    match stated.iter().find(|&&(stars, _)| stars != first) {
        Some(&(other, line)) => Err(line.error(Problem::TwoCounts(first, other))),
        None => Ok(Some(first)),
    }
}

/// The count among the numbers of a header such as `10 10 2`, `10 2` or `2`.
pub(super) fn in_header(
    numbers: &[usize],
    side: usize,
    line: &TextLine,
) -> Result<Option<usize>, ReadError> {
    let size = Size::square(side);
    match *numbers {
        [_] | [_, _] if numbers.iter().all(|&number| number == side) => Ok(None),
        [stars] if stars <= Puzzle::most_stars(side) => Ok(Some(stars)),
        [rows, stars] if rows == side => Ok(Some(stars)),
        [rows, columns, stars] if Size::new(rows, columns) == size => Ok(Some(stars)),
        [rows] | [rows, _] => Err(line.error(Problem::HeaderSize(Size::square(rows), size))),
        [rows, columns, _] => Err(line.error(Problem::HeaderSize(Size::new(rows, columns), size))),
        _ => Err(line.error(Problem::Header)),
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
    match &words[..] {
        [word, count] if is_star(word) => count.parse().ok(),
        _ if is_a_rating(&words) || is_among_settings(line) => None,
        _ => {
            words.windows(2).filter(|pair| is_star(&pair[1])).find_map(|pair| pair[0].parse().ok())
        }
    }
}

/// The count in `one star`, `Stars per region: 1` and the like.
fn in_words(line: &TextLine) -> Option<usize> {
    let words = words_of(line);
    let number = |word: &String| {
        let named = NUMBERS.iter().position(|names| names.contains(&word.as_str()));
        named.map(|place| place + 1).or_else(|| word.parse().ok())
    };
    if is_a_rating(&words) {
        return None;
    }
    let star = words.iter().position(|word| is_star(word))?;
    let mut after = words[star + 1..].iter().filter(|word| !FILLERS.contains(&word.as_str()));
    let (before, after) = (words[..star].last().and_then(number), after.next().and_then(number));
    if is_among_settings(line) { after.or(before) } else { before.or(after) }
}

/// Whether a line is like `n = 10, stars = 2`, where the number before `stars` is not theirs.
fn is_among_settings(line: &TextLine) -> bool {
    let text = line.text().to_lowercase();
    let sides = text.split_once("star");
    sides.is_some_and(|(before, after)| before.contains(['=', ':']) && after.contains(['=', ':']))
}

fn is_a_rating(words: &[String]) -> bool {
    let Some(star) = words.iter().position(|word| is_star(word)) else { return false };
    let is_about_difficulty = |word: &String| ["difficulty", "rated"].contains(&word.as_str());
    words[star.saturating_sub(2)..].iter().take(4).any(is_about_difficulty)
}
