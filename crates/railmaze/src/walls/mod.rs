//! Ordinary mazes, in which a route keeps between walls.
