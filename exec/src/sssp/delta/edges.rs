//! The loops of delta-stepping that read weights. All else is compiled once for each kind of label.

use alloc::vec::Vec;
use core::cell::Cell;
use core::hint::select_unpredictable;

use edgework_core::internal::masked::Mask;
use edgework_core::internal::rows::Adjacency;

use super::in_order::InOrder;
use super::label::{Full, Label, Length};
use super::tree::{Offer, Tree};
use super::width;
use crate::sssp::relax::{Entry, Offers, Relaxer};
use crate::{Csr, Direction, Graph, NO_VERTEX, Vertex, Weight};

/// The best offer that a vertex has from its incoming edges.
pub(super) struct Pulled<K> {
    pub offer: Offer<K>,
    /// Whether it may shorten the way to another vertex past the bound.
    pub may_improve_others: bool,
}

pub(super) trait Edges<L: Label>: Sync {
    /// The graph without its weights.
    fn shape(&self) -> Csr<'_>;

    /// A sorted sample of the weights above zero.
    fn sample_weights(&self) -> Vec<f64>;

    /// Shows `take` what the edges of `batch` offer, up to the ceiling. Counts the edges.
    fn push(
        &self,
        batch: &[Entry<L::Length>],
        ceiling: Option<L::Length>,
        relaxer: &mut Relaxer<L::Length>,
        take: &mut dyn FnMut(Offers<'_, L::Length>),
    ) -> usize;

    /// Lengthens each offer by the edge at the position beside it.
    fn lengthen(&self, offers: &mut [(usize, Offer<L::Length>)]);

    /// [`InOrder::settle`].
    fn settle(&self, in_order: &mut InOrder<'_, L>) -> bool;

    /// Adds the best offer of each of `vertices`, which lie past `bound`. There must be a transpose.
    fn pull(
        &self,
        vertices: &[Vertex],
        tree: Tree<'_, L>,
        mask: Mask<'_>,
        bound: L::Length,
        out: &mut Vec<Pulled<L::Length>>,
    );
}

impl<L: Label, W: Weight<Distance = Full<L>>> Edges<L> for Csr<'_, W> {
    fn shape(&self) -> Csr<'_> {
        self.unweighted()
    }

    fn sample_weights(&self) -> Vec<f64> {
        width::sample(self.forward())
    }

    fn push(
        &self,
        batch: &[Entry<L::Length>],
        ceiling: Option<L::Length>,
        relaxer: &mut Relaxer<L::Length>,
        take: &mut dyn FnMut(Offers<'_, L::Length>),
    ) -> usize {
        push_along(self.forward(), batch, ceiling, relaxer, take)
    }

    fn lengthen(&self, offers: &mut [(usize, Offer<L::Length>)]) {
        let weights = self.weights();
        for (at, offer) in offers {
            offer.length = offer.length.after(weights[*at]);
        }
    }

    fn settle(&self, in_order: &mut InOrder<'_, L>) -> bool {
        in_order.settle(self.forward())
    }

    fn pull(
        &self,
        vertices: &[Vertex],
        tree: Tree<'_, L>,
        mask: Mask<'_>,
        bound: L::Length,
        out: &mut Vec<Pulled<L::Length>>,
    ) {
        let (none, backward) =
            (L::Length::NONE, self.backward().expect("pruning needs a transpose"));
        for &vertex in backward.bursts(vertices).flatten() {
            let may_improve_others = Cell::new(self.direction() == Direction::Directed);
            let offer = |source: Vertex, weight| {
                let from = tree.length(source);
                may_improve_others.set(may_improve_others.get() | (from > bound));
                let is_usable = (from != none) & !from.overflows();
                let offered =
                    select_unpredictable(is_usable, from, Default::default()).after(weight);
                select_unpredictable(is_usable, L::new(offered, source), L::new(none, NO_VERTEX))
            };
            let open_offer = |best, (source, weight)| {
                let offered = offer(source, weight);
                if offered < best && mask.keeps(source, vertex) { offered } else { best }
            };
            let label = match mask.0 {
                None => backward.least_offer(vertex, L::new(none, NO_VERTEX), offer),
                Some(_) => backward.edges(vertex).fold(L::new(none, NO_VERTEX), open_offer),
            };
            let (length, mut parent) = (label.length(), label.parent());
            if tree.has_parents_apart() && length != none {
                // A label that has fallen since is as good a parent, or will offer less.
                let climbs = |&(source, weight): &(Vertex, W)| {
                    let from = tree.length(source);
                    from < length && from.after(weight) <= length && mask.keeps(source, vertex)
                };
                parent =
                    backward.edges(vertex).filter(climbs).fold(parent, |low, it| low.min(it.0));
            }
            let offer = Offer { vertex, length, parent };
            out.push(Pulled { offer, may_improve_others: may_improve_others.get() });
        }
    }
}

/// Labels with and without parents share it.
#[inline(never)]
fn push_along<K: Length, W: Weight<Distance = K::Full>>(
    rows: Adjacency<'_, W>,
    batch: &[Entry<K>],
    ceiling: Option<K>,
    relaxer: &mut Relaxer<K>,
    take: &mut dyn FnMut(Offers<'_, K>),
) -> usize {
    match ceiling {
        None => relaxer.offer_all(rows, batch, K::after, take),
        Some(ceiling) => relaxer.offer_within(ceiling, rows, batch, K::after, take),
    }
}
