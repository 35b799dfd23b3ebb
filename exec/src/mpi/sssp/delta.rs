//! Delta-stepping. Each rank has buckets for its own vertices, and all work on the same bucket.
//!
//! In a step, a rank empties the bucket as often as its own edges refill it, and then sends its
//! best offer for each ghost. One reduction picks the next bucket and steers the width.

use alloc::vec::Vec;

use super::answer::{answer, checked_sources, within};
use super::width::{Governor, Tally, first_guess};
use crate::mpi::Paths;
use crate::mpi::part::Part;
use crate::mpi::wave::{Entry, Wave};
use crate::sssp::delta::buckets::{Buckets, Window};
use crate::{Distance, Result, Search, Weight};

const NONE: u64 = u64::MAX;

pub(super) fn solve<W: Weight>(
    part: Part<'_, W>,
    search: &Search<'_, W::Distance>,
) -> Result<Paths<W::Distance>> {
    let sources = part.own_slots(checked_sources(part, search)?);
    let limit = search.bound().unwrap_or(Distance::UNREACHED);
    let goal = search.goal().and_then(|goal| part.layout.own_slot(goal));
    let mut wave = Wave::new(part, W::Distance::UNREACHED);
    let mut queue = Queue::new(part);
    wave.plant(sources, Distance::ZERO).into_iter().for_each(|entry| queue.file(entry));

    let (mut governor, mut shift, mut done) = (Governor::default(), queue.window.shift, 0);
    loop {
        let Tally { scanned, repeated } = core::mem::take(&mut queue.tally);
        let goal_key = goal.map_or(NONE, |goal| queue.key(wave.label(goal)));
        let own = [queue.lowest_key(), goal_key, scanned as u64, repeated as u64];
        done += scanned;
        let [lowest, goal_key, scanned, repeated] = part
            .vote(done, own, |a, b| [a[0].min(b[0]), a[1].min(b[1]), a[2] + b[2], a[3] + b[3]])?;
        if lowest == NONE || goal_key < lowest {
            return answer(part, search, wave.into_own());
        }
        let tally = Tally { scanned: scanned as usize, repeated: repeated as usize };
        shift = governor.after_step(tally, shift, part.ranks.count());
        queue.turn_to(lowest, shift, &wave);

        while let Some(mut entries) = queue.take_current() {
            wave.drop_stale(&mut entries);
            queue.tally.scanned += entries.len();
            let offer = move |(_, from), _, weight| within(limit, from, weight);
            wave.expand(&entries, offer, |entry, old| queue.refile(entry, old));
            queue.buckets.recycle(entries);
            // A bucket that is far too wide is Bellman-Ford, until a reduction narrows it.
            if queue.tally.is_wasteful() {
                break;
            }
        }
        wave.exchange(|entry, old| queue.refile(entry, old));
    }
}

/// A rank's buckets. The window and the current bucket are the same on all ranks.
struct Queue<D> {
    buckets: Buckets<Entry<D>>,
    window: Window,
    current: usize,
    /// Added to a float, to make its bits an even scale.
    bias: D,
    tally: Tally,
}

impl<D: Distance> Queue<D> {
    fn new<W: Weight<Distance = D>>(part: Part<'_, W>) -> Self {
        let (shift, bias) = first_guess(part);
        let window = Window { floor: bias.bits(), shift };
        Queue { buckets: Buckets::default(), window, current: 0, bias, tally: Tally::default() }
    }

    #[inline]
    fn key(&self, label: D) -> u64 {
        if D::FLOAT { label.plus_in_range(self.bias).bits() } else { label.bits() }
    }

    #[inline]
    fn file(&mut self, entry: Entry<D>) {
        self.buckets.push(self.window.bucket(self.key(entry.1)), entry);
    }

    #[inline]
    fn refile(&mut self, entry: Entry<D>, old: D) {
        self.tally.repeated += usize::from(self.window.bucket(self.key(old)) == self.current);
        self.file(entry);
    }

    fn take_current(&mut self) -> Option<Vec<Entry<D>>> {
        (!self.buckets.entries(self.current).is_empty()).then(|| self.buckets.take(self.current))
    }

    /// No waiting key is lower, and the first bucket in use has this one.
    fn lowest_key(&self) -> u64 {
        let Some(bucket) = self.buckets.first_from(self.current) else { return NONE };
        let keys = self.buckets.entries(bucket).iter().map(|entry| self.key(entry.1));
        self.window.start_of(bucket).or_else(|| keys.min()).unwrap_or(NONE)
    }

    /// Makes the bucket of `lowest` current, in a new window if it is outside or the width changes.
    fn turn_to<W: Weight>(&mut self, lowest: u64, shift: u32, wave: &Wave<'_, W, D>) {
        if shift != self.window.shift || self.window.start_of(self.window.bucket(lowest)).is_none()
        {
            let window = Window { floor: lowest, shift };
            let affected = self.current..=self.window.last_changed_by(window);
            let lists: Vec<_> = affected.map(|bucket| self.buckets.take(bucket)).collect();
            self.window = window;
            for mut list in lists {
                wave.drop_stale(&mut list);
                list.iter().for_each(|&entry| self.file(entry));
                self.buckets.recycle(list);
            }
        }
        self.current = self.window.bucket(lowest);
    }
}
