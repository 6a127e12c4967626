//! The command's own errors.

use std::path::PathBuf;

use puzzle_cli::shell;
use railmaze::{Point, Reach};

const OR_CLICK: &str = "or by clicking, on the page that `solve --output maze.html` writes";

#[derive(Debug, thiserror::Error)]
pub(crate) enum Failure {
    #[error("{name}: {cause}")]
    Picture { name: String, cause: Box<dyn std::error::Error + Send + Sync> },
    #[error("{name}: {cause}; give them with --start X,Y and --finish X,Y, {OR_CLICK}")]
    Ends { name: String, cause: Box<dyn std::error::Error + Send + Sync> },
    #[error(
        "{name}: cannot tell where the ends are: no letter or mark shows the finish; from {} a \
         train {}; give it with --finish X,Y, {OR_CLICK}",
        reach.start(),
        destinations(reach)
    )]
    NoFinish { name: String, reach: Reach },
    #[error("standard input is a terminal; name a picture, or pipe one in")]
    TerminalInput,
    #[error(
        "{}: the name of the output must end in .png or .svg, or in {others}.pdf",
        path.display()
    )]
    OutputFormat { path: PathBuf, others: &'static str },
    #[error("--max-turn, --ahead and --behind are settings of --method paper")]
    PaperSettings,
}

/// What a train with no finish can do, to follow the words "a train".
fn destinations(reach: &Reach) -> String {
    /// No more ends than this are named, so that the message stays short.
    const LISTED: usize = 8;
    let places: Vec<String> = reach.ends().iter().take(LISTED).map(Point::to_string).collect();
    match reach.ends().len() {
        0 => "comes to no end".to_owned(),
        1..=LISTED => format!("can get to {}", places.join(" or ")),
        ends => format!("can get to {ends} ends, among them {}", places.join(" or ")),
    }
}

impl From<Failure> for shell::Error {
    fn from(failure: Failure) -> Self {
        Self::command(failure)
    }
}
