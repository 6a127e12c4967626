//! Solve, explain and generate Traffic Signals, Simple Loop and Grand Tour puzzles.
