//! The reasoning that people use, and its wording.

mod areas;
mod cells;
mod reason;

use puzzle_kit::Difficulty::{Easy, Medium};
use puzzle_kit::explain::{Deduce, Explanation, Technique};
use puzzle_kit::phrase::{both, counted, list};
use puzzle_kit::{Line, Mark};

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
                let text = format!(
                    "joining {} to {} would close a loop of only {} cells",
                    path[0],
                    path[path.len() - 1],
                    path.len()
                );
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
                let doors = ["no way in", "only one way in or out", "only two ways in and out"]
                    [(*doors).min(2)];
                Explanation::new(
                    format!(
                        "the area of {} round {} has {doors}",
                        counted(area.len(), "cell"),
                        area[0]
                    ),
                    area.iter().copied(),
                )
            }
        }
    }

    fn describe(&self, marks: &[Mark]) -> String {
        let clause = |value: bool, verb: &str| {
            let name =
                |mark: &Mark| ends(self.size, mark.site).map(|cell| cell.to_string()).join("–");
            let edges: Vec<_> = marks.iter().filter(|mark| mark.value == value).map(name).collect();
            (!edges.is_empty()).then(|| format!("the loop {verb} {}", list(edges)))
        };
        both([clause(true, "takes"), clause(false, "avoids")])
    }
}
