use alloc::vec::Vec;
use core::mem::MaybeUninit;
use core::ops::Range;

use edgework_core::internal::{Pace, Spread, memory};
use edgework_core::{Graph, Result};

use super::{Handout, cutoff, share, split_by_lengths};
use crate::Executor;

/// Kernels set memory aside for each task, whatever width an executor claims.
const MOST_TASKS: usize = 1 << 16;
/// More pieces than tasks, so that an idle task finds something to take.
const PIECES_PER_TASK: usize = if cfg!(loom) { 2 } else { 16 };
/// Elements worth a task when each costs about a nanosecond.
pub const LIGHT: usize = cutoff(16 * 1024);

/// An executor as a kernel sees it: loops that are shared out when they are long enough.
///
/// Each method is at most one phase. Work that makes a single piece runs on the caller.
#[derive(Clone, Copy)]
pub struct Team<'a> {
    executor: &'a dyn Executor,
    width: usize,
    /// Where to report progress.
    pub pace: Pace<'a>,
}

impl<'a> Team<'a> {
    /// A team that reports to nobody.
    pub fn new(executor: &'a dyn Executor) -> Self {
        Team { executor, width: executor.width().clamp(1, MOST_TASKS), pace: Pace(None) }
    }

    /// A team that reports to the monitor of `graph`.
    pub fn on<G: Graph + ?Sized>(graph: &'a G, executor: &'a dyn Executor) -> Self {
        Team { pace: graph.inside().pace, ..Team::new(executor) }
    }

    /// How many tasks a phase has.
    pub fn width(self) -> usize {
        self.width
    }

    /// The same team, with no more tasks than so many cheap steps are worth.
    pub fn for_work(self, steps: usize) -> Self {
        Team { width: (steps / LIGHT).clamp(1, self.width), ..self }
    }

    /// One phase of `width` tasks, even if that is one.
    pub fn each(self, task: impl Fn(usize) + Sync) {
        self.executor.run(self.width, &task);
    }

    /// The `width` consecutive ranges that cover `0..len` evenly.
    pub fn shares(self, len: usize) -> impl ExactSizeIterator<Item = Range<usize>> + Clone + use<> {
        let parts = self.width;
        (0..parts).map(move |index| share(len, parts, index))
    }

    /// One phase with a task for each item, even if there is only one.
    pub fn each_with<T: Send>(
        self,
        items: impl IntoIterator<Item = T>,
        task: impl Fn(usize, T) + Sync,
    ) {
        let items: Handout<T> = items.into_iter().collect();
        self.executor.run(items.count(), &|index| {
            task(index, items.take(index).expect("the executor ran a task twice"));
        });
    }

    /// Hands each item to whichever task is free. A task keeps one of `locals` throughout, so
    /// there are no more tasks than locals.
    pub fn for_each_with<L: Send, T: Send>(
        self,
        locals: &mut [L],
        items: impl IntoIterator<Item = T>,
        work: impl Fn(&mut L, T) + Sync,
    ) {
        let items = items.into_iter();
        if locals.len() == 1 || items.size_hint().1.is_some_and(|most| most <= 1) {
            return items.for_each(|item| work(&mut locals[0], item));
        }
        let items: Handout<T> = items.collect();
        let tasks = locals.len().min(items.count());
        self.each_with(&mut locals[..tasks], |task, local| {
            items.claims(task, tasks).for_each(|item| work(local, item));
        });
    }

    /// Hands each item to whichever task is free.
    pub fn for_each<T: Send>(self, items: impl IntoIterator<Item = T>, work: impl Fn(T) + Sync) {
        self.for_each_with(&mut alloc::vec![(); self.width], items, |(), item| work(item));
    }

    /// The result of `work` for each item, in order.
    pub fn map<T: Send, R: Send>(
        self,
        items: impl IntoIterator<Item = T>,
        work: impl Fn(T) -> R + Sync,
    ) -> Vec<R> {
        let mut slots: Vec<_> = items.into_iter().map(|item| (Some(item), None)).collect();
        self.for_each(&mut slots, |(item, result)| *result = item.take().map(&work));
        slots.into_iter().map(|(_, result)| result.expect("the executor skipped a task")).collect()
    }

    /// [`for_each`](Self::for_each) for work that can fail. The first item's error wins.
    pub fn try_for_each<T: Send>(
        self,
        items: impl IntoIterator<Item = T>,
        work: impl Fn(T) -> Result<()> + Sync,
    ) -> Result<()> {
        self.try_for_each_with(&mut alloc::vec![(); self.width], items.into_iter(), |(), item| {
            work(item)
        })
    }

    /// Cuts `0..len` into pieces for this team, none shorter than `grain` unless it is the only one.
    pub fn pieces(
        self,
        len: usize,
        grain: usize,
    ) -> impl ExactSizeIterator<Item = Range<usize>> + Clone + use<> {
        let most = if self.width == 1 { 1 } else { self.width * PIECES_PER_TASK };
        let count = (len / grain.max(1)).clamp(1, most);
        (0..count).map(move |index| share(len, count, index))
    }

