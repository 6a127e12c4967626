//! What a new puzzle gets for nothing: a search and a chain from its clauses, a reader for its
//! grids, and a plain drawing.

mod seeded;

use std::convert::Infallible;
use std::fmt;

use proptest::prelude::*;
use puzzle_kit::chains::Chains;
use puzzle_kit::draw::{Look, Symbol};
use puzzle_kit::engine::{Random, check_deltas};
use puzzle_kit::explain::{Deduce, Explanation, Technique};
use puzzle_kit::generate::{Candidates, GenerateError};
use puzzle_kit::search::{ClausesError, Formula, Literal, check_clauses};
use puzzle_kit::text::{Document, Grid, ReadOptions};
use puzzle_kit::{
    Cell, Check, Clauses, Fault, Generate, GridSolution, Limits, Mark, Marks, Method, Options,
    Request, Rules, Size, Solve, Symmetry,
};

use crate::seeded::seeded;

const SIZE: Size = Size::new(2, 3);
const SITES: usize = SIZE.area();

/// From `least` to `most` of the marks hold. A site may come twice.
#[derive(Debug, Clone)]
struct Quota {
    marks: Vec<Mark>,
    least: usize,
    most: usize,
}

impl Quota {
    fn is_met(&self, marks: &Marks) -> bool {
        let count = |holds: fn(Option<bool>, bool) -> bool| {
            self.marks.iter().filter(|mark| holds(marks.get(mark.site), mark.value)).count()
        };
        let sure = count(|found, wanted| found == Some(wanted));
        let possible = count(|found, wanted| found != Some(!wanted));
        possible >= self.least && sure <= self.most
    }
}

/// A puzzle whose rules and whose clauses need not be the same.
#[derive(Debug, Clone)]
struct Quotas {
    rules: Vec<Quota>,
    clauses: Vec<Quota>,
}

impl Quotas {
    fn count_plainly(&self) -> u64 {
        let subsets = (0..1_u32 << SITES).map(|yes| Marks::only(SITES, puzzle_kit::bits(yes)));
        subsets.filter(|marks| self.faults(marks).is_empty()).count() as u64
    }
}

impl Rules for Quotas {
    const NAME: &'static str = "Quotas";
    const BLANK_MEANS_NO: bool = true;
    type Solution = GridSolution;
    type Violation = &'static str;

    fn size(&self) -> Size {
        SIZE
    }
    fn clues(&self) -> Marks {
        Marks::open(SITES)
    }
    fn faults(&self, marks: &Marks) -> Vec<Fault<&'static str>> {
        let unmet = self.rules.iter().filter(|quota| !quota.is_met(marks));
        unmet.map(|_| Fault::new("a quota is not met", [])).collect()
    }
    fn solution(&self, marks: &Marks) -> Option<GridSolution> {
        GridSolution::new(
            self,
            marks,
            |marks, cell| {
                if marks.is_yes(SIZE.index(cell)) { '*' } else { '.' }
            },
        )
    }
    fn marks(&self, solution: &GridSolution) -> Marks {
        solution.marks().clone()
    }
}

impl Clauses for Quotas {
    fn clauses(&self, formula: &mut Formula<'_>) {
        for Quota { marks, least, most } in &self.clauses {
            let literals: Vec<_> = marks.iter().copied().map(Literal::from).collect();
            if least == most {
                formula.exactly(*least, &literals);
            } else {
                formula.at_least(*least, &literals);
                formula.at_most(*most, &literals);
            }
        }
    }
}

impl Deduce for Quotas {
    type Reason = Infallible;
    const TECHNIQUES: &'static [Technique<Self>] = &[];

    fn explain(&self, reason: &Infallible) -> Explanation {
        match *reason {}
    }
    fn describe(&self, marks: &[Mark]) -> String {
        format!("{marks:?}")
    }
}

impl Generate for Quotas {
    /// These have seven solutions, none and one.
    fn candidates(_: &Request, _: Random) -> Result<Candidates<Self>, GenerateError> {
        let puzzle = |quota: Quota| Some(Self { rules: vec![quota.clone()], clauses: vec![quota] });
        Ok(Candidates::listed([yeses(5, 6), yeses(7, 7), yeses(6, 6)].map(puzzle).into_iter()))
    }
    fn fingerprint(&self, _: Symmetry) -> Vec<usize> {
        vec![self.rules[0].least]
    }
}

impl fmt::Display for Quotas {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a title\n..7\n...\n")
    }
}

fn quotas() -> impl Strategy<Value = Vec<Quota>> {
    let mark = (0..SITES, any::<bool>()).prop_map(|(site, value)| Mark::new(site, value));
    let quota = (prop::collection::vec(mark, 0..8), 0..3_usize, 0..4_usize)
        .prop_map(|(marks, least, more)| Quota { marks, least, most: least + more });
    prop::collection::vec(quota, 0..4)
}

