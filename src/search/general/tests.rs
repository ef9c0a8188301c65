//! The general search against the plain definitions, and whole searches against brute force.

use std::fmt::Write;

use super::anneal::LimitSearch;
use super::{Aim, Evaluator};
use crate::layout::Layout;
use crate::problem::samples::topologies;
use crate::problem::{Embedding, Objective, Problem, Topology, Value};
use crate::random::Random;
use crate::search::annealing::Anneal;
use crate::search::exact::samples;
use crate::search::model::{Costs, Model, NO_LIMIT};
use crate::search::{Algorithm, Effort, Options, Place, solve};
use crate::{Graph, read};

fn objectives_on(topology: &Topology) -> Vec<Objective> {
    Objective::ALL.into_iter().filter(|own| topology.is_line() || !own.counts_pairs()).collect()
}

/// Models on every kind of host, with this many objectives in a random order.
fn models(count: usize, most_slots: usize, objectives: usize, random: &mut Random) -> Vec<Model> {
    let mut models = Vec::new();
    for topology in topologies(count, most_slots, random) {
        let mut all = objectives_on(&topology);
        random.shuffle(&mut all);
        for own in all.chunks_exact(objectives) {
            let model =
                Model::new(samples::maybe_weighted(count, random), topology.clone(), own[0]);
            models.push(Model { objectives: own.into(), ..model });
        }
    }
    models
}

#[test]
fn after_any_moves_a_limit_is_met_just_if_the_plain_cost_is_within_it() {
    let mut random = Random::new(1);
    for mut model in
        (3..13).flat_map(|count| models(count, 2 * count, 2, &mut Random::new(count as u64)))
    {
        let start = samples::scattered(&model, &mut random);
        model.constraints = samples::constraints_of(&start, &mut random);
        let first = model.costs(&start);
        // No total length is within the third limit, so the limits stay as they are.
        model.objectives.push(Objective::BandwidthSum);
        let aim = Aim {
            limits: [first[0], first[1], -1],
            minimised_objective: 2,
            goal: i64::MIN,
            reports_all: false,
        };
        let mut ignore = |_, _| ();
        let mut search = LimitSearch::new(&model, &start, aim, &mut ignore);
        for vertex in model.graph.vertices().cycle().take(40) {
            search.visit(vertex, 1e4, &mut random);
            let now = search.evaluator.embedding();
            let costs = model.costs(&now);
            let within: Vec<_> =
                costs.iter().zip(aim.limits).map(|(&cost, limit)| cost <= limit).collect();
            assert_eq!(Vec::from_iter(search.evaluator.met()), within, "{:?}", model.objectives);
            assert!(model.constraints.allow(&now));
        }
    }
}

#[test]
fn each_term_counts_the_plain_cost_exactly() {
    let mut random = Random::new(2);
    for model in
        (2..14).flat_map(|count| models(count, 2 * count, 1, &mut Random::new(count as u64)))
    {
        let embedding = samples::scattered(&model, &mut random);
        let cost = model.costs(&embedding)[0];
        let is_met = |limit| {
            let mut evaluator = Evaluator::new(&model, [limit, NO_LIMIT, NO_LIMIT], None);
            evaluator.fill(&embedding);
            evaluator.is_met()
        };
        assert!(is_met(cost) && (cost == 0 || !is_met(cost - 1)), "{:?}", model.objectives);
    }
}

