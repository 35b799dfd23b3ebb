//! Floyd with a band of rows on each rank. The owner of each pivot broadcasts its whole row.

use super::block::with_tile;
use crate::apsp::textbook::block::Grid;
use crate::mpi::apsp::job::Job;
use crate::mpi::part::Part;
use crate::{Result, Weight};

pub(in crate::mpi::apsp) fn solve<W: Weight>(
    part: Part<'_, W>,
    job: &mut Job<'_, W::Distance>,
) -> Result<()> {
    let grid = Grid { side: part.vertex_count() as usize, bands: part.ranks.count(), stripes: 1 };
    with_tile(part, job, grid, |tile| {
        for pivot in tile.pivots() {
            let from_pivot = part.ranks.broadcast(grid.band_of(pivot), tile.row(pivot));
            let to_pivot = tile.column(pivot);
            if tile.accepts(pivot, &to_pivot, &from_pivot) {
                tile.relax(0..to_pivot.len(), &to_pivot, &from_pivot);
            }
        }
    })
}
