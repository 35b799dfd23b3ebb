//! The `graph` crate, on rayon's global pool. It has shortest paths and components.

use std::collections::HashSet;
use std::rc::Rc;
use std::sync::atomic::Ordering;

use anyhow::Result;
use graph::prelude::*;

use super::skip_unless;
use crate::answer::Answer;
use crate::input::{Edges, Input, entries, simple_edges};
use crate::problem::Problem;
use crate::timing::Contender;

/// Below this, an `f32` holds every integer.
const EXACT: f64 = (1 << 24) as f64;

pub fn kernel(problem: Problem, input: &Input) -> Result<Vec<Contender>> {
    if problem == Problem::Sssp { shortest_paths(input) } else { components(input) }
}

fn shortest_paths(input: &Input) -> Result<Vec<Contender>> {
    skip_unless(input.facts.lightest >= 0.0, "`graph` takes no negative weights")?;
    let edges = entries(&input.graph()?).into_iter().map(|(u, v, weight)| (u, v, weight as f32));
    let graph: Rc<DirectedCsrGraph<u32, (), f32>> =
        Rc::new(GraphBuilder::new().csr_layout(CsrLayout::Sorted).edges_with_values(edges).build());
    let contender = |delta: f64| {
        let (graph, facts) = (graph.clone(), input.facts.clone());
        let has_integers = facts.has_integers;
        let call = move |turn| {
            let config = DeltaSteppingConfig::new(facts.source(turn) as usize, delta as f32);
            delta_stepping(&*graph, config)
        };
        Contender::of_call(format!("graph, delta {delta}"), input.options.warm_up(), call, {
            move |distances| {
                // Relaxed: rayon has joined the threads that wrote them.
                let all = distances.iter().map(|distance| distance.load(Ordering::Relaxed));
                let finite = all.filter(|&distance| distance < f32::MAX).map(f64::from);
                let is_exact = has_integers && finite.clone().all(|distance| distance < EXACT);
                let answer = Answer::of_distances(finite);
                Ok(if is_exact { answer } else { answer.without("sum") })
            }
        })
    };
    Ok(input.facts.deltas().map(contender).into())
}

fn components(input: &Input) -> Result<Vec<Contender>> {
    let build = |edges: Edges| -> Rc<DirectedCsrGraph<u32>> {
        let ends = edges.into_iter().map(|(source, target, _)| (source, target));
        Rc::new(GraphBuilder::new().csr_layout(CsrLayout::Sorted).edges(ends).build())
    };
    let graph = input.graph()?;
    let (once, twice) = (build(simple_edges(&graph)), build(entries(&graph)));
    let (warm_up, vertices) = (input.options.warm_up(), input.facts.vertices);
    // The crate knows nothing of isolated vertices after the last that has an edge.
    let unknown = (vertices - once.node_count()) as usize;
    let count = move |labels: &mut dyn Iterator<Item = u32>| {
        Answer::of("count", (labels.collect::<HashSet<_>>().len() + unknown) as f64)
    };
    macro_rules! contender {
        ($name:literal, $function:ident, $graph:expr) => {{
            let (graph, known) = ($graph.clone(), $graph.node_count());
            Contender::new($name, move |_| {
                let call = || $function(&*graph, WccConfig::default());
                let (seconds, parts) = crate::timing::time_call(warm_up, call);
                Ok((seconds, count(&mut (0..known).map(|vertex| parts.component(vertex)))))
            })
        }};
    }
    Ok(vec![
        contender!("graph `wcc_afforest`", wcc_afforest, once),
        contender!("graph `wcc_afforest`, both ways", wcc_afforest, twice),
        contender!("graph `wcc_afforest_dss`", wcc_afforest_dss, once),
        contender!("graph `wcc_baseline`", wcc_baseline, once),
    ])
}
