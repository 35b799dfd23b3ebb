//! What an entry looks like while it waits in its bucket.

use bytemuck::Pod;
use edgework_exec::Vertex;

use crate::build::batch::{Batch, Bits};

const BUCKET_ENTRIES: usize = if cfg!(test) { 4 } else { 64 * 1024 };
/// More streams of writes than this would fall out of the cache.
const MOST_BUCKETS: usize = 1024;
const MOST_ROW_BITS: u32 = 16;
const MOST_BITS: u32 = Vertex::BITS + MOST_ROW_BITS;

/// Plain bits: a weight, or the top of a record. Three sizes of weight serve six weight types.
pub(crate) trait Word: Pod + Default + Send + Sync {
    /// As many of the low bits as fit.
    fn cut(bits: u64) -> Self;
    fn widen(self) -> u64;
}

impl Word for () {
    #[inline(always)]
    fn cut(_: u64) {}

    #[inline(always)]
    fn widen(self) -> u64 {
        0
    }
}

macro_rules! words {
    ($($word:ty),*) => {$(
        impl Word for $word {
            #[inline(always)]
            fn cut(bits: u64) -> Self {
                bits as Self
            }

            #[inline(always)]
            fn widen(self) -> u64 {
                self.into()
            }
        }
    )*};
}
words!(u8, u16, u32, u64);

/// From the lowest bit up, a record holds the far end, the row within the bucket and, where there
/// is room, the weight less the lightest. Its low 32 bits wait in the graph's own array of targets.
#[derive(Clone, Copy)]
pub(super) struct Packing {
    target_bits: u32,
    pub row_bits: u32,
    weight_bits: u32,
    /// `None` if the weights wait apart, in the graph's own array of them.
    pub lightest: Option<i64>,
}

impl Packing {
    pub fn new(batches: &[Batch], entries: usize, vertex_count: u32, are_integers: bool) -> Self {
        let bits_for = |most: u64| u64::BITS - most.leading_zeros();
        let buckets = (entries / BUCKET_ENTRIES).clamp(1, MOST_BUCKETS) as u32;
        let target_bits = bits_for(vertex_count.saturating_sub(1).into());
        let row_bits =
            bits_for(vertex_count.div_ceil(buckets).saturating_sub(1).into()).min(MOST_ROW_BITS);
        let least = batches.iter().map(|batch| batch.weights.least).min().unwrap_or(0);
        let most = batches.iter().map(|batch| batch.weights.most).max().unwrap_or(0);
        let weight_bits = bits_for(most.abs_diff(least));
        let fits = are_integers
            && batches.iter().all(|batch| batch.bits == Bits::Signed)
            && target_bits + row_bits + weight_bits <= MOST_BITS;
        let weight_bits = if fits { weight_bits } else { 0 };
        Packing { target_bits, row_bits, weight_bits, lightest: fits.then_some(least) }
    }

    /// How many bits a record has past the first 32.
    pub fn top_bits(self) -> u32 {
        (self.target_bits + self.row_bits + self.weight_bits).saturating_sub(Vertex::BITS)
    }

    #[inline(always)]
    pub fn record(self, row: Vertex, target: Vertex, weight: u64) -> u64 {
        let excess = weight.wrapping_sub(self.lightest.unwrap_or(0) as u64);
        let row = low_bits(row.into(), self.row_bits);
        (low_bits(excess, self.weight_bits) << self.row_bits | row) << self.target_bits
            | u64::from(target)
    }

    #[inline(always)]
    pub fn target(self, record: u64) -> Vertex {
        low_bits(record, self.target_bits) as Vertex
    }

    #[inline(always)]
    pub fn row(self, record: u64) -> u32 {
        low_bits(record >> self.target_bits, self.row_bits) as u32
    }

    /// How much the weight is above the lightest.
    #[inline(always)]
    pub fn excess(self, record: u64) -> u64 {
        record >> (self.target_bits + self.row_bits)
    }
}

#[inline(always)]
fn low_bits(value: u64, count: u32) -> u64 {
    value & ((1 << count) - 1)
}
