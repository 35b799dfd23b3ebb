//! petgraph, on its compressed rows, which are its fastest graph.

use std::rc::Rc;

use anyhow::{Result, anyhow};
use petgraph::algo;
use petgraph::data::Element;
use petgraph::visit::{Bfs, Dfs, Walker};

use super::skip_unless;
use crate::answer::Answer;
use crate::input::{Edges, Facts, Input, entries, simple_edges};
use crate::problem::Problem;
use crate::timing::Contender;

type Csr = petgraph::csr::Csr<(), f64>;

/// Holds a graph, from which it makes a contender for each function.
struct Entrant {
    graph: Rc<Csr>,
    facts: Facts,
    warm_up: f64,
}

impl Entrant {
    fn new(edges: &Edges, input: &Input) -> Result<Self> {
        let mut graph = Csr::from_sorted_edges(edges).map_err(|error| anyhow!("{error:?}"))?;
        while graph.node_count() < input.facts.vertices as usize {
            graph.add_node(());
        }
        let (facts, warm_up) = (input.facts.clone(), input.options.warm_up());
        Ok(Entrant { graph: Rc::new(graph), facts, warm_up })
    }

    fn enter<T: 'static>(
        &self,
        function: &str,
        call: fn(&Csr, u32) -> T,
        sum_up: fn(T) -> Answer,
    ) -> Contender {
        let (graph, facts) = (self.graph.clone(), self.facts.clone());
        let call = move |turn| call(&graph, facts.source(turn));
        let name = format!("petgraph `{function}`");
        Contender::of_call(name, self.warm_up, call, move |result| Ok(sum_up(result)))
    }
}

pub fn kernel(problem: Problem, input: &Input) -> Result<Vec<Contender>> {
    let (graph, facts) = (input.graph()?, &input.facts);
    // These two walk a list of edges, and ignore direction.
    let lists_once = matches!(problem, Problem::Components | Problem::Mst);
    let it = Entrant::new(&if lists_once { simple_edges(&graph) } else { entries(&graph) }, input)?;
    let reached = |count| Answer::of("reached", count as f64);
    let count = |count| Answer::of("count", count as f64);
    let is_dense = facts.edges > (facts.vertices as usize).pow(2) / 16;
    Ok(vec![match problem {
        Problem::Bfs => it.enter("Bfs", |g, source| Bfs::new(g, source).iter(g).count(), reached),
        Problem::Dfs => it.enter("Dfs", |g, source| Dfs::new(g, source).iter(g).count(), reached),
        Problem::Sssp if facts.lightest < 0.0 => it.enter(
            "spfa",
            |g, source| algo::spfa(g, source, |edge| *edge.weight()),
            |paths| finite(paths.into_iter().flat_map(|paths| paths.distances)),
        ),
        Problem::Sssp => it.enter(
            "dijkstra",
            |g, source| algo::dijkstra(g, source, None, |edge| *edge.weight()),
            |distances| finite(distances.into_values()),
        ),
        Problem::Components => {
            it.enter("connected_components", |g, _| algo::connected_components(g), count)
        }
        Problem::Scc => it.enter("TarjanScc", |g, _| strong_components(g), count),
        Problem::Mst => it.enter("min_spanning_tree", |g, _| forest(g), |answer| answer),
        Problem::Color => it.enter(
            "dsatur_coloring",
            |g, _| algo::dsatur_coloring(g),
            |(_, colors)| Answer::of("colors", colors as f64),
        ),
        _ if is_dense || facts.lightest < 0.0 => it.enter(
            "floyd_warshall",
            |g, _| algo::floyd_warshall(g, |edge| *edge.weight()),
            // It adds negative weights to its mark for "no path", which is the largest double.
            |pairs| finite(pairs.into_iter().flat_map(|pairs| pairs.into_values())),
        ),
        _ => {
            skip_unless(problem == Problem::Apsp, "petgraph does not solve this")?;
            it.enter("dijkstra", |g, _| from_every_source(g), |answer| answer)
        }
    }])
}

fn finite(distances: impl Iterator<Item = f64>) -> Answer {
    Answer::of_distances(distances.filter(|&distance| distance < f64::MAX / 2.0))
}

fn strong_components(graph: &Csr) -> usize {
    let mut count = 0;
    algo::TarjanScc::new().run(graph, |_| count += 1);
    count
}

fn forest(graph: &Csr) -> Answer {
    let (mut edges, mut total) = (0.0, 0.0);
    for element in algo::min_spanning_tree(graph) {
        if let Element::Edge { weight, .. } = element {
            (edges, total) = (edges + 1.0, total + weight);
        }
    }
    Answer::of("edges", edges).with("weight", total)
}

fn from_every_source(graph: &Csr) -> Answer {
    let row = |source| algo::dijkstra(graph, source, None, |edge| *edge.weight()).into_values();
    finite((0..graph.node_count() as u32).flat_map(row))
}
