//! Names the command that an input was probably meant for: `two-not-touch`, `not-alone`,
//! `traffic-signals`, `gridlock` or `railmaze`.
//!
//! Each of the four puzzle crates asks here when it cannot read something, so that they need not
//! know one another, and `puzzle-kit` need not know them. These are guesses for error messages,
//! which look at little more than each format's signature.
//!
//! ```
//! use puzzle_kit::text::{Document, Foreign};
//!
//! let card = Document::read("2 1 h\n5 1 v\n4 6 h".as_bytes())?;
//! assert_eq!(puzzle_family::command_for_input(Foreign::Text(&card)), Some("gridlock"));
//! # Ok::<(), puzzle_kit::text::ReadError>(())
//! ```

#[cfg(feature = "scan")]
mod board;
mod text;

#[cfg(feature = "scan")]
pub use board::command_for_board;
pub use text::command_for_input;

const TWO_NOT_TOUCH: &str = "two-not-touch";
const NOT_ALONE: &str = "not-alone";
const TRAFFIC_SIGNALS: &str = "traffic-signals";
const GRIDLOCK: &str = "gridlock";
const RAILMAZE: &str = "railmaze";

const GRIDLOCK_BOARD: puzzle_kit::Size = puzzle_kit::Size::square(8);
