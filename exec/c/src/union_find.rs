//! The lock-free union-find, in the caller's cells.

use std::sync::atomic::AtomicU32;

use edgework_exec::union_find::LockFreeUnionFind;

use crate::pointers::{Output, array};
use crate::status::edgework_status::{self, EDGEWORK_BAD_VERTEX};
use crate::status::{Failure, boundary};

/// Checks the elements, and runs one operation. The pointers must be as the header describes them.
#[inline]
unsafe fn operate<T: Copy>(
    (cells, len): (*mut u32, u32),
    highest: u32,
    (name, answer): (&str, *mut T),
    operation: impl FnOnce(LockFreeUnionFind<'_>) -> T,
) -> edgework_status {
    boundary(|| {
        if highest >= len {
            let message = format!("there is no element {highest} among {len}");
            return Err(Failure(EDGEWORK_BAD_VERTEX, message));
        }
        // SAFETY: an atomic has the layout of its integer, and only these functions touch the cells,
        // always atomically.
        let (cells, mut answer) = unsafe {
            (
                array("cells", cells.cast::<AtomicU32>(), len as usize)?,
                Output::new(name, answer, 1)?,
            )
        };
        answer.copy(&[operation(LockFreeUnionFind::new(cells))]);
        Ok(())
    })
}

/// Joins the sets of two elements. Of racing calls that join the same two sets, one is `*joined`.
///
/// The sets live in your `len` cells. Zero them to put each element in a set of its own, and then
/// touch them only through these three lock-free functions, from any number of threads at once.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn edgework_unite(
    cells: *mut u32,
    len: u32,
    first: u32,
    second: u32,
    joined: *mut bool,
) -> edgework_status {
    let highest = first.max(second);
    // SAFETY: the header's contract.
    unsafe { operate((cells, len), highest, ("joined", joined), |sets| sets.unite(first, second)) }
}

/// Whether two elements were in one set at some moment during the call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn edgework_same_set(
    cells: *mut u32,
    len: u32,
    first: u32,
    second: u32,
    same: *mut bool,
) -> edgework_status {
    let highest = first.max(second);
    // SAFETY: the header's contract.
    unsafe { operate((cells, len), highest, ("same", same), |sets| sets.same_set(first, second)) }
}

/// The element that stood for the set of `element` at some moment during the call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn edgework_find(
    cells: *mut u32,
    len: u32,
    element: u32,
    root: *mut u32,
) -> edgework_status {
    // SAFETY: the header's contract.
    unsafe { operate((cells, len), element, ("root", root), |sets| sets.find(element)) }
}
