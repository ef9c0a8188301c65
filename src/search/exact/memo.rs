//! The table of a dynamic programme, in bounded memory.

use std::hash::Hash;

use foldhash::HashMap;

/// Notes the total that a state is reached with, and says whether it was never reached as cheaply.
/// Beyond `capacity` states, new ones are not remembered.
#[inline]
pub(super) fn is_cheapest<State: Hash + Eq, Total: Ord + Copy>(
    seen: &mut HashMap<State, Total>,
    capacity: usize,
    state: State,
    total: Total,
) -> bool {
    if let Some(least) = seen.get_mut(&state) {
        return total < std::mem::replace(least, total.min(*least));
    }
    if seen.len() < capacity {
        seen.insert(state, total);
    }
    true
}
