//! Loops whose rounds may run side by side.
//!
//! A scheduler sees only numbers, so it is compiled once. The loops here are the thin generic face
//! that turns those numbers into `&mut` borrows.

use alloc::vec;
use alloc::vec::Vec;
use core::marker::PhantomData;
use core::mem::MaybeUninit;
use core::ops::Range;

use super::memory;
use crate::{Error, Result};

/// The body of a loop. As a `dyn Fn`, a closure would be compiled for each of three ways to call it.
pub trait Body: Sync {
    /// Runs one round, as one of the loop's tasks.
    fn run(&self, task: usize, index: usize);
}

impl<F: Fn(usize, usize) + Sync> Body for F {
    fn run(&self, task: usize, index: usize) {
        self(task, index);
    }
}

/// A way to run the rounds of a loop.
///
/// # Safety
///
/// `share_out` must call the body at most once for each index, and only with a task below `tasks`
/// and an index below `count`. Calls for one task must not overlap. If it returns, then the call for
/// every index has returned.
pub unsafe trait ParallelFor {
    /// How many rounds can be under way at once.
    fn width(&self) -> usize;

    /// Runs the rounds `0..count` on up to `tasks` tasks, of which there must be at least one.
    fn share_out(&self, tasks: usize, count: usize, body: &dyn Body);
}

/// A plain loop.
pub struct SerialFor;

// SAFETY: one call follows another, each with its own index, and task zero exists.
unsafe impl ParallelFor for SerialFor {
    fn width(&self) -> usize {
        1
    }

    fn share_out(&self, tasks: usize, count: usize, body: &dyn Body) {
        assert!(tasks > 0 || count == 0, "a loop needs a task");
        (0..count).for_each(|index| body.run(0, index));
    }
}

