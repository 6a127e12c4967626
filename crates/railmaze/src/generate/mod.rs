//! Making new railway mazes.