    /// [`pieces`](Self::pieces) of a slice, each with the index at which it starts.
    pub fn pieces_of<T>(
        self,
        slice: &mut [T],
        grain: usize,
    ) -> impl Iterator<Item = (usize, &mut [T])> + use<'_, T> {
        let pieces = self.pieces(slice.len(), grain);
        let starts = pieces.clone().map(|piece| piece.start);
        starts.zip(split_by_lengths(slice, pieces.map(|piece| piece.len())))
    }

    /// `value(0)`, `value(1)` and so on up to `len`, where each is cheap.
    pub fn tabulate<T: Send>(self, len: usize, value: impl Fn(usize) -> T + Sync) -> Vec<T> {
        self.gather(self.pieces(len, LIGHT).map(|piece| (piece.len(), piece.map(&value))))
    }

    /// `len` copies of `value`. Asking the allocator for zeros would clear reused memory on one thread.
    pub fn filled<T: Copy + Send + Sync>(self, len: usize, value: T) -> Vec<T> {
        self.tabulate(len, |_| value)
    }

    /// The lowest index below `len` that `matches`, where each test is cheap.
    pub fn find(self, len: usize, matches: impl Fn(usize) -> bool + Sync) -> Option<usize> {
        let firsts = self.map(self.pieces(len, LIGHT), |mut piece| piece.find(|&at| matches(at)));
        firsts.into_iter().flatten().next()
    }

    /// The slices end to end.
    pub fn concat<T: Copy + Send + Sync>(self, parts: &[impl AsRef<[T]>]) -> Vec<T> {
        let parts = parts.iter().map(AsRef::as_ref);
        let team = self.for_work(parts.clone().map(<[T]>::len).sum());
        team.gather(parts.map(|part| (part.len(), part.iter().copied())))
    }

    /// Drains iterators of the stated lengths into one vector, side by side.
    pub fn gather<T: Send, I: Iterator<Item = T> + Send>(
        self,
        parts: impl IntoIterator<Item = (usize, I)>,
    ) -> Vec<T> {
        let (lengths, parts): (Vec<_>, Vec<_>) = parts.into_iter().unzip();
        if const { core::mem::needs_drop::<T>() } {
            // A panic would leak what had been written into spare capacity.
            return self.map(parts, Vec::from_iter).into_iter().flatten().collect();
        }
        let total = lengths.iter().sum();
        let mut vec = memory::with_capacity(total);
        let places = split_by_lengths(vec.spare_capacity_mut(), lengths);
        let written = self.map(places.zip(parts), |(place, part): (&mut [MaybeUninit<T>], I)| {
            place.iter_mut().zip(part).map(|(slot, value)| slot.write(value)).fold(0, |n, _| n + 1)
        });
        assert_eq!(written.iter().sum::<usize>(), total, "a part was shorter than stated");
        // SAFETY: the places tile the first `total` slots, no task writes more than its place
        // holds, and the counts add up to `total`, so every slot has been written.
        unsafe { vec.set_len(total) };
        vec
    }
}

impl Spread for Team<'_> {
    fn width(self) -> usize {
        self.width
    }

    fn try_for_each_with<L: Send, T: Send>(
        self,
        locals: &mut [L],
        items: impl Iterator<Item = T>,
        work: impl Fn(&mut L, T) -> Result<()> + Sync,
    ) -> Result<()> {
        // The first item's error wins, whichever task met it.
        let mut locals: Vec<_> = locals.iter_mut().map(|local| (local, None)).collect();
        self.for_each_with(&mut locals, items.enumerate(), |(local, failure), (index, item)| {
            if failure.is_none_or(|(failed, _)| index < failed)
                && let Err(error) = work(local, item)
            {
                *failure = Some((index, error));
            }
        });
        let failures = locals.into_iter().filter_map(|(_, failure)| failure);
        failures.min_by_key(|&(index, _)| index).map_or(Ok(()), |(_, error)| Err(error))
    }

    fn spread<T: Send>(self, items: impl Iterator<Item = T>, work: impl Fn(T) + Sync) {
        self.for_each(items, work);
    }
}

#[cfg(test)]
mod tests {
    use std::panic::{catch_unwind, resume_unwind};
    use std::sync::Arc;

    use super::*;
    use crate::executor::Serial;

    #[test]
    fn a_panic_leaks_nothing_that_was_gathered() {
        let shared = Arc::new(());
        let value =
            |at| if at < 5 { shared.clone() } else { resume_unwind(alloc::boxed::Box::new(())) };
        assert!(catch_unwind(|| Team::new(&Serial).tabulate(9, value)).is_err());
        assert_eq!(Arc::strong_count(&shared), 1);
    }
}
