//! Starts for antibandwidth: colour classes, one after another.
//!
//! Each class keeps the sequence of an order with short edges. Neighbours then stand at about the
//! same place within their classes, and so about a whole class apart.

use crate::graph::Adjacency;
use crate::random::Random;
use crate::search::instance::NONE;

/// Colours the vertices in turn with `colours` classes, keeping the classes level.
pub(in crate::search::auto) fn order(
    graph: &Adjacency,
    short: &[u32],
    colours: usize,
    random: &mut Random,
) -> Vec<u32> {
    let mut classes = vec![Vec::new(); colours];
    let mut colour_of = vec![NONE; short.len()];
    let mut clashes = vec![0u32; colours];
    let by_size = random.coin();
    for &vertex in short {
        clashes.fill(0);
        for &other in graph.neighbours(vertex) {
            if let Some(count) = clashes.get_mut(colour_of[other as usize] as usize) {
                *count += 1;
            }
        }
        let size = |colour: usize| if by_size { classes[colour].len() } else { 0 };
        let colour =
            (0..colours).min_by_key(|&colour| (clashes[colour], size(colour))).unwrap_or(0);
        colour_of[vertex as usize] = colour as u32;
        classes[colour].push(vertex);
    }
    classes.concat()
}
