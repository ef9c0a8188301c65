//! The command, end to end.

#![cfg(all(feature = "cli", feature = "png", feature = "pdf"))]

#[path = "../common/mod.rs"]
mod common;

mod attributes;
#[cfg(target_os = "linux")]
mod builds;
#[cfg(target_os = "linux")]
mod callers;
mod circles;
mod data;
mod defaults;
mod diagrams;
#[cfg(target_os = "linux")]
mod doc_builds;
mod figures;
#[cfg(target_os = "linux")]
mod files;
mod general;
mod images;
mod lanes;
#[cfg(unix)]
mod leaks;
mod places;
mod recipes;
mod repeatability;
mod shapes;
#[cfg(target_os = "linux")]
mod signals;
mod stable;
mod starts;
mod usage;
