//! The second stage: how each vertex, label, line and cluster looks by itself, and how large it is.
//! Its marks are centred on the origin until it has a place.
//!
//! | Modules | Job |
//! |---|---|
//! | `parts`, `sizes` | All the parts of a diagram, and their sizes as plain numbers |
//! | `vertex`, `edge`, `cluster`, `title` | One thing of each kind |
//! | `ports`, `hubs` | Where edges may end; who keeps a name |
//! | `label` | Text, records and tables |
//! | `styled` | One thing's style as strokes, inks and links |
//! | `context` | One way to measure a resolved graph: its line breaks and spacing |

pub(crate) mod cluster;
pub(crate) mod context;
pub(crate) mod edge;
pub(crate) mod hubs;
pub(crate) mod label;
pub(crate) mod parts;
pub(crate) mod ports;
pub(crate) mod sizes;
pub(crate) mod styled;
pub(crate) mod title;
pub(crate) mod vertex;
