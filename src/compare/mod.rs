//! Experiments: graphs by algorithms by seeds, and their statistics.