fn yeses(least: usize, most: usize) -> Quota {
    Quota { marks: (0..SITES).map(|site| Mark::new(site, true)).collect(), least, most }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_formula_has_just_the_solutions_that_meet_its_counts(clauses in quotas()) {
        // With no rules to vet them, the count is the formula's own.
        let bare = Quotas { rules: Vec::new(), clauses: clauses.clone() };
        let expected = Quotas { rules: clauses, clauses: Vec::new() }.count_plainly();
        prop_assert_eq!(bare.count(u64::MAX, &Limits::new()).solutions(), expected);
    }

    #[test]
    fn rules_that_the_clauses_leave_out_still_hold(rules in quotas(), written in 0..4_usize) {
        let puzzle = Quotas { clauses: rules.iter().take(written).cloned().collect(), rules };
        let expected = puzzle.count_plainly();
        prop_assert_eq!(puzzle.count(u64::MAX, &Limits::new()).solutions(), expected);
        prop_assert_eq!(check_clauses(&puzzle, &Limits::new()), Ok(expected));

        prop_assert!(check_deltas(&puzzle.paper_chain(), 1, 200).is_ok());
        let limits = Limits::new().max_steps(5_000);
        let report = puzzle.solve_with(&Options::new().method(Method::Metropolis).limits(limits));
        prop_assert_eq!(report.solution().is_some(), expected > 0);
        prop_assert_eq!(report.best_energy() == Some(0), expected > 0);
    }
}

#[test]
fn of_the_candidates_only_those_with_one_solution_are_given() {
    let made = Quotas::generate(&Request::new()).unwrap().flatten();
    let counts: Vec<_> = made.map(|made| made.puzzle().count_plainly()).collect();
    assert_eq!(counts, [1]);
}

#[test]
fn clauses_that_are_too_strict_are_found_out() {
    let puzzle = Quotas { rules: vec![yeses(5, 6)], clauses: vec![yeses(5, 5)] };
    let lost = ClausesError::Lost("***\n***\n".to_owned());
    assert_eq!(check_clauses(&puzzle, &Limits::new()), Err(lost));
}

#[test]
fn an_answer_of_yeses_is_finished_once_they_make_a_solution() {
    let puzzle = Quotas { rules: vec![yeses(2, 2)], clauses: vec![yeses(2, 2)] };
    let check = |yeses: usize| {
        let mut marks = puzzle.clues();
        marks.extend((0..yeses).map(|site| Mark::new(site, true)));
        puzzle.check(&marks.into(), &Limits::new()).unwrap()
    };
    assert_eq!([check(1), check(2)], [Check::Completable, Check::Correct]);
    assert!(matches!(check(3), Check::Broken(_)));
    assert_eq!(puzzle.state_space().states(), 64.0);
}

#[test]
fn a_plain_drawing_shows_the_text_and_the_marks() {
    let puzzle = Quotas { rules: vec![yeses(2, 2)], clauses: Vec::new() };
    let top_row = |marks: [Option<bool>; 3]| {
        let board = Look::plain().board(&puzzle, &marks.into_iter().collect());
        [0, 1, 2].map(|column| board.symbol(Cell::new(0, column)))
    };
    let [clue, yes] = ['7', '*'].map(Symbol::Character);
    assert_eq!(top_row([None; 3]), [Symbol::Blank, Symbol::Blank, clue]);
    assert_eq!(top_row([Some(true), Some(false), None]), [Symbol::Black, Symbol::Dot, clue]);
    assert_eq!(top_row([Some(true), Some(true), None]), [yes, yes, clue]);
}

fn read_grid(text: &str) -> Result<String, String> {
    let document = Document::read(text.as_bytes()).unwrap();
    let grid = Grid::of_puzzle(&document, &ReadOptions::new(), "#X12");
    let grid = grid.map_err(|error| error.to_string())?;
    Ok(grid.size().lines_of(|cell| grid.at(cell)))
}

#[test]
fn a_grid_is_read_however_it_is_typed() {
    let board = "
     1   2   3   4
   ┏━━━━━━━━━━━━━━━┓
 1 ┃(#)  X   ·  (1)┃
   ┃               ┃
 2 ┃    (X)        ┃
   ┃               ┃
 3 ┃(#) (#)     (2)┃
   ┗━━━━━━━━━━━━━━━┛
";
    for text in [
        "#..1\n.X..\n##.2\n",
        "Monday\n2025-03-01\n# . . 1\n. x . .\n# # - 2\n# a remark\n",
        "3 4\n#..1\n.X..\n##.2\n",
        "3x4\n#..1.X..##.2\n",
        "#,,,1.0\n,X,,\n#,#,,2\n",
        ";;;;;\n;#;.;.;1;\n;.;X;.;.;\n;#;#;.;2;\n",
        board,
    ] {
        assert_eq!(read_grid(text).as_deref(), Ok("#..1\n.X..\n##.2\n"), "{text}");
    }
}

#[test]
fn a_mistyped_row_is_not_taken_for_a_title_or_a_comment() {
    for (text, error) in [
        ("X.\n.X..1.\n.X..1.\n1....2\n", "line 1, column 1: this looks like a row"),
        (".X..1.\n#...2\n.X..1.\n1....2\n", "line 2, column 1: this looks like a row"),
        (".9..87\n.X..1.\n.X..1.\n1....2\n", "line 1, column 2: `9` cannot be in a cell"),
        (".X..1.\n.X..q.\n1....2\n", "line 2, column 5: `q` cannot be in a cell"),
        ("4x4\n.X..\n.X..\n1...\n", "line 2, column 1: the grid is 3x4, and should be 4x4"),
    ] {
        let found = read_grid(text).unwrap_err();
        assert!(found.starts_with(error), "{found}");
    }
    let wide = read_grid(&(".".repeat(65) + "\n").repeat(3)).unwrap_err();
    assert!(wide.ends_with("a side has from 1 to 64 cells"), "{wide}");
}
