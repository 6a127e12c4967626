//! Puzzles to test on.

use metropolis_core::Random;
use puzzle_kit::{Draw, Generate, Request, Size, Solve, Text};

pub(crate) trait Subject: Solve + Generate + Text + Draw + PartialEq {
    /// The paper's puzzle.
    const PAPER: &'static str;
    /// Sizes that are quick to generate at every level.
    const SIZES: &'static [Size];

    /// Any puzzle at all: it may have no solution or very many.
    fn arbitrary(random: &mut Random) -> Self;

    fn paper() -> Self {
        read(Self::PAPER)
    }

    /// Puzzles of kinds that are not generated.
    fn specimens() -> Vec<Self> {
        Vec::new()
    }

    fn generated(each: usize) -> Vec<Self> {
        let batch = |&size| Self::generate(&Request::new().size(size)).unwrap().take(each);
        Self::SIZES.iter().flat_map(batch).map(|made| made.unwrap().into_puzzle()).collect()
    }
}

pub(crate) fn read<P: Text>(text: impl AsRef<[u8]>) -> P {
    let text = text.as_ref();
    let reading = P::read(text, &Default::default());
    reading
        .unwrap_or_else(|error| panic!("{error} in\n{}", String::from_utf8_lossy(text)))
        .into_puzzle()
}

pub(crate) fn arbitrary<P: Subject>(count: usize) -> impl Iterator<Item = P> {
    let mut random = Random::new(1);
    (0..count).map(move |_| P::arbitrary(&mut random))
}

impl Subject for two_not_touch::Puzzle {
    const PAPER: &'static str = include_str!("../../../../fixtures/two-not-touch.txt");
    const SIZES: &'static [Size] = &[Size::square(6), Size::square(8)];

    fn arbitrary(random: &mut Random) -> Self {
        let side = [1, 2, 4, 5, 6, 8, 9, 12, 17, 32][random.below(10)];
        let noise = 1 + random.below(8);
        let mut label = |cell: puzzle_kit::Cell| {
            if cell.row != cell.column && random.below(noise) == 0 {
                random.below(side)
            } else {
                cell.row
            }
        };
        let labels: Vec<_> = Size::square(side).cells().map(&mut label).collect();
        Self::new(side, (1 + random.below(2)).min(side), labels).unwrap()
    }
}

impl Subject for not_alone::Puzzle {
    const PAPER: &'static str = include_str!("../../../../fixtures/not-alone.txt");
    const SIZES: &'static [Size] = &[Size::square(8), Size::new(6, 10)];

    fn arbitrary(random: &mut Random) -> Self {
        let [rows, columns] = [(); 2].map(|()| [2, 4, 6, 6, 8, 8, 16, 32][random.below(8)]);
        let (size, rarity) = (Size::new(rows, columns), 4 + random.below(30));
        let clue = |cell| {
            Some((
                cell,
                *[not_alone::Circle::White, not_alone::Circle::Black].get(random.below(rarity))?,
            ))
        };
        Self::new(size, size.cells().filter_map(clue)).unwrap()
    }
}

impl Subject for traffic_signals::Puzzle {
    const PAPER: &'static str = include_str!("../../../../fixtures/traffic-signals.txt");
    const SIZES: &'static [Size] = &[Size::square(8), Size::new(5, 6)];

    fn specimens() -> Vec<Self> {
        ["?simpleloop/6/6/200080g1", "?simpleloop/4/3/08"].map(read).into()
    }

    fn arbitrary(random: &mut Random) -> Self {
        let [rows, columns] = [(); 2].map(|()| [1, 2, 3, 4, 4, 5, 6, 6, 8, 14][random.below(10)]);
        let (size, rarity) = (Size::new(rows, columns), 10 + random.below(60));
        let mut puzzle = Self::new(size).unwrap();
        for (a, b) in size.edges() {
            match random.below(rarity) {
                0 if random.below(2) == 0 => puzzle.block(a).and(puzzle.block(b)).unwrap(),
                1 if rarity % 3 > 0 => {
                    puzzle.add_signal(a, b, traffic_signals::Signal::Green).unwrap()
                }
                2 if rarity % 3 > 0 => {
                    puzzle.add_signal(a, b, traffic_signals::Signal::Red).unwrap()
                }
                _ => {}
            }
        }
        puzzle
    }
}

impl Subject for gridlock::Puzzle {
    const PAPER: &'static str = include_str!("../../../../fixtures/gridlock.txt");
    const SIZES: &'static [Size] = &[Size::square(8)];

    fn arbitrary(random: &mut Random) -> Self {
        let mut given = Vec::new();
        for _ in 0..random.below(40) {
            let [x, y, width, height] = [8, 8, 4, 4].map(|most| 1 + random.below(most));
            let more: Vec<_> = given
                .iter()
                .copied()
                .chain(gridlock::Placement::new(x, y, width, height))
                .collect();
            if Self::new(more.clone()).is_ok() {
                given = more;
            }
        }
        Self::new(given).unwrap()
    }
}
