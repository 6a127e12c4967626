//! The reasons for taking two areas of a board for one region, and what each costs.

use puzzle_kit::Cell;
use puzzle_scan::evidence::Tone;

use super::division::Division;

// Costs are odds against, as natural logarithms.

/// A border that goes against these odds is plainly there, or plainly not.
pub(super) const PLAIN: f32 = 4.5;
/// Taking two areas of one colour for one region in two parts.
const IN_PARTS: f32 = 0.7;
/// The same where most regions are left plain, as in our own pictures. Any faint border comes
/// first.
const IN_PAINTED_PARTS: f32 = PLAIN;
/// Taking one cell for a tinted part of a neighbour of its hue, as under a pointer.
const POINTED_AT: f32 = 1.5;
/// Taking any other area for a tinted part of one of its hue.
const TINTED: f32 = 3.0;
/// A tint may shift the hue by this contrast.
const TINT_SHIFT: f32 = 0.07;
/// Colours name the regions only if there are at most this many fewer colours than regions.
const SHARED_COLOURS: usize = 1;

/// A way to make two regions one.
pub(super) struct Merger {
    pub(super) labels: (usize, usize),
    pub(super) cost: f32,
    pub(super) reason: Reason,
}

/// Why two areas may be one region.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reason {
    /// The border between them is faint.
    FaintBorder,
    /// They have one colour.
    InParts,
    /// One is a single cell in a shade of the other's.
    PointedAt,
    /// They have one hue, which two regions may have too.
    Tinted,
}

impl Merger {
    /// `None` if there is no reason to merge any two regions.
    pub(super) fn cheapest(division: &Division<'_>) -> Option<Self> {
        let areas = areas(division);
        let palette = Palette::of(division, &areas);
        let boundaries = division.boundaries();

        let mut mergers = Vec::new();
        for (index, a) in areas.iter().enumerate() {
            for b in &areas[index + 1..] {
                let labels = (a.label, b.label);
                let boundary = boundaries.get(&labels);
                if let Some(&odds) = boundary
                    && odds < PLAIN
                {
                    mergers.push(Self { labels, cost: odds.max(0.0), reason: Reason::FaintBorder });
                }
                if let Some(merger) = palette.merger(a, b, boundary.is_some()) {
                    mergers.push(merger);
                }
            }
        }
        mergers.into_iter().min_by(|a, b| a.cost.total_cmp(&b.cost))
    }

    /// The cells that it would move: those of the smaller of its two regions.
    pub(super) fn moved_cells(&self, division: &Division<'_>) -> Vec<Cell> {
        let mut members = division.members();
        let first = members.remove(&self.labels.0).unwrap_or_default();
        let second = members.remove(&self.labels.1).unwrap_or_default();
        if second.len() < first.len() { second } else { first }
    }
}

/// A region of a division that is not yet mended.
struct Area {
    label: usize,
    cells: usize,
    colour: Tone,
}

impl Area {
    /// Whether its colour can be told from a grey, where `same_colour` is the least contrast seen.
    fn is_painted(&self, same_colour: f32) -> bool {
        self.colour.saturation() > same_colour
    }
}

/// The areas of a division, in the order of their labels.
fn areas(division: &Division<'_>) -> Vec<Area> {
    let mut areas = Vec::new();
    for (label, cells) in division.members() {
        areas.push(Area { label, cells: cells.len(), colour: division.evidence.colour_of(&cells) });
    }
    areas
}

/// What the colours of a board can be trusted to say about its regions.
struct Palette {
    /// The contrast below which two colours are the same.
    same_colour: f32,
    /// Whether there is about one colour to a region.
    colours_name_regions: bool,
    /// Whether the count comes right if each plain area is a region, and each paint is one.
    paints_name_regions: bool,
    /// Whether the areas were parted by their colours, so that a tint may have made one.
    is_by_colour: bool,
}

impl Palette {
    fn of(division: &Division<'_>, areas: &[Area]) -> Self {
        let same_colour = division.evidence.same_colour();
        let (mut colours, mut paints, mut plain_areas) = (0, 0, 0);
        for (index, area) in areas.iter().enumerate() {
            let earlier = &areas[..index];
            let is_new =
                earlier.iter().all(|other| other.colour.contrast(area.colour) >= same_colour);
            if is_new {
                colours += 1;
            }
            if !area.is_painted(same_colour) {
                plain_areas += 1;
            } else if is_new {
                paints += 1;
            }
        }
        let wanted = division.evidence.size().rows;
        Self {
            same_colour,
            colours_name_regions: colours + SHARED_COLOURS >= wanted,
            paints_name_regions: plain_areas + paints == wanted,
            is_by_colour: division.is_by_colour,
        }
    }

    /// The merger of two areas that their colours speak for, if any.
    fn merger(&self, a: &Area, b: &Area, are_neighbours: bool) -> Option<Merger> {
        let contrast = a.colour.contrast(b.colour);
        let shift = a.colour.hue_contrast(b.colour);
        let could_be_parts = !are_neighbours && contrast < self.same_colour;
        let could_be_tinted = self.is_by_colour && shift < TINT_SHIFT;

        // The less alike the two colours are, the more it costs.
        let (cost, reason) = if self.colours_name_regions && could_be_parts {
            (IN_PARTS * (1.0 + contrast / self.same_colour), Reason::InParts)
        } else if self.paints_name_regions && could_be_parts && a.is_painted(self.same_colour) {
            (IN_PAINTED_PARTS, Reason::InParts)
        } else if !self.colours_name_regions || !could_be_tinted {
            return None;
        } else if are_neighbours && a.cells.min(b.cells) == 1 {
            (POINTED_AT + shift / TINT_SHIFT, Reason::PointedAt)
        } else {
            (TINTED + shift / TINT_SHIFT, Reason::Tinted)
        };
        Some(Merger { labels: (a.label, b.label), cost, reason })
    }
}
