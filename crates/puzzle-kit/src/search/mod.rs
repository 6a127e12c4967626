//! Complete search.
//!
//! The short way is to implement [`Clauses`]. The rest is for a search of your own.
//!
//! Propagation and [`Backtracking`] win on small boards; a [`Formula`] for a clause-learning solver
//! wins on large ones; a [`Race`] lets each have its turn. A [`Team`] backtracks on several
//! threads.

mod backtrack;
mod blame;
mod clauses;
mod cursor;
mod formula;
mod race;
mod sat;
mod solutions;
mod team;
mod totalizer;

pub use backtrack::{Backtrack, Backtracking, Branch};
pub use blame::Blame;
pub use clauses::{Clauses, ClausesError, check_clauses};
pub use cursor::{Cursor, GaveUp, Search};
pub(crate) use formula::Demand;
pub use formula::{Formula, Literal};
pub use race::Race;
pub use solutions::Solutions;
pub(crate) use solutions::count;
pub use team::Team;
