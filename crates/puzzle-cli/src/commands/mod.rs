//! The commands.

mod check;
mod count;
mod drivers;
mod figures;
mod generate;
mod hint;
mod show;
mod solve;
mod task;
mod tune;

pub(crate) use check::check;
pub(crate) use count::count;
pub(crate) use generate::generate;
pub(crate) use hint::hint;
pub(crate) use show::show;
pub(crate) use solve::solve;
pub(crate) use tune::tune;
