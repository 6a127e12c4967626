//! The page of a walk-through.
//!
//! Every board is drawn here, as a *frame*. The page holds each shape of any frame once, and its
//! script only shows and hides them.

use std::collections::{BTreeSet, HashMap};

use draw_kit::{Canvas, WebPage};
use serde_json::json;

use super::WalkThrough;
use crate::draw::board::{Board, Emphasis};
use crate::draw::layout::MARGIN;
use crate::draw::paint::{Layers, Style, extent, shapes};
use crate::draw::picture::{Picture, Shape};
use crate::grid::{Cell, Size};
use crate::rules::Rules;

impl<P: Rules> WalkThrough<'_, P> {
    /// A web page in one file, which shows a hint at a time and keeps back its answer until asked.
    /// The hints should run to their end.
    pub fn to_html(&self) -> String {
        // A hint's frames follow one another: its question, each of its steps, and its answer.
        let mut film = Film::default();
        let mut hints = Vec::new();
        for (index, hint) in self.hints.iter().enumerate() {
            let frame = film.shoot(&self.question(index));
            let mut steps = Vec::new();
            for step in hint.steps() {
                film.shoot(&self.step(index, step));
                steps.push(json!({ "text": step.to_string(), "depth": step.depth() }));
            }
            film.shoot(&self.answer(index));
            hints.push(json!({
                "frame": frame,
                "level": hint.difficulty().to_string(),
                "reason": hint.reason().to_string(),
                "steps": steps,
                "conclusion": hint.conclusion(),
            }));
        }
        let end = self.end();
        film.shoot(&end);

        let data = json!({
            "hints": hints,
            "ending": self.ending(),
            "changes": film.changes,
            "note": end.note,
            "instructions": self.look.instructions,
        });
        let has_groups = self.hints.iter().any(|hint| !hint.reason().groups().is_empty());
        let has_steps = self.hints.iter().any(|hint| !hint.steps().is_empty());
        let body = include_str!("page.html")
            .replace("<!-- key -->", &key(has_groups, has_steps))
            .replace("<!-- board -->", &film.to_svg(&end));
        WebPage::new(self.title, &body)
            .style(include_str!("page.css"))
            .script(include_str!("page.js"), &data.to_string())
            .to_html()
    }
}

/// The frames so far.
#[derive(Default)]
struct Film {
    layers: [Reel; Layers::COUNT],
    /// How many different shapes there have been, in all the layers.
    shapes: usize,
    /// For each frame, the numbers of the shapes that come or go since the one before.
    changes: Vec<Vec<usize>>,
}

/// One layer of all the frames.
#[derive(Default)]
struct Reel {
    /// Each shape's number, by its SVG.
    numbers: HashMap<String, usize>,
    /// The shapes of the last frame, and their numbers.
    last: Vec<Shape>,
    showing: BTreeSet<usize>,
}

impl Film {
    /// Adds a frame, and returns its number.
    fn shoot(&mut self, board: &Board) -> usize {
        let mut changes = Vec::new();
        for (reel, shapes) in self.layers.iter_mut().zip(Layers::of(board, Style::Study).0) {
            // Most layers stay as they are, and spelling out their shapes is the slow part.
            if shapes == reel.last {
                continue;
            }
            let mut showing = BTreeSet::new();
            for shape in &shapes {
                let svg = shape.parts().iter().map(draw_kit::Shape::to_svg).collect();
                // A shape that has not been seen before takes the next number.
                let number = *reel.numbers.entry(svg).or_insert(self.shapes);
                self.shapes = self.shapes.max(number + 1);
                showing.insert(number);
            }
            changes.extend(showing.symmetric_difference(&reel.showing));
            reel.last = shapes;
            reel.showing = showing;
        }
        self.changes.push(changes);
        self.changes.len() - 1
    }

    /// Every shape of every frame, hidden, on a canvas that fits `board`.
    fn to_svg(&self, board: &Board) -> String {
        /// The numbers of the rows and columns take a margin; the other two sides need less.
        const BOTH_MARGINS: f32 = 1.4 * MARGIN;
        let mut elements = format!("<g transform=\"translate({MARGIN} {MARGIN})\">\n");
        for reel in &self.layers {
            let mut shapes: Vec<_> =
                reel.numbers.iter().map(|(svg, number)| (number, svg)).collect();
            shapes.sort_unstable();
            for (number, svg) in shapes {
                elements += &format!("<g id=\"s{number}\" hidden>{svg}</g>\n");
            }
        }
        let (width, height) = extent(board);
        let canvas = Canvas::new(width + BOTH_MARGINS, height + BOTH_MARGINS);
        canvas.title("The board").to_svg_with(&(elements + "</g>\n"))
    }
}

/// What the patterns on the board mean, each with a sample.
fn key(has_groups: bool, has_steps: bool) -> String {
    let one = Board::new(Size::square(1));
    let cell = Cell::new(0, 0);
    let mut entries = vec![
        (one.clone().emphasised(&[cell], Emphasis::Evidence), "look here"),
        (one.clone().emphasised(&[cell], Emphasis::Subject), "settled"),
    ];
    if has_steps {
        let mut supposed = one;
        supposed.suppose(&[cell]);
        entries.push((supposed, "supposed"));
    }
    if has_groups {
        let mut pair = Board::new(Size::new(1, 2));
        pair.groups = vec![vec![cell, Cell::new(0, 1)]];
        entries.push((pair, "taken together"));
    }
    let mut html = String::new();
    for (board, meaning) in entries {
        let (width, height) = extent(&board);
        let mut sample = Picture::blank(width, height);
        sample.place(shapes(&board, Style::Print), (0.0, 0.0), 1.0);
        html += &format!("<li>{}{meaning}</li>\n", sample.to_svg());
    }
    html
}
