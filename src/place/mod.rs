//! The third stage: where everything stands. Three peers give finished geometry, and `fit` fits it to
//! the page.
//!
//! | Module | Places |
//! |---|---|
//! | `embedding` | The slots of a host, in the order that the search found; `host_plan` says where slots stand |
//! | `diagram` | Boxes in rows and columns, with routed edges |
//! | `plane` | Given positions, or free ones |

pub(crate) mod diagram;
pub(crate) mod embedding;
pub(crate) mod fit;
pub(crate) mod host_plan;
pub(crate) mod plane;
