//! Reading puzzles as people really have them.
//!
//! Bytes become lines, whatever their encoding. Lines become one [`Document`] for each puzzle in
//! the input. A puzzle's [`Text`] turns a document into [`Reading`]s, with the help of [`Grid`],
//! [`Table`], [`Link`] and [`PzprFile`], and a [`Draft`] settles on one of them.

mod block;
mod codes;
mod data;
mod decode;
mod divide;
mod document;
mod draft;
mod entries;
mod error;
mod format;
mod grid;
mod labels;
mod link;
mod pzpr;
mod reading;
mod shape;
mod sniff;
mod table;
mod written;

pub use document::{Document, TextLine, Word};
pub use draft::{Draft, Settled};
pub use entries::Entries;
pub use error::ReadError;
pub use format::{Format, WriteError};
pub use grid::Grid;
pub use link::Link;
pub use pzpr::PzprFile;
pub use reading::{Assumption, Caveat, ReadOptions, Reading};
pub use table::{Row, Table};
pub use written::{Foreign, Text};

/// A smaller square is too likely to be something else, unless it is all that there is.
const LEAST_SIDE: usize = 4;
/// No board has more cells than this in a row or a column.
const MOST_CELLS: usize = 64;

/// Implements `FromStr` for a [`Text`] puzzle, reading any format as [`Text::read`] does.
#[macro_export]
macro_rules! impl_from_str {
    ($puzzle:ty) => {
        /// Reads one puzzle in any format. `Text::read` also says what had to be assumed.
        impl ::std::str::FromStr for $puzzle {
            type Err = $crate::text::ReadError;

            fn from_str(text: &str) -> Result<Self, Self::Err> {
                <Self as $crate::Text>::read(text.as_bytes(), &$crate::text::ReadOptions::new())
                    .map($crate::text::Reading::into_puzzle)
            }
        }
    };
}
