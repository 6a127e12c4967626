//! Reading puzzles as people really have them.
//!
//! Bytes become lines, whatever their encoding. Lines become one [`Document`] for each puzzle in
//! the input. A puzzle's [`Text`] turns a document into [`Reading`]s, with the help of [`Table`]
//! and [`Link`], and a [`Draft`] settles on one of them.

mod decode;
mod document;
mod entries;
mod error;
mod format;
mod link;
mod reading;
mod sniff;
mod table;

pub use document::{Document, TextLine, Word};
pub use entries::{Entries, Text};
pub use error::ReadError;
pub use format::{Format, WriteError};
pub use link::Link;
pub use reading::{Assumption, Draft, ReadOptions, Reading};
pub use table::{Row, Table};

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
