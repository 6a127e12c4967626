//! A fast Metropolis engine on incremental energy deltas: annealing, tempering and sampling.
