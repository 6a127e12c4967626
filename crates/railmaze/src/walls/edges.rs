//! The edge of the picture as the outer wall, for a maze that is drawn without one.

use std::ops::Range;

use picture_kit::raster::Plane;

use super::pieces::STRUCTURE;

/// A side with less than this share of wall on its outermost line has no wall of its own.
const WALLED: f64 = 0.8;
/// Walls run into an open side at least this often, or into all such sides together.
const LEAST_MEETINGS: usize = 4;
/// In corridors: unless it is round the whole picture, the new wall goes on this far past the last
/// that meets it.
const OVERHANG: f64 = 3.0;

/// Draws a wall just outside each side that the maze runs into. The picture lies within a
/// `margin`. Returns whether there was such a side.
pub(super) fn close(cells: &mut Plane, margin: usize, corridor: f64) -> bool {
    let mut sides = PictureSide::all(cells, margin);
    sides.retain(PictureSide::is_unwalled);
    let meetings: usize = sides.iter().map(|side| side.meetings.len()).sum();
    let is_all_round =
        meetings >= LEAST_MEETINGS && has_walls_near_corners(cells, margin, corridor);

    let mut has_closed = false;
    for side in &sides {
        let span = if is_all_round {
            0..side.cells.len()
        } else if side.meetings_with_structure(cells) >= LEAST_MEETINGS {
            side.span_of_meetings((OVERHANG * corridor) as usize)
        } else {
            continue;
        };
        side.build_wall(cells, span);
        has_closed = true;
    }
    has_closed
}

/// One of the four sides of the picture.
struct PictureSide {
    /// The outermost cells of the picture on this side.
    cells: Vec<usize>,
    /// The step from each of them to the cell outside it.
    outward: isize,
    /// The stretches of `cells` that are wall.
    meetings: Vec<Range<usize>>,
}

impl PictureSide {
    /// The top, bottom, left and right of a picture that lies within a `margin`.
    fn all(plane: &Plane, margin: usize) -> Vec<Self> {
        let (width, height) = (plane.width(), plane.height());
        let row = |y: usize| (margin..width - margin).map(|x| y * width + x).collect();
        let column = |x: usize| (margin..height - margin).map(|y| y * width + x).collect();
        vec![
            Self::new(plane, row(margin), -(width as isize)),
            Self::new(plane, row(height - margin - 1), width as isize),
            Self::new(plane, column(margin), -1),
            Self::new(plane, column(width - margin - 1), 1),
        ]
    }

    fn new(plane: &Plane, cells: Vec<usize>, outward: isize) -> Self {
        let mut meetings: Vec<Range<usize>> = Vec::new();
        for (place, &cell) in cells.iter().enumerate() {
            if plane[cell] == 0 {
                continue;
            }
            match meetings.last_mut() {
                Some(meeting) if meeting.end == place => meeting.end += 1,
                _ => meetings.push(place..place + 1),
            }
        }
        Self { cells, outward, meetings }
    }

    /// Whether the maze has no wall of its own along this side.
    fn is_unwalled(&self) -> bool {
        let walled: usize = self.meetings.iter().map(Range::len).sum();
        (walled as f64) < WALLED * self.cells.len() as f64
    }

    /// A border of flowers runs off the page too, but is no part of the structure.
    fn meetings_with_structure(&self, plane: &Plane) -> usize {
        self.meetings.iter().filter(|meeting| plane[self.cells[meeting.start]] == STRUCTURE).count()
    }

    /// The stretch from `overhang` cells before the first meeting to as many after the last.
    fn span_of_meetings(&self, overhang: usize) -> Range<usize> {
        let start = self.meetings[0].start.saturating_sub(overhang);
        let end = self.meetings[self.meetings.len() - 1].end + overhang;
        start..end.min(self.cells.len())
    }

    /// Draws a wall just outside a stretch of this side.
    fn build_wall(&self, plane: &mut Plane, span: Range<usize>) {
        for &cell in &self.cells[span] {
            plane[cell.saturating_add_signed(self.outward)] = STRUCTURE;
        }
        // Whatever meets the new wall is held by it.
        for meeting in &self.meetings {
            for &cell in &self.cells[meeting.clone()] {
                plane[cell] = STRUCTURE;
            }
        }
    }
}

/// A round maze may touch all four sides too, but leaves the corners bare.
fn has_walls_near_corners(cells: &Plane, margin: usize, corridor: f64) -> bool {
    /// In corridors, across and down: a maze that fills a corner has a wall this near to it.
    const NEAR: f64 = 1.5;
    let reach = (NEAR * corridor).ceil() as isize;
    let (left, right) = (margin, cells.width() - margin - 1);
    let (top, bottom) = (margin, cells.height() - margin - 1);
    let corners = [(left, top), (right, top), (left, bottom), (right, bottom)];
    corners.into_iter().all(|(x, y)| has_wall_near(cells, x as isize, y as isize, reach))
}

/// Whether there is any wall within `reach` of a cell, across and down.
fn has_wall_near(cells: &Plane, x: isize, y: isize, reach: isize) -> bool {
    for near_y in y - reach..=y + reach {
        for near_x in x - reach..=x + reach {
            if cells.get(near_x, near_y) != 0 {
                return true;
            }
        }
    }
    false
}
