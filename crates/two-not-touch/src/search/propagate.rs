//! Propagation and branching on bitboards.
//!
//! The main inference is by clumps. A 2x2 square holds one star at most, so if the open cells of a
//! unit fit into as many squares as it needs stars, each square has exactly one.

use puzzle_kit::Marks;
use puzzle_kit::search::{Backtrack, Blame, Branch};

use super::bands;
use crate::cells::{Cells, Layout};
use crate::puzzle::Puzzle;

#[derive(Clone)]
pub(super) struct Node<const WORDS: usize> {
    stars: Cells<WORDS>,
    open: Cells<WORDS>,
    /// The cells that were open when the quotas were last enforced.
    seen: Cells<WORDS>,
}

/// Cells that must hold a known number of stars: a unit, or two neighbouring lines.
struct Quota<const WORDS: usize> {
    cells: Cells<WORDS>,
    stars: usize,
    /// The upper row, if these are two rows. Their clumps are taken from the left, not the top.
    upper_row: Option<usize>,
}

pub(super) struct Propagator<const WORDS: usize> {
    layout: Layout<WORDS>,
    /// The units first.
    quotas: Vec<Quota<WORDS>>,
    blame: Blame,
}

impl<const WORDS: usize> Propagator<WORDS> {
    pub(super) fn new(puzzle: &Puzzle) -> Self {
        let layout = Layout::new(puzzle);
        let Layout { side, stars, ref units, .. } = layout;
        let pairs = (0..side - 1).chain(side..2 * side - 1).map(|line| Quota {
            cells: units[line] | units[line + 1],
            stars: 2 * stars,
            upper_row: (line < side).then_some(line),
        });
        let quotas: Vec<_> = units
            .iter()
            .map(|&cells| Quota { cells, stars, upper_row: None })
            .chain(pairs)
            .collect();
        Self { blame: Blame::new(quotas.len()), layout, quotas }
    }

    pub(super) fn root(&self, marks: &Marks) -> Option<Node<WORDS>> {
        let (stars, open) = self.layout.split(marks);
        let mut node = Node { stars: Cells::NONE, open: open | stars, seen: Cells::NONE };
        for site in stars.sites() {
            node.open.contains(site).then(|| self.decide(&mut node, site, true))?;
        }
        // Every cell counts as changed.
        node.seen = Cells::ALL - node.open;
        (self.layout.stars <= Puzzle::most_stars(self.layout.side)).then_some(node)
    }

    /// What the quotas alone decide.
    pub(super) fn forced(&mut self, marks: &Marks) -> Option<Marks> {
        let mut node = self.root(marks)?;
        self.enforce_all(&mut node)?;
        Some(
            (0..marks.sites())
                .map(|site| (!node.open.contains(site)).then(|| node.stars.contains(site)))
                .collect(),
        )
    }

    #[inline(always)]
    fn propagate(&mut self, node: &mut Node<WORDS>) -> Option<()> {
        while node.seen != node.open {
            self.enforce_all(node)?;
            node.open = bands::narrow(&self.layout, node.stars, node.open)?;
        }
        Some(())
    }

    #[inline(always)]
    fn enforce_all(&mut self, node: &mut Node<WORDS>) -> Option<()> {
        while node.seen != node.open {
            let changed = node.seen ^ node.open;
            node.seen = node.open;
            for (chunk, quotas) in self.quotas.chunks(64).enumerate() {
                // Gathering the affected quotas first avoids a hard-to-predict branch on each.
                let mut affected = 0_u64;
                for (index, quota) in quotas.iter().enumerate() {
                    affected |= u64::from(quota.cells.meets(changed)) << index;
                }
                while affected != 0 {
                    let index = affected.trailing_zeros() as usize;
                    affected &= affected - 1;
                    if self.enforce(node, &quotas[index]).is_none() {
                        self.blame.add(64 * chunk + index);
                        return None;
                    }
                }
            }
        }
        Some(())
    }

    #[inline(always)]
    fn enforce(&self, node: &mut Node<WORDS>, quota: &Quota<WORDS>) -> Option<()> {
        let need = quota.stars.checked_sub((node.stars & quota.cells).count())?;
        let mut open = node.open & quota.cells;
        if need == 0 {
            node.open -= open;
        } else if open.count() <= 4 * need {
            let mut uncovered = open;
            for _ in 0..need {
                uncovered -= self.first_clump(quota, uncovered)?;
            }
            while uncovered.is_empty()
                && let Some(clump) = self.first_clump(quota, open)
            {
                open -= clump;
                let clump = clump & node.open;
                match clump.count() {
                    0 | 1 => self.decide(node, clump.first()?, true),
                    _ => node.open -= self.layout.touching_all(clump),
                }
            }
        }
        Some(())
    }

    #[inline(always)]
    fn first_clump(&self, quota: &Quota<WORDS>, cells: Cells<WORDS>) -> Option<Cells<WORDS>> {
        let Some(row) = quota.upper_row else { return self.layout.first_clump(cells) };
        let Layout { side, ref units, .. } = self.layout;
        let upper = (cells & units[row]).first().map_or(side, |site| site - row * side);
        let lower = (cells - units[row]).first().map_or(side, |site| site - (row + 1) * side);
        let column = Some(upper.min(lower)).filter(|&column| column < side)?;
        Some(cells & (units[side + column] | units[side + (column + 1).min(side - 1)]))
    }
}

impl<const WORDS: usize> Backtrack for Propagator<WORDS> {
    type Node = Node<WORDS>;
    /// A cell that may hold a star.
    type Choice = usize;

    /// Branches in the unit with the least slack for its blame, on the cell with the most effect.
    #[inline(always)]
    fn examine(&mut self, node: &mut Node<WORDS>) -> Branch<usize> {
        if self.propagate(node).is_none() {
            return Branch::Dead;
        }
        let mut tightest = (f32::MAX, Cells::NONE);
        for (index, &unit) in self.layout.units.iter().enumerate() {
            let open = unit & node.open;
            let slack = ((unit & node.stars) | open).count().saturating_sub(self.layout.stars);
            let ease = slack as f32 / self.blame.of(index);
            if !open.is_empty() && ease < tightest.0 {
                tightest = (ease, open);
            }
        }
        let effect = |&site: &usize| (self.layout.around(site) & node.open).count();
        tightest.1.sites().max_by_key(effect).map_or(Branch::Solved, Branch::On)
    }

    #[inline(always)]
    fn decide(&self, node: &mut Node<WORDS>, site: usize, is_star: bool) {
        if is_star {
            node.stars |= Cells::only(site);
            node.open -= self.layout.around(site);
        } else {
            node.open -= Cells::only(site);
        }
    }

    fn marks(&self, node: &Node<WORDS>) -> Marks {
        Marks::only(self.layout.side * self.layout.side, node.stars.sites())
    }
}
