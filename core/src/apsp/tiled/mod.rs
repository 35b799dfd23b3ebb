//! Blocked Floyd (Venkataraman, Sahni and Mukhopadhyaya, 2003).
//!
//! Gives all distances. A round takes a tile's worth of pivots: it closes the diagonal tile, updates that
//! tile's row and column of tiles, and then all others. Products with a tile that holds no path are
//! skipped, and of an undirected graph only the upper triangle is computed.
//!
//! The trick: the last two steps are plain min-plus products, which run from registers, in the narrowest
//! [lane] that a [bound] shows to be exact.

pub(crate) mod bound;
pub(crate) mod kernel;
pub(crate) mod lane;
#[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
mod neon;
#[cfg(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon")
))]
mod vector;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod x86;

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use self::bound::{Longest, lane_bytes};
use self::kernel::{Kernel, SIDE, Tile, Tiled};
use super::DistanceMatrix;
use super::erased::{LengthGraph, Lengths, Report, RowSource};
use super::output::{Job, Negatives, solve_matrix};
use crate::monitor::reporter::Reporter;
use crate::util::memory;
use crate::util::parallel_for::{ParallelFor, SerialFor};
use crate::{Direction, Distance, DistanceOf, Graph, Result, Vertex, Weight};

/// Blocked Floyd on the machine's widest vector unit, in O(n³) time and O(n²) space.
pub fn floyd_tiled<G: Graph>(graph: &G) -> Result<DistanceMatrix<'static, DistanceOf<G>>> {
    solve_matrix(graph, Negatives::Reweight, |job| floyd_tiled_job(job, &SerialFor))
}

/// Blocked Floyd, for a prepared problem.
pub fn floyd_tiled_job<W: Weight>(job: &mut Job<'_, W>, scheduler: &dyn ParallelFor) -> Result<()> {
    floyd_tiled_within(job, scheduler, Longest::of(job.graph))
}

/// The same, where the graph's distances have been bounded already.
pub fn floyd_tiled_within<W: Weight>(
    job: &mut Job<'_, W>,
    scheduler: &dyn ParallelFor,
    longest: Longest,
) -> Result<()> {
    let mut closed = None;
    for length in [longest.likely, longest.proven] {
        if closed.is_none() {
            let Some(bytes) = lane_bytes::<W>(length) else {
                job.has_fallen_back = true;
                return super::floyd::floyd_job(job);
            };
            closed = close_in(bytes, W::FLOAT, job.graph, longest, scheduler, job.reporter)?;
        }
    }
    job.read_off(scheduler, &*closed.expect("the proven lane fits"))
}

/// The closed tiles, unless a lane of so many bytes turns out too narrow.
fn close_in(
    lane_bytes: usize,
    is_float: bool,
    graph: &dyn Lengths,
    longest: Longest,
    scheduler: &dyn ParallelFor,
    reporter: Reporter<'_>,
) -> Result<Option<Box<dyn RowSource>>> {
    let close = match lane_bytes {
        _ if is_float => close::<f64>,
        2 => close::<u16>,
        4 => close::<u32>,
        8 => close::<u64>,
        _ => close::<u128>,
    };
    close(graph, longest, scheduler, reporter)
}

fn close<L: Tiled>(
    graph: &dyn Lengths,
    longest: Longest,
    scheduler: &dyn ParallelFor,
    reporter: Reporter<'_>,
) -> Result<Option<Box<dyn RowSource>>> {
    let graph = LengthGraph::<L::Full>::new(graph);
    let side = graph.vertex_count() as usize;
    let (count, kernel) =
        (side.div_ceil(SIDE), L::kernels().next().expect("the portable kernel runs anywhere"));
    let mut memory = TileMemory::<L>::new(count, count)?;
    let tiles = memory.tiles();
    scheduler.for_each(tiles.chunks_mut(count).enumerate(), |(band, tiles)| {
        load(&graph, band, tiles);
        if band == 0 {
            (kernel.close)(&mut tiles[0][..side.min(SIDE)]);
        }
    });
    if count > 1 {
        let symmetric = graph.direction() == Direction::Undirected;
        run_rounds(tiles, count, symmetric, kernel, scheduler, reporter)?;
    }
    let fits = longest.fits(|| largest_finite(tiles, scheduler));
    Ok(fits.then(|| Box::new(Closed { memory, count }) as _))
}

/// A square of so many tiles a side, which holds all distances.
struct Closed<L> {
    memory: TileMemory<L>,
    count: usize,
}