impl dyn ParallelFor + '_ {
    /// Hands each index below `count` to whichever task is free. A task keeps one of `locals`
    /// throughout, so there are no more tasks than locals.
    pub fn for_each_index<L: Send>(
        &self,
        locals: &mut [L],
        count: usize,
        work: impl Fn(&mut L, usize) + Sync,
    ) {
        let (tasks, locals) = (locals.len(), Disjoint::new(locals));
        // SAFETY: the task is below `tasks`, and its calls do not overlap.
        self.share_out(tasks, count, &move |task, index| work(unsafe { locals.at(task) }, index));
    }

    /// The same for items.
    pub fn for_each_with<L: Send, T: Send>(
        &self,
        locals: &mut [L],
        items: impl IntoIterator<Item = T>,
        work: impl Fn(&mut L, T) + Sync,
    ) {
        self.run_with(locals, slots(items), &work);
    }

    /// Hands each item to whichever task is free.
    pub fn for_each<T: Send>(&self, items: impl IntoIterator<Item = T>, work: impl Fn(T) + Sync) {
        self.run(slots(items), &work);
    }

    /// The result of `work` for each item, in order.
    pub fn map<T: Send, R: Send>(
        &self,
        items: impl IntoIterator<Item = T>,
        work: impl Fn(T) -> R + Sync,
    ) -> Vec<R> {
        self.results(slots(items), &work)
    }

    /// [`for_each_with`](Self::for_each_with) for work that can fail. The first item's error wins,
    /// whichever task met it.
    pub fn try_for_each_with<L: Send, T: Send>(
        &self,
        locals: &mut [L],
        items: impl IntoIterator<Item = T>,
        work: impl Fn(&mut L, T) -> Result<()> + Sync,
    ) -> Result<()> {
        self.try_with(locals, slots(items), &work)
    }

    /// [`for_each`](Self::for_each) for work that can fail.
    pub fn try_for_each<T: Send>(
        &self,
        items: impl IntoIterator<Item = T>,
        work: impl Fn(T) -> Result<()> + Sync,
    ) -> Result<()> {
        self.try_with(&mut self.no_locals(), slots(items), &move |(), item| work(item))
    }

    /// A vector of `parts` end to end, each written by one task. A part has a length, and an
    /// iterator of at least so many values. A panic leaks those that were written.
    pub fn gather<T: Send, I: Iterator<Item = T> + Send>(
        &self,
        parts: impl IntoIterator<Item = (usize, I)>,
    ) -> Vec<T> {
        self.gather_into(Vec::new(), parts)
    }

    /// The same in the memory of `vec`, if that is enough.
    pub fn gather_into<T: Send, I: Iterator<Item = T> + Send>(
        &self,
        mut vec: Vec<T>,
        parts: impl IntoIterator<Item = (usize, I)>,
    ) -> Vec<T> {
        const { assert!(!core::mem::needs_drop::<T>()) };
        let (mut placed, mut total) = (Vec::new(), 0_usize);
        for (len, part) in parts {
            let end = total.checked_add(len).expect("the parts fit in memory");
            placed.push(Some((core::mem::replace(&mut total, end)..end, part)));
        }
        vec.clear();
        if vec.capacity() < total {
            vec = memory::with_capacity(total);
        }
        let room = Disjoint::new(vec.spare_capacity_mut());
        self.drain(&mut self.no_locals(), &mut placed, move |(), _, (span, part)| {
            // SAFETY: the spans lie apart within the capacity, and each comes once.
            write_all(unsafe { room.span(span) }, part);
        });
        // SAFETY: the spans tile the first `total` slots, and each call returned, so it wrote its own.
        unsafe { vec.set_len(total) };
        vec
    }

    // These four take the work as a `dyn Fn`. Else it would be optimised again in each wrapper.

    #[inline(never)]
    fn run<T: Send>(&self, mut items: Vec<Option<T>>, work: &(dyn Fn(T) + Sync)) {
        self.drain(&mut self.no_locals(), &mut items, move |(), _, item| work(item));
    }

    #[inline(never)]
    fn run_with<L: Send, T: Send>(
        &self,
        locals: &mut [L],
        mut items: Vec<Option<T>>,
        work: &(dyn Fn(&mut L, T) + Sync),
    ) {
        self.drain(locals, &mut items, move |local, _, item| work(local, item));
    }

    #[inline(never)]
    fn results<T: Send, R: Send>(
        &self,
        mut items: Vec<Option<T>>,
        work: &(dyn Fn(T) -> R + Sync),
    ) -> Vec<R> {
        let mut results = empty_slots(items.len());
        let places = Disjoint::new(&mut results);
        self.drain(&mut self.no_locals(), &mut items, move |(), index, item| {
            // SAFETY: there is a place for each item, and no index comes twice.
            *unsafe { places.at(index) } = Some(work(item));
        });
        contents(results)
    }

    #[inline(never)]
    fn try_with<L: Send, T: Send>(
        &self,
        locals: &mut [L],
        mut items: Vec<Option<T>>,
        work: &(dyn Fn(&mut L, T) -> Result<()> + Sync),
    ) -> Result<()> {
        let mut locals = Fallible::wrap(locals);
        self.drain(&mut locals, &mut items, move |task, index, item| {
            if index < task.failed_at
                && let Err(error) = work(task.local, item)
            {
                (task.failed_at, task.error) = (index, Some(error));
            }
        });
        Fallible::first_error(locals)
    }

    fn drain<L: Send, T: Send>(
        &self,
        locals: &mut [L],
        items: &mut [Option<T>],
        work: impl Fn(&mut L, usize, T) + Sync,
    ) {
        let (tasks, count) = (locals.len(), items.len());
        let (locals, items) = (Disjoint::new(locals), Disjoint::new(items));
        self.share_out(tasks, count, &move |task, index| {
            // SAFETY: both are in range, a task's calls do not overlap, and no index comes twice.
            if let (local, Some(item)) = unsafe { (locals.at(task), items.at(index).take()) } {
                work(local, index, item);
            }
        });
    }

    fn no_locals(&self) -> Vec<()> {
        vec![(); self.width()]
    }
}

