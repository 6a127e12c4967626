//! Answers to a puzzle's yes-or-no questions.

/// The answer at one site.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Mark {
    /// The site's number. Each puzzle says what its sites are.
    pub site: usize,
    /// Yes or no.
    pub value: bool,
}

impl Mark {
    /// A mark.
    pub const fn new(site: usize, value: bool) -> Self {
        Self { site, value }
    }

    /// The other answer at the same site.
    #[must_use]
    pub const fn opposite(self) -> Self {
        Self::new(self.site, !self.value)
    }
}

/// The positions of the bits that are set, lowest first.
#[inline(always)]
pub fn bits(word: impl Into<u64>) -> impl Iterator<Item = usize> + Clone {
    let mut rest: u64 = word.into();
    std::iter::from_fn(move || {
        if rest == 0 {
            return None;
        }
        let bit = rest.trailing_zeros() as usize;
        // This clears the lowest bit that is set.
        rest &= rest - 1;
        Some(bit)
    })
}

/// Yes, no or open, for each site of a puzzle. Sites past the end read as open.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Marks {
    sites: usize,
    blocks: Vec<Block>,
}

/// Sixty-four sites. Bits past the last site are clear.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
struct Block {
    yes: u64,
    no: u64,
}

/// The sites in a block.
const BLOCK: usize = u64::BITS as usize;

impl Block {
    /// The sites that have either answer.
    #[inline(always)]
    fn answered(self) -> u64 {
        self.yes | self.no
    }

    /// The sites that have one answer here, and the other in `other`.
    #[inline(always)]
    fn clashes(self, other: Self) -> u64 {
        (self.yes & other.no) | (self.no & other.yes)
    }
}

impl Marks {
    /// `sites` sites, all open.
    pub fn open(sites: usize) -> Self {
        Self { sites, blocks: vec![Block::default(); sites.div_ceil(BLOCK)] }
    }

    /// Yes at the given sites, and no at all the others.
    pub fn only(sites: usize, yes: impl IntoIterator<Item = usize>) -> Self {
        let mut marks = Self::open(sites);
        marks.extend(yes.into_iter().map(|site| Mark::new(site, true)));
        marks.closed()
    }

    /// The number of sites.
    pub fn sites(&self) -> usize {
        self.sites
    }

    /// The answer at a site.
    #[inline]
    pub fn get(&self, site: usize) -> Option<bool> {
        let block = self.blocks.get(site / BLOCK)?;
        let bit = site % BLOCK;
        has_bit(block.answered(), bit).then_some(has_bit(block.yes, bit))
    }

    /// Whether the answer at a site is yes.
    #[inline]
    pub fn is_yes(&self, site: usize) -> bool {
        self.get(site) == Some(true)
    }

    /// Sets or clears the answer at a site. A site past the end is ignored.
    #[inline]
    pub fn set(&mut self, site: usize, value: Option<bool>) {
        if site < self.sites {
            let block = &mut self.blocks[site / BLOCK];
            let bit = site % BLOCK;
            block.yes = with_bit(block.yes, bit, value == Some(true));
            block.no = with_bit(block.no, bit, value == Some(false));
        }
    }

    /// The marks that are there, in order.
    pub fn iter(&self) -> impl Iterator<Item = Mark> + Clone {
        self.marks_in(self.blocks.iter().map(|block| block.answered()))
    }

    /// The sites that have the given answer, or are open for `None`.
    pub fn sites_with(&self, value: Option<bool>) -> impl Iterator<Item = usize> + Clone {
        sites_in(self.words(value))
    }

    /// The same sites as a bitboard, 64 to a word.
    pub fn words(&self, value: Option<bool>) -> impl Iterator<Item = u64> + Clone {
        self.blocks.iter().enumerate().map(move |(index, block)| match value {
            Some(true) => block.yes,
            Some(false) => block.no,
            None => existing(self.sites, index) & !block.answered(),
        })
    }

    /// How many sites have the given answer, or are open for `None`.
    pub fn count(&self, value: Option<bool>) -> usize {
        self.words(value).map(|word| word.count_ones() as usize).sum()
    }

