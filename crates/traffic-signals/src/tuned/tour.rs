//! The state of our chain: a closed order of the cells, and those at which something is wrong.
//!
//! A cell is its index in reading order, and a *place* is an index into one of the lists here.

/// The place of a cell that is not in a list.
const NOWHERE: u16 = u16::MAX;

#[derive(Clone)]
pub(crate) struct Tour {
    order: Vec<u16>,
    /// Each cell's place in `order`.
    places: Vec<u16>,
    /// The cells at which something is wrong, in no order.
    flawed: Vec<u16>,
    /// Each cell's place in `flawed`, so that it can be taken out without a search.
    flaw_places: Vec<u16>,
}

impl Tour {
    /// A tour on a board of `area` cells, with none yet noted as flawed.
    pub(super) fn new(order: Vec<u16>, area: usize) -> Self {
        let mut places = vec![0; area];
        for (place, &cell) in order.iter().enumerate() {
            places[usize::from(cell)] = place as u16;
        }
        // With room for every cell, a step never allocates.
        let flawed = Vec::with_capacity(order.len());
        Self { order, places, flawed, flaw_places: vec![NOWHERE; area] }
    }

    pub(super) fn order(&self) -> &[u16] {
        &self.order
    }

    #[inline(always)]
    pub(super) fn flawed(&self) -> &[u16] {
        &self.flawed
    }

    #[inline(always)]
    fn place(&self, cell: u16) -> usize {
        self.places[usize::from(cell)].into()
    }

    /// The cell that follows another, or that precedes it.
    #[inline(always)]
    pub(super) fn beside(&self, cell: u16, is_forward: bool) -> u16 {
        let length = self.order.len();
        let shifted = self.place(cell) + if is_forward { 1 } else { length - 1 };
        // This is the remainder by `length`, without a division.
        self.order[if shifted >= length { shifted - length } else { shifted }]
    }

    /// Reverses the stretch from one cell round to another, or the rest of the tour if that is
    /// shorter. Either gives the same ring.
    #[inline(always)]
    pub(super) fn reverse(&mut self, from: u16, to: u16) {
        let (first, last) = (self.place(from), self.place(to));
        let length = self.order.len();
        let span = if first <= last { last - first + 1 } else { last + length - first + 1 };
        let (mut low, mut high, span) = if 2 * span <= length {
            (first, last, span)
        } else {
            (last + 1, first + length - 1, length - span)
        };
        high -= if high >= length { length } else { 0 };
        // The two ends move towards each other, and each may pass the end of the list.
        for _ in 0..span / 2 {
            low = if low == length { 0 } else { low };
            self.order.swap(low, high);
            self.places[usize::from(self.order[low])] = low as u16;
            self.places[usize::from(self.order[high])] = high as u16;
            low += 1;
            high = if high == 0 { length - 1 } else { high - 1 };
        }
    }

    #[inline(always)]
    pub(super) fn set_flawed(&mut self, cell: u16, is_flawed: bool) {
        let place = self.flaw_places[usize::from(cell)];
        if is_flawed && place == NOWHERE {
            self.flaw_places[usize::from(cell)] = self.flawed.len() as u16;
            self.flawed.push(cell);
        } else if !is_flawed && place != NOWHERE {
            // The last of the list fills the gap. It may be this very cell, so it goes first.
            let last = self.flawed[self.flawed.len() - 1];
            self.flaw_places[usize::from(last)] = place;
            self.flawed.swap_remove(place.into());
            self.flaw_places[usize::from(cell)] = NOWHERE;
        }
    }
}
