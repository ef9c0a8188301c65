use crate::problem::samples::topologies;
use crate::random::Random;

#[test]
fn distances_routes_and_symmetries_agree_with_the_links() {
    let mut random = Random::new(1);
    for topology in (2..30).flat_map(|count| topologies(count, 3 * count, &mut random)) {
        let slots = || 0..topology.slot_count() as u32;
        let hops = |slot| {
            let mut hops = Vec::new();
            topology.hops(slot, |hop| hops.push(hop));
            hops
        };
        let length =
            |a, b| topology.host_graph().map_or(1, |it| it.links().weight_between(a, b) as u32);
        let nearest = topology.nearest_distances(topology.slot_count() - 1);
        for a in slots() {
            assert!(hops(a).len() <= topology.max_degree());
            for hop in hops(a) {
                assert!((hop.link as usize) < topology.link_numbers());
                assert!(hops(hop.slot).iter().any(|back| (back.slot, back.link) == (a, hop.link)));
            }
            let mut distances: Vec<_> = slots().map(|b| topology.distance(a, b)).collect();
            for b in slots().filter(|&b| b != a) {
                let via = |slot| length(a, slot) + topology.distance(slot, b);
                assert_eq!(
                    hops(a).iter().map(|hop| via(hop.slot)).min(),
                    Some(distances[b as usize])
                );
                let (mut toward, mut shortest) = (Vec::new(), hops(a));
                topology.hops_toward(a, b, |hop| toward.push(hop));
                shortest.retain(|hop| via(hop.slot) == distances[b as usize]);
                assert_eq!(toward, shortest, "{topology:?}");
            }
            distances.sort_unstable();
            assert!(nearest.iter().zip(&distances[1..]).all(|(least, own)| least <= own));
        }
        let pairs = || slots().flat_map(|a| slots().map(move |b| (a, b)));
        assert_eq!(pairs().map(|(a, b)| topology.distance(a, b)).max(), Some(topology.diameter()));
        for symmetry in topology.reflections() {
            let image = |slot| topology.image(&symmetry, slot);
            assert!(
                pairs()
                    .all(|(a, b)| topology.distance(a, b) == topology.distance(image(a), image(b)))
            );
        }
    }
}
