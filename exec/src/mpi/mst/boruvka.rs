//! Borůvka's algorithm (1926).
//!
//! Gives the minimum spanning forest. A tree is named by its root, whose owner picks the tree's
//! lightest edge and hooks it to the tree at the other end. Pointer jumping then finds the new roots.
//!
//! The trick: a vertex keeps its lightest edge out until that becomes internal, and drops out when
//! all have, so a round reads only the rows whose answer has changed. Once the trees are no more than
//! a rank's vertices, the rounds go on [replicated](super::replicated).

use alloc::vec;
use alloc::vec::Vec;
use core::hint::select_unpredictable;

use edgework_core::internal::mst::rank;
use edgework_core::internal::prefetch::prefetch;
use edgework_core::internal::rows::{Adjacency, GROUP};

use super::choice::Choice;
use super::replicated::Replicated;
use crate::mpi::layout::{Layout, Slot};
use crate::mpi::part::{GRAIN, Part};
use crate::primitives::select;
use crate::{Edge, NO_VERTEX, Result, Vertex, Weight};

/// Exits whose cache misses overlap.
const BURST: usize = 128;

pub(super) fn solve<W: Weight>(part: Part<'_, W>) -> Result<Vec<Edge<W>>> {
    let mut trees = Trees::new(part.layout);
    trees.merge(part, None)?;
    Ok(trees.into_edges())
}

/// An own slot's lightest edge out of its tree.
#[derive(Clone, Copy)]
struct Exit<W> {
    slot: Slot,
    /// The slot at the other end, or the own if no edge is known.
    end: Slot,
    /// The tree at that end.
    other: Vertex,
    edge: Edge<W>,
}

/// What a rank knows of the forest. Each array has an entry for each own slot.
pub(super) struct Trees<W> {
    pub roots: Vec<Vertex>,
    /// Of those that were roots when the round began, the new root.
    pointers: Vec<Vertex>,
    /// Between rounds, the edge that a vertex took when it ceased to be a root.
    choices: Vec<Choice<W>>,
}

impl<W: Weight> Trees<W> {
    /// A tree for each vertex.
    pub fn new(layout: &Layout) -> Self {
        let roots = Vec::from_iter(layout.own.clone());
        let choices = vec![Choice::none(); roots.len()];
        Trees { pointers: roots.clone(), roots, choices }
    }

    /// Merges trees along the rows of `part` until none can. The `resting` root makes no choice, so
    /// its vertices' rows are not read.
    pub fn merge(&mut self, part: Part<'_, W>, resting: Option<Vertex>) -> Result<()> {
        let Part { ranks, layout, .. } = part;
        let unknown = |slot| Exit { slot, end: slot, other: NO_VERTEX, edge: Edge::default() };
        let mut exits: Vec<_> = (0..layout.own_count()).map(unknown).collect();
        loop {
            if let Some(resting) = resting {
                exits.retain(|exit| self.roots[exit.slot as usize] != resting);
            }
            let trees = layout.share(ranks, &self.roots);
            renew_exits(part, &trees, &mut exits);
            if !part.goes_on(self.roots.len() - exits.len(), !exits.is_empty())? {
                return Ok(());
            }
            let choosers = self.choose(part, &trees, &exits);
            let mut growing = self.hook(part, choosers);
            self.roots = part.fetch(&self.pointers, &self.roots);
            if ranks.sum(growing.len() as u64) <= layout.blocks.len.into() {
                growing.extend(resting.filter(|root| layout.own.contains(root)));
                growing.sort_unstable();
                let open = Vec::from_iter(exits.into_iter().map(|exit| exit.slot));
                return self.merge_replicated(part, (ranks.concatenate(growing), resting), &open);
            }
        }
    }

    /// Goes on with the `growing` roots of all ranks, and edges from the `open` slots.
    fn merge_replicated(
        &mut self,
        part: Part<'_, W>,
        (growing, resting): (Vec<Vertex>, Option<Vertex>),
        open: &[Slot],
    ) -> Result<()> {
        let (layout, mut numbers) = (part.layout, vec![NO_VERTEX; self.roots.len()]);
        for (number, &root) in (0..).zip(&growing) {
            layout.own_slot(root).into_iter().for_each(|slot| numbers[slot as usize] = number);
        }
        let trees = layout.share(part.ranks, &part.fetch(&numbers, &self.roots));
        let took = &mut |root, choice| {
            layout.own_slot(root).into_iter().for_each(|slot| self.choices[slot as usize] = choice);
        };
        let last = Replicated::new(part, (growing, resting), &trees, open).merge(part, took)?;
        for (root, &tree) in self.roots.iter_mut().zip(&trees) {
            *root = *last.get(tree as usize).unwrap_or(root);
        }
        Ok(())
    }

    pub fn into_edges(self) -> Vec<Edge<W>> {
        let taken = self.choices.into_iter().filter(|choice| choice.other() != NO_VERTEX);
        taken.map(|choice| choice.1.edge()).collect()
    }

