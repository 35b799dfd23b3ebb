//! Which algorithm `auto` picks, from rough costs in nanoseconds of one core. The choice never
//! depends on the executor.

use edgework_core::internal::{Job, floyd_job, floyd_tiled_job};

use super::{Algorithm, bit_parallel, by_source, elimination};
use crate::primitives::Team;
use crate::{Direction, Graph, Result, Search, Weight};

/// Up to this many vertices, Floyd's table is small enough to hold whatever the graph.
const SMALL_TABLE: f64 = 8192.0;

pub(super) fn pick<W: Weight>(job: &mut Job<'_, W>, team: Team<'_>) -> Result<((), Algorithm)> {
    let csr = job.graph.graph;
    let (n, m, rows) =
        (job.side() as f64, csr.forward().targets.len() as f64, job.sources.len() as f64);
    if n <= 24.0 {
        return Ok((floyd_job(job)?, Algorithm::Floyd));
    }
    let searches = rows * (1.5 * m + 40.0 * n);
    let halved = if csr.direction() == Direction::Undirected { 0.5 } else { 1.0 };
    let may_hold_table = n <= SMALL_TABLE || n * n <= 8.0 * m;
    let tiled = if may_hold_table {
        halved * (n + 128.0) * (n + 128.0) * (n + 128.0) / 30.0
    } else {
        f64::INFINITY
    };
    let words = if W::UNIT {
        let levels = crate::bfs::queue(csr, Search::from(job.sources[0]).distances_only())?;
        let depth = (0..csr.vertex_count()).filter_map(|vertex| levels.depth(vertex)).max();
        (rows / 64.0 + 1.0) * 1.5 * m * f64::from(depth.unwrap_or(0).min(64) + 1).min(rows)
            + 3.0 * rows * n
    } else {
        f64::INFINITY
    };

    // Elimination is tried on a budget, since only trying tells how much it fills in.
    let cheapest = searches.min(tiled).min(words);
    if m <= 12.0 * n
        && rows >= 32.0
        && let Some(hierarchy) = elimination::Hierarchy::build(job, (cheapest / 24.0) as u64)?
    {
        return Ok((hierarchy.sweep_all(job, team)?, Algorithm::Elimination));
    }
    if cheapest == words {
        Ok((bit_parallel::solve(job, team)?, Algorithm::Bfs))
    } else if cheapest == tiled {
        Ok((floyd_tiled_job(job, team)?, Algorithm::FloydTiled))
    } else {
        Ok((by_source::with_indexed_heap(job, team)?, Algorithm::Johnson))
    }
}
