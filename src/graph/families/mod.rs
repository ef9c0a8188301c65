//! Generated families of graphs.
