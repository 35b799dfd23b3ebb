//! Batches of edges to sorted rows, by a radix sort in two steps.
//!
//! Writing each edge straight into its row would miss the cache every time. So edges first go, by
//! the high bits of their row, to the stretch of the final arrays that a bucket of rows will have.
//! Each bucket then fits the cache and is put in order there. Both steps are stable, so the rows
//! of a sorted file come out sorted, and no two tasks write the same place.

use bytemuck::Pod;
use edgework_exec::internal::memory;
use edgework_exec::primitives::{Team, split_by_lengths};
use edgework_exec::{Offsets, Vertex};

use super::batch::Batch;

const BUCKET_ENTRIES: usize = if cfg!(test) { 4 } else { 64 * 1024 };
/// More streams of writes than this would fall out of the cache.
const MOST_BUCKETS: usize = 1024;

/// A weight as plain bits: `()`, `u32` or `u64`. Three copies of this code serve six weight types.
pub(crate) trait Word: Pod + Send + Sync {}
impl<T: Pod + Send + Sync> Word for T {}

/// How weights become words, and how words are ordered.
#[derive(Clone, Copy)]
pub(crate) struct Coding<T> {
    pub unpack: fn(&Batch, &mut Vec<T>),
    pub order: fn(T) -> u64,
}

/// Under which of its ends an edge is listed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Under {
    Source,
    Target,
    Both,
}

/// Edges that are grouped by bucket. `rows` holds the low bits of each one's row.
pub(crate) struct Buckets<T> {
    vertex_count: usize,
    shift: u32,
    sizes: Vec<usize>,
    rows: Vec<u16>,
    targets: Vec<Vertex>,
    weights: Vec<T>,
}

/// A stretch of the three arrays.
struct Stretch<'a, T> {
    rows: &'a mut [u16],
    targets: &'a mut [Vertex],
    weights: &'a mut [T],
}

/// The two ends of each edge of a batch: the row that it is listed in first, and the far end.
#[derive(Clone, Default)]
struct Ends(Vec<Vertex>, Vec<Vertex>);

impl Ends {
    /// Calls `visit` with the row, the far end and the weight of each entry that `batch` makes.
    #[inline(always)]
    fn entries<T: Word>(
        &mut self,
        batch: &Batch,
        weights: &[T],
        listed: Under,
        mut visit: impl FnMut(Vertex, Vertex, T),
    ) {
        batch.sources.unpack(&mut self.0, |end| end as Vertex);
        batch.targets.unpack(&mut self.1, |end| end as Vertex);
        let (near, far) =
            if listed == Under::Target { (&self.1, &self.0) } else { (&self.0, &self.1) };
        let edges =
            near.iter().zip(far).zip(weights).map(|((&near, &far), &weight)| (near, far, weight));
        if listed != Under::Both {
            return edges.for_each(|(near, far, weight)| visit(near, far, weight));
        }
        for (near, far, weight) in edges {
            visit(near, far, weight);
            if near != far {
                visit(far, near, weight);
            }
        }
    }
}

impl<T: Word> Buckets<T> {
    pub fn fill(
        batches: &[Batch],
        vertex_count: u32,
        listed: Under,
        coding: Coding<T>,
        team: Team<'_>,
    ) -> Self {
        let edges: usize = batches.iter().map(Batch::len).sum();
        let entries = edges << u32::from(listed == Under::Both);
        let vertex_count = vertex_count as usize;
        let rows_each = vertex_count.div_ceil((entries / BUCKET_ENTRIES).clamp(1, MOST_BUCKETS));
        let shift = rows_each.next_power_of_two().ilog2().min(u16::BITS);
        let count = vertex_count.div_ceil(1 << shift);

        let parts: Vec<_> =
            batches.chunks(batches.len().div_ceil(4 * team.width()).max(1)).collect();
        let tallies = team.map(&parts, |part| tally(part, listed, shift, count));
        let of_bucket = |bucket: usize| tallies.iter().map(move |tally| tally[bucket]);
        let sizes: Vec<usize> = (0..count).map(|bucket| of_bucket(bucket).sum()).collect();
        let total = sizes.iter().sum();
        let (rows, targets, weights) =
            (memory::zeroed(total), memory::zeroed(total), memory::zeroed(total));
        let mut buckets = Buckets { vertex_count, shift, sizes, rows, targets, weights };

        let mut places: Vec<_> = parts.iter().map(|_| Vec::with_capacity(count)).collect();
        for (index, stretch) in buckets.stretches((0..count).flat_map(of_bucket)).enumerate() {
            places[index % parts.len()].push((0, stretch));
        }
        team.for_each(parts.into_iter().zip(places), |(part, mut places)| {
            let (mut ends, mut weights) = (Ends::default(), Vec::new());
            for batch in part {
                (coding.unpack)(batch, &mut weights);
                scatter(batch, &mut ends, &weights, listed, shift, &mut places);
            }
        });
        buckets
    }

