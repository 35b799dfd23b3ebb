//! Borůvka's last rounds, once every rank has room for all the trees that still grow (Sanders and
//! Schimek, 2023).
//!
//! Each rank lists its edges between trees, and never reads a row again. A round is then one
//! reduction of a choice for each tree, after which all ranks hook and renumber alike.

use alloc::vec;
use alloc::vec::Vec;
use core::hint::select_unpredictable;
use core::ops::Range;

use edgework_core::internal::prefetch::prefetch;
use edgework_core::internal::rows::Adjacency;

use super::choice::Choice;
use crate::mpi::layout::{Layout, Slot};
use crate::mpi::part::{GRAIN, Part};
use crate::primitives::{LOOKAHEAD, select};
use crate::{Edge, NO_VERTEX, Result, Vertex, Weight};

/// Rows whose cache misses overlap.
const BURST: usize = 128;

/// An edge, with the numbers of the trees that it joins.
#[derive(Clone, Copy)]
struct Link<W> {
    trees: [u32; 2],
    edge: Edge<W>,
}

/// The trees that may still grow, which all ranks number alike, in the order of their roots.
pub(super) struct Replicated<W> {
    roots: Vec<Vertex>,
    /// The root of the one that makes no choice.
    resting: Option<Vertex>,
    /// In the lists that tasks made.
    links: Vec<Vec<Link<W>>>,
}

impl<W: Weight> Replicated<W> {
    /// `trees` has the number of each slot's tree. Only the `open` slots have an edge out of it.
    pub fn new(
        part: Part<'_, W>,
        (roots, resting): (Vec<Vertex>, Option<Vertex>),
        trees: &[u32],
        open: &[Slot],
    ) -> Self {
        let Part { layout, forward, backward, scheduler, .. } = part;
        let rests = resting.and_then(|root| roots.binary_search(&root).ok()).map(|at| at as u32);
        let borders = Borders { layout, is_directed: part.is_directed(), trees, rests };
        let list = |piece: Range<usize>| {
            let mut links = Vec::new();
            borders.list(forward, false, &open[piece.clone()], &mut links);
            if borders.is_directed && rests.is_some() {
                borders.list(backward, true, &open[piece], &mut links);
            }
            links
        };
        let links = scheduler.map(scheduler.pieces(open.len(), GRAIN), list);
        Replicated { roots, resting, links }
    }

    /// Merges the trees until none can, and gives the last root of each. `took` sees each root that
    /// ceases to be one, with its choice.
    pub fn merge(
        mut self,
        part: Part<'_, W>,
        took: &mut dyn FnMut(Vertex, Choice<W>),
    ) -> Result<Vec<Vertex>> {
        let (done, mut renamings) = (part.layout.own.len(), Vec::new());
        while part.goes_on(done.saturating_sub(self.roots.len()), self.has_links())? {
            let choices = self.choose(part);
            let renamed = self.hook(&choices, took);
            part.scheduler.for_each(&mut self.links, |links| compact(links, &renamed));
            renamings.push(renamed);
        }
        let earlier = |later: Vec<Vertex>, mut renamed: Vec<u32>| {
            renamed.iter_mut().for_each(|tree| *tree = later[*tree as usize]);
            renamed
        };
        Ok(renamings.into_iter().rfold(self.roots, earlier))
    }

    fn has_links(&self) -> bool {
        self.links.iter().any(|links| !links.is_empty())
    }

    fn choose(&self, part: Part<'_, W>) -> Vec<Choice<W>> {
        let mut choices = vec![Choice::none(); self.roots.len()];
        for links in &self.links {
            for (at, &Link { trees: [a, b], edge }) in links.iter().enumerate() {
                if let Some(soon) = links.get(at + 2 * LOOKAHEAD) {
                    soon.trees.iter().for_each(|&tree| prefetch(&choices, tree as usize));
                }
                for (tree, other) in [(a, b), (b, a)] {
                    choices[tree as usize] = choices[tree as usize].or(Choice::new(other, edge));
                }
            }
        }
        if let Some(at) = self.resting.and_then(|root| self.roots.binary_search(&root).ok()) {
            choices[at] = Choice::none();
        }
        part.ranks.combine_in(part.ranks.everyone(), choices, Choice::or)
    }

