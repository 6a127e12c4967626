//! Connected regions, found from runs of pixels so that blank paper costs almost nothing.

use std::ops::Range;

use petgraph::unionfind::UnionFind;

use super::Plane;
use crate::point::Point;

/// When two pixels count as connected.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Touch {
    /// When they share a side.
    Sides,
    /// Also when they share only a corner.
    SidesOrCorners,
}

/// Neighbouring pixels of one row.
#[derive(Clone, Debug)]
struct Run {
    y: u32,
    xs: Range<u32>,
}

/// A connected set of pixels.
#[derive(Clone, Debug)]
pub struct Region {
    /// At least one, in reading order.
    runs: Vec<Run>,
}

impl Region {
    /// The number of its pixels.
    pub fn area(&self) -> f64 {
        self.runs.iter().map(|run| run.xs.len()).sum::<usize>() as f64
    }

    /// Its stretches, each as a row and some columns, in reading order.
    pub fn runs(&self) -> impl ExactSizeIterator<Item = (usize, Range<usize>)> {
        self.runs.iter().map(|run| (run.y as usize, run.xs.start as usize..run.xs.end as usize))
    }

    /// The top left and bottom right corners of the rectangle that just covers the pixels.
    pub fn bounds(&self) -> (Point, Point) {
        let (mut left, mut right) = (u32::MAX, 0);
        for run in &self.runs {
            left = left.min(run.xs.start);
            right = right.max(run.xs.end);
        }
        let top = self.runs[0].y;
        let bottom = self.runs[self.runs.len() - 1].y + 1;
        (top_left_of(left, top), top_left_of(right, bottom))
    }

    /// The middle of the bounding rectangle.
    pub fn centre(&self) -> Point {
        let (low, high) = self.bounds();
        low.towards(high, 0.5)
    }

    /// The longer side of the bounding rectangle.
    pub fn size(&self) -> f64 {
        let (low, high) = self.bounds();
        (high.x - low.x).max(high.y - low.y)
    }

    /// Its pixels, in reading order.
    pub fn pixels(&self) -> impl Iterator<Item = Point> {
        self.runs.iter().flat_map(|run| run.xs.clone().map(|x| Point::new(x.into(), run.y.into())))
    }

    /// Sets its pixels in a plane of the size that it was found in.
    pub fn paint(&self, plane: &mut Plane, value: u8) {
        for Run { y, xs } in &self.runs {
            plane.row_mut(*y as usize)[xs.start as usize..xs.end as usize].fill(value);
        }
    }
}

/// The corner of a pixel, whose centre is at whole numbers.
fn top_left_of(x: u32, y: u32) -> Point {
    Point::new(f64::from(x) - 0.5, f64::from(y) - 0.5)
}

/// The connected regions of the pixels that are `inside`, in reading order.
pub fn regions(plane: &Plane, touch: Touch, inside: impl Fn(u8) -> bool) -> Vec<Region> {
    let runs = find_runs(plane, inside);
    let labels = label_runs(&runs, touch);

    // By label: the place of its region in the list, from when its first run is met.
    let mut places: Vec<Option<u32>> = vec![None; runs.len()];
    let mut regions = Vec::new();
    for (run, label) in runs.into_iter().zip(labels) {
        let place = *places[label as usize].get_or_insert(regions.len() as u32) as usize;
        if place == regions.len() {
            regions.push(Region { runs: Vec::new() });
        }
        regions[place].runs.push(run);
    }
    regions
}

/// The runs of pixels that are `inside`, in reading order.
fn find_runs(plane: &Plane, inside: impl Fn(u8) -> bool) -> Vec<Run> {
    let outside = |value| !inside(value);
    let mut runs = Vec::new();
    for y in 0..plane.height {
        let row = plane.row(y);
        let mut start = skip(row, 0, outside);
        while start < row.len() {
            let end = skip(row, start, &inside);
            runs.push(Run { y: y as u32, xs: start as u32..end as u32 });
            start = skip(row, end, outside);
        }
    }
    runs
}

/// A label for each run, which is the index of some run of its region and the same for them all.
fn label_runs(runs: &[Run], touch: Touch) -> Vec<u32> {
    // Runs that touch at a corner would overlap if they were a pixel longer.
    let slack = u32::from(touch == Touch::SidesOrCorners);
    let mut sets = UnionFind::<u32>::new(runs.len());
    // The first run that is not wholly before the stretch above the current one. It only advances.
    let mut first = 0;
    for (index, run) in runs.iter().enumerate() {
        while (runs[first].y + 1, runs[first].xs.end + slack) <= (run.y, run.xs.start) {
            first += 1;
        }
        for (above, other) in (first..).zip(&runs[first..index]) {
            let touches = other.y + 1 == run.y && other.xs.start < run.xs.end + slack;
            if !touches {
                break;
            }
            sets.union(above as u32, index as u32);
        }
    }
    sets.into_labeling()
}

/// The first index from `start` whose value fails the test, or the end of the row.
fn skip(row: &[u8], start: usize, test: impl Fn(u8) -> bool) -> usize {
    /// The bytes of a vector register.
    const BLOCK: usize = 16;
    // No early exit within a block, so that it is tested in one instruction.
    let passes = |block: &&[u8; BLOCK]| block.iter().fold(true, |all, &value| all & test(value));
    let (blocks, _) = row[start..].as_chunks();
    let past_blocks = start + BLOCK * blocks.iter().take_while(passes).count();
    past_blocks + row[past_blocks..].iter().take_while(|&&value| test(value)).count()
}

#[cfg(test)]
mod tests {
    use image::Luma;
    use imageproc::region_labelling::{Connectivity, connected_components};
    use proptest::prelude::*;

    use super::*;
    use crate::raster::testing::{planes, seeded};

    proptest! {
        #![proptest_config(seeded())]

        #[test]
        fn the_regions_are_imageprocs(plane in planes(), level: u8, corners: bool) {
            // imageproc panics on a single pixel.
            prop_assume!(plane.len() > 1);
            let (touch, connectivity) = match corners {
                true => (Touch::SidesOrCorners, Connectivity::Eight),
                false => (Touch::Sides, Connectivity::Four),
            };
            let mut labels = vec![0; plane.len()];
            for (region, label) in regions(&plane, touch, |value| value > level).iter().zip(1..) {
                for at in region.pixels() {
                    labels[at.y as usize * plane.width + at.x as usize] = label;
                }
            }
            let inside = plane.map(|value| u8::from(value > level)).into_image();
            let plain = connected_components(&inside, connectivity, Luma([0]));
            prop_assert_eq!(labels, plain.into_raw());
        }
    }
}
