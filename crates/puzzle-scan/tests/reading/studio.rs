//! Draws boards in many styles, as SVG, on a page with print round them.
//!
//! Lengths are in cells, and the board's top left corner is the origin.

use std::fmt::Write;

use metropolis_core::Random;
use puzzle_kit::{Cell, Size};
use puzzle_scan::picture_kit::{Pages, Picture};

/// The page reaches this far round the board.
const MARGIN: f64 = 2.0;
const WORDS: [&str; 8] = ["place", "the", "stars", "in every", "row", "and", "column", "Hint"];

/// Seeded choices.
pub(crate) struct Dice(pub(crate) Random);

impl Dice {
    pub(crate) fn between(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * self.0.unit()
    }

    pub(crate) fn chance(&mut self, share: f64) -> bool {
        self.0.unit() < share
    }

    pub(crate) fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.0.below(options.len())]
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Rules {
    Solid,
    Dotted,
    Dashed,
    None,
}

/// One board being drawn.
pub(crate) struct Studio {
    pub(crate) size: Size,
    pub(crate) is_dark: bool,
    pub(crate) paper: &'static str,
    pub(crate) ink: &'static str,
    svg: String,
}

impl Studio {
    pub(crate) fn new(size: Size, dice: &mut Dice) -> Self {
        let is_dark = dice.chance(0.2);
        let (paper, ink) = match is_dark {
            true => (dice.pick(&["#121212", "#1e2430", "#303030"]), "#f0f0f0"),
            false => (dice.pick(&["#ffffff", "#f4efe0", "#e4e4e0"]), "#181818"),
        };
        let mut studio = Self { size, is_dark, paper, ink, svg: String::new() };
        studio.surroundings(dice);
        studio
    }

    pub(crate) fn add(&mut self, element: std::fmt::Arguments<'_>) {
        writeln!(self.svg, "{element}").unwrap();
    }

    /// Lines of print above and below, and perhaps a row of buttons.
    pub(crate) fn surroundings(&mut self, dice: &mut Dice) {
        let (ink, bottom) = (self.ink, self.size.rows as f64);
        let gap = dice.between(0.25, 0.8);
        let mut baselines = vec![-gap, -gap - 0.5, -gap - 1.0];
        if dice.chance(0.5) {
            baselines.extend([0.4, 0.9, 1.4].map(|down| bottom + gap + down));
        } else {
            let width = dice.pick(&[0.9, 1.9, 2.9]);
            for button in 0..(self.size.columns as f64 / (width + 0.1)) as usize {
                let (x, y) = (button as f64 * (width + 0.1), bottom + gap);
                self.add(format_args!(
                    r#"<rect x="{x}" y="{y}" width="{width}" height="0.8" rx="0.2" fill="none"
                    stroke="{ink}" stroke-width="0.03"/>"#
                ));
            }
        }
        for y in baselines {
            let words: Vec<_> = (0..self.size.columns + 3).map(|_| dice.pick(&WORDS)).collect();
            self.text(-1.5, y, 0.38, "start", &words.join(" "));
        }
    }

    pub(crate) fn text(&mut self, x: f64, y: f64, size: f64, anchor: &str, text: &str) {
        let (ink, scale) = (self.ink, size / 10.0);
        self.add(format_args!(
            r#"<text transform="translate({x} {y}) scale({scale})" font-size="10" fill="{ink}"
            text-anchor="{anchor}">{text}</text>"#
        ));
    }

    /// A filled rectangle of cells, drawn in by `inset` and then with rounded corners.
    pub(crate) fn block(&mut self, corner: Cell, size: Size, inset: f64, fill: &str) {
        let (x, y) = (corner.column as f64 + inset, corner.row as f64 + inset);
        let (width, height) = (size.columns as f64 - 2.0 * inset, size.rows as f64 - 2.0 * inset);
        self.add(format_args!(
            r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" rx="{}" fill="{fill}"
            shape-rendering="crispEdges"/>"#,
            2.0 * inset
        ));
    }

    pub(crate) fn grid(&mut self, rules: Rules, dice: &mut Dice) {
        let (width, opacity) = (dice.between(0.018, 0.03), dice.between(0.35, 0.9));
        let dashes = match rules {
            Rules::Solid => "none",
            Rules::Dotted => "0.04 0.085",
            Rules::Dashed => "0.1 0.1",
            Rules::None => return,
        };
        let Size { rows, columns } = self.size;
        let level = (0..=rows).map(|y| format!("M0 {y}H{columns}"));
        let path: String = level.chain((0..=columns).map(|x| format!("M{x} 0V{rows}"))).collect();
        let ink = self.ink;
        self.add(format_args!(
            r#"<path d="{path}" stroke="{ink}" stroke-width="{width}" stroke-opacity="{opacity}"
            stroke-dasharray="{dashes}"/>"#
        ));
    }

    pub(crate) fn frame(&mut self, width: f64) {
        let (Size { rows, columns }, ink) = (self.size, self.ink);
        self.add(format_args!(
            r#"<rect width="{columns}" height="{rows}" fill="none" stroke="{ink}"
            stroke-width="{width}"/>"#
        ));
    }

    /// A line along the middle `length` of the border between two cells.
    pub(crate) fn border(&mut self, a: Cell, b: Cell, length: f64, stroke: &str) {
        let (x, y) = ((middle(a).0 + middle(b).0) / 2.0, (middle(a).1 + middle(b).1) / 2.0);
        let (dx, dy) = if a.row == b.row { (0.0, length / 2.0) } else { (length / 2.0, 0.0) };
        self.line((x - dx, y - dy), (x + dx, y + dy), stroke);
    }

    pub(crate) fn line(&mut self, from: (f64, f64), to: (f64, f64), stroke: &str) {
        self.add(format_args!(r#"<path d="M{} {}L{} {}" {stroke}/>"#, from.0, from.1, to.0, to.1));
    }

    pub(crate) fn circle(&mut self, cell: Cell, radius: f64, fill: &str, rim: &str) {
        let (x, y) = middle(cell);
        self.add(format_args!(
            r#"<circle cx="{x}" cy="{y}" r="{radius}" fill="{fill}" stroke="{rim}"
            stroke-width="0.04"/>"#
        ));
    }

    /// A shape that fits in a square from −1 to 1, scaled by `radius`.
    pub(crate) fn figure(&mut self, cell: Cell, radius: f64, path: &str, paint: &str) {
        let (x, y) = middle(cell);
        self.add(format_args!(
            r#"<path transform="translate({x} {y}) scale({radius})" d="{path}" {paint}/>"#
        ));
    }

    /// The page's width, in cells.
    pub(crate) fn page_width(&self) -> f64 {
        self.size.columns as f64 + 2.0 * MARGIN
    }

    pub(crate) fn print(&self) -> Picture {
        let (width, height) = (self.page_width(), self.size.rows as f64 + 2.0 * MARGIN);
        let svg = format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}">
            <rect width="100%" height="100%" fill="{}"/>
            <g transform="translate({MARGIN} {MARGIN})">{}</g></svg>"#,
            self.paper, self.svg
        );
        Pages::read(svg.as_bytes()).unwrap().next().unwrap().unwrap()
    }
}

pub(crate) fn middle(cell: Cell) -> (f64, f64) {
    (cell.column as f64 + 0.5, cell.row as f64 + 0.5)
}

pub(crate) fn pen(colour: &str, width: f64) -> String {
    format!(r#"stroke="{colour}" stroke-width="{width}" fill="none""#)
}
