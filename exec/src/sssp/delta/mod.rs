//! Delta-stepping, after Meyer and Sanders.
//!
//! Vertices wait in buckets by distance, and all those of the lowest bucket are relaxed at once.
//! Every task has its own buckets, so the labels are all that tasks share. Labels have 32 bits
//! where the weights allow it; if a distance then does not fit, the search runs again with 64.

pub(crate) mod buckets;
mod label;
mod lane;
mod width;

use alloc::vec::Vec;

use crossbeam_utils::CachePadded;

use self::buckets::Window;
use self::label::{Label, Narrow};
use self::lane::{Lane, Step};
use self::width::{Governor, Tally};
use super::ShortestPaths;
use super::answer::{answer, checked_csr, sources_within};
use super::relax::Entry;
use crate::primitives::{Atom, Team, cutoff};
use crate::{Csr, DistanceOf, Executor, Graph, Result, Search, Weight};

/// Edges that are worth a task.
const GRAIN: usize = cutoff(200);

/// Delta-stepping, which chooses and adapts its own bucket width: about O(n + m) work.
pub fn delta<'s, G: Graph>(
    graph: &G,
    search: impl Into<Search<'s, DistanceOf<G>>>,
    executor: &dyn Executor,
) -> Result<ShortestPaths<'static, DistanceOf<G>>> {
    let search = search.into();
    solve(&checked_csr(graph, &search)?, &search, Team::on(graph, executor))
}

fn solve<W: Weight>(
    csr: &Csr<'_, W>,
    search: &Search<'_, W::Distance>,
    team: Team<'_>,
) -> Result<ShortestPaths<'static, W::Distance>> {
    let heaviest = csr.survey().range.map_or(0.0, |range| range.heaviest.as_f64());
    if const { !W::FLOAT } && heaviest < f64::from(1 << 28) {
        let (labels, saw_clamped) = find_labels::<W, Narrow>(csr, search, team)?;
        let is_clamped = |vertex: usize| labels[vertex].get() == <Narrow as Label<W>>::CLAMPED;
        if !saw_clamped || team.find(labels.len(), is_clamped).is_none() {
            return answer(
                csr,
                search,
                |vertex| Label::<W>::distance(labels[vertex].get()),
                false,
                team,
            );
        }
    }
    let (labels, saw_clamped) = find_labels::<W, W::Distance>(csr, search, team)?;
    answer(csr, search, |vertex| labels[vertex].get(), saw_clamped, team)
}

/// The labels, and whether any was ever clamped.
fn find_labels<W: Weight, L: Label<W>>(
    csr: &Csr<'_, W>,
    search: &Search<'_, W::Distance>,
    team: Team<'_>,
) -> Result<(Vec<Atom<L>>, bool)> {
    let (rows, labels) = (csr.forward(), team.atoms(csr.vertex_count(), L::NONE));
    let (mut shift, bias) = width::first_guess(rows);
    let window = Window { floor: L::default().key(bias), shift };
    let limit = search.bound().map_or(L::NONE, L::at_most);
    let mut step = Step { rows, labels: &labels, limit, bias, window, bucket: 0, last_key: 0 };
    let mut lanes = team.locals::<Lane<L>>();
    for &vertex in sources_within(search) {
        if labels[vertex as usize].lower(L::default()).is_some() {
            lanes[0]
                .buckets
                .push(window.bucket(window.floor), Entry { vertex, label: L::default() });
        }
    }

    let grain = GRAIN.div_ceil(rows.targets.len() / labels.len().max(1) + 1);
    let (mut governor, mut scanned) = (Governor::default(), 0);
    let mut current: Vec<Vec<Entry<L>>> = lanes.iter().map(|_| Vec::new()).collect();
    while let Some(bucket) =
        lanes.iter().filter_map(|lane| lane.buckets.first_from(step.bucket)).min()
    {
        team.pace.report(scanned, labels.len())?;
        let start = step.window.start_of(bucket);
        let Some(start) = start.filter(|_| shift == step.window.shift) else {
            let floor = start.unwrap_or_else(|| lowest_key(&step, &mut lanes, bucket, team));
            move_window(&mut step, Window { floor, shift }, &mut lanes, team);
            continue;
        };
        if search.goal().is_some_and(|goal| labels[goal as usize].get().key(bias) < start) {
            break;
        }
        (step.bucket, step.last_key) = (bucket, start | ((1 << shift) - 1));
        for (list, lane) in current.iter_mut().zip(&mut lanes) {
            let used = core::mem::replace(list, lane.buckets.take(bucket));
            lane.buckets.recycle(used);
        }
        team.for_each_run(&mut lanes, &current, grain, move |lane, entries| {
            lane.work(&step, entries)
        });

        let tallies = lanes.iter_mut().map(|lane| core::mem::take(&mut lane.tally));
        let tally = tallies.fold(Tally::default(), |sum, lane| Tally {
            scanned: sum.scanned + lane.scanned,
            repeated: sum.repeated + lane.repeated,
        });
        scanned += tally.scanned;
        shift = governor.after_step(tally, shift, team.width());
    }
    let saw_clamped = lanes.iter().any(|lane| lane.saw_clamped);
    Ok((labels, saw_clamped))
}

type Lanes<L> = [CachePadded<Lane<L>>];

fn lowest_key<W: Weight, L: Label<W>>(
    step: &Step<'_, W, L>,
    lanes: &mut Lanes<L>,
    bucket: usize,
    team: Team<'_>,
) -> u64 {
    let lowest = team.map(lanes, |lane| {
        lane.buckets.entries(bucket).iter().map(|e| e.label.key(step.bias)).min()
    });
    lowest.into_iter().flatten().min().expect("some lane has entries in the bucket")
}

/// Sorts the entries that the change affects into their new buckets, and drops the stale ones.
fn move_window<W: Weight, L: Label<W>>(
    step: &mut Step<'_, W, L>,
    window: Window,
    lanes: &mut Lanes<L>,
    team: Team<'_>,
) {
    let affected = step.bucket..=step.window.last_changed_by(window);
    (step.window, step.bucket) = (window, 0);
    let step = &*step;
    team.for_each(lanes, |lane| {
        let lists = affected.clone().map(|bucket| lane.buckets.take(bucket));
        for list in lists.filter(|list| list.capacity() > 0).collect::<Vec<_>>() {
            let live = list.iter().filter(|entry| step.is_live(entry));
            live.for_each(|&entry| lane.buckets.push(step.bucket_of(entry.label), entry));
            lane.buckets.recycle(list);
        }
    });
}
