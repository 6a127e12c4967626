//! Traits, solve driver, text decoding and drawing shared by grid puzzle solvers.
