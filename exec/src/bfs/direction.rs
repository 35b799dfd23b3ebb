//! Direction-optimising search (Beamer, Asanović and Patterson, 2012).
//!
//! Gives each vertex its depth and its lowest parent, a level at a time. A sparse frontier goes
//! [top-down](super::top_down), and a fatter one [by owners](super::scatter). When it holds a good share
//! of all edges, it is cheaper to go [bottom-up](super::bottom_up): the unreached vertices look for a
//! parent, and stop at the first.
//!
//! The trick: in a sorted row the first parent is also the lowest, which is the one that top-down
//! steps agree on by an atomic minimum. So no schedule changes the parents. Only where rows are short
//! is a [sweep](super::parents) afterwards cheaper.

use edgework_core::internal::access::as_masked_csr;
use edgework_core::internal::masked::Mask;
use edgework_core::internal::rows::Adjacency;

use super::bottom_up::{self, Bitmaps};
use super::top_down::{Scratch, TopDown};
use super::tree::Tree;
use super::{Levels, UNREACHED, parents, scatter};
use crate::primitives::{
    Atom, Density, EdgeMap, Frontier, PushBuffer, PushPull, Scheduler, cutoff, tuned,
};
use crate::{Csr, Edge, Executor, Graph, Result, Search, Vertex};

/// With more vertices, depths outgrow the second-level cache, while bitmaps do not.
const CACHED_DEPTHS: usize = 1 << 17;
/// How many edges a bottom-up step reads in the time of one top-down edge: within that size, and past it.
const PULLS_PER_PUSH: [usize; 2] = [tuned(1, 16), 4];
/// A level with fewer edges than this is expanded in the simplest way, on the caller.
const FEW_EDGES: usize = cutoff(24);
/// So many such levels run between two reports, so that a long path can be cancelled.
const THIN_LEVELS_A_REPORT: usize = 4096;
/// Vertices whose degrees stand for those of the frontier.
const SAMPLES: usize = 256;

/// Searches top-down on thin levels and bottom-up on fat ones: O(n + m) work, often far less.
///
/// A directed graph without its transpose is searched top-down throughout.
pub fn direction<'s>(
    graph: &(impl Graph + Sync),
    search: impl Into<Search<'s, u32>>,
    executor: &dyn Executor,
) -> Result<Levels<'static>> {
    solve(graph, &search.into(), Scheduler::on(graph, executor))
}

pub(super) fn solve(
    graph: &impl Graph,
    search: &Search<'_, u32>,
    scheduler: Scheduler<'_>,
) -> Result<Levels<'static>> {
    let (csr, mask) = as_masked_csr(graph)?;
    search.check(csr.vertex_count())?;
    Ok(grow(&csr.unweighted(), search, scheduler.masked(mask))?.into_levels(search))
}

pub(crate) fn grow(
    csr: &Csr<'_>,
    search: &Search<'_, u32>,
    scheduler: Scheduler<'_>,
) -> Result<Tree> {
    let (forward, backward) = (csr.forward(), csr.backward());
    let rows = Rows { forward, backward, are_sorted: csr.stats().sorted };
    if let Some(backward) = backward.filter(|&it| parents::pays(it, search)) {
        let tree = grow_along(rows, &search.distances_only(), scheduler)?;
        return Ok(Tree { parents: parents::sweep(backward, &tree.depths, scheduler), ..tree });
    }
    if rows.are_sorted || backward.is_none() || !search.wants_parents() {
        return grow_along(rows, search, scheduler);
    }
    // In rows of any other order, the two directions would disagree.
    let mut tree = grow_along(rows, &search.distances_only(), scheduler)?;
    let depth = |vertex: Vertex| tree.depths[vertex as usize].get();
    let needs = |vertex| depth(vertex) != 0 && depth(vertex) != UNREACHED;
    let mask = scheduler.mask;
    let parents = scheduler.first_parents(csr, needs, |Edge { source, target, .. }| {
        depth(source) == depth(target) - 1 && mask.keeps(source, target)
    });
    tree.parents = parents.into_iter().map(Atom::new).collect();
    Ok(tree)
}

/// The edges of a search, from either end.
#[derive(Clone, Copy)]
pub(crate) struct Rows<'a> {
    pub forward: Adjacency<'a>,
    pub backward: Option<Adjacency<'a>>,
    pub are_sorted: bool,
}

/// With `backward` rows, parents need them sorted.
pub(crate) fn grow_along(
    rows: Rows<'_>,
    search: &Search<'_, u32>,
    scheduler: Scheduler<'_>,
) -> Result<Tree> {
    let (tree, roots) = Tree::plant(rows.forward.vertex_count(), search, scheduler);
    let mut frontier = PushPull::of(Frontier::reusing(scheduler, roots));
    let (bitmaps, mask) = (scheduler.spare(), scheduler.mask);
    let mut level = Level { rows, mask, tree: &tree, depth: 0, bitmaps, sampled: (0, 1) };
    let mut reached = 0;
    while let count @ 1.. = frontier.count() {
        reached += count;
        scheduler.reporter.report(reached, tree.depths.len())?;
        if !tree.goes_past(level.depth, search) {
            break;
        } else if count < FEW_EDGES
            && frontier.is_listed()
            && level.is_thin(frontier.lists.gathered().0)
        {
            reached += level.run_thin_levels(&mut frontier.lists, search);
        } else {
            level.depth += 1;
            frontier.advance(&mut level, scheduler);
        }
    }
    scheduler.keep(level.bitmaps);
    scheduler.keep(Some(frontier.lists));
    Ok(tree)
}

