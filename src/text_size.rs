//! How well text can be read, by its size on the page. All sizes are in CSS pixels.

/// Larger text earns nothing more.
pub(crate) const AMPLE: f64 = 14.0;
/// From this on, labels stay in their shapes, and shapes on an even circle.
pub(crate) const COMFORTABLE: f64 = 13.5;
/// Under this, a ring of shapes tries tight gaps and other turns.
pub(crate) const MODEST: f64 = 12.0;
/// Under this, a circle or a line turns to a more compact form.
pub(crate) const CRAMPED: f64 = 11.0;
/// Under this, a diagram gives up its even levels.
pub(crate) const SMALL: f64 = 8.2;
/// Under this, names are broken where they have no space, and an author's shapes give way to dots.
pub(crate) const UNREADABLE: f64 = 8.0;
/// Text of this size is a blur, and smaller text is no worse.
pub(crate) const BLURRED: f64 = 2.0;

/// A size in points as CSS pixels, of which an inch has 96.
pub(crate) fn pixels(points: f64) -> f64 {
    points / 0.75
}
