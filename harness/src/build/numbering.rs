//! From the ids in a file to the vertices `0..n`, at a cost that grows with their count alone.

use std::collections::{HashMap, HashSet};

use edgework_exec::primitives::Scheduler;
use foldhash::fast::RandomState;

use super::batch::Batch;
use super::column::Column;
use super::id_set::IdSet;
use crate::graph::interner::{Interner, too_many_vertices};
use crate::graph::names::plain_integer;
use crate::{Names, Result};

fn ends(batches: &mut [Batch]) -> impl Iterator<Item = &mut Column> {
    batches.iter_mut().flat_map(|batch| [&mut batch.sources, &mut batch.targets])
}

/// Numbers integer ids by value.
#[inline(never)]
pub(crate) fn number_integers(batches: &mut [Batch], scheduler: Scheduler<'_>) -> Result<Names> {
    let columns: Vec<_> = batches.iter().flat_map(|b| [&b.sources, &b.targets]).collect();
    let least = columns.iter().map(|column| column.least).min().unwrap_or(0);
    let spread = columns.iter().map(|column| column.most.abs_diff(least)).max().unwrap_or(0);
    let count: usize = columns.iter().map(|column| column.len).sum();
    let check = |count: u64| u32::try_from(count).map_err(|_| too_many_vertices());
    if spread > 2 * count as u64 {
        let ids = distinct_by_hash(&columns, scheduler);
        check(ids.len() as u64)?;
        let vertices: HashMap<_, _, RandomState> = ids.iter().copied().zip(0..).collect();
        scheduler.for_each(ends(batches), |column| column.renumber(|id| vertices[&id]));
        return Ok(Names::ascending(ids));
    }
    let ids = IdSet::of(&columns, least, spread as usize + 1, scheduler);
    let count = check(ids.count)?;
    if ids.count > spread {
        shift(batches, least);
        return Ok(Names::run(least, count));
    }
    scheduler.for_each(ends(batches), |column| column.close_up(ids.ranking()));
    Ok(Names::ascending(ids.ascending(scheduler)))
}

/// Makes `first` vertex 0, in O(1) a batch.
pub(crate) fn shift(batches: &mut [Batch], first: i64) {
    for column in ends(batches) {
        column.least -= first;
        column.most -= first;
    }
}

fn distinct_by_hash(columns: &[&Column], scheduler: Scheduler<'_>) -> Vec<i64> {
    let mut sets = vec![HashSet::<i64, RandomState>::default(); scheduler.width()];
    scheduler.for_each_with(&mut sets, columns, |set, column| {
        column.for_each(|id| _ = set.insert(id));
    });
    let runs = scheduler.map(sets, |set| {
        let mut run = Vec::from_iter(set);
        run.sort_unstable();
        run
    });
    let mut ids = runs.concat();
    // The stable sort merges runs that are already in order.
    ids.sort();
    ids.dedup();
    ids
}

/// Keeps the order of first appearance, unless every name is an integer of some size or spelling.
pub(crate) fn number_texts(
    batches: &mut [Batch],
    names: Interner,
    scheduler: Scheduler<'_>,
) -> Result<Names> {
    let all = 0..names.count();
    let plain = all.clone().map(|index| Some((plain_integer(names.get(index))?, index)));
    if let Some(mut plain) = plain.collect::<Option<Vec<_>>>() {
        plain.sort_unstable();
        let (values, order): (_, Vec<_>) = plain.into_iter().unzip();
        reorder(batches, &order, scheduler);
        return Ok(Names::ascending(values));
    }
    let spelt = all.map(|index| Some((value_key(names.get(index))?, index)));
    let Some(mut spelt) = spelt.collect::<Option<Vec<_>>>() else { return Ok(Names::text(names)) };
    spelt.sort_unstable();
    let order: Vec<_> = spelt.into_iter().map(|(_, index)| index).collect();
    reorder(batches, &order, scheduler);
    let mut sorted = Interner::default();
    order.iter().try_for_each(|&index| sorted.intern(names.get(index)).map(drop))?;
    Ok(Names::text(sorted))
}

fn reorder(batches: &mut [Batch], order: &[u32], scheduler: Scheduler<'_>) {
    if !order.is_sorted() {
        let mut vertices = vec![0; order.len()];
        order.iter().zip(0..).for_each(|(&index, vertex)| vertices[index as usize] = vertex);
        scheduler
            .for_each(ends(batches), |column| column.renumber(|index| vertices[index as usize]));
    }
}

/// Sorts as the integer does, however long it is.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum ValueKey<'a> {
    Negative(std::cmp::Reverse<(usize, &'a str)>),
    Other(usize, &'a str),
}

fn value_key(name: &str) -> Option<ValueKey<'_>> {
    let digits = name.strip_prefix(['-', '+']).unwrap_or(name);
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let digits = digits.trim_start_matches('0');
    Some(match name.starts_with('-') && !digits.is_empty() {
        true => ValueKey::Negative(std::cmp::Reverse((digits.len(), digits))),
        false => ValueKey::Other(digits.len(), digits),
    })
}
