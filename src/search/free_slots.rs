//! Finding empty slots near a given one, on any host.

use crate::problem::Topology;

/// A search looks at this many slots before it takes any empty one.
const MOST_VISITED: usize = 512;

pub(super) struct FreeSlots<'a> {
    topology: &'a Topology,
    is_taken: Vec<bool>,
    is_visited: Vec<bool>,
    queue: Vec<u32>,
    /// Every slot before this one is taken.
    first_free: u32,
}

impl<'a> FreeSlots<'a> {
    pub(super) fn new(topology: &'a Topology) -> Self {
        let none = vec![false; topology.slot_count()];
        Self {
            topology,
            is_taken: none.clone(),
            is_visited: none,
            queue: Vec::new(),
            first_free: 0,
        }
    }

    pub(super) fn take(&mut self, slot: u32) {
        self.is_taken[slot as usize] = true;
    }

    /// How many neighbours of a slot are empty.
    pub(super) fn beside(&self, slot: u32) -> usize {
        let mut count = 0;
        self.topology.hops(slot, |hop| count += usize::from(!self.is_taken[hop.slot as usize]));
        count
    }

    /// Up to `most` empty slots, breadth first from `centre`; at least one unless the host is full.
    /// Also returns the work.
    pub(super) fn near(&mut self, centre: u32, most: usize) -> (Vec<u32>, u64) {
        let (mut found, mut head) = (Vec::new(), 0);
        self.queue.push(centre);
        self.is_visited[centre as usize] = true;
        while let Some(&slot) =
            self.queue.get(head).filter(|_| head < MOST_VISITED && found.len() < most)
        {
            head += 1;
            found.extend((!self.is_taken[slot as usize]).then_some(slot));
            self.topology.hops(slot, |hop| {
                if !std::mem::replace(&mut self.is_visited[hop.slot as usize], true) {
                    self.queue.push(hop.slot);
                }
            });
        }
        let work = 60 * head + 5 * self.queue.len();
        self.queue.drain(..).for_each(|slot| self.is_visited[slot as usize] = false);
        if found.is_empty() {
            let mut slots = self.first_free..self.is_taken.len() as u32;
            found.extend(slots.find(|&slot| !self.is_taken[slot as usize]));
            self.first_free = found.first().copied().unwrap_or(self.first_free);
        }
        (found, work as u64)
    }
}
