//! Choosing among the rotations and mirror images of an embedding, which all have its value.

use std::f64::consts::TAU;

use super::instance::{Instance, NONE};
use crate::problem::{Embedding, Shape};

/// The image that always stands for its kind. It has the most `arrows` pointing clockwise or to
/// the right, and then the earliest `names` in the earliest slots. No cluster is cut at the top.
pub(super) fn canonical(
    instance: &Instance,
    embedding: Embedding,
    names: &[u32],
    arrows: &[(u32, u32)],
) -> Embedding {
    let Some(&first) = names.first() else { return embedding };
    let cluster = |vertex: u32| instance.rules.cluster_of(vertex);
    let turn_to_top = |image: &Embedding| {
        let (order, count) = (image.order(), image.slots.len() as u32);
        let slot = image.slots[first as usize];
        let is_mate = |back: &u32| {
            cluster(first) != NONE
                && cluster(order[((slot + count - back) % count) as usize]) == cluster(first)
        };
        vec![(count - slot + (1..count).take_while(is_mate).count() as u32) % count]
    };
    let key = |image: &Embedding| {
        let is_against = |&&(source, target): &&(u32, u32)| match image.shape {
            Shape::Grid { .. } => image.slots[source as usize] > image.slots[target as usize],
            _ => {
                image.length(source, target) as usize != image.flipped.len()
                    && !image.clockwise(source, target)
            }
        };
        (
            arrows.iter().filter(is_against).count(),
            names.iter().map(|&vertex| image.slots[vertex as usize]).collect::<Vec<_>>(),
        )
    };
    best_image(instance, embedding, turn_to_top, key)
}

/// The image that is nearest to earlier slots of some vertices.
pub(super) fn aligned(
    instance: &Instance,
    embedding: Embedding,
    earlier: &[(u32, u32)],
) -> Embedding {
    // The commonest turn between old and new slots, and the mean one.
    let turns = |image: &Embedding| {
        let count = image.slots.len() as u32;
        let (mut votes, mut sum) = (vec![0u32; count as usize], (0.0, 0.0));
        for &(vertex, slot) in earlier {
            let turn = (slot + count - image.slots[vertex as usize]) % count;
            let (sin, cos) = libm::sincos(TAU * f64::from(turn) / f64::from(count));
            votes[turn as usize] += 1;
            sum = (sum.0 + sin, sum.1 + cos);
        }
        let mean = (libm::atan2(sum.0, sum.1) / TAU + 1.0) * f64::from(count);
        vec![
            (0..count).max_by_key(|&turn| votes[turn as usize]).unwrap_or(0),
            mean.round() as u32 % count,
        ]
    };
    let distance = |image: &Embedding| {
        earlier
            .iter()
            .map(|&(vertex, slot)| {
                u64::from(image.shape.distance(slot, image.slots[vertex as usize]))
            })
            .sum::<u64>()
    };
    if earlier.is_empty() { embedding } else { best_image(instance, embedding, turns, distance) }
}

/// The first image with the least key, of those that keep the rules. `turns` lists the rotations
/// to try of a cycle and of its mirror image.
fn best_image<Key: Ord>(
    instance: &Instance,
    embedding: Embedding,
    turns: impl Fn(&Embedding) -> Vec<u32>,
    key: impl Fn(&Embedding) -> Key,
) -> Embedding {
    let images: Vec<_> = match embedding.shape {
        Shape::Path(count) => [false, true]
            .map(|mirror| {
                mapped(&embedding, mirror, |slot| if mirror { count - 1 - slot } else { slot })
            })
            .into(),
        Shape::Cycle(count) => {
            let mirrored = mapped(&embedding, true, |slot| count - 1 - slot);
            let turned = |image: &Embedding| {
                turns(image)
                    .into_iter()
                    .map(|turn| mapped(image, false, |slot| (slot + turn) % count))
                    .collect::<Vec<_>>()
            };
            [turned(&embedding), turned(&mirrored)].concat()
        }
        Shape::Grid { rows, columns } => (0..if rows == columns { 8 } else { 4 })
            .map(|kind| {
                mapped(&embedding, false, |slot| {
                    let (row, column) = (slot / columns, slot % columns);
                    let row = if kind & 1 == 0 { row } else { rows - 1 - row };
                    let column = if kind & 2 == 0 { column } else { columns - 1 - column };
                    if kind & 4 == 0 { row * columns + column } else { column * columns + row }
                })
            })
            .collect(),
    };
    images
        .into_iter()
        .filter(|image| instance.rules.allow(image))
        .min_by_key(key)
        .unwrap_or(embedding)
}

/// The embedding under a symmetry of its host; each diameter keeps to its side.
fn mapped(embedding: &Embedding, mirror: bool, map: impl Fn(u32) -> u32) -> Embedding {
    let mut image =
        Embedding::new(embedding.shape, embedding.slots.iter().map(|&slot| map(slot)).collect());
    let half = embedding.flipped.len() as u32;
    for (&flipped, slot) in embedding.flipped.iter().zip(0..) {
        let leaves = map(if flipped != mirror { slot + half } else { slot });
        image.flipped[(leaves % half) as usize] = leaves >= half;
    }
    image
}