impl<L: Tiled> RowSource for Closed<L> {
    /// Enough rows to be worth a task.
    fn group(&self) -> usize {
        16
    }

    fn write(
        &self,
        sources: &[Vertex],
        rows: &mut [u64],
        _: &mut Vec<u128>,
        _: Report<'_>,
    ) -> Result<()> {
        let tiles: &[Tile<L>] = self.memory.0[self.memory.padding()..].as_chunks().0.as_chunks().0;
        let side = rows.len() / sources.len();
        for (&source, row) in sources.iter().zip(rows.chunks_mut(side)) {
            let band = &tiles[source as usize / SIDE * self.count..][..self.count];
            widen_row::<L, L::Full>(band, source as usize % SIDE, bytemuck::cast_slice_mut(row));
        }
        Ok(())
    }
}

/// Reads one of the rows that a band of tiles holds.
pub fn widen_row<L: Tiled, D: Distance>(band: &[Tile<L>], index: usize, row: &mut [D]) {
    for (cells, tile) in row.chunks_mut(SIDE).zip(band) {
        cells.iter_mut().zip(&tile[index]).for_each(|(cell, lane)| *cell = lane.widen());
    }
}

/// Whether any cell is finite.
pub fn has_paths<L: Tiled>(tile: &Tile<L>) -> bool {
    tile.as_flattened().iter().any(|&lane| lane < L::INFINITE)
}

/// The longest distance in the tiles.
pub fn largest_finite<L: Tiled>(tiles: &[Tile<L>], scheduler: &dyn ParallelFor) -> L {
    let largest_in = |lanes: &[L]| {
        let finite = lanes.iter().map(|&lane| if lane < L::INFINITE { lane } else { L::zeroed() });
        finite.fold(L::zeroed(), |most, lane| if lane > most { lane } else { most })
    };
    let mut maxima = vec![L::zeroed(); tiles.len()];
    scheduler.for_each(maxima.iter_mut().zip(tiles), |(most, tile)| {
        *most = largest_in(tile.as_flattened());
    });
    largest_in(&maxima)
}

fn load<L: Tiled, D: Distance>(graph: &impl Graph<Weight = D>, band: usize, tiles: &mut [Tile<L>]) {
    tiles.as_flattened_mut().as_flattened_mut().fill(L::INFINITE);
    let first = (band * SIDE) as Vertex;
    // The tiles below the diagonal of a symmetric matrix are only written, at the end.
    let least = if graph.direction() == Direction::Undirected { first } else { 0 };
    for (row, source) in (first..graph.vertex_count()).take(SIDE).enumerate() {
        graph.outgoing(source).filter(|edge| edge.0 >= least).for_each(|(target, weight)| {
            let cell = &mut tiles[target as usize / SIDE][row][target as usize % SIDE];
            *cell = cell.relax(L::narrow(weight), L::zeroed());
        });
        tiles[band][row][row] = L::zeroed();
    }
}

/// A copy of a tile in the pivots' row or column.
struct Leg<'t, L> {
    tile: &'t mut Tile<L>,
    has_paths: bool,
}

/// The first diagonal tile must be closed already. Each round closes the next.
fn run_rounds<L: Tiled>(
    tiles: &mut [Tile<L>],
    count: usize,
    symmetric: bool,
    kernel: Kernel<L>,
    scheduler: &dyn ParallelFor,
    reporter: Reporter<'_>,
) -> Result<()> {
    let mut memory = TileMemory::<L>::new(2, count)?;
    let mut legs: Vec<_> =
        memory.tiles().iter_mut().map(|tile| Leg { tile, has_paths: true }).collect();
    let (inward, outward) = legs.split_at_mut(count);
    for pivot in 0..count {
        reporter.report(pivot, count)?;
        let (diagonal, crosses) = cross(tiles, count, pivot);
        let legs = inward.iter_mut().zip(outward.iter_mut()).enumerate();
        let legs = legs.filter(|&(index, _)| index != pivot);
        scheduler.for_each(legs.zip(crosses), |((index, (inward, outward)), (column, row))| {
            if !symmetric || index < pivot {
                inward.update(column, |tile, old| (kernel.product)(tile, old, diagonal));
            }
            if !symmetric || index > pivot {
                outward.update(row, |tile, old| (kernel.product)(tile, diagonal, old));
            }
            match symmetric {
                true if index < pivot => outward.mirror(inward),
                true => inward.mirror(outward),
                false => {}
            }
        });
        update_rest(tiles, pivot, symmetric, [inward, outward], kernel, scheduler);
    }
    if symmetric {
        mirror_upper_triangle(tiles, count, scheduler);
    }
    Ok(())
}

