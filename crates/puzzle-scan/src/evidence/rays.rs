//! The colours along rays that are spread evenly round a place in a cell.

use std::array;
use std::f32::consts::TAU;
use std::sync::LazyLock;

use super::PITCH;
use super::offset::Offset;
use crate::flat::View;
use crate::stats::mean;
use crate::tone::Tone;

/// Four to each quarter turn: two beside the diagonal, and two beside the axes.
pub(super) const RAYS: usize = 16;
/// In pixels of the flattened board. Rays from the middle end just past the cell's side.
pub(super) const RAY_LENGTH: usize = PITCH / 2 + 3;

/// The colour at each whole number of pixels from the start.
pub(super) type Ray = [Tone; RAY_LENGTH + 1];

pub(super) fn cast(view: View<'_>, from: Offset) -> [Ray; RAYS] {
    array::from_fn(|ray| {
        let Offset { down, across } = direction(ray);
        array::from_fn(|step| {
            blend(view, from + Offset { down: down * step as f32, across: across * step as f32 })
        })
    })
}

/// One step along a ray. No ray runs along an axis, where a player's line would.
pub(super) fn direction(ray: usize) -> Offset {
    static ALL: LazyLock<[Offset; RAYS]> = LazyLock::new(|| {
        array::from_fn(|ray| {
            let (down, across) = ((ray as f32 + 0.5) * TAU / RAYS as f32).sin_cos();
            Offset { down, across }
        })
    });
    ALL[ray]
}

/// Whether a ray runs nearer to a diagonal than to an axis.
pub(super) fn is_diagonal(ray: usize) -> bool {
    matches!(ray % 4, 1 | 2)
}

/// How much of a `wave`, a sine or a cosine round the rays, there is in a value for each ray. This
/// is a Fourier coefficient: the mean square of such a wave is a half.
pub(super) fn amplitude(values: &[f32; RAYS], wave: impl Fn(usize) -> f32) -> f32 {
    2.0 * mean((0..RAYS).map(|ray| values[ray] * wave(ray)))
}

/// The shift of a circle that best explains why some lengths vary from ray to ray.
pub(super) fn lean(lengths: &[f32; RAYS]) -> Offset {
    Offset {
        down: amplitude(lengths, |ray| direction(ray).down),
        across: amplitude(lengths, |ray| direction(ray).across),
    }
}

/// The colour at any place, from the four pixels round it.
fn blend(view: View<'_>, place: Offset) -> Tone {
    let (top, down) = pixel_and_share(place.down);
    let (left, across) = pixel_and_share(place.across);
    let upper = view.at(top, left).towards(view.at(top, left + 1), across);
    let lower = view.at(top + 1, left).towards(view.at(top + 1, left + 1), across);
    upper.towards(lower, down)
}

/// The pixel whose middle is before a place, and the share of the way from there to the next.
#[inline]
fn pixel_and_share(place: f32) -> (isize, f32) {
    /// Adding this makes every place positive, so that a cast rounds it down.
    const MARGIN: isize = PITCH as isize / 2;
    // A pixel's middle is half a pixel past its corner.
    let place = place - 0.5 + MARGIN as f32;
    let whole = place as isize;
    (whole - MARGIN, place - whole as f32)
}
