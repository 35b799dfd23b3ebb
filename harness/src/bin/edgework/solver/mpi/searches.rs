//! `bfs` and `sssp`.

use std::collections::HashMap;

use edgework_exec::bfs::{self, Levels};
use edgework_exec::mpi::{self, DistributedGraph};
use edgework_exec::sssp::{self, Cycle, ShortestPaths};
use edgework_exec::{Distance, Edge, NO_VERTEX, Result, Vertex, Weight};

use super::{Solver, Visit};
use crate::failure::Outcome;
use crate::solver::{Report, Run};
use crate::summary::Summary;
use crate::total::Total;

/// How many distances are summed at a time.
const BATCH: usize = 4096;

impl Solver<'_> {
    pub(super) fn bfs<W: Weight>(
        &self,
        graph: &DistributedGraph<'_, W>,
        run: Run<'_>,
    ) -> Outcome<Report> {
        let search = self.asked.search(&run, self.asked.depth_limit()?);
        let (levels, report) = self.solve(&run, |algorithm: mpi::bfs::Algorithm, executor| {
            algorithm.run(graph, search, executor)
        })?;
        let stream = |visit: Visit<'_, _>| levels.stream(self.ranks, |_, d, up| visit((d, up)));
        self.verify(&run, graph, stream, |whole, labels| {
            let (depths, parents): (Vec<_>, Vec<_>) = labels.into_iter().unzip();
            bfs::verify(&whole.unweighted(), search, &Levels::new(depths, search.keep(parents)))
        })?;
        let path = self
            .asked
            .question
            .target
            .map(|target| levels.path_with_distances_to(self.ranks, target));
        let widen =
            |depth: u32| if depth == bfs::UNREACHED { u64::UNREACHED } else { depth.into() };
        let result =
            self.write_tree(run, "depth", stream, path.map(Option::unwrap_or_default), widen)?;
        Ok(Report { result, ..report })
    }

    pub(super) fn sssp<W: Weight>(
        &self,
        graph: &DistributedGraph<'_, W>,
        run: Run<'_>,
    ) -> Outcome<Report> {
        let (asked, target) = (&self.asked, self.asked.question.target);
        let limit = asked.question.limit::<W::Distance>()?;
        // With negative weights, the path to the target may pass the limit and come back.
        let search = asked.search(&run, limit.filter(|_| target.is_none() || !W::SIGNED));
        let (paths, report) = self.solve(&run, |algorithm: mpi::sssp::Algorithm, executor| {
            algorithm.run(graph, search, executor)
        })?;
        let cycle = paths.negative_cycle().map_or(&[][..], Cycle::vertices);
        let stream = |visit: Visit<'_, _>| paths.stream(self.ranks, |_, d, up| visit((d, up)));
        self.verify(&run, graph, stream, |whole, labels| {
            let (distances, parents): (Vec<_>, Vec<_>) = labels.into_iter().unzip();
            let answer = ShortestPaths::new(distances, search.keep(parents)).with_cycle(cycle);
            sssp::verify(whole, search, &answer)
        })?;

        let is_within = |path: &Vec<(Vertex, W::Distance)>| {
            path.last().zip(limit).is_none_or(|(&(_, distance), limit)| distance <= limit)
        };
        let path = target.map(|to| {
            paths.path_with_distances_to(self.ranks, to).filter(is_within).unwrap_or_default()
        });
        let cycle = edges_round(graph, cycle).map(|edges| {
            let own = target.filter(|target| paths.block().contains(target));
            let is_fed = self.ranks.any(own.is_some_and(|target| paths.is_unbounded(target)));
            asked.describe(&edges, target.filter(|_| is_fed))
        });
        let result = self.write_tree(run, "distance", stream, path, |distance| distance)?;
        Ok(Report { result, cycle, ..report })
    }

    /// Writes and sums the rows of `path`, or else each vertex's distance and parent from `stream`.
    fn write_tree<L: Weight, D: Distance>(
        &self,
        run: Run<'_>,
        measure: &str,
        stream: impl FnOnce(Visit<'_, (L, Vertex)>) -> Result<()>,
        path: Option<Vec<(Vertex, L)>>,
        widen: impl Fn(L) -> D,
    ) -> Outcome<Summary> {
        if let Some(path) = path {
            let vertices: Vec<_> = path.iter().map(|&(vertex, _)| vertex).collect();
            let parents = [NO_VERTEX].into_iter().chain(vertices.iter().copied());
            let rows: HashMap<_, _> = path
                .iter()
                .zip(parents)
                .map(|(&(v, label), parent)| (v, (widen(label), parent)))
                .collect();
            return self
                .asked
                .write_tree(run, measure, Some(vertices), &|v| rows[&v].0, &|v| rows[&v].1);
        }
        let (mut total, mut batch, mut vertex) = (Total::default(), Vec::new(), 0);
        self.write(run, &["vertex", measure, "parent"], stream, |table, (label, parent)| {
            let distance = widen(label);
            if batch.len() == BATCH {
                total.add(&std::mem::take(&mut batch));
            }
            batch.push(distance);
            vertex += 1;
            let parent = if distance.is_finite() { parent } else { NO_VERTEX };
            table.map_or(Ok(()), |it| {
                it.vertex(vertex - 1).distance(distance).vertex(parent).end_row()
            })
        })?;
        total.add(&batch);
        Ok(total.summary())
    }
}

/// The edges of a cycle, unless it is empty.
pub(super) fn edges_round<W: Weight>(
    graph: &DistributedGraph<'_, W>,
    cycle: &[Vertex],
) -> Option<Vec<Edge<W>>> {
    graph.edges_along(&[cycle, cycle.get(..1)?].concat())
}
