//! Where the rows of an all-pairs kernel go: into one matrix, a batch at a time to a receiver, or
//! straight from each task to a visitor.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::DistanceMatrix;
use super::erased::{Report, RowSource, fit_marks};
use super::reduced::{Reduced, potentials};
use crate::graph::access::as_csr;
use crate::graph::checks::{check_stored_signs, roots};
use crate::monitor::reporter::Reporter;
use crate::util::memory;
use crate::util::parallel_for::ParallelFor;
use crate::util::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use crate::{Csr, Distance, DistanceOf, Error, Graph, Result, Vertex, Weight};

/// Takes each row in turn, and returns `false` to stop.
pub type Receiver<'a, D> = &'a mut dyn FnMut(Vertex, &[D]) -> bool;

/// What becomes of the rows.
pub enum Outlet<'a, D> {
    /// They are kept.
    Matrix,
    /// The caller takes them in order.
    InOrder(Receiver<'a, D>),
    /// The task that finds a row shows it to this, which returns `false` to stop.
    AnyOrder(&'a (dyn Fn(Vertex, &[D]) -> bool + Sync)),
}

/// What a streamed batch should weigh: enough to share out, and little enough to stay in cache.
const BATCH_BYTES_PER_TASK: usize = 2 << 20;
/// A batch that nobody waits for is this much larger. Its end only bounds the work after a failure.
const UNHURRIED: usize = 16;

/// An all-pairs problem as a kernel gets it.
pub struct Job<'a, W: Weight> {
    /// The graph, with no negative weight.
    pub graph: &'a Reduced<'a, Csr<'a, W>>,
    /// The rows that are wanted, in order.
    pub sources: &'a [Vertex],
    /// Where to report progress.
    pub reporter: Reporter<'a>,
    /// Set by a kernel that could not hold the distances, and ran a plainer one in its place.
    pub has_fallen_back: bool,
    /// Whether `sources` is every vertex, lowest first.
    wants_all: bool,
    outlet: Outlet<'a, W::Distance>,
    /// The rows, or the current batch if they are streamed.
    rows: Vec<W::Distance>,
}

/// A task's way to write the rows of some sources. Behind it, batching is compiled once for all kernels.
type Filler<'a, D> = Box<dyn Fill<D> + Send + 'a>;

trait Fill<D> {
    fn fill(&mut self, sources: &[Vertex], rows: &mut [D], report: Report<'_>) -> Result<()>;
}

impl<D, L, F: Fn(&mut L, &[Vertex], &mut [D]) -> Result<()>> Fill<D> for (&mut L, &F) {
    fn fill(&mut self, sources: &[Vertex], rows: &mut [D], _: Report<'_>) -> Result<()> {
        self.1(self.0, sources, rows)
    }
}

/// A source of rows, and a task's scratch memory for it.
struct Reading<'a>(&'a dyn RowSource, Vec<u128>);

impl<D: Distance> Fill<D> for Reading<'_> {
    fn fill(&mut self, sources: &[Vertex], rows: &mut [D], report: Report<'_>) -> Result<()> {
        let rows = bytemuck::cast_slice_mut(rows);
        self.0.write(sources, rows, &mut self.1, report)?;
        fit_marks::<D>(rows);
        Ok(())
    }
}

/// Whether a kernel takes negative weights.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Negatives {
    /// They are an error.
    Refuse,
    /// Potentials remove them.
    Reweight,
}

