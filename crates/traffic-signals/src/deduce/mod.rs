//! The reasoning that people use, and its wording.

mod areas;
mod cells;
mod reason;

use puzzle_kit::Difficulty::{Easy, Medium};
use puzzle_kit::explain::{Deduce, Explanation, Technique};
use puzzle_kit::phrase::{both, counted, list};
use puzzle_kit::{Line, Mark, Size};

use self::reason::Reason;
use crate::edges::ends;
use crate::puzzle::Puzzle;

impl Deduce for Puzzle {
    type Reason = Reason;

    const TECHNIQUES: &'static [Technique<Self>] = &[
        Technique::new(Easy, 1, cells::two_edges_each),
        Technique::new(Medium, 3, cells::early_loops),
        Technique::new(Medium, 6, areas::even_crossings),
        Technique::new(Medium, 8, areas::doors),
    ];

    fn explain(&self, reason: &Reason) -> Explanation {
        match reason {
            &Reason::TwoWays(cell) => {
                Explanation::new(format!("{cell} has only two ways left"), [cell])
            }
            &Reason::Passed(cell) => {
                Explanation::new(format!("the loop already passes through {cell}"), [cell])
            }
            Reason::EarlyLoop(path) => {
                let (start, end) = (path[0], path[path.len() - 1]);
                let cells = path.len();
                let text =
                    format!("joining {start} to {end} would close a loop of only {cells} cells");
                Explanation::new(text, path.iter().copied())
            }
            &Reason::Crossings(line, crossings) => {
                let (name, number, next) = match line {
                    Line::Row(row) => ("rows", row + 1, Line::Row(row + 1)),
                    Line::Column(column) => ("columns", column + 1, Line::Column(column + 1)),
                };
                let text = format!(
                    "the loop passes between {name} {number} and {} an even number of times, \
                     with {} so far and one place left",
                    number + 1,
                    counted(crossings, "crossing")
                );
                Explanation::new(text, self.size.cells_in(line).chain(self.size.cells_in(next)))
            }
            Reason::Doors(area, doors) => {
                let doors = match doors {
                    0 => "no way in",
                    1 => "only one way in or out",
                    _ => "only two ways in and out",
                };
                let cells = counted(area.len(), "cell");
                let text = format!("the area of {cells} round {} has {doors}", area[0]);
                Explanation::new(text, area.iter().copied())
            }
        }
    }

    fn describe(&self, marks: &[Mark]) -> String {
        both([clause(self.size, marks, true, "takes"), clause(self.size, marks, false, "avoids")])
    }
}

/// The marks that have `value`, as in "the loop takes r1c1–r1c2". `None` if there are none.
fn clause(size: Size, marks: &[Mark], value: bool, verb: &str) -> Option<String> {
    let mut edges = Vec::new();
    for mark in marks {
        if mark.value == value {
            let [a, b] = ends(size, mark.site);
            edges.push(format!("{a}–{b}"));
        }
    }
    if edges.is_empty() { None } else { Some(format!("the loop {verb} {}", list(edges))) }
}
