//! `mst`, `components`, `mis` and `color`.

use std::collections::HashMap;

use edgework_exec::color::{self, Coloring};
use edgework_exec::components::{self, Components};
use edgework_exec::mis::{self, IndependentSet};
use edgework_exec::mpi::{self, DistributedGraph};
use edgework_exec::mst::{self, Forest};
use edgework_exec::{Direction, Edge, Weight};
use edgework_harness::internal::Number;
use edgework_harness::write_edges_to;

use super::{Solver, Visit, collect};
use crate::failure::{Outcome, note};
use crate::solver::{Report, Run};
use crate::table::Form;
use crate::total::Total;

impl Solver<'_> {
    pub(super) fn mst<W: Weight>(
        &self,
        graph: &DistributedGraph<'_, W>,
        run: Run<'_>,
    ) -> Outcome<Report> {
        let (forest, report) = self.solve(&run, |algorithm: mpi::mst::Algorithm, executor| {
            algorithm.run(graph, executor)
        })?;
        let stream = |visit: Visit<'_, Edge<W>>| forest.stream(self.ranks, visit);
        self.verify(&run, graph, stream, |whole, edges| mst::verify(whole, &Forest::new(edges)))?;
        if let Some((Form::Graph(format), out)) = run.out {
            let edges = collect(stream).map_err(|error| self.failure(error))?;
            if self.ranks.rank() == 0 {
                let (names, listed) = (self.asked.names, edges.iter().copied());
                write_edges_to(out, format, names, Direction::Undirected, listed)?
                    .losses()
                    .iter()
                    .for_each(note);
            }
            return Ok(report);
        }
        let mut weights = Vec::new();
        self.write(run, &["source", "target", "weight"], stream, |table, edge| match table {
            Some(it) => {
                it.vertex(edge.source).vertex(edge.target).number(Number::of(edge.weight)).end_row()
            }
            None => {
                weights.push(edge.weight);
                Ok(())
            }
        })?;
        Ok(report
            .with("edges", weights.len())
            .with("weight", Total::of_weights(weights.into_iter())))
    }

    pub(super) fn components<W: Weight>(
        &self,
        graph: &DistributedGraph<'_, W>,
        run: Run<'_>,
    ) -> Outcome<Report> {
        let (labels, report) = self
            .solve(&run, |algorithm: mpi::components::Algorithm, executor| {
                algorithm.run(graph, executor)
            })?;
        let stream = |visit: Visit<'_, _>| labels.stream(self.ranks, |_, label| visit(label));
        self.verify(&run, graph, stream, |whole, labels| {
            components::verify(&whole.unweighted(), &Components::new(labels))
        })?;
        let (mut sizes, mut vertex) = (HashMap::<_, u32>::new(), 0);
        self.write(run, &["vertex", "component"], stream, |table, label| {
            vertex += 1;
            if table.is_none() {
                *sizes.entry(label).or_default() += 1;
            }
            table.map_or(Ok(()), |table| table.vertex(vertex - 1).vertex(label).end_row())
        })?;
        Ok(report.with("count", sizes.len()).with("largest", sizes.values().max().unwrap_or(&0)))
    }

    pub(super) fn mis<W: Weight>(
        &self,
        graph: &DistributedGraph<'_, W>,
        run: Run<'_>,
    ) -> Outcome<Report> {
        let (set, report) = self.solve(&run, |algorithm: mpi::mis::Algorithm, executor| {
            algorithm.run(graph, self.asked.question.seed, executor)
        })?;
        let stream = |visit: Visit<'_, _>| set.stream(self.ranks, visit);
        self.verify(&run, graph, stream, |whole, vertices| {
            let mut members = vec![false; graph.vertex_count() as usize];
            vertices.into_iter().for_each(|vertex| members[vertex as usize] = true);
            mis::verify(&whole.unweighted(), &IndependentSet::new(members))
        })?;
        let size = set.count(self.ranks);
        self.write(run, &["vertex"], stream, |table, vertex| {
            table.map_or(Ok(()), |table| table.vertex(vertex).end_row())
        })?;
        Ok(report.with("size", size))
    }

    pub(super) fn color<W: Weight>(
        &self,
        graph: &DistributedGraph<'_, W>,
        run: Run<'_>,
    ) -> Outcome<Report> {
        let (colors, report) = self.solve(&run, |algorithm: mpi::color::Algorithm, executor| {
            algorithm.run(graph, self.asked.question.seed, executor)
        })?;
        let stream = |visit: Visit<'_, _>| colors.stream(self.ranks, |_, color| visit(color));
        self.verify(&run, graph, stream, |whole, colors| {
            color::verify(&whole.unweighted(), &Coloring::new(colors))
        })?;
        let (count, mut vertex) = (colors.count(self.ranks), 0);
        self.write(run, &["vertex", "color"], stream, |table, color| {
            vertex += 1;
            table.map_or(Ok(()), |it| it.vertex(vertex - 1).number(Number::of(color)).end_row())
        })?;
        Ok(report.with("colors", count))
    }
}