#[inline(always)]
fn write_all<T>(slots: &mut [MaybeUninit<T>], values: impl Iterator<Item = T>) {
    let mut unwritten = slots.len();
    for (slot, value) in slots.iter_mut().zip(values) {
        slot.write(value);
        unwritten -= 1;
    }
    assert!(unwritten == 0, "a part was shorter than stated");
}

// These three stand apart so that loops over the same types share one copy.

#[inline(never)]
fn slots<T>(items: impl IntoIterator<Item = T>) -> Vec<Option<T>> {
    let items = items.into_iter();
    let mut slots = Vec::with_capacity(items.size_hint().0);
    for item in items {
        slots.push(Some(item));
    }
    slots
}

#[inline(never)]
fn empty_slots<T>(count: usize) -> Vec<Option<T>> {
    let mut slots = Vec::with_capacity(count);
    while slots.len() < count {
        slots.push(None);
    }
    slots
}

#[inline(never)]
fn contents<T>(slots: Vec<Option<T>>) -> Vec<T> {
    let mut values = Vec::with_capacity(slots.len());
    for slot in slots {
        values.push(slot.expect("every round has run"));
    }
    values
}

/// A task's local, and the first item at which it failed.
struct Fallible<'a, L> {
    local: &'a mut L,
    failed_at: usize,
    error: Option<Error>,
}

impl<'a, L> Fallible<'a, L> {
    #[inline(never)]
    fn wrap(locals: &'a mut [L]) -> Vec<Self> {
        let mut wrapped = Vec::with_capacity(locals.len());
        for local in locals {
            wrapped.push(Fallible { local, failed_at: usize::MAX, error: None });
        }
        wrapped
    }

    #[inline(never)]
    fn first_error(tasks: Vec<Self>) -> Result<()> {
        let mut first = (usize::MAX, None);
        for task in &tasks {
            if task.failed_at < first.0 {
                first = (task.failed_at, task.error);
            }
        }
        first.1.map_or(Ok(()), Err)
    }
}

/// A slice of which each task borrows its own elements.
struct Disjoint<'a, T>(*mut T, PhantomData<&'a mut [T]>);

// SAFETY: it lends each element to one thread at a time, as if that were sent there.
unsafe impl<T: Send> Sync for Disjoint<'_, T> {}

#[expect(clippy::mut_from_ref, reason = "the callers promise that the borrows are disjoint")]
impl<'a, T> Disjoint<'a, T> {
    #[inline(always)]
    fn new(slice: &'a mut [T]) -> Self {
        Disjoint(slice.as_mut_ptr(), PhantomData)
    }

    /// The element must exist, and nothing else may borrow it meanwhile.
    #[inline(always)]
    unsafe fn at(&self, index: usize) -> &mut T {
        // SAFETY: the caller's promise.
        unsafe { &mut *self.0.add(index) }
    }

    /// The elements must exist, and nothing else may borrow them meanwhile.
    #[inline(always)]
    unsafe fn span(&self, span: Range<usize>) -> &mut [T] {
        // SAFETY: the caller's promise.
        unsafe { core::slice::from_raw_parts_mut(self.0.add(span.start), span.end - span.start) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SERIAL: &(dyn ParallelFor + Sync) = &SerialFor;

    #[test]
    #[should_panic = "shorter than stated"]
    fn a_short_part_is_not_taken_for_written() {
        <dyn ParallelFor>::gather(SERIAL, [(2, 0..2), (2, 0..1)]);
    }

    #[test]
    fn the_first_error_wins() {
        let fail = |vertex| if vertex < 2 { Ok(()) } else { Err(Error::Overflow { vertex }) };
        let outcome = <dyn ParallelFor>::try_for_each(SERIAL, 0..5, fail);
        assert_eq!(outcome, Err(Error::Overflow { vertex: 2 }));
    }
}
