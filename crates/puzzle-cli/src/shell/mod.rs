//! The terminal plumbing that all five binaries use: exit statuses, the two output streams, output
//! files, progress and Ctrl-C.
//!
//! ```
//! use puzzle_cli::shell::{self, Exit};
//!
//! let status = shell::finish(shell::print("solved\n").map(|()| Exit::Done));
//! assert_eq!(status, std::process::ExitCode::SUCCESS);
//! ```

mod console;
mod error;
mod exit;
mod files;
mod interrupt;
mod spinner;

pub use clap_complete::Shell;
pub use console::{note, print, print_completions, print_error, print_json, printable, warn};
pub use error::Error;
pub use exit::{Exit, finish, unless_closed};
pub(crate) use files::refuse_read_only;
pub use files::{refuse_overwrite, write_whole};
pub(crate) use interrupt::Interruptible;
pub use interrupt::cancel_on_interrupt;
pub use spinner::Spinner;

/// A fresh seed, short enough to type again and exact in any JSON reader.
pub fn random_seed() -> u64 {
    use std::hash::{BuildHasher, RandomState};
    RandomState::new().hash_one(()) % 1_000_000_000
}