/// The level that is being found.
struct Level<'a> {
    rows: Rows<'a>,
    mask: Mask<'a>,
    tree: &'a Tree,
    depth: u32,
    bitmaps: Bitmaps,
    /// The size of the last frontier, and the mean degree that it was taken to have.
    sampled: (usize, usize),
}

impl EdgeMap for Level<'_> {
    type Item = Vertex;
    type Scratch = Scratch;

    /// Beamer's is one in 15 of the unexplored edges. Here a sample has the last word.
    const DENSITY: Density = Density::one_in(40);
    const GRAIN: usize = cutoff(400);

    fn size(&self) -> (usize, usize) {
        (self.tree.depths.len(), self.rows.forward.targets.len())
    }

    fn sample_degree(
        &mut self,
        frontier: &Frontier<Vertex, Scratch>,
        count: usize,
    ) -> Option<usize> {
        // On a graph of high diameter, most levels are small and like the last, and not worth a look.
        let (previous, mut degree) = self.sampled;
        let (vertices, edges) = self.size();
        let has_changed = count > previous + previous / 4 || count < FEW_EDGES;
        let seems_dense =
            Self::DENSITY.is_reached(count as u64 * degree as u64, edges as u64, false);
        if has_changed || seems_dense || count > vertices / SAMPLES {
            let (mut sampled, mut sum) = (0, 0);
            for vertex in frontier.sample(count.div_ceil(SAMPLES)) {
                (sampled, sum) = (sampled + 1, sum + self.rows.forward.degree(vertex));
            }
            degree = usize::div_ceil(sum, sampled).max(1);
        }
        self.sampled = (count, degree);
        Some(degree)
    }

    /// In a graph of clusters, most vertices find no parent even beside a fat level.
    fn should_pull(&self, edges: usize) -> bool {
        let pulls =
            edges.saturating_mul(PULLS_PER_PUSH[usize::from(self.size().0 > CACHED_DEPTHS)]);
        self.rows
            .backward
            .is_some_and(|backward| bottom_up::cost(backward, &self.tree.depths) <= pulls)
    }

    fn push(&self, vertices: &[Vertex], next: &mut PushBuffer<Vertex>, scratch: &mut Scratch) {
        self.top_down().expand(vertices, next, scratch);
    }

    fn push_all(
        &mut self,
        frontier: &Frontier<Vertex, Scratch>,
        degree: usize,
        scheduler: Scheduler<'_>,
    ) -> Option<usize> {
        if !self.rows.are_sorted || !scatter::pays(frontier.count(), degree, self.tree, scheduler) {
            return None;
        }
        self.bitmaps.read(&self.tree.depths, scheduler);
        self.sampled = (0, 1);
        let level = (self.rows.forward, frontier.lists());
        Some(scatter::step(level, &mut self.bitmaps, self.tree, self.depth, scheduler))
    }

    fn pull(
        &mut self,
        _: &mut Frontier<Vertex, Scratch>,
        follows_pull: bool,
        scheduler: Scheduler<'_>,
    ) -> Option<usize> {
        if !follows_pull {
            self.bitmaps.read(&self.tree.depths, scheduler);
        }
        self.sampled = (0, 1);
        Some(self.bitmaps.step(self.rows.backward?, self.tree, self.depth, scheduler))
    }

    fn list(&self, frontier: &mut Frontier<Vertex, Scratch>, scheduler: Scheduler<'_>) {
        self.bitmaps.list(frontier, scheduler);
    }
}

impl<'a> Level<'a> {
    #[inline(always)]
    fn top_down(&self) -> TopDown<'a> {
        let Level { rows, mask, tree, depth, .. } = *self;
        TopDown { rows: rows.forward, mask, depths: &tree.depths, parents: &tree.parents, depth }
    }

    #[inline(always)]
    fn is_thin(&self, vertices: &[Vertex]) -> bool {
        let edges =
            || vertices.iter().map(|&vertex| self.rows.forward.degree(vertex)).sum::<usize>();
        (1..FEW_EDGES).contains(&vertices.len()) && edges() < FEW_EDGES
    }

    /// Counts the vertices of the levels that it passed.
    fn run_thin_levels(
        &mut self,
        frontier: &mut Frontier<Vertex, Scratch>,
        search: &Search<'_, u32>,
    ) -> usize {
        let (mut current, mut next) = frontier.gathered();
        let (mut passed, mut is_swapped) = (0, false);
        for _ in 0..THIN_LEVELS_A_REPORT {
            self.depth += 1;
            self.top_down().expand_alone(current, next);
            current.clear();
            (current, next, is_swapped) = (next, current, !is_swapped);
            if !self.is_thin(current) || !self.tree.goes_past(self.depth, search) {
                break;
            }
            passed += current.len();
        }
        if is_swapped {
            core::mem::swap(current, next);
        }
        passed
    }
}
