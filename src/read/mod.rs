//! Bytes to [`Graph`](crate::Graph): decoding, format detection and one reader a format.