/// Prepares a graph and runs `kernel` on it. Returns the rows, unless they went to a receiver.
pub fn solve<G: Graph>(
    graph: &G,
    negatives: Negatives,
    sources: Option<&[Vertex]>,
    receiver: Option<Receiver<'_, DistanceOf<G>>>,
    kernel: impl FnOnce(&mut Job<'_, G::Weight>) -> Result<()>,
) -> Result<Vec<DistanceOf<G>>> {
    let outlet = receiver.map_or(Outlet::Matrix, Outlet::InOrder);
    solve_into(graph, negatives, sources, outlet, |_| Ok(None), kernel)
}

/// [`solve`] for any outlet. Where `quick_potentials` finds none, a sequential search decides.
pub fn solve_into<G: Graph>(
    graph: &G,
    negatives: Negatives,
    sources: Option<&[Vertex]>,
    outlet: Outlet<'_, DistanceOf<G>>,
    quick_potentials: impl FnOnce(&Csr<'_, G::Weight>) -> Result<Option<Vec<DistanceOf<G>>>>,
    kernel: impl FnOnce(&mut Job<'_, G::Weight>) -> Result<()>,
) -> Result<Vec<DistanceOf<G>>> {
    let (csr, reporter) = (as_csr(graph)?, graph.internals().reporter);
    let listed: Vec<_> = roots(csr.vertex_count(), sources)?.collect();
    if negatives == Negatives::Refuse {
        check_stored_signs(&csr)?;
    }
    let potentials = match quick_potentials(&csr)? {
        Some(found) => found,
        None => potentials(&crate::graph::access::reporting_to(&csr, reporter))?,
    };
    let mut job = Job {
        graph: &Reduced { graph: &csr, potentials: &potentials },
        sources: &listed,
        reporter,
        has_fallen_back: false,
        wants_all: sources.is_none(),
        // Made anew, to shorten its lifetime to that of the graph.
        outlet: match outlet {
            Outlet::Matrix => Outlet::Matrix,
            Outlet::InOrder(receiver) => Outlet::InOrder(receiver),
            Outlet::AnyOrder(visitor) => Outlet::AnyOrder(visitor),
        },
        rows: Vec::new(),
    };
    if !listed.is_empty() {
        kernel(&mut job)?;
    }
    Ok(job.rows)
}

/// [`solve`] for the whole matrix.
pub fn solve_matrix<G: Graph>(
    graph: &G,
    negatives: Negatives,
    kernel: impl FnOnce(&mut Job<'_, G::Weight>) -> Result<()>,
) -> Result<DistanceMatrix<'static, DistanceOf<G>>> {
    Ok(DistanceMatrix::new(graph.vertex_count(), solve(graph, negatives, None, None, kernel)?))
}

impl<W: Weight> Job<'_, W> {
    /// The length of a row.
    pub fn side(&self) -> usize {
        self.graph.vertex_count() as usize
    }

    /// Has `fill` write the rows of up to `group` sources at a time, each call with one of `locals`.
    pub fn produce<L: Send>(
        &mut self,
        scheduler: &dyn ParallelFor,
        locals: &mut [L],
        group: usize,
        fill: impl Fn(&mut L, &[Vertex], &mut [W::Distance]) -> Result<()> + Sync,
    ) -> Result<()> {
        let mut fillers = Vec::<Filler<'_, W::Distance>>::new();
        for local in locals {
            fillers.push(Box::new((local, &fill)));
        }
        self.produce_with(scheduler, &mut fillers, group)
    }

    /// Reads the wanted rows off `source`.
    #[inline(never)]
    pub fn read_off(&mut self, scheduler: &dyn ParallelFor, source: &dyn RowSource) -> Result<()> {
        let mut fillers = Vec::<Filler<'_, W::Distance>>::new();
        for _ in 0..scheduler.width() {
            fillers.push(Box::new(Reading(source, Vec::new())));
        }
        self.produce_with(scheduler, &mut fillers, source.group())
    }

    #[inline(never)]
    fn produce_with(
        &mut self,
        scheduler: &dyn ParallelFor,
        locals: &mut [Filler<'_, W::Distance>],
        group: usize,
    ) -> Result<()> {
        let (graph, side, reporter, total) =
            (self.graph, self.side(), self.reporter, self.sources.len());
        let groups_per_task = (BATCH_BYTES_PER_TASK / 8 / side / group).max(1);
        let batch = (groups_per_task * group).saturating_mul(scheduler.width()).min(total).max(1);
        // Not every target can add atomically. A count that a race loses only understates the progress.
        let done = AtomicUsize::new(0);
        let report = || reporter.report(done.load(Relaxed), total);
        let finish = |local: &mut Filler<'_, _>, sources: &[Vertex], rows: &mut [W::Distance]| {
            report()?;
            local.fill(sources, rows, &report)?;
            done.store(done.load(Relaxed) + sources.len(), Relaxed);
            restore_rows(graph, sources, rows)
        };
        let is_awaited = matches!(self.outlet, Outlet::InOrder(_));
        let batch = if is_awaited { batch } else { batch.saturating_mul(UNHURRIED) };
        let Outlet::AnyOrder(visit) = self.outlet else {
            return self.in_batches(batch, |_, sources, rows| {
                let groups = sources.chunks(group).zip(rows.chunks_mut(group * side));
                scheduler.try_for_each_with(locals, groups, |local, (sources, rows)| {
                    finish(local, sources, rows)
                })
            });
        };
        let longest = group.min(total);
        let tasks = locals.len().min(total.div_ceil(group));
        let mut rows = memory::table(tasks * longest, side)?;
        let mut locals: Vec<_> = locals.iter_mut().zip(rows.chunks_mut(longest * side)).collect();
        for sources in self.sources.chunks(batch) {
            scheduler.try_for_each_with(
                &mut locals,
                sources.chunks(group),
                |(local, rows), sources| {
                    let rows = &mut rows[..sources.len() * side];
                    finish(local, sources, rows)?;
                    hand_over(sources, rows, visit)
                },
            )?;
        }
        Ok(())
    }

    /// Has `fill` write the rows of up to `group` sources at a time, on the caller.
    pub fn produce_here(
        &mut self,
        group: usize,
        mut fill: impl FnMut(&[Vertex], &mut [W::Distance]) -> Result<()>,
    ) -> Result<()> {
        let (graph, reporter, total) = (self.graph, self.reporter, self.sources.len());
        self.in_batches(group, |first, sources, rows| {
            reporter.report(first, total)?;
            fill(sources, rows)?;
            restore_rows(graph, sources, rows)
        })
    }

    fn in_batches(
        &mut self,
        batch: usize,
        mut fill: impl FnMut(usize, &[Vertex], &mut [W::Distance]) -> Result<()>,
    ) -> Result<()> {
        let (side, total) = (self.side(), self.sources.len());
        let keeps_all = matches!(self.outlet, Outlet::Matrix);
        self.rows = memory::table(if keeps_all { total } else { batch.min(total) }, side)?;
        for (first, sources) in (0..).step_by(batch).zip(self.sources.chunks(batch)) {
            let start = if keeps_all { first * side } else { 0 };
            let rows = &mut self.rows[start..][..sources.len() * side];
            fill(first, sources, rows)?;
            match &mut self.outlet {
                Outlet::Matrix => {}
                Outlet::InOrder(receiver) => hand_over(sources, rows, receiver)?,
                Outlet::AnyOrder(visitor) => hand_over(sources, rows, visitor)?,
            }
        }
        Ok(())
    }

    /// Delivers the wanted rows of a whole matrix.
    pub fn deliver(
        &mut self,
        scheduler: &dyn ParallelFor,
        mut matrix: Vec<W::Distance>,
    ) -> Result<()> {
        let (graph, side) = (self.graph, self.side());
        let locals = &mut alloc::vec![(); scheduler.width()];
        if self.wants_all && matches!(self.outlet, Outlet::Matrix) {
            let rows = (0..).zip(matrix.chunks_mut(side));
            scheduler.try_for_each_with(locals, rows, |(), (source, row)| {
                graph.restore(source, 0, row)
            })?;
            self.rows = matrix;
            return Ok(());
        }
        self.produce(scheduler, locals, 1, |(), sources, row| {
            row.copy_from_slice(&matrix[sources[0] as usize * side..][..side]);
            Ok(())
        })
    }
}

fn hand_over<D>(
    sources: &[Vertex],
    rows: &[D],
    mut take: impl FnMut(Vertex, &[D]) -> bool,
) -> Result<()> {
    let mut rows = sources.iter().zip(rows.chunks(rows.len() / sources.len()));
    if rows.all(|(&source, row)| take(source, row)) { Ok(()) } else { Err(Error::Cancelled) }
}

fn restore_rows<W: Weight>(
    graph: &Reduced<'_, Csr<'_, W>>,
    sources: &[Vertex],
    rows: &mut [W::Distance],
) -> Result<()> {
    let mut rows = sources.iter().zip(rows.chunks_mut(graph.vertex_count() as usize));
    rows.try_for_each(|(&source, row)| graph.restore(source, 0, row))
}
