//! Where routes run over themselves or one another.

use std::collections::HashMap;

use picture_kit::Point;

use crate::line::Line;

/// A place that a line passes, and its unit direction there.
#[derive(Clone, Copy)]
struct Pass {
    at: Point,
    direction: Point,
}

/// The lines that have been drawn, kept so that those near a point are quickly found.
pub(super) struct Traffic {
    pen: f64,
    /// By the column and row of a square one pen wide.
    passes: HashMap<(i64, i64), Vec<Pass>>,
}

impl Traffic {
    pub(super) fn new(pen: f64) -> Self {
        Self { pen, passes: HashMap::new() }
    }

    pub(super) fn add(&mut self, points: &[Point]) {
        for pass in self.samples(points) {
            self.passes.entry(self.square(pass.at)).or_default().push(pass);
        }
    }

    /// The stretches of a line that nothing has passed along yet.
    pub(super) fn detours(&self, points: &[Point]) -> Vec<Line> {
        /// In samples: enough to cross one line.
        const WIDENING: usize = 5;
        let samples = self.samples(points);
        let is_fresh: Vec<bool> = samples.iter().map(|pass| !self.is_covered(pass.at)).collect();

        let mut detours = Vec::new();
        let mut stretch = Vec::new();
        for (index, pass) in samples.iter().enumerate() {
            // Widening each stretch joins it to the lines that it leaves, and bridges those that it
            // crosses.
            if around(&is_fresh, index, WIDENING).contains(&true) {
                stretch.push(pass.at);
            } else if !stretch.is_empty() {
                detours.push(Line::new(std::mem::take(&mut stretch)));
            }
        }
        if !stretch.is_empty() {
            detours.push(Line::new(stretch));
        }
        detours
    }

    /// The passes of a line, about half a pen apart.
    fn samples(&self, points: &[Point]) -> Vec<Pass> {
        /// A line built in other units than pixels may be far longer than any picture.
        const MAX_SAMPLES: f64 = 1e6;
        if points.is_empty() {
            return Vec::new();
        }
        let line = Line::new(points.to_vec());
        let step = (self.pen / 2.0).max(line.length() / MAX_SAMPLES);
        line.stations(step)
            .map(|offset| Pass { at: line.at(offset), direction: line.direction(offset, self.pen) })
            .collect()
    }

    fn square(&self, at: Point) -> (i64, i64) {
        ((at.x / self.pen).floor() as i64, (at.y / self.pen).floor() as i64)
    }

    /// Whether any line runs over a point.
    fn is_covered(&self, at: Point) -> bool {
        self.any_pass_over(at, |_| true)
    }

    /// Whether any line runs over a pass the opposite way.
    fn has_oncoming(&self, pass: Pass) -> bool {
        /// The cosine of 154 degrees. Lines at a smaller angle cross, and do not meet head on.
        const HEAD_ON: f64 = -0.9;
        self.any_pass_over(pass.at, |other| other.direction.dot(pass.direction) < HEAD_ON)
    }

    fn any_pass_over(&self, at: Point, counts: impl Fn(&Pass) -> bool) -> bool {
        /// In pens: lines this close hide each other.
        const OVERLAP: f64 = 0.6;
        // That is less than a square, so the nine squares around the point hold all such passes.
        let (column, row) = self.square(at);
        for down in -1..=1 {
            for across in -1..=1 {
                let square = (column.saturating_add(across), row.saturating_add(down));
                let Some(passes) = self.passes.get(&square) else { continue };
                for pass in passes {
                    if pass.at.distance(at) < OVERLAP * self.pen && counts(pass) {
                        return true;
                    }
                }
            }
        }
        false
    }
}

/// The line, eased to its right wherever it meets itself coming back. `None` if it has no points.
pub(super) fn keep_right(points: &[Point], pen: f64) -> Option<Line> {
    /// In samples: the line eases aside over this many, so as to show no kink.
    const EASING: usize = 10;
    /// In pens: the two directions then lie side by side, with their white edges between.
    const ASIDE: f64 = 0.95;
    let mut traffic = Traffic::new(pen);
    traffic.add(points);
    let samples = traffic.samples(points);
    if samples.is_empty() {
        return None;
    }
    let is_two_way: Vec<bool> = samples.iter().map(|&pass| traffic.has_oncoming(pass)).collect();

    let mut eased = Vec::with_capacity(samples.len());
    for (index, pass) in samples.iter().enumerate() {
        let nearby = around(&is_two_way, index, EASING);
        let share = nearby.iter().filter(|&&two_way| two_way).count() as f64 / nearby.len() as f64;
        eased.push(pass.at + pass.direction.perpendicular() * (ASIDE * pen * share));
    }
    Some(Line::new(eased))
}

/// The item at `index`, and up to `reach` more on each side of it.
fn around<T>(items: &[T], index: usize, reach: usize) -> &[T] {
    &items[index.saturating_sub(reach)..items.len().min(index + reach + 1)]
}
