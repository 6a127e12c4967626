//! Plain references and peers for the benchmarks.