    fn stretches(
        &mut self,
        sizes: impl Iterator<Item = usize> + Clone,
    ) -> impl Iterator<Item = Stretch<'_, T>> {
        split_by_lengths(&mut self.rows, sizes.clone())
            .zip(split_by_lengths(&mut self.targets, sizes.clone()))
            .zip(split_by_lengths(&mut self.weights, sizes))
            .map(|((rows, targets), weights)| Stretch { rows, targets, weights })
    }

    /// The offsets, targets and weights of rows that are sorted by target and weight.
    pub fn sort(
        mut self,
        coding: Coding<T>,
        team: Team<'_>,
    ) -> (Offsets<'static>, Vec<Vertex>, Vec<T>) {
        let offsets = match u32::try_from(self.targets.len()) {
            Ok(_) => self.sort_buckets(coding, team, |offset| offset as u32).into(),
            Err(_) => self.sort_buckets(coding, team, |offset| offset as u64).into(),
        };
        (offsets, self.targets, self.weights)
    }

    fn sort_buckets<O: Word>(
        &mut self,
        coding: Coding<T>,
        team: Team<'_>,
        offset: impl Fn(usize) -> O + Sync,
    ) -> Vec<O> {
        let mut offsets = memory::zeroed(self.vertex_count + 1);
        let sizes = std::mem::take(&mut self.sizes);
        let starts = sizes.iter().scan(0, |end, size| Some(std::mem::replace(end, *end + size)));
        let row_ends = offsets[1..].chunks_mut(1 << self.shift);
        let buckets = self.stretches(sizes.iter().copied()).zip(row_ends).zip(starts);
        let mut scratch = vec![(Vec::new(), Vec::new()); team.width()];
        team.for_each_with(
            &mut scratch,
            buckets,
            |(ends, entries), ((bucket, row_ends), start)| {
                ends.clear();
                ends.resize(row_ends.len(), 0);
                sort_bucket(bucket, ends, entries, coding.order);
                row_ends.iter_mut().zip(ends).for_each(|(slot, end)| *slot = offset(start + *end));
            },
        );
        offsets
    }
}

fn tally(batches: &[Batch], listed: Under, shift: u32, count: usize) -> Vec<usize> {
    let (mut tally, mut ends) = (vec![0; count], Ends::default());
    for batch in batches {
        ends.entries(batch, &vec![(); batch.len()], listed, |row, _, ()| {
            tally[(row >> shift) as usize] += 1
        });
    }
    tally
}

#[inline(never)]
fn scatter<T: Word>(
    batch: &Batch,
    ends: &mut Ends,
    weights: &[T],
    listed: Under,
    shift: u32,
    places: &mut [(usize, Stretch<'_, T>)],
) {
    let low_bits = (1 << shift) - 1;
    ends.entries(batch, weights, listed, |row, target, weight| {
        let (filled, place) = &mut places[(row >> shift) as usize];
        let at = *filled;
        let slots = (&mut place.rows[at], &mut place.targets[at], &mut place.weights[at]);
        (*slots.0, *slots.1, *slots.2) = ((row & low_bits) as u16, target, weight);
        *filled = at + 1;
    });
}

/// Sorts by row, target and weight, and leaves in `ends` where each row ends.
fn sort_bucket<T: Word>(
    bucket: Stretch<'_, T>,
    ends: &mut [usize],
    entries: &mut Vec<(Vertex, T)>,
    order: fn(T) -> u64,
) {
    let Stretch { rows, targets, weights } = bucket;
    rows.iter().for_each(|&row| ends[usize::from(row)] += 1);
    ends.iter_mut().fold(0, |start, slot| start + std::mem::replace(slot, start));
    entries.resize(entries.len().max(rows.len()), (0, T::zeroed()));
    let entries = entries.as_mut_slice();
    for ((&row, &target), &weight) in rows.iter().zip(&*targets).zip(&*weights) {
        let end = &mut ends[usize::from(row)];
        entries[std::mem::replace(end, *end + 1)] = (target, weight);
    }
    let mut start = 0;
    for &end in &*ends {
        let row = &mut entries[std::mem::replace(&mut start, end)..end];
        if !row.is_sorted_by(|a, b| a.0 < b.0) {
            row.sort_unstable_by_key(|entry| entry.0);
            let parallel = row.chunk_by_mut(|a, b| a.0 == b.0).filter(|run| run.len() > 1);
            parallel.for_each(|run| run.sort_unstable_by_key(|entry| order(entry.1)));
        }
    }
    for ((target, weight), &entry) in targets.iter_mut().zip(weights).zip(&*entries) {
        (*target, *weight) = entry;
    }
}
