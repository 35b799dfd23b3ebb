//! Finds and reads runs of digits many bytes at a time.

/// How far a row may reach.
pub(super) const REACH: usize = 64;
/// The start of a row, with room to load a word at any place within reach.
pub(super) type Window = [u8; REACH + 8];

const EACH_BYTE: u64 = u64::MAX / 0xff;

/// Where the first line feed is, if within reach, and a bit for each byte up to it that is no
/// digit. With these in hand, no field or row has to wait for the one before it to be read.
#[inline(always)]
pub(super) fn scan(window: &Window) -> Option<(usize, u64)> {
    let halves = window.as_chunks::<32>().0;
    let (mut feeds, mut non_digits) = classify(&halves[0]);
    if feeds == 0 {
        let more = classify(&halves[1]);
        (feeds, non_digits) = (more.0 << 32, more.1 << 32 | non_digits);
    }
    (feeds != 0).then_some((feeds.trailing_zeros() as usize, non_digits))
}

/// A bit for each line feed, and one for each byte that is no digit.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[inline(always)]
fn classify(bytes: &[u8; 32]) -> (u64, u64) {
    use std::arch::x86_64::{
        _mm_add_epi8, _mm_cmpeq_epi8, _mm_cmpgt_epi8, _mm_movemask_epi8, _mm_set1_epi8,
    };
    bytes.as_chunks::<16>().0.iter().rev().fold((0, 0), |(feeds, others), &bytes| {
        // SAFETY: SSE2 is enabled for the whole build, and these take no pointers.
        unsafe {
            let bytes = bytemuck::cast(bytes);
            let is_feed = _mm_cmpeq_epi8(bytes, _mm_set1_epi8(b'\n' as i8));
            // This moves the ten digits to the bottom of the signed range.
            let moved = _mm_add_epi8(bytes, _mm_set1_epi8((0x80 - b'0') as i8));
            let is_other = _mm_cmpgt_epi8(moved, _mm_set1_epi8(i8::MIN + 9));
            (
                feeds << 16 | _mm_movemask_epi8(is_feed) as u64,
                others << 16 | _mm_movemask_epi8(is_other) as u64,
            )
        }
    })
}

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
use classify_by_words as classify;

#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
#[inline(always)]
fn classify_by_words(bytes: &[u8; 32]) -> (u64, u64) {
    let at_least = |word: u64, least: u64| {
        let tops = (word | ((word & (EACH_BYTE * 0x7f)) + EACH_BYTE * (0x80 - least)))
            & (EACH_BYTE * 0x80);
        // The product gathers the eight top bits in its last byte.
        tops.wrapping_mul(0x0002_0408_1020_4081) >> 56
    };
    bytes.as_chunks().0.iter().rev().fold((0, 0), |(feeds, others), &bytes| {
        let word = u64::from_le_bytes(bytes);
        let is_feed = at_least(word ^ (EACH_BYTE * 0x0a), 1) ^ 0xff;
        (feeds << 8 | is_feed, others << 8 | at_least(word ^ (EACH_BYTE * 0x30), 10))
    })
}

/// The value of the `count` digits at `at`, if they are 1 to 18.
#[inline(always)]
pub(super) fn value(window: &Window, at: usize, count: usize) -> Option<u64> {
    if count.wrapping_sub(1) < 8 {
        Some(up_to_eight(window, at, count))
    } else {
        long_value(window, at, count)
    }
}

#[inline(never)]
fn long_value(window: &Window, at: usize, count: usize) -> Option<u64> {
    const EIGHT: u64 = 100_000_000;
    let part = |skipped, count| up_to_eight(window, at + skipped, count);
    match count {
        9..=16 => Some(part(0, count - 8) * EIGHT + part(count - 8, 8)),
        17 | 18 => {
            Some((part(0, count - 16) * EIGHT + part(count - 16, 8)) * EIGHT + part(count - 8, 8))
        }
        _ => None,
    }
}

#[inline(always)]
fn up_to_eight(window: &Window, at: usize, count: usize) -> u64 {
    let bytes = *window[at % REACH..].first_chunk().expect("the window has a word to spare");
    let ones = (u64::from_le_bytes(bytes) & (EACH_BYTE * 0x0f)) << (64 - 8 * count);
    // Each step joins neighbouring lanes: the earlier one times a power of ten, plus the later.
    let pairs = (ones.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
    fours.wrapping_mul(10_000 << 32 | 1) >> 32
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_scans_know_every_byte_at_every_place() {
        for (byte, at) in (0..=u8::MAX).flat_map(|byte| (0..32).map(move |at| (byte, at))) {
            let mut bytes = [b'9'; 32];
            bytes[at] = byte;
            let expected =
                (u64::from(byte == b'\n') << at, u64::from(!byte.is_ascii_digit()) << at);
            assert_eq!((classify(&bytes), classify_by_words(&bytes)), (expected, expected));
        }
    }
}