    /// Has each tree's lightest exit reach its root, and lists the own roots that got one.
    fn choose(&mut self, part: Part<'_, W>, trees: &[Vertex], exits: &[Exit<W>]) -> Vec<Slot> {
        let offers = exits
            .iter()
            .map(|exit| (trees[exit.slot as usize], Choice::new(exit.other, exit.edge)));
        let mut choosers = Vec::new();
        part.lower(&mut self.choices, offers, Choice::beats, |root, old| {
            choosers.extend((old.other() == NO_VERTEX).then_some(root));
        });
        choosers
    }

    /// Returns those of the `choosers` that stay roots.
    fn hook(&mut self, part: Part<'_, W>, mut choosers: Vec<Slot>) -> Vec<Vertex> {
        let Trees { pointers, choices, .. } = self;
        let others: Vec<_> = choosers.iter().map(|&slot| choices[slot as usize].0).collect();
        choosers.iter().zip(&others).for_each(|(&slot, &other)| pointers[slot as usize] = other);
        let mut replies = others.iter().zip(part.fetch(pointers, &others));
        let mut leaders = Vec::new();
        choosers.retain(|&slot| {
            // Two trees that chose each other chose the same edge, and the lower stays a root.
            let own = part.layout.own.start + slot;
            let stays = replies.next().is_some_and(|(&other, back)| back == own && own < other);
            if stays {
                (pointers[slot as usize], choices[slot as usize].0) = (own, NO_VERTEX);
                leaders.push(own);
            }
            !stays
        });
        part.jump_to_roots(pointers, choosers);
        leaders
    }
}

fn renew_exits<W: Weight>(part: Part<'_, W>, trees: &[Vertex], exits: &mut Vec<Exit<W>>) {
    let Part { layout, forward, scheduler, .. } = part;
    let backward = part.is_directed().then_some(part.backward);
    scheduler.for_each(scheduler.pieces_of(exits, GRAIN), |(_, exits)| {
        let mut stale = Vec::with_capacity(BURST);
        for exits in exits.chunks_mut(BURST) {
            exits.iter_mut().for_each(|exit| exit.other = trees[exit.end as usize]);
            select(exits, |exit| exit.other == trees[exit.slot as usize], |at| stale.push(at));
            for &at in &stale {
                let slot = exits[at].slot;
                forward.group(forward.span(slot), slot).into_iter().for_each(|end| {
                    prefetch(trees, end as usize);
                    layout.prefetch_vertex(end);
                });
            }
            for at in stale.drain(..) {
                let exit = &mut exits[at];
                *exit = find_exit(layout, forward, backward, trees, exit.slot)
                    .unwrap_or(Exit { end: exit.slot, ..*exit });
            }
        }
    });
    // `retain` would branch on each.
    let mut kept = 0;
    for at in 0..exits.len() {
        exits[kept] = exits[at];
        kept += usize::from(exits[at].end != exits[at].slot);
    }
    exits.truncate(kept);
}

#[inline]
fn find_exit<W: Weight>(
    layout: &Layout,
    forward: Adjacency<'_, W>,
    backward: Option<Adjacency<'_, W>>,
    trees: &[Vertex],
    slot: Slot,
) -> Option<Exit<W>> {
    let own = layout.own.start + slot;
    let along = |rows, ends: fn(Vertex, Vertex) -> (Vertex, Vertex)| {
        let (end, weight) = lightest(layout, rows, trees, slot)?;
        let (source, target) = ends(own, layout.vertex(end));
        Some(Exit { slot, end, other: trees[end as usize], edge: Edge { source, target, weight } })
    };
    let Some(backward) = backward else {
        return along(forward, |own, far| (own.min(far), own.max(far)));
    };
    let leaving = along(forward, |own, far| (own, far));
    let entering = along(backward, |own, far| (far, own));
    leaving.into_iter().chain(entering).min_by_key(|exit| rank(&exit.edge))
}

/// The lightest entry of a row that leaves the tree. Within a row, the far end breaks ties as
/// [`rank`] does.
#[inline]
fn lightest<W: Weight>(
    layout: &Layout,
    rows: Adjacency<'_, W>,
    trees: &[Vertex],
    slot: Slot,
) -> Option<(Slot, W)> {
    let (span, tree) = (rows.span(slot), trees[slot as usize]);
    let (last, mut best) = (span.end.checked_sub(1)?, (u128::MAX, 0));
    // A short row is padded with loops, which never leave the tree.
    for first in span.clone().step_by(GROUP) {
        for (at, end) in (first..).zip(rows.group(first..span.end, slot)) {
            let weight = rows.weights[at.min(last)].order_key();
            let key = u128::from(weight) << 32 | u128::from(layout.order(end));
            let key = select_unpredictable(trees[end as usize] == tree, u128::MAX, key);
            best = select_unpredictable(key < best.0, (key, at), best);
        }
    }
    (best.0 != u128::MAX).then(|| (rows.targets[best.1], rows.weights[best.1]))
}
