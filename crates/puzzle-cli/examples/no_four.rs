//! A whole puzzle and its command, as `docs/adding-a-puzzle.md` builds them.
//!
//! No Four: put an X or an O in every cell, so that no four in a line are alike, across, down or
//! diagonally. The sites are the cells in reading order, and yes is X.

use std::fmt;
use std::process::ExitCode;

use puzzle_kit::draw::{Board, Symbol};
use puzzle_kit::engine::Random;
use puzzle_kit::explain::{Deduce, Deduction, Explanation, Technique};
use puzzle_kit::generate::{Candidates, Clued, GenerateError, clued_candidates};
use puzzle_kit::phrase::list;
use puzzle_kit::search::{Formula, Literal};
use puzzle_kit::text::{Document, Grid, ReadError, ReadOptions, Reading};
use puzzle_kit::{Answer, Cell, Clauses, Fault, GridSolution, Marks, Rules, Size, Text};
use puzzle_kit::{Difficulty, Draw, Generate, Mark, Request, Symmetry};

// Step 1: the rules.

#[derive(Debug, Clone)]
struct NoFour {
    size: Size,
    clues: Marks,
}

/// Four cells in a line.
type Run = [Cell; 4];

impl NoFour {
    fn runs(&self) -> Vec<Run> {
        let mut runs = Vec::new();
        for Cell { row, column } in self.size.cells() {
            for (down, across) in [(0, 1), (1, 0), (1, 1), (1, -1)] {
                // Left of the board, a column wraps round to one that is far off it.
                let run = [0, 1, 2, 3].map(|step| {
                    Cell::new(row + down * step, column.wrapping_add_signed(across * step as isize))
                });
                if self.size.contains(run[3]) {
                    runs.push(run);
                }
            }
        }
        runs
    }

    fn letter(&self, marks: &Marks, cell: Cell) -> char {
        match marks.get(self.size.index(cell)) {
            Some(true) => 'X',
            Some(false) => 'O',
            None => '.',
        }
    }
}

impl Rules for NoFour {
    const NAME: &'static str = "No Four";
    type Solution = GridSolution;
    type Violation = String;

    fn size(&self) -> Size {
        self.size
    }

    fn clues(&self) -> Marks {
        self.clues.clone()
    }

    fn faults(&self, marks: &Marks) -> Vec<Fault<String>> {
        let mut faults = Vec::new();
        for clue in self.clues.against(marks) {
            let cell = self.size.cell(clue.site);
            faults.push(Fault::new(format!("the clue in {cell} has been changed"), [cell]));
        }
        for run in self.runs() {
            let letters = run.map(|cell| self.letter(marks, cell));
            if letters == ['X'; 4] || letters == ['O'; 4] {
                let violation = format!("{} to {} are all {}", run[0], run[3], letters[0]);
                faults.push(Fault::new(violation, run));
            }
        }
        faults
    }

    fn solution(&self, marks: &Marks) -> Option<GridSolution> {
        GridSolution::new(self, marks, |marks, cell| self.letter(marks, cell))
    }

    fn marks(&self, solution: &GridSolution) -> Marks {
        solution.marks().clone()
    }
}

// Step 2: the clauses.

impl Clauses for NoFour {
    fn clauses(&self, formula: &mut Formula<'_>) {
        for run in self.runs() {
            let is_x = run.map(|cell| Literal::site(self.size.index(cell)));
            formula.at_least(1, &is_x);
            formula.at_most(3, &is_x);
        }
    }
}

#[test]
fn the_clauses_lose_no_solution() {
    use puzzle_kit::{Limits, Solve, search::check_clauses};
    let puzzle = NoFour { size: Size::new(2, 4), clues: Marks::open(8) };
    // Each row can be filled in any of sixteen ways but two.
    assert_eq!(check_clauses(&puzzle, &Limits::new()), Ok(14 * 14));
    assert_eq!(puzzle.count(1000, &Limits::new()).solutions(), 14 * 14);
}

