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
        let (left, right) = self.runs.iter().fold((u32::MAX, 0), |(left, right), run| {
            (left.min(run.xs.start), right.max(run.xs.end))
        });
        let corner = |x: u32, y: u32| Point::new(f64::from(x) - 0.5, f64::from(y) - 0.5);
        (corner(left, self.runs[0].y), corner(right, self.runs[self.runs.len() - 1].y + 1))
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

/// The connected regions of the pixels that are `inside`, in reading order.
pub fn regions(plane: &Plane, touch: Touch, inside: impl Fn(u8) -> bool) -> Vec<Region> {
    let mut runs = Vec::new();
    for y in 0..plane.height {
        let row = plane.row(y);
        let mut start = skip(row, 0, |value| !inside(value));
        while start < row.len() {
            let end = skip(row, start, &inside);
            runs.push(Run { y: y as u32, xs: start as u32..end as u32 });
            start = skip(row, end, |value| !inside(value));
        }
    }

    let slack = u32::from(touch == Touch::SidesOrCorners);
    let mut sets = UnionFind::<u32>::new(runs.len());
    let mut first = 0;
    for (index, run) in runs.iter().enumerate() {
        while (runs[first].y + 1, runs[first].xs.end + slack) <= (run.y, run.xs.start) {
            first += 1;
        }
        let touches = |&above: &usize| {
            runs[above].y + 1 == run.y && runs[above].xs.start < run.xs.end + slack
        };
        for above in (first..index).take_while(touches) {
            sets.union(above as u32, index as u32);
        }
    }

    let mut numbers = vec![None; runs.len()];
    let mut regions = Vec::new();
    for (run, root) in runs.into_iter().zip(sets.into_labeling()) {
        let number = *numbers[root as usize].get_or_insert_with(|| {
            regions.push(Region { runs: Vec::new() });
            regions.len() as u32 - 1
        });
        regions[number as usize].runs.push(run);
    }
    regions
}

/// The first index from `start` whose value fails the test, or the end of the row.
fn skip(row: &[u8], start: usize, test: impl Fn(u8) -> bool) -> usize {
    // No early exit within a block, so that it is tested in one instruction.
    let passes = |block: &&[u8; 16]| block.iter().fold(true, |all, &value| all & test(value));
    let start = start + 16 * row[start..].as_chunks().0.iter().take_while(passes).count();
    start + row[start..].iter().take_while(|&&value| test(value)).count()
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
