/// Starts to bring `slice[index]` into the first-level cache. An index out of range is harmless.
#[inline(always)]
pub fn prefetch<T>(slice: &[T], index: usize) {
    hint::<T, false>(slice.as_ptr().wrapping_add(index));
}

/// The same for the second-level cache, which can have more lines on their way from memory.
#[inline(always)]
pub fn prefetch_far<T>(slice: &[T], index: usize) {
    hint::<T, true>(slice.as_ptr().wrapping_add(index));
}

#[inline(always)]
fn hint<T, const FAR: bool>(_address: *const T) {
    if size_of::<T>() == 0 {
        return;
    }
    #[cfg(all(target_arch = "x86_64", target_feature = "sse"))]
    // SAFETY: the target has SSE, and a prefetch never faults, whatever the address.
    unsafe {
        use core::arch::x86_64::{_MM_HINT_T0, _MM_HINT_T1, _mm_prefetch};
        match FAR {
            true => _mm_prefetch::<_MM_HINT_T1>(_address.cast()),
            false => _mm_prefetch::<_MM_HINT_T0>(_address.cast()),
        }
    }
    #[cfg(target_arch = "aarch64")]
    // SAFETY: a prefetch never faults, whatever the address, and changes no register.
    unsafe {
        use core::arch::asm;
        match FAR {
            true => asm!("prfm pldl2keep, [{}]", in(reg) _address, options(nostack, readonly)),
            false => asm!("prfm pldl1keep, [{}]", in(reg) _address, options(nostack, readonly)),
        }
    }
}
