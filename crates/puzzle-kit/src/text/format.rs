//! The formats that puzzles are written in.

use std::fmt;

/// A written form of a puzzle.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// The puzzle's own format, in which it prints.
    Native,
    /// A list of the clues, for a puzzle whose native format is a grid.
    Clues,
    /// A picture of the board, for a puzzle whose native format is a list.
    Grid,
    /// A puzz.link URL.
    PuzzLink,
    /// The pzprv3 file format.
    Pzprv3,
    /// SBN, a code of one line for a board of regions.
    Sbn,
}

impl Format {
    /// The name on the command line.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Native => "native",
            Self::Clues => "clues",
            Self::Grid => "grid",
            Self::PuzzLink => "puzzlink",
            Self::Pzprv3 => "pzprv3",
            Self::Sbn => "sbn",
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// Why a puzzle cannot be written in a format.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum WriteError {
    /// The format is for another kind of puzzle.
    #[error("the {0} format is not for this kind of puzzle")]
    Unsupported(Format),
    /// The format has no way to say something about this puzzle, which the text names.
    #[error("the {0} format cannot hold {1}")]
    CannotHold(Format, &'static str),
}