fn update_rest<L: Tiled>(
    tiles: &mut [Tile<L>],
    pivot: usize,
    symmetric: bool,
    [inward, outward]: [&[Leg<'_, L>]; 2],
    kernel: Kernel<L>,
    scheduler: &dyn ParallelFor,
) {
    let count = inward.len();
    // The next diagonal tile goes first, so that closing it overlaps with the other products.
    let next_diagonal = ((pivot + 1) * (count + 1)).min(tiles.len());
    let (before, after) = tiles.split_at_mut(next_diagonal);
    let numbered = (next_diagonal..).zip(after).chain((0..).zip(before));
    let placed = numbered.map(|(index, tile)| (index / count, index % count, tile));
    let rest = placed.filter(|&(i, j, _)| i != pivot && j != pivot && (!symmetric || i <= j));
    scheduler.for_each(rest, |(i, j, tile)| {
        if inward[i].has_paths && outward[j].has_paths {
            (kernel.product)(tile, inward[i].tile, outward[j].tile);
        }
        if (i, j) == (pivot + 1, pivot + 1) {
            (kernel.close)(tile);
        }
    });
}

impl<L: Tiled> Leg<'_, L> {
    /// Updates `tile` from a copy of itself, and keeps a copy of the result.
    fn update(&mut self, tile: &mut Tile<L>, product: impl Fn(&mut Tile<L>, &Tile<L>)) {
        self.has_paths = has_paths(tile);
        if self.has_paths {
            self.tile.copy_from_slice(tile);
            product(self.tile, tile);
            tile.copy_from_slice(self.tile);
        }
    }

    fn mirror(&mut self, other: &Self) {
        self.has_paths = other.has_paths;
        if self.has_paths {
            transpose(self.tile, other.tile);
        }
    }
}

/// The diagonal tile at `pivot`, and for each other index the tiles in its column and in its row.
fn cross<T>(
    tiles: &mut [T],
    count: usize,
    pivot: usize,
) -> (&T, impl Iterator<Item = (&mut T, &mut T)>) {
    let (above, rest) = tiles.split_at_mut(pivot * count);
    let (band, below) = rest.split_at_mut(count);
    let (left, rest) = band.split_at_mut(pivot);
    let (diagonal, right) = rest.split_at_mut(1);
    let column =
        above.chunks_mut(count).chain(below.chunks_mut(count)).map(move |band| &mut band[pivot]);
    (&diagonal[0], column.zip(left.iter_mut().chain(right)))
}

fn mirror_upper_triangle<L: Tiled>(
    tiles: &mut [Tile<L>],
    count: usize,
    scheduler: &dyn ParallelFor,
) {
    let bands = tiles.chunks_mut(count).enumerate().map(|(i, band)| band.split_at_mut(i));
    let (lower, upper): (Vec<_>, Vec<_>) = bands.unzip();
    scheduler.for_each(lower.into_iter().enumerate(), |(i, band)| {
        band.iter_mut().enumerate().for_each(|(j, tile)| transpose(tile, &upper[j][i - j]));
    });
}

/// Mirrors a tile in its diagonal.
pub fn transpose<L: Copy>(into: &mut Tile<L>, from: &Tile<L>) {
    const STRIP: usize = 8;
    for (strip, rows) in from.as_chunks::<STRIP>().0.iter().enumerate() {
        for (column, row) in into.iter_mut().enumerate() {
            row.as_chunks_mut::<STRIP>().0[strip] = core::array::from_fn(|i| rows[i][column]);
        }
    }
}

/// Tiles that start on a cache line, in pages that no thread has touched yet.
pub struct TileMemory<L>(Vec<L>);

impl<L: Tiled> TileMemory<L> {
    const LINE: usize = 64 / size_of::<L>();

    /// So many rows and columns of tiles, all zero.
    pub fn new(rows: usize, columns: usize) -> Result<Self> {
        let lanes =
            (rows * SIDE).checked_mul(columns * SIDE).and_then(|n| n.checked_add(Self::LINE));
        let lanes = lanes.ok_or(memory::too_large::<L>(rows * SIDE, columns * SIDE))?;
        memory::table(lanes, 1).map(TileMemory)
    }

    /// Row by row.
    pub fn tiles(&mut self) -> &mut [Tile<L>] {
        let padding = self.padding();
        self.0[padding..].as_chunks_mut().0.as_chunks_mut().0
    }

    fn padding(&self) -> usize {
        self.0.as_ptr().align_offset(64).min(Self::LINE)
    }
}