    /// Gives the new number of each tree.
    fn hook(&mut self, choices: &[Choice<W>], took: &mut dyn FnMut(Vertex, Choice<W>)) -> Vec<u32> {
        let pointer = |tree: u32| match choices[tree as usize].other() {
            NO_VERTEX => tree,
            // Two trees that chose each other chose the same edge, and the lower stays a root.
            other if (choices[other as usize].other() == tree) & (tree < other) => tree,
            other => other,
        };
        let mut pointers = Vec::from_iter((0..choices.len() as u32).map(pointer));
        let (mut numbers, mut kept) = (vec![0; choices.len()], 0);
        for (tree, &choice) in choices.iter().enumerate() {
            let root = self.roots[tree];
            (numbers[tree], self.roots[kept]) = (kept as u32, root);
            match pointers[tree] as usize == tree {
                true => kept += 1,
                false => took(root, choice),
            }
        }
        self.roots.truncate(kept);
        let mut has_moved = true;
        while core::mem::take(&mut has_moved) {
            for tree in 0..pointers.len() {
                let above = pointers[tree];
                pointers[tree] = pointers[above as usize];
                has_moved |= pointers[tree] != above;
            }
        }
        pointers.iter_mut().for_each(|root| *root = numbers[*root as usize]);
        pointers
    }
}

/// Renames the trees, and drops the links that are now inside one.
fn compact<W: Weight>(links: &mut Vec<Link<W>>, renamed: &[u32]) {
    let mut kept = 0;
    for at in 0..links.len() {
        let trees = links[at].trees.map(|tree| renamed[tree as usize]);
        links[kept] = Link { trees, ..links[at] };
        kept += usize::from(trees[0] != trees[1]);
    }
    links.truncate(kept);
}

/// What tells the edges between trees.
#[derive(Clone, Copy)]
struct Borders<'a> {
    layout: &'a Layout,
    is_directed: bool,
    trees: &'a [u32],
    rests: Option<u32>,
}

impl Borders<'_> {
    /// Adds those that leave `slots`, or that enter them. An edge counts from one of its ends, which is
    /// never in the tree that rests.
    fn list<W: Weight>(
        self,
        rows: Adjacency<'_, W>,
        enters: bool,
        slots: &[Slot],
        links: &mut Vec<Link<W>>,
    ) {
        let (Borders { layout, is_directed, trees, rests }, mut entries) = (self, Vec::new());
        let trees_of =
            |(slot, at): (Slot, usize)| [slot, rows.targets[at]].map(|it| trees[it as usize]);
        let counts = |entry| {
            let [own, far] = trees_of(entry);
            let is_first = if is_directed { !enters } else { own < far };
            (own != far) & (Some(own) != rests) & (is_first | (Some(far) == rests))
        };
        for slots in slots.chunks(BURST) {
            entries.clear();
            slots.iter().for_each(|&slot| entries.extend(rows.span(slot).map(|at| (slot, at))));
            entries.iter().for_each(|entry| prefetch(trees, rows.targets[entry.1] as usize));
            select(&entries, counts, |index| {
                let entry @ (slot, at) = entries[index];
                let (own, far) = (layout.own.start + slot, layout.vertex(rows.targets[at]));
                let is_turned = if is_directed { enters } else { far < own };
                let (source, target) = select_unpredictable(is_turned, (far, own), (own, far));
                let edge = Edge { source, target, weight: rows.weights[at] };
                links.push(Link { trees: trees_of(entry), edge });
            });
        }
    }
}
