//! Borůvka's rounds. After each, the trees are numbered afresh from zero, so that the arrays shrink
//! with them. Nothing here depends on the schedule, not even the order of the forest's edges.

use alloc::vec::Vec;
use core::ops::Range;

use edgework_core::internal::sync::atomic::AtomicU32;
use edgework_core::internal::{WeightRange, memory};

use super::Forest;
use super::links::Links;
use crate::primitives::{Atom, PointerForest, Team, split_by_lengths};
use crate::union_find::LockFreeUnionFind;
use crate::{Edge, Result, Weight};

/// How trees are joined along the edges that they chose.
#[derive(Clone, Copy)]
pub(super) enum Merge {
    /// Through the lock-free union-find.
    UnionFind,
    /// Each tree points at the one that it chose, which takes no compare-and-swap.
    Pointers,
}

pub(super) struct Contraction<'a, W> {
    team: Team<'a>,
    merge: Merge,
    tree_count: u32,
    /// Has a slot for each vertex, of which the first `vertex_count - tree_count` are filled.
    edges: Vec<Edge<W>>,
    /// For each round, the new number of each old tree.
    renamings: Vec<Vec<u32>>,
}

impl<'a, W: Weight> Contraction<'a, W> {
    pub(super) fn new(vertex_count: u32, merge: Merge, team: Team<'a>) -> Self {
        let edges = memory::zeroed(vertex_count as usize);
        Contraction { team, merge, tree_count: vertex_count, edges, renamings: Vec::new() }
    }

    pub(super) fn tree_count(&self) -> u32 {
        self.tree_count
    }

    /// Runs rounds until no link is left.
    pub(super) fn absorb(&mut self, mut links: Links<W>, range: WeightRange<W>) -> Result<()> {
        while links.count() > 0 {
            let choices = links.choose(self.tree_count, range, self.team);
            self.join(|tree| choices.of(tree))?;
            links.compact(self.renamings.last().expect("a round has run"), self.team);
        }
        Ok(())
    }

    /// One round, given each tree's lightest edge and the tree at its other end.
    pub(super) fn join(
        &mut self,
        choice: impl Fn(u32) -> Option<(u32, Edge<W>)> + Sync,
    ) -> Result<()> {
        let (team, found) = (self.team, self.edges.len() - self.tree_count as usize);
        team.pace.report(found, self.edges.len())?;
        let pieces = team.vertex_pieces(self.tree_count);

        // The edges wait in the free slots, of which there is one for each tree.
        let slots =
            split_by_lengths(&mut self.edges[found..], pieces.clone().map(|piece| piece.len()));
        let choose = |(tree, slot): (u32, &mut Edge<W>)| {
            let other;
            (other, *slot) = choice(tree).unwrap_or((tree, Edge::default()));
            other
        };
        let chosen = team.gather(
            pieces
                .clone()
                .zip(slots)
                .map(|(trees, slots)| (trees.len(), trees.zip(slots).map(choose))),
        );
        // Two trees that chose each other chose the same edge. The lower leads, and adds none.
        let leads = |tree: u32| {
            (chosen[chosen[tree as usize] as usize] == tree) & (tree <= chosen[tree as usize])
        };
        let parent =
            |tree: u32| core::hint::select_unpredictable(leads(tree), tree, chosen[tree as usize]);
        let parents = team.tabulate(chosen.len(), |tree| Atom::new(parent(tree as u32)));
        let is_leader = |tree: u32| parents[tree as usize].get() == tree;

        let pieces: Vec<_> = pieces.collect();
        let leaders = self.keep_followers_edges(found, &pieces, is_leader);
        let mut numbers = chosen;
        let firsts =
            leaders.iter().scan(0, |sum, &count| Some(core::mem::replace(sum, *sum + count)));
        let places = split_by_lengths(&mut numbers, pieces.iter().map(|piece| piece.len()));
        team.for_each(
            pieces.iter().cloned().zip(firsts).zip(places),
            |((trees, mut next), numbers)| {
                for (tree, number) in trees.zip(numbers) {
                    *number = next;
                    next += u32::from(is_leader(tree));
                }
            },
        );
        self.renamings.push(self.merge.rename(&parents, &numbers, team));
        self.tree_count = leaders.iter().sum();
        Ok(())
    }

    /// Closes up the waiting edges of the trees that do not lead, and counts each piece's leaders.
    fn keep_followers_edges(
        &mut self,
        found: usize,
        pieces: &[Range<u32>],
        is_leader: impl Fn(u32) -> bool + Sync,
    ) -> Vec<u32> {
        let slots =
            split_by_lengths(&mut self.edges[found..], pieces.iter().map(|piece| piece.len()));
        let kept = self.team.map(pieces.iter().cloned().zip(slots), |(trees, slots)| {
            trees.enumerate().fold(0, |kept, (index, tree)| {
                slots[kept] = slots[index];
                kept + usize::from(!is_leader(tree))
            })
        });
        let mut end = found;
        for (piece, &kept) in pieces.iter().zip(&kept) {
            let start = found + piece.start as usize;
            self.edges.copy_within(start..start + kept, end);
            end += kept;
        }
        pieces.iter().zip(kept).map(|(piece, kept)| (piece.len() - kept) as u32).collect()
    }

    /// The tree of each vertex; `None` if each is still alone.
    pub(super) fn trees(&mut self) -> Option<&[u32]> {
        while let [.., earlier, later] = &mut self.renamings[..] {
            let pieces = self.team.pieces_of(earlier, crate::primitives::LIGHT);
            self.team.for_each(pieces, |(_, trees)| {
                trees.iter_mut().for_each(|tree| *tree = later[*tree as usize])
            });
            self.renamings.pop();
        }
        self.renamings.first().map(|trees| &trees[..])
    }

    pub(super) fn into_forest(mut self) -> Forest<'static, W> {
        self.edges.truncate(self.edges.len() - self.tree_count as usize);
        Forest::new(self.edges)
    }
}

impl Merge {
    /// Gives each tree the number of its leader.
    fn rename(self, parents: &[Atom<u32>], numbers: &[u32], team: Team<'_>) -> Vec<u32> {
        let count = parents.len();
        if let Merge::Pointers = self {
            return team.tabulate(count, |tree| {
                numbers[PointerForest(parents).find(tree as u32) as usize]
            });
        }
        let cells = team.tabulate(count, |_| AtomicU32::new(0));
        let (sets, pieces) = (LockFreeUnionFind::new(&cells), team.vertex_pieces(count as u32));
        team.for_each(pieces.clone(), |trees| {
            trees.for_each(|tree| _ = sets.unite(tree, parents[tree as usize].get()));
        });
        let by_root = team.atoms(count as u32, 0);
        team.for_each(pieces, |trees| {
            let leaders = trees.filter(|&tree| parents[tree as usize].get() == tree);
            leaders.for_each(|leader| {
                by_root[sets.find(leader) as usize].set(numbers[leader as usize])
            });
        });
        team.tabulate(count, |tree| by_root[sets.find(tree as u32) as usize].get())
    }
}
