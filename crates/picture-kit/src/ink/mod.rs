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
