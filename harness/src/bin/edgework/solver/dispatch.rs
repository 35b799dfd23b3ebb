//! Which graph and weight types each problem is compiled for.

use edgework_exec::{Csr, Graph, Weight};
use edgework_harness::{AnyGraph, Names, with_graph};

use super::{Asked, Question, Solver, index, order, pairs, routes, searches, sets};
use crate::failure::Outcome;
use crate::problem::Problem::{
    Apsp, Bfs, Closure, Color, Components, Dfs, Index, Mis, Mst, Order, Route, Scc, Sssp,
};

/// Makes `question` ready to be asked of `graph`. With `--dense`, that builds the matrix.
pub fn prepare<'a>(
    graph: &'a AnyGraph,
    names: &'a Names,
    question: Question,
) -> Outcome<Solver<'a>> {
    let asked = Asked::new(question, names);
    let dense = asked.question.dense;
    match asked.question.problem {
        Sssp if !dense => Ok(with_graph!(graph, csr => shortest_paths(csr.borrowed(), asked))),
        Sssp | Apsp | Mst | Route | Index | Order => match graph {
            AnyGraph::Unweighted(csr) => with_weights(csr.borrowed(), asked),
            AnyGraph::U32(csr) => with_weights(csr.borrowed(), asked),
            AnyGraph::U64(csr) => with_weights(csr.borrowed(), asked),
            // Each type takes seconds to compile, and this one matters for speed only above.
            AnyGraph::I32(csr) => with_weights(csr.widened::<i64>(), asked),
            AnyGraph::I64(csr) => with_weights(csr.borrowed(), asked),
            AnyGraph::F64(csr) => with_weights(csr.borrowed(), asked),
        },
        Bfs | Dfs | Closure | Components | Scc | Mis | Color => match dense {
            true => Ok(without_weights(asked.matrix(&graph.unweighted())?, asked)),
            false => Ok(without_weights(graph.unweighted(), asked)),
        },
    }
}

fn shortest_paths<'a>(graph: impl Graph + Sync + 'a, asked: Asked<'a>) -> Solver<'a> {
    Box::new(move |run| searches::sssp(&graph.watched(run.watch), &asked, run))
}

fn with_weights<'a, W: Weight>(csr: Csr<'a, W>, asked: Asked<'a>) -> Outcome<Solver<'a>> {
    let Question { problem, dense, ref targets, .. } = asked.question;
    Ok(match problem {
        Sssp | Apsp | Mst if dense => maybe_dense(asked.matrix(&csr)?, asked),
        Apsp if targets.is_some() => never_dense(csr, asked),
        Sssp | Apsp | Mst => maybe_dense(csr, asked),
        Route | Index | Order => never_dense(csr, asked),
        Bfs | Dfs | Closure | Components | Scc | Mis | Color => {
            unreachable!("this problem takes other graphs")
        }
    })
}

fn maybe_dense<'a>(graph: impl Graph + Sync + 'a, asked: Asked<'a>) -> Solver<'a> {
    Box::new(move |run| {
        let graph = &graph.watched(run.watch);
        match asked.question.problem {
            Sssp => searches::sssp(graph, &asked, run),
            Apsp => pairs::apsp(graph, &asked, run),
            Mst => sets::mst(graph, &asked, run),
            Route | Index | Order | Bfs | Dfs | Closure | Components | Scc | Mis | Color => {
                unreachable!("this problem takes other graphs")
            }
        }
    })
}

fn never_dense<'a>(graph: impl Graph + Sync + 'a, asked: Asked<'a>) -> Solver<'a> {
    Box::new(move |run| {
        let graph = &graph.watched(run.watch);
        match asked.question.problem {
            Apsp => pairs::table(graph, &asked, run),
            Route => routes::route(graph, &asked, run),
            Index => index::index(graph, &asked, run),
            Order => order::order(graph, &asked, run),
            Sssp | Mst | Bfs | Dfs | Closure | Components | Scc | Mis | Color => {
                unreachable!("this problem takes other graphs")
            }
        }
    })
}

fn without_weights<'a>(graph: impl Graph + Sync + 'a, asked: Asked<'a>) -> Solver<'a> {
    Box::new(move |run| {
        let graph = &graph.watched(run.watch);
        match asked.question.problem {
            Bfs => searches::bfs(graph, &asked, run),
            Dfs => searches::dfs(graph, &asked, run),
            Closure => pairs::closure(graph, &asked, run),
            Components => sets::components(graph, &asked, run),
            Scc => sets::scc(graph, &asked, run),
            Mis => sets::mis(graph, &asked, run),
            Color => sets::color(graph, &asked, run),
            Sssp | Apsp | Mst | Route | Index | Order => {
                unreachable!("this problem takes other graphs")
            }
        }
    })
}
