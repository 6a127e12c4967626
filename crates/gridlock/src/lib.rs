//! Solve, explain and generate Rubik's Gridlock and Mondrian Blocks puzzles.
