//! Complete search.
//!
//! Propagation and [`Backtracking`] win on small boards; a [`Formula`] for a clause-learning solver
//! wins on large ones; a [`Race`] lets each have its turn. A [`Team`] backtracks on several
//! threads.

mod backtrack;
mod blame;
mod cursor;
mod formula;
mod race;
mod sat;
mod solutions;
mod team;

pub use backtrack::{Backtrack, Backtracking, Branch};
pub use blame::Blame;
pub use cursor::{Cursor, GaveUp, Search};
pub use formula::{Formula, Literal};
pub use race::Race;
pub use solutions::Solutions;
pub(crate) use solutions::count;
pub use team::Team;
