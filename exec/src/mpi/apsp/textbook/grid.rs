//! Floyd on a grid of ranks. Each pivot's row is broadcast down the stripes and its column along
//! the bands, so a rank gets 2n/√p values of it, not n.

use super::block::{band_and_stripe, with_tile};
use crate::apsp::textbook::block::Grid;
use crate::mpi::apsp::job::Job;
use crate::mpi::part::Part;
use crate::{Result, Weight};

pub(in crate::mpi::apsp) fn solve<W: Weight>(
    part: Part<'_, W>,
    job: &mut Job<'_, W::Distance>,
) -> Result<()> {
    let (ranks, grid) = (part.ranks, Grid::new(part.vertex_count() as usize, part.ranks.count()));
    let (band, stripe) = band_and_stripe(grid, ranks);
    with_tile(part, job, grid, |tile| {
        for pivot in tile.pivots() {
            let from_pivot = ranks.broadcast_in(stripe, grid.band_of(pivot), tile.row(pivot));
            let to_pivot = ranks.broadcast_in(band, grid.stripe_of(pivot), tile.column(pivot));
            if tile.accepts(pivot, &to_pivot, &from_pivot) {
                tile.relax(0..to_pivot.len(), &to_pivot, &from_pivot);
            }
        }
    })
}
