//! Tile kernels for AVX-512 and AVX2, offered only where the processor reports them.

use core::arch::x86_64::*;

use super::kernel::{Kernel, Tile, Tiled, blocked_product, close};

cpufeatures::new!(avx512, "avx512f", "avx512bw");
cpufeatures::new!(avx2, "avx2");

macro_rules! kernel {
    ($lane:ty, $set:ident, $features:literal, $rows:literal x $vectors:literal, $splat:ident, $add:ident, $min:ident) => {{
        #[target_feature(enable = $features)]
        fn product(result: &mut Tile<$lane>, first: &Tile<$lane>, second: &Tile<$lane>) {
            let splat = |lane: $lane| $splat(lane as _);
            let relax = |best, first, second| $min(best, $add(first, second));
            blocked_product::<_, _, $rows, $vectors>(result, first, second, splat, relax);
        }

        #[target_feature(enable = $features)]
        fn close_tile(tile: &mut Tile<$lane>) {
            close(tile);
        }

        $set::get().then_some(Kernel {
            name: stringify!($set),
            // SAFETY: the kernel is handed out only if the processor has these features.
            product: |result, first, second| unsafe { product(result, first, second) },
            // SAFETY: likewise.
            close: |tile| unsafe { close_tile(tile) },
        })
    }};
}

macro_rules! tiled {
    ($lane:ty: [$($wide:tt)*], [$($narrow:tt)*]) => {
        impl Tiled for $lane {
            fn extended_kernels() -> impl Iterator<Item = Kernel<Self>> {
                let wide = kernel!($lane, avx512, "avx512f,avx512bw", $($wide)*);
                wide.into_iter().chain(kernel!($lane, avx2, "avx2", $($narrow)*))
            }
        }
    };
}

tiled!(u16: [4 x 4, _mm512_set1_epi16, _mm512_add_epi16, _mm512_min_epu16],
    [4 x 2, _mm256_set1_epi16, _mm256_add_epi16, _mm256_min_epu16]);
tiled!(u32: [4 x 4, _mm512_set1_epi32, _mm512_add_epi32, _mm512_min_epu32],
    [4 x 2, _mm256_set1_epi32, _mm256_add_epi32, _mm256_min_epu32]);
tiled!(u64: [4 x 4, _mm512_set1_epi64, _mm512_add_epi64, _mm512_min_epu64],
    [4 x 2, _mm256_set1_epi64x, _mm256_add_epi64, min_of_stored_and_sum]);
tiled!(f64: [4 x 4, _mm512_set1_pd, _mm512_add_pd, _mm512_min_pd],
    [4 x 2, _mm256_set1_pd, _mm256_add_pd, _mm256_min_pd]);

/// AVX2 has no 64-bit minimum. A stored value is below 2^63, so the sum is the lesser exactly if
/// it is below 2^63 too and the difference is negative.
#[inline]
#[target_feature(enable = "avx2")]
fn min_of_stored_and_sum(stored: __m256i, sum: __m256i) -> __m256i {
    let is_less = _mm256_andnot_si256(sum, _mm256_sub_epi64(sum, stored));
    let [stored, sum, is_less] = [stored, sum, is_less].map(|bits| _mm256_castsi256_pd(bits));
    _mm256_castpd_si256(_mm256_blendv_pd(stored, sum, is_less))
}
