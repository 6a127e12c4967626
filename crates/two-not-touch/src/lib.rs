//! Solve, explain and generate Two Not Touch, Star Battle and Queens puzzles.
