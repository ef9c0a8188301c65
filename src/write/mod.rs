//! Spells a scene or a layout in a file format.
