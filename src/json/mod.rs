//! The layout as JSON, written and read back.
