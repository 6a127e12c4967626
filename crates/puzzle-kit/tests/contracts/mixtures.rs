//! Any mixture of puzzles, forms, titles and separators gives back the puzzles that went in.

use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::TestCaseResult;
use puzzle_kit::text::{Format, ReadError, ReadOptions};
use serde_json::json;

use crate::property::for_all;
use crate::subject::Subject;

for_each_puzzle!(every_puzzle_of_a_mixture_comes_out, a_damaged_one_among_them_is_reported);

const TITLES: [&str; 9] = [
    "",
    "",
    "Day 2\n",
    "Monday\n",
    "# Puzzle 7\n",
    "# puzzle 3\n",
    "The second of the week, from the café\n\n",
    "2024-07-08\n",
    "# saved by hand\n",
];
const SEPARATORS: [&str; 4] = ["\n", "\n\n\n", "", "\n====================\n\n"];

/// The ways to write a puzzle, each with whether it shows its own end.
fn forms<P: Subject>(puzzle: &P) -> Vec<(String, bool)> {
    let text = puzzle.to_string();
    let mut forms = vec![
        (format!("{}\n", json!({ "text": text })), true),
        (format!("{:#}\n", json!({ "name": "first", "text": text })), true),
        (format!("{}\n", json!([{ "levels": { "one": { "problem": text } } }])), true),
        (format!("puzzle = [\"\"\"\n{text}\"\"\"]\n"), true),
        (puzzle.unsolved_board().to_string(), true),
    ];
    for &format in P::FORMATS {
        let Ok(written) = puzzle.write(format) else { continue };
        if format == Format::PuzzLink {
            forms.push((format!("Try <{}>, it is good.\n", written.trim()), true));
            forms.push((written.replace('/', "%2F").replace("?", "?type=editor&"), true));
        }
        let is_code = written.lines().count() == 1;
        forms.push((written, is_code));
    }
    forms
}

/// For each puzzle of a mixture, which one it is, and its form, title and separator.
type Choices = Vec<[Index; 4]>;

fn for_each_mixture(property: &dyn Fn(Choices) -> TestCaseResult) {
    for_all(300, prop::collection::vec(any::<[Index; 4]>(), 1..5).boxed(), property);
}

/// The pieces of a mixture with their puzzles, none the same as the one before.
fn mixture<'p, P: Subject>(puzzles: &'p [P], choices: &Choices) -> Vec<(&'p P, String)> {
    let mut pieces: Vec<(&P, String)> = Vec::new();
    for [which, form, title, separator] in choices {
        let puzzle = which.get(puzzles);
        if pieces.last().is_some_and(|(last, _)| *last == puzzle) {
            continue;
        }
        let (text, shows_its_end) = form.get(&forms(puzzle)).clone();
        // Nothing could tell two grids with nothing between them from one long grid.
        let separator = match *separator.get(&SEPARATORS) {
            "" if !shows_its_end => "\n",
            separator => separator,
        };
        pieces.push((puzzle, format!("{}{text}{separator}", title.get(&TITLES))));
    }
    pieces
}

fn read_all<P: Subject>(text: &str) -> Vec<Result<P, ReadError>> {
    let drafts = P::read_all(text.as_bytes(), &ReadOptions::new());
    drafts.map(|draft| Ok(draft?.settle().into_puzzle())).collect()
}

fn as_texts<P: Subject>(found: &[Result<P, ReadError>]) -> Vec<Result<String, String>> {
    found
        .iter()
        .map(|found| found.as_ref().map(P::to_string).map_err(ReadError::to_string))
        .collect()
}

fn every_puzzle_of_a_mixture_comes_out<P: Subject>() {
    let puzzles = [P::generated(2), P::specimens(), vec![P::paper()]].concat();
    for_each_mixture(&|choices| {
        let (wanted, text): (Vec<&P>, String) = mixture(&puzzles, &choices).into_iter().unzip();
        let found = read_all::<P>(&text);
        let is_same =
            found.iter().map(|found| found.as_ref().ok()).eq(wanted.into_iter().map(Some));
        prop_assert!(is_same, "{:?} from\n{text}", as_texts(&found));
        Ok(())
    });
}

fn a_damaged_one_among_them_is_reported<P: Subject>() {
    let puzzles = [P::generated(2), vec![P::paper()]].concat();
    for_each_mixture(&|choices| {
        let mut pieces = mixture(&puzzles, &choices);
        // One piece becomes its puzzle's plain text, with a stray character on the middle line.
        let place = choices[0][0].index(pieces.len());
        let whole = pieces[place].0.to_string();
        let mut lines: Vec<&str> = whole.lines().collect();
        let middle = lines.len() / 2;
        let spoilt = format!("{}%", lines[middle]);
        lines[middle] = &spoilt;
        pieces[place].1 = format!("\n{}\n\n", lines.join("\n"));
        let text: String = pieces.iter().map(|(_, text)| text.as_str()).collect();

        let found = read_all::<P>(&text);
        prop_assert!(found.iter().any(Result::is_err), "{text}");
        let is_known = |found: &P| pieces.iter().any(|(puzzle, _)| *puzzle == found);
        prop_assert!(found.iter().flatten().all(is_known), "{text}");
        Ok(())
    });
}
