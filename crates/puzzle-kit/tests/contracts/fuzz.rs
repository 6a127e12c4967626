//! No bytes make a reader panic. Set `FUZZ_ROUNDS` for a longer run than the default.

use metropolis_core::Random;
use puzzle_kit::Limits;
use puzzle_kit::text::ReadOptions;

use crate::subject::{Subject, arbitrary};

for_each_puzzle!(mutated_files_are_read_or_refused);

const SPLINTERS: [&str; 30] = [
    "\n",
    "\r",
    "\t",
    " ",
    ",",
    ";",
    "\"",
    "#",
    "/",
    "?",
    "{",
    "}",
    "0",
    "1",
    "-1",
    "33",
    "x",
    ".",
    "●",
    "┃",
    "┏━━━",
    "┗",
    "\u{feff}",
    "\x1b[",
    "99999999999999999999",
    "18446744073709551615",
    "4294967296 rows 4294967296 columns\n",
    " stars\n",
    "\n# puzzle 2\n",
    "\n\t\t\t\n",
];

fn mutate(bytes: &mut Vec<u8>, seeds: &[Vec<u8>], random: &mut Random) {
    let start = random.below(bytes.len() + 1);
    let end = (start + [0, 1, 1, 3, 12, 1000][random.below(6)]).min(bytes.len());
    let other = &seeds[random.below(seeds.len())];
    let replacement: Vec<u8> = match random.below(6) {
        0 => Vec::new(),
        1 => vec![random.below(256) as u8],
        2 => other.iter().skip(random.below(other.len())).take(random.below(40)).copied().collect(),
        3 => bytes[start..end].repeat(2),
        _ => SPLINTERS[random.below(SPLINTERS.len())].into(),
    };
    bytes.splice(start..end, replacement);
}

fn mutated_files_are_read_or_refused<P: Subject>() {
    let (paper, limits) = (P::paper(), Limits::new().max_steps(100));
    let solution = paper.solve().solution().unwrap().clone();
    let puzzles: Vec<P> = arbitrary::<P>(12)
        .filter(|puzzle| puzzle.size().area() < 150)
        .chain([P::paper()])
        .collect();
    let mut seeds: Vec<_> = puzzles
        .iter()
        .flat_map(|puzzle| P::FORMATS.iter().filter_map(|&format| puzzle.write(format).ok()))
        .collect();
    seeds.extend([
        serde_json::json!({ "text": P::PAPER, "solution": solution }).to_string(),
        r#"{"puzzle_data": {"puzz": "AABBAABBCCDDCCDD", "width": 4, "height": 4, "stars": 1}}"#
            .to_owned(),
        "https://puzz.link/p?simpleloop/4/4/0o".to_owned(),
        "┌──────┐\n".repeat(8),
        paper.solved_board(&solution).to_string(),
        solution.to_string(),
    ]);
    let seeds: Vec<_> = seeds.into_iter().map(String::into_bytes).collect();

    let (mut random, mut read, mut refused) = (Random::new(7), 0, 0);
    for _ in 0..std::env::var("FUZZ_ROUNDS").map_or(4000, |rounds| rounds.parse().unwrap()) {
        let mut bytes = seeds[random.below(seeds.len())].clone();
        (0..=random.below(4)).for_each(|_| mutate(&mut bytes, &seeds, &mut random));
        let attempt = std::panic::AssertUnwindSafe(|| {
            for entry in P::read_all(&bytes[..], &ReadOptions::new()) {
                match entry {
                    Ok(draft) => {
                        read +=
                            usize::from(draft.settle().puzzle().count(1, &limits).solutions() <= 1)
                    }
                    Err(error) => {
                        refused +=
                            usize::from(error.excerpt().is_some() == error.position().is_some())
                    }
                }
            }
            let _ = paper
                .read_answer(&bytes[..])
                .map(|answer| (paper.check(&answer, &limits), paper.board(answer.marks())));
        });
        assert!(std::panic::catch_unwind(attempt).is_ok(), "{:?}", String::from_utf8_lossy(&bytes));
    }
    assert!(read > 50 && refused > 50, "{read} read and {refused} refused");
}
