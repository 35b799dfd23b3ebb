//! Floyd on a grid of blocks. A block needs only 2n/√p values of each pivot, not a whole row.

use alloc::vec::Vec;

use edgework_core::internal::Job;

use super::block::{deliver, load_all};
use crate::primitives::Team;
use crate::{Result, Weight};

pub(in crate::apsp) fn solve<W: Weight>(job: &mut Job<'_, W>, team: Team<'_>) -> Result<()> {
    let (grid, mut blocks) = load_all(job, team)?;
    for pivot in 0..job.side() {
        job.pace.report(pivot, job.side())?;
        let band = blocks[grid.band_of(pivot) * grid.stripes..].iter().take(grid.stripes);
        let from_pivot: Vec<_> = band.flat_map(|block| block.row(pivot)).copied().collect();
        let stripe = blocks[grid.stripe_of(pivot)..].iter().step_by(grid.stripes);
        let to_pivot: Vec<_> = stripe.flat_map(|block| block.column(pivot)).collect();
        team.each_with(&mut blocks, |_, block| {
            block.relax(&to_pivot[block.rows.clone()], &from_pivot[block.columns.clone()]);
        });
    }
    deliver(job, grid, &blocks, team)
}
