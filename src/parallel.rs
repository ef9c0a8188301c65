//! Work on several threads, or on the caller's alone.

use std::cell::Cell;
use std::cmp::Ordering;
use std::sync::Mutex;

use rayon::prelude::*;

thread_local!(static IS_ALONE: Cell<bool> = const { Cell::new(false) });

/// Does work whose parallel parts have so many threads; 0 means one a core. With 1, no thread is
/// started.
pub(crate) fn on_threads<T: Send>(count: usize, work: impl FnOnce() -> T + Send) -> T {
    let pool = (count > 1).then(|| rayon::ThreadPoolBuilder::new().num_threads(count).build());
    if let Some(Ok(pool)) = pool {
        return pool.install(work);
    }
    let before = IS_ALONE.replace(count > 0 || IS_ALONE.get());
    let result = work();
    IS_ALONE.set(before);
    result
}

pub(crate) fn thread_count() -> usize {
    if IS_ALONE.get() { 1 } else { rayon::current_num_threads() }
}

/// Does a job for each of a few items, and gives the results in their order.
pub(crate) fn map<Item: Send, Found: Send>(
    items: impl IntoIterator<Item = Item>,
    job: impl Fn(Item) -> Found + Sync,
) -> Vec<Found> {
    let places = Vec::from_iter(items.into_iter().map(|item| Mutex::new((Some(item), None))));
    for_each(places.len(), &|index| {
        if let Ok(mut place) = places[index].lock() {
            place.1 = place.0.take().map(&job);
        }
    });
    places.into_iter().filter_map(|place| place.into_inner().ok()?.1).collect()
}

/// It is not generic, so that rayon's code is compiled once.
fn for_each(count: usize, job: &(dyn Fn(usize) + Sync)) {
    if IS_ALONE.get() {
        (0..count).for_each(job)
    } else {
        (0..count).into_par_iter().with_max_len(1).for_each(job)
    }
}

pub(crate) fn sort_unstable_by<T: Send>(
    items: &mut [T],
    order: impl Fn(&T, &T) -> Ordering + Sync,
) {
    if IS_ALONE.get() { items.sort_unstable_by(order) } else { items.par_sort_unstable_by(order) }
}