/// The model as a caller would pose it, with its weights in tenths.
fn posed(model: &Model, algorithm: Algorithm) -> (Graph, Problem, Options) {
    let (graph, clusters) = (&model.graph, &model.constraints.clusters);
    let mut text: String = graph.vertices().map(|vertex| format!("{vertex};")).collect();
    for (a, b, weight) in graph.weighted_edges() {
        // Two halves, which for a sign of 0 cancel.
        let sign = f64::from(graph.half_edge(a, b).map_or(1, |half| graph.sign(half)));
        for sign in if sign == 0.0 { [1.0, -1.0] } else { [sign; 2] } {
            write!(text, "{a}--{b} [weight={}];", sign * weight as f64 / 20.0).unwrap();
        }
    }
    for vertex in graph.vertices() {
        let nested = |inner: String, cluster| format!("subgraph cluster_{cluster} {{ {inner} }}");
        text += &clusters.outward(vertex).fold(format!("{vertex};"), nested);
    }
    let graph = read::from_bytes(
        format!("graph {{ {text} }}").as_bytes(),
        "t.dot",
        &read::Options::default(),
    );
    let first = Problem::new(model.topology.host(), model.objective()).unwrap();
    let problem =
        model.objectives[1..].iter().fold(first, |problem, &next| problem.then(next).unwrap());
    let problem = if model.graph.is_weighted() { problem.weighted() } else { problem };
    let pin = |&(vertex, slot): &(u32, u32)| (vertex.to_string(), Place::Slot(slot as usize));
    let pins = model.constraints.pins.iter().map(pin).collect();
    let (host_graph, effort) = (model.topology.host_graph().cloned(), Effort::Quick);
    let options = Options { algorithm, effort, host_graph, pins, ..Options::default() };
    (
        graph.unwrap().graph,
        if model.is_pareto { problem.pareto().unwrap() } else { problem },
        options,
    )
}

fn values(model: &Model, costs: &Costs) -> Vec<Value> {
    let value = |(objective, cost): (&Objective, &i64)| {
        let tenths = if model.graph.is_weighted() { objective.weight_power() as i32 } else { 0 };
        Value::new(cost.unsigned_abs().into(), -tenths)
    };
    model.objectives.iter().zip(costs).map(value).collect()
}

/// Checks the values of a layout and of its front against their embeddings.
fn solved(model: &Model, algorithm: Algorithm) -> Layout {
    let (graph, problem, options) = posed(model, algorithm);
    let layout = solve(&graph, problem, &options).unwrap();
    let check = |embedding: &Embedding, own: &[Value]| {
        assert_eq!(values(model, &model.costs(embedding)), own, "{problem}");
        assert!(model.constraints.allow(embedding), "{problem}");
    };
    check(layout.embedding(), layout.values());
    layout.front().iter().for_each(|member| check(&member.embedding, &member.values));
    layout
}

fn constrained(mut model: Model, random: &mut Random) -> Model {
    model.constraints = samples::constraints_of(&samples::scattered(&model, random), random);
    model.constraints.chain.clear();
    model
}

#[test]
fn values_bounds_and_fronts_agree_with_brute_force() {
    let mut random = Random::new(3);
    let sizes = [(2, 1), (3, 2), (4, 3), (5, 1), (5, 2), (5, 3), (6, 1), (6, 2)];
    for (count, objectives) in (0..samples::rounds()).flat_map(|_| sizes) {
        for model in models(count, 6, objectives, &mut random) {
            let mut model = constrained(model, &mut random);
            model.is_pareto = objectives > 1 && random.coin();
            if model.is_routed() && model.graph.edge_count() > 7 {
                continue;
            }
            let all = samples::all_costs(&model);
            let is_dominated =
                |a: &Costs| all.iter().any(|b| a != b && b.iter().zip(a).all(|(b, a)| b <= a));
            let front: Vec<_> =
                all.iter().filter(|it| !is_dominated(it)).map(|it| values(&model, it)).collect();
            let (layout, name) =
                (solved(&model, Algorithm::Exact), posed(&model, Algorithm::Exact).1);
            assert_eq!((layout.values(), layout.is_optimal()), (&front[0][..], true), "{name}");
            if model.is_pareto {
                assert_eq!(
                    Vec::from_iter(layout.front().iter().map(|member| member.values.clone())),
                    front,
                    "{name}"
                );
            }
            let unconstrained = Model { constraints: Default::default(), ..model.clone() };
            let bound = model.objective().cost(samples::bound(&unconstrained, 1_000_000));
            assert!(all.iter().all(|costs| bound <= costs[0]), "{name}");
        }
    }
}

#[test]
fn larger_searches_keep_their_constraints_and_do_not_depend_on_threads() {
    let mut random = Random::new(4);
    for objectives in [1, 2] {
        for model in models(17, 32, objectives, &mut random) {
            let model = Model { is_pareto: objectives > 1, ..constrained(model, &mut random) };
            let (graph, problem, options) = posed(&model, Algorithm::Auto);
            let again = solve(&graph, problem, &Options { threads: 3, ..options }).unwrap();
            assert_eq!(solved(&model, Algorithm::Auto), again, "{problem}");
        }
    }
}
