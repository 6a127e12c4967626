//! Solve, explain and generate Not Alone puzzles.
