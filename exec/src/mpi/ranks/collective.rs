//! The patterns of communication. Each counts as a round, and ends with none of its sends pending.
//!
//! Those that are `pub` are so only for the other Edgework crates.

use alloc::rc::Rc;
use alloc::vec;
use alloc::vec::Vec;

use bytemuck::Pod;

use super::{Ranks, Router};
use crate::{Error, Result};

/// Evenly spaced ranks, such as a band or a stripe of a grid.
#[derive(Clone, Copy)]
pub(in crate::mpi) struct Group {
    pub first: usize,
    pub stride: usize,
    pub count: usize,
}

impl Group {
    pub fn rank_of(self, member: usize) -> usize {
        self.first + member * self.stride
    }

    fn member_of(self, rank: usize) -> usize {
        (rank - self.first) / self.stride
    }
}

#[doc(hidden)]
impl Ranks {
    /// Sends to one rank, which must call [`receive`](Self::receive).
    pub fn send<T: Pod>(&self, to: usize, records: Vec<T>) {
        self.wire.post(to, &Rc::new(records), false);
        self.wire.drain(0);
    }

    pub fn receive<T: Pod>(&self, from: usize) -> Vec<T> {
        self.wire.receive(from).0
    }

    /// The records of `root`, on every rank.
    pub fn broadcast<T: Pod>(&self, root: usize, records: Vec<T>) -> Vec<T> {
        self.broadcast_in(self.everyone(), root, records)
    }

    /// Merges all ranks' records in pairs over log p stages, in order of rank. Rank 0 gets them.
    pub fn reduce<T: Pod>(
        &self,
        records: Vec<T>,
        merge: impl FnMut(&mut Vec<T>, Vec<T>),
    ) -> Vec<T> {
        self.count_round();
        self.climb(self.everyone(), records, merge)
    }

    /// All ranks' values combined in order of rank, on every rank.
    pub fn combine<T: Pod>(&self, value: T, combine: impl Fn(T, T) -> T) -> T {
        self.combine_in(self.everyone(), vec![value], combine)[0]
    }

    /// All ranks' records end to end, on every rank.
    pub fn concatenate<T: Pod>(&self, records: Vec<T>) -> Vec<T> {
        let all = self.reduce(records, |kept, more| kept.extend(more));
        self.descend(self.everyone(), 0, all)
    }

    pub fn sum(&self, count: u64) -> u64 {
        self.combine(count, |first, second| first + second)
    }

    pub fn any(&self, holds: bool) -> bool {
        self.combine(u8::from(holds), u8::max) != 0
    }

    /// Sends each item to the rank named with it, a batch a round, until all ranks have run out.
    pub fn route<T: Pod>(
        &self,
        items: impl Iterator<Item = (usize, T)>,
        mut deliver: impl FnMut(&[T]),
    ) {
        let mut router = Router::new(self, &mut deliver);
        router.send(items);
        router.finish();
    }
}

impl Ranks {
    pub(in crate::mpi) fn everyone(&self) -> Group {
        Group { first: 0, stride: 1, count: self.count }
    }

    pub(in crate::mpi) fn outboxes<T>(&self) -> Vec<Vec<T>> {
        (0..self.count).map(|_| Vec::new()).collect()
    }

    /// Gives each rank its outbox, and returns what each had for this one.
    pub(in crate::mpi) fn exchange<T: Pod>(&self, outboxes: Vec<Vec<T>>) -> Vec<Vec<T>> {
        self.swap(outboxes, false).0
    }

    /// An exchange that also says whether any rank raised its flag.
    pub(in crate::mpi) fn swap<T: Pod>(
        &self,
        mut boxes: Vec<Vec<T>>,
        flag: bool,
    ) -> (Vec<Vec<T>>, bool) {
        self.count_round();
        // Each rank starts with another peer, so that none is everybody's first.
        let peers = (1..self.count).map(|step| (self.rank + step) % self.count);
        for to in peers.clone() {
            self.wire.post(to, &Rc::new(core::mem::take(&mut boxes[to])), flag);
        }
        let mut any_flag = flag;
        for from in peers.rev() {
            let (records, flag) = self.wire.receive(from);
            (boxes[from], any_flag) = (records, any_flag | flag);
        }
        self.wire.drain(0);
        (boxes, any_flag)
    }

    /// Rank 0 gets each rank's records in turn, and the others get nothing.
    pub(in crate::mpi) fn gather<T: Pod>(&self, records: Vec<T>) -> Vec<Vec<T>> {
        self.count_round();
        if self.rank != 0 {
            self.send(0, records);
            return Vec::new();
        }
        [records].into_iter().chain((1..self.count).map(|from| self.receive(from))).collect()
    }

