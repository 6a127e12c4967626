//! The eight neighbours of a pixel, and what they say about thinning it away.

use super::Plane;

/// One of Guo and Hall's two passes, which peel a shape from opposite sides.
#[derive(Clone, Copy)]
pub(super) enum Pass {
    First,
    Second,
}

/// One bit for each neighbour that is set, clockwise from above.
#[derive(Clone, Copy)]
pub(super) struct Neighbours(pub(super) u8);

const NORTH: u8 = 1 << 0;
const NORTH_EAST: u8 = 1 << 1;
const EAST: u8 = 1 << 2;
const SOUTH_EAST: u8 = 1 << 3;
/// The four neighbours that share a side with the pixel.
const SIDES: u8 = 0b0101_0101;

impl Neighbours {
    /// The neighbours of a pixel that is off the border.
    #[inline(always)]
    pub(super) fn of(plane: &Plane, index: usize) -> Self {
        let [nw, n, ne] = three_bits(plane, index - plane.width);
        let [w, _, e] = three_bits(plane, index);
        let [sw, s, se] = three_bits(plane, index + plane.width);
        Self(n | ne << 1 | e << 2 | se << 3 | s << 4 | sw << 5 | w << 6 | nw << 7)
    }

    /// Whether the pixel is buried in its shape.
    #[inline]
    pub(super) fn is_full(self) -> bool {
        self.0 == u8::MAX
    }

    /// The number of neighbours that are set.
    #[inline]
    pub(super) fn count(self) -> u32 {
        self.0.count_ones()
    }

    /// Whether the pixel can go without parting its neighbours or opening a hole.
    #[inline]
    pub(super) fn is_simple(self) -> bool {
        // Going clockwise, a group of neighbours begins after each clear side that is followed by a
        // set corner or a set side. There must be just one group.
        let clear_sides = !self.0 & SIDES;
        let followed = self.clockwise(1) | self.clockwise(2);
        (clear_sides & followed).count_ones() == 1
    }

    /// Whether a pass removes a pixel with these neighbours.
    pub(super) fn peels(self, pass: Pass) -> bool {
        // The second pass is the first, turned half round.
        let facing = match pass {
            Pass::First => self,
            Pass::Second => Self(self.clockwise(4)),
        };
        // A thinner pixel is the end of a line, and a thicker one is not yet on the outside.
        self.is_simple() && (2..=3).contains(&self.thickness()) && !facing.is_sheltered()
    }

    /// How many of four pairs of neighbours have one set. Each side can be paired with the corner
    /// before it or the one after, and the lesser count is taken.
    fn thickness(self) -> u32 {
        let with_corner_before = (self.0 | self.clockwise(7)) & SIDES;
        let with_corner_after = (self.0 | self.clockwise(1)) & SIDES;
        with_corner_before.count_ones().min(with_corner_after.count_ones())
    }

    /// Whether the pixel is on the side of its shape that the first pass leaves alone.
    fn is_sheltered(self) -> bool {
        self.has(EAST) && (self.has(NORTH) || self.has(NORTH_EAST) || !self.has(SOUTH_EAST))
    }

    fn has(self, neighbour: u8) -> bool {
        self.0 & neighbour != 0
    }

    /// In each neighbour's place, the bit of the one that is `steps` further clockwise.
    #[inline]
    fn clockwise(self, steps: u32) -> u8 {
        self.0.rotate_right(steps)
    }
}

/// A pixel and those to its left and right, each as 1 if it is set.
#[inline(always)]
fn three_bits(plane: &Plane, middle: usize) -> [u8; 3] {
    let row = &plane.values[middle - 1..=middle + 1];
    [u8::from(row[0] != 0), u8::from(row[1] != 0), u8::from(row[2] != 0)]
}