    /// The marks here whose sites have the opposite answer in `other`.
    pub fn against<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = Mark> + 'a {
        self.marks_in(self.blocks.iter().zip(&other.blocks).map(|(a, &b)| a.clashes(b)))
    }

    /// The marks at the sites of a bitboard, none of which is open.
    fn marks_in(
        &self,
        words: impl Iterator<Item = u64> + Clone,
    ) -> impl Iterator<Item = Mark> + Clone {
        sites_in(words).map(|site| Mark::new(site, self.is_yes(site)))
    }

    /// These marks with no at every open site.
    #[must_use]
    pub fn closed(mut self) -> Self {
        for (index, block) in self.blocks.iter_mut().enumerate() {
            block.no = existing(self.sites, index) & !block.yes;
        }
        self
    }

    /// These marks with `top` written over them.
    #[must_use]
    pub fn overlaid(mut self, top: &Self) -> Self {
        for (index, (block, top)) in self.blocks.iter_mut().zip(&top.blocks).enumerate() {
            // `top` may have more sites, whose bits must stay clear here.
            let existing = existing(self.sites, index);
            let (yes, no) = (top.yes & existing, top.no & existing);
            *block = Block { yes: (block.yes & !no) | yes, no: (block.no & !yes) | no };
        }
        self
    }
}

#[inline(always)]
fn has_bit(word: u64, bit: usize) -> bool {
    (word >> bit) & 1 == 1
}

/// A word with one bit set or cleared.
#[inline(always)]
fn with_bit(word: u64, bit: usize, is_set: bool) -> u64 {
    (word & !(1 << bit)) | (u64::from(is_set) << bit)
}

/// The bits of a block that stand for one of `sites` sites.
fn existing(sites: usize, block: usize) -> u64 {
    let surplus = (BLOCK * (block + 1)).saturating_sub(sites);
    u64::MAX >> surplus
}

/// The sites of a bitboard, in order.
fn sites_in(words: impl Iterator<Item = u64> + Clone) -> impl Iterator<Item = usize> + Clone {
    words.enumerate().flat_map(|(index, word)| bits(word).map(move |bit| BLOCK * index + bit))
}

impl Extend<Mark> for Marks {
    fn extend<I: IntoIterator<Item = Mark>>(&mut self, marks: I) {
        // Callers pass chained and flattened iterators, which `for_each` runs as plain loops.
        marks.into_iter().for_each(|mark| self.set(mark.site, Some(mark.value)));
    }
}

impl FromIterator<Option<bool>> for Marks {
    fn from_iter<I: IntoIterator<Item = Option<bool>>>(values: I) -> Self {
        let mut marks = Self::open(0);
        for (site, value) in values.into_iter().enumerate() {
            marks.sites += 1;
            marks.blocks.resize(marks.sites.div_ceil(BLOCK), Block::default());
            marks.set(site, value);
        }
        marks
    }
}

#[cfg(test)]
mod tests {
    use metropolis_core::Random;

    use super::*;

    #[test]
    fn marks_behave_as_a_list_of_answers() {
        let mut random = Random::new(1);
        let values = [None, Some(false), Some(true)];
        for _ in 0..200 {
            let mut list =
                || (0..random.below(200)).map(|_| values[random.below(3)]).collect::<Vec<_>>();
            let (plain, top) = (list(), list());
            let marks = |list: &[Option<bool>]| list.iter().copied().collect::<Marks>();
            let above = |site: usize| top.get(site).copied().flatten();
            let sites = || 0..plain.len();
            for value in values {
                assert!(
                    marks(&plain)
                        .sites_with(value)
                        .eq(sites().filter(|&site| plain[site] == value))
                );
            }
            assert_eq!(
                marks(&plain).closed(),
                plain.iter().map(|value| value.or(Some(false))).collect()
            );
            assert_eq!(
                marks(&plain).overlaid(&marks(&top)),
                sites().map(|site| above(site).or(plain[site])).collect()
            );
            let clashes = sites()
                .filter(|&site| plain[site].is_some_and(|value| above(site) == Some(!value)));
            assert!(marks(&plain).against(&marks(&top)).map(|mark| mark.site).eq(clashes));
        }
    }
}