// Step 3: the text.

impl Text for NoFour {
    fn readings(text: &Document, options: &ReadOptions) -> Result<Vec<Reading<Self>>, ReadError> {
        let grid = Grid::of_puzzle(text, options, "XO")?;
        Ok(vec![Reading::certain(Self { size: grid.size(), clues: marks_in(&grid) })])
    }

    fn answer_in(&self, text: &Document) -> Result<Answer<String>, ReadError> {
        Ok(marks_in(&Grid::of_answer(text, self.size, "XO")?).into())
    }
}

fn marks_in(grid: &Grid<'_>) -> Marks {
    let answer = |cell| match grid.at(cell) {
        'X' => Some(true),
        'O' => Some(false),
        _ => None,
    };
    grid.size().cells().map(answer).collect()
}

impl fmt::Display for NoFour {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.size.lines_of(|cell| self.letter(&self.clues, cell)))
    }
}

// Step 4: the command.

fn main() -> ExitCode {
    puzzle_cli::App::new("no-four", "0.1.0", "Solves No Four puzzles")
        .program::<NoFour>()
        .with_drawing() // Step 5
        .with_hints() // Step 6
        .with_generator() // Step 7
        .run()
}

// Step 5: a drawing.

impl Draw for NoFour {
    const INSTRUCTIONS: &'static str = "Put an X or an O in every cell, so that no four in a line \
        are alike, across, down or diagonally.";

    fn board(&self, marks: &Marks) -> Board {
        let marks = self.clues().overlaid(marks);
        let mut board = Board::new(self.size);
        for cell in self.size.cells() {
            let letter = self.letter(&marks, cell);
            board.put(cell, if letter == '.' { Symbol::Blank } else { Symbol::Character(letter) });
            if self.letter(&self.clues, cell) != '.' {
                board.mark_as_clue(cell);
            }
        }
        board
    }
}

// Step 6: hints.

impl Deduce for NoFour {
    /// The run in which three are alike.
    type Reason = Run;

    const TECHNIQUES: &'static [Technique<Self>] = &[Technique::new(Difficulty::Easy, 1, threes)];

    fn explain(&self, run: &Run) -> Explanation {
        Explanation::new(format!("three of the four from {} to {} are alike", run[0], run[3]), *run)
    }

    fn describe(&self, marks: &[Mark]) -> String {
        list(marks.iter().map(|mark| {
            format!("{} is {}", self.size.cell(mark.site), if mark.value { 'X' } else { 'O' })
        }))
    }
}

/// Where three of a run are alike, the fourth differs.
fn threes(puzzle: &NoFour, marks: &Marks) -> Vec<Deduction<Run>> {
    let mut found = Vec::new();
    for run in puzzle.runs() {
        let sites = run.map(|cell| puzzle.size.index(cell));
        let Some(&open) = sites.iter().find(|&&site| marks.get(site).is_none()) else { continue };
        for value in [true, false] {
            if sites.iter().filter(|&&site| marks.get(site) == Some(value)).count() == 3 {
                found.extend(Deduction::new(run, [Mark::new(open, !value)]));
            }
        }
    }
    found
}

// Step 7: new puzzles.

impl Clued for NoFour {
    fn with_clues(&self, clues: &Marks) -> Self {
        Self { size: self.size, clues: clues.clone() }
    }
}

impl Generate for NoFour {
    fn candidates(request: &Request, random: Random) -> Result<Candidates<Self>, GenerateError> {
        let size = request.size_within(4..=8, Size::square(6))?;
        let blank = Self { size, clues: Marks::open(size.area()) };
        Ok(clued_candidates(blank, request, random))
    }

    fn fingerprint(&self, symmetry: Symmetry) -> Vec<usize> {
        let letter = |cell| self.letter(&self.clues, symmetry.apply(cell)) as usize;
        self.size.cells().map(letter).collect()
    }
}
