//! From colours to ink: which tone it is, how wide the lines are, and what is artwork.

mod artwork;
mod contrast;
mod light;
mod page;
mod stroke;
mod width;

pub use artwork::Solid;
pub use contrast::dark_on_light;
pub use light::{ratio, shortfall, shortfall_from};
pub use page::{NoDrawing, Page};
pub use stroke::Stroke;
pub use width::typical_width;

/// The step that takes about this many samples from a length. It is made odd, and so is never zero.
#[inline]
fn odd_step(length: usize, samples: usize) -> usize {
    (length / samples) | 1
}
