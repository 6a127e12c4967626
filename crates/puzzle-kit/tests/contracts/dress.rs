//! The same puzzle as people type and save it.

use metropolis_core::Random;
use puzzle_kit::text::Format;

use crate::subject::{Subject, read};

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

fn pick<'a>(random: &mut Random, choices: &[&'a str]) -> &'a str {
    choices[random.below(choices.len())]
}

/// Rows of cells, with a random separator, quoting, case and margin.
fn typed(rows: &[Vec<String>], random: &mut Random, may_be_joined: bool) -> String {
    let separator =
        pick(random, &["", " ", "  ", "\t", ",", ";", ", "][usize::from(!may_be_joined)..]);
    let is_delimited = separator.contains(['\t', ',', ';']);
    let quote = pick(random, if separator.is_empty() { &[""] } else { &["", "", "\""] });
    let indent = pick(random, &["", "", "  "]);
    let margin = if is_delimited {
        separator.repeat(random.below(3))
    } else {
        pick(random, &["", " "]).to_owned()
    };
    let row = |cells: &Vec<String>| {
        let cells: Vec<_> = cells.iter().map(|cell| format!("{quote}{cell}{quote}")).collect();
        format!("{indent}{}{margin}\n", cells.join(separator))
    };
    let text: String = rows.iter().map(row).collect();
    [text.to_lowercase(), text.to_uppercase(), text][random.below(3)].clone()
}

fn saved(text: &str, random: &mut Random) -> Vec<u8> {
    let text = format!("{}{text}{}", pick(random, &TITLES), pick(random, &FOOTERS));
    let text = text.replace('\n', pick(random, &["\n", "\r\n", "\r"]));
    match random.below(6) {
        0 => format!("\u{feff}{text}").into(),
        1 => format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        2 => format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
        3 if text.contains(['○', '●']) => encoding_rs::SHIFT_JIS.encode(&text).0.into(),
        3 => encoding_rs::WINDOWS_1252.encode(&text).0.into(),
        _ => text.trim_end_matches(['\r', '\n']).into(),
    }
}

fn assert_all_read<P: Subject>(dress: impl Fn(&P, &mut Random) -> String) {
    let (puzzles, mut random) = ([P::generated(3), vec![P::paper()]].concat(), Random::new(6));
    for _ in 0..1500 {
        let puzzle = &puzzles[random.below(puzzles.len())];
        let bytes = saved(&dress(puzzle, &mut random), &mut random);
        assert_eq!(&read::<P>(&bytes), puzzle, "{}", String::from_utf8_lossy(&bytes));
    }
}

fn grid<'a>(
    lines: impl Iterator<Item = &'a str>,
    cell: impl Fn(char) -> String,
) -> Vec<Vec<String>> {
    lines.map(|line| line.chars().map(&cell).collect()).collect()
}

fn words(text: &str) -> Vec<Vec<String>> {
    text.lines().map(|line| line.split(' ').map(str::to_owned).collect()).collect()
}

#[test]
fn two_not_touch() {
    assert_all_read(|puzzle: &two_not_touch::Puzzle, random| {
        let (side, stars) = (puzzle.side(), puzzle.stars());
        let headers = [
            String::new(),
            format!("{stars} Stars\n"),
            format!("{side} {side} {stars}\n"),
            format!("{side}\n{stars}\n"),
            format!("stars: {stars}\n"),
        ];
        let labels = pick(
            random,
            &[
                "A B C D E F G H I J",
                "1 2 3 4 5 6 7 8 9 10",
                "0 1 2 3 4 5 6 7 8 9",
                "# @ $ % & * + = . -",
                "red tan blue gold pink teal grey lime plum rust",
            ],
        );
        let labels: Vec<_> = labels.split(' ').collect();
        let mut rows = grid(puzzle.to_string().lines().skip(1), |letter| {
            labels[letter as usize - 'A' as usize].to_owned()
        });
        if random.below(6) == 0 && labels[0].len() == 1 && labels[0] != "#" {
            rows = vec![rows.concat()];
        }
        headers[random.below(headers.len())].clone()
            + &typed(&rows, random, labels.iter().all(|label| label.len() == 1))
    });
}

#[test]
fn not_alone() {
    assert_all_read(|puzzle: &not_alone::Puzzle, random| {
        use puzzle_kit::Text;
        if random.below(3) == 0 {
            return typed(&words(&puzzle.write(Format::Clues).unwrap()), random, false);
        }
        let (circles, empty) =
            ([["0", "1"], ["w", "b"], ["○", "●"]][random.below(3)], pick(random, &[".", "-", "_"]));
        let cell = |mark: char| {
            mark.to_digit(2).map_or(empty, |colour| circles[colour as usize]).to_owned()
        };
        let rows = grid(puzzle.to_string().lines(), cell);
        if random.below(5) == 0 {
            return rows.iter().map(|row| row.join("\t").replace(empty, "") + "\n").collect();
        }
        typed(&rows, random, true)
    });
}

#[test]
fn traffic_signals() {
    assert_all_read(|puzzle: &traffic_signals::Puzzle, random| {
        typed(&words(&puzzle.to_string()), random, false)
    });
}

#[test]
fn gridlock() {
    assert_all_read(|puzzle: &gridlock::Puzzle, random| {
        use puzzle_kit::Text;
        if random.below(2) == 0 {
            return typed(&words(&puzzle.to_string()), random, false);
        }
        let marks: Vec<_> =
            pick(random, &[".123", "-abc", "0123", ".#@*", "_xyz"]).chars().collect();
        let cell = |mark: char| marks[mark.to_digit(10).unwrap_or(0) as usize].to_string();
        typed(&grid(puzzle.write(Format::Grid).unwrap().lines(), cell), random, true)
    });
}