    /// [`stream`](Self::stream) for an item a vertex.
    pub(in crate::mpi) fn stream_numbered<T: Pod>(
        &self,
        items: impl Iterator<Item = T>,
        mut receive: impl FnMut(crate::Vertex, T) -> bool,
    ) -> Result<()> {
        let mut vertices = 0..=crate::Vertex::MAX;
        self.stream(items, |item| vertices.next().is_some_and(|vertex| receive(vertex, item)))
    }

    /// Hands rank 0 every rank's items in order. It asks for one batch at a time, so that it never
    /// holds more, and `receive` cancels with `false`.
    pub(in crate::mpi) fn stream<T: Pod>(
        &self,
        mut items: impl Iterator<Item = T>,
        mut receive: impl FnMut(T) -> bool,
    ) -> Result<()> {
        let _guard = self.abort_on_panic();
        self.count_round();
        let mut goes_on = true;
        if self.rank == 0 {
            goes_on = items.all(&mut receive);
            for from in 1..self.count {
                loop {
                    self.send(from, vec![u8::from(goes_on)]);
                    let batch = self.receive(from);
                    if batch.is_empty() {
                        break;
                    }
                    goes_on = batch.into_iter().all(&mut receive);
                }
            }
        } else {
            let mut has_more = true;
            while has_more {
                let wanted = usize::from(self.receive::<u8>(0)[0]) * self.batch::<T>();
                let batch: Vec<_> = items.by_ref().take(wanted).collect();
                has_more = !batch.is_empty();
                self.send(0, batch);
            }
        }
        if self.any(!goes_on) { Err(Error::Cancelled) } else { Ok(()) }
    }

    /// The records of one member, on all of its group.
    pub(in crate::mpi) fn broadcast_in<T: Pod>(
        &self,
        group: Group,
        member: usize,
        records: Vec<T>,
    ) -> Vec<T> {
        self.count_round();
        self.descend(group, member, records)
    }

    /// The members' values, combined position by position, on all of the group.
    pub(in crate::mpi) fn combine_in<T: Pod>(
        &self,
        group: Group,
        values: Vec<T>,
        combine: impl Fn(T, T) -> T,
    ) -> Vec<T> {
        self.count_round();
        let combined = self.climb(group, values, |kept, more| {
            kept.iter_mut().zip(more).for_each(|(kept, more)| *kept = combine(*kept, more));
        });
        self.descend(group, 0, combined)
    }

    /// Starts to send to the rest of a group, and returns with the sends pending.
    pub(in crate::mpi) fn publish<T: Pod>(&self, group: Group, records: Vec<T>) {
        let (records, members) = (Rc::new(records), (0..group.count).map(|at| group.rank_of(at)));
        members.filter(|&to| to != self.rank).for_each(|to| self.wire.post(to, &records, false));
    }

    /// Moves pending sends along, and waits only while there are more than `most`.
    pub(in crate::mpi) fn leave_pending(&self, most: usize) {
        self.wire.drain(most);
    }

    /// Up a binomial tree, to member 0.
    fn climb<T: Pod>(
        &self,
        group: Group,
        mut records: Vec<T>,
        mut merge: impl FnMut(&mut Vec<T>, Vec<T>),
    ) -> Vec<T> {
        let me = group.member_of(self.rank);
        for step in (0..).map(|stage| 1 << stage).take_while(|&step| step < group.count) {
            if me & step != 0 {
                self.send(group.rank_of(me - step), records);
                return Vec::new();
            } else if me + step < group.count {
                merge(&mut records, self.receive(group.rank_of(me + step)));
            }
        }
        records
    }

    /// Down a binomial tree, from member `top`.
    fn descend<T: Pod>(&self, group: Group, top: usize, mut records: Vec<T>) -> Vec<T> {
        let place = (group.member_of(self.rank) + group.count - top) % group.count;
        let rank_at = |place: usize| group.rank_of((place + top) % group.count);
        let stages = (place | group.count.next_power_of_two()).trailing_zeros();
        if place != 0 {
            records = self.receive(rank_at(place - (1 << stages)));
        }
        let records = Rc::new(records);
        for child in (0..stages).rev().map(|stage| place + (1 << stage)) {
            if child < group.count {
                self.wire.post(rank_at(child), &records, false);
            }
        }
        self.wire.drain(0);
        Rc::unwrap_or_clone(records)
    }
}
