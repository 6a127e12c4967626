//! Solve railway mazes and wall mazes from a picture, and generate new railway mazes.
