//! The edges between trees, and the choice of each tree's lightest.

use alloc::vec::Vec;

use edgework_core::internal::{WeightRange, ones, prefetch, rank};

use crate::primitives::{Atom, BLOCK, LOOKAHEAD, Team, mask_of};
use crate::{Edge, Weight};

const NO_CHOICE: u64 = u64::MAX;

/// An edge, with the trees that its ends are in now.
#[derive(Clone, Copy, Default)]
pub(super) struct Link<W> {
    pub(super) trees: [u32; 2],
    pub(super) edge: Edge<W>,
}

/// Links in separate lists, each of which one task compacts in place.
pub(super) struct Links<W>(pub(super) Vec<Vec<Link<W>>>);

/// Each tree's lightest link, packed as the top bits of its weight, its list, and its place there.
///
/// One atomic minimum then picks a link without a sort. Only when the weights' bits tie are the
/// links themselves compared.
pub(super) struct Choices<'a, W> {
    links: &'a Links<W>,
    packed: Vec<Atom<u64>>,
    place_bits: u32,
    address_bits: u32,
}

impl<W: Weight> Links<W> {
    pub(super) fn count(&self) -> usize {
        self.0.iter().map(Vec::len).sum()
    }

    pub(super) fn choose(
        &self,
        tree_count: u32,
        range: WeightRange<W>,
        team: Team<'_>,
    ) -> Choices<'_, W> {
        let bits_for = |count: usize| usize::BITS - count.leading_zeros();
        let place_bits = bits_for(self.0.iter().map(Vec::len).max().unwrap_or(0));
        let address_bits = place_bits + bits_for(self.0.len());
        let least = range.lightest.weight.order_key();
        let spare_bits = (range.heaviest.order_key() - least).leading_zeros();
        let dropped_bits = address_bits.saturating_sub(spare_bits);
        let choices = Choices {
            links: self,
            packed: team.atoms(tree_count, NO_CHOICE),
            place_bits,
            address_bits,
        };

        team.for_each(self.0.iter().enumerate(), |(list, links)| {
            let packed = &choices.packed[..];
            for (place, link) in links.iter().enumerate() {
                if let Some(soon) = links.get(place + 2 * LOOKAHEAD) {
                    soon.trees.iter().for_each(|&tree| prefetch(packed, tree as usize));
                }
                let coarse = (link.edge.weight.order_key() - least) >> dropped_bits;
                let offer = coarse << address_bits | (list as u64) << place_bits | place as u64;
                let beats = |current: u64| match current >> address_bits == coarse
                    && current != NO_CHOICE
                {
                    true => {
                        (rank(&link.edge), offer) < (rank(&choices.unpack(current).edge), current)
                    }
                    false => offer < current,
                };
                link.trees.iter().for_each(|&tree| _ = packed[tree as usize].improve(offer, beats));
            }
        });
        choices
    }

    /// Renames the trees, and drops the links that are now inside one.
    pub(super) fn compact(&mut self, renamed: &[u32], team: Team<'_>) {
        team.for_each(&mut self.0, |links| {
            let mut kept = 0;
            for first in (0..links.len()).step_by(BLOCK) {
                let crosses = links[first..].iter_mut().map(|link| {
                    link.trees = link.trees.map(|tree| renamed[tree as usize]);
                    link.trees[0] != link.trees[1]
                });
                for bit in ones(mask_of(crosses)) {
                    links[kept] = links[first + bit as usize];
                    kept += 1;
                }
            }
            links.truncate(kept);
        });
        if self.count() < crate::primitives::LIGHT.div_ceil(4) {
            self.0 = alloc::vec![self.0.concat()];
        }
    }
}

impl<W: Weight> Choices<'_, W> {
    #[inline]
    fn address(&self, packed: u64) -> (usize, usize) {
        let address = packed & ((1 << self.address_bits) - 1);
        ((address >> self.place_bits) as usize, (address & ((1 << self.place_bits) - 1)) as usize)
    }

    #[inline]
    fn unpack(&self, packed: u64) -> &Link<W> {
        let (list, place) = self.address(packed);
        &self.links.0[list][place]
    }

    /// The lightest edge of `tree`, and the tree at its other end.
    #[inline(always)]
    pub(super) fn of(&self, tree: u32) -> Option<(u32, Edge<W>)> {
        // Trees are asked for in order, and their links lie anywhere.
        if let Some(soon) = self.packed.get(tree as usize + 2 * LOOKAHEAD) {
            let (list, place) = self.address(soon.get());
            self.links.0.get(list).into_iter().for_each(|links| prefetch(links, place));
        }
        let packed =
            Some(self.packed[tree as usize].get()).filter(|&packed| packed != NO_CHOICE)?;
        let Link { trees, edge } = *self.unpack(packed);
        Some((trees[0] ^ trees[1] ^ tree, edge))
    }
}
