//! The parallel reader of every format that has one edge to a row.
//!
//! Tasks take turns to read a block, and parse it while the next one reads. After a few dozen
//! blocks each, the results are joined in file order, which gives lines their numbers and names
//! their order. The file is never held.

pub(crate) mod cells;
pub(crate) mod decimal;
mod digits;
pub(crate) mod layout;
mod quick;

use std::sync::Mutex;

use cells::Comments;
use edgework_exec::primitives::Team;
use layout::{Layout, Row};
use quick::Quick;

use crate::build::{Batch, OpenBatch};
use crate::input::{Text, count_lines, first_line};
use crate::{Limits, Result};

const BLOCKS_PER_TASK: usize = 32;

/// Counts of some lines.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Tally {
    pub lines: u64,
    pub edges: u64,
    /// Lines that are neither edges nor blank, nor comments in a format that has them anywhere.
    pub passed: u64,
}

/// Hands each batch of the remaining rows to `keep`, in order.
pub(crate) fn read(
    text: &mut Text<'_>,
    layout: &Layout,
    limits: &Limits,
    team: Team<'_>,
    keep: &mut dyn FnMut(Batch) -> Result<()>,
) -> Result<Tally> {
    let (before, mut total) = (text.lines, Tally::default());
    let mut workers: Vec<_> = (0..team.width()).map(|_| Worker::default()).collect();
    // The first round has one block, so that a small file starts no phase.
    let mut turns = Mutex::new(Turns { text, next: 0, end: 1, is_over: false });
    workers[0].work(&turns, layout, limits);
    loop {
        let mut parsed: Vec<_> = workers.iter_mut().flat_map(|w| w.parsed.drain(..)).collect();
        parsed.sort_unstable_by_key(|&(index, _)| index);
        for (_, block) in parsed {
            let (batch, tally) = block.map_err(|error| error.after_lines(total.lines))?;
            total.lines += tally.lines;
            total.edges += tally.edges;
            total.passed += tally.passed;
            keep(batch).map_err(|error| error.at(before + total.lines))?;
        }
        let state = turns.get_mut().expect("a task's panic has reached the caller");
        if state.is_over {
            return Ok(Tally { lines: before + total.lines, ..total });
        }
        state.end += BLOCKS_PER_TASK * workers.len();
        team.each_with(&mut workers, |_, worker| worker.work(&turns, layout, limits));
    }
}

struct Turns<'t, 'a> {
    text: &'t mut Text<'a>,
    next: usize,
    end: usize,
    is_over: bool,
}

#[derive(Default)]
struct Worker {
    block: String,
    batch: OpenBatch,
    parsed: Vec<(usize, Result<(Batch, Tally)>)>,
}

impl Worker {
    fn work(&mut self, turns: &Mutex<Turns<'_, '_>>, layout: &Layout, limits: &Limits) {
        while let Ok(mut state) = turns.lock()
            && !state.is_over
            && state.next < state.end
        {
            let (index, before) = (state.next, state.text.lines);
            let read = state.text.block(&mut self.block, |text| layout.dialect.whole_records(text));
            state.is_over = !matches!(read, Ok(true));
            state.next += 1;
            drop(state);
            let quick = Quick::new(layout);
            let tally = read.and_then(|_| {
                parse(&self.block, layout, quick, limits, &mut self.batch)
                    .map_err(|error| error.after_lines(before))
            });
            let batch = self.batch.pack();
            self.parsed.push((index, tally.map(|tally| (batch, tally))));
        }
    }
}

fn parse(
    mut text: &str,
    layout: &Layout,
    quick: Option<Quick>,
    limits: &Limits,
    batch: &mut OpenBatch,
) -> Result<Tally> {
    let (mut tally, mut cells, mut next_try) = (Tally::default(), Vec::new(), 0);
    loop {
        if let Some(quick) = quick.filter(|_| tally.lines >= next_try) {
            let edges = batch.len();
            text = &text[quick.run(text.as_bytes(), batch)..];
            tally.lines += (batch.len() - edges) as u64;
            // In a file of names, the fast path should not be tried on every line.
            next_try = tally.lines + if batch.len() == edges { 32 } else { 0 };
        }
        let blank = text.bytes().take_while(|&byte| byte == b'\n').count();
        (text, tally.lines) = (&text[blank..], tally.lines + blank as u64);
        if text.is_empty() {
            return Ok(Tally { edges: batch.len() as u64, ..tally });
        }
        tally.lines += 1;
        let (line, line_len) = first_line(text);
        let mut record = || {
            limits.check_line(line.len())?;
            if layout.dialect.is_comment(line) {
                let is_expected = layout.dialect.comments == Comments::Dimacs;
                return Ok((if is_expected { Row::Blank } else { Row::Passed }, line_len));
            }
            let len = layout.dialect.split(text, &mut cells)?;
            Ok((layout.parse(&text[..len], &mut cells, batch)?, len))
        };
        let (row, len) = record().map_err(|error: crate::Error| error.at(tally.lines))?;
        tally.passed += u64::from(matches!(row, Row::Passed));
        if len > line_len {
            tally.lines += count_lines(text[..len].trim_end_matches(['\n', '\r']));
        }
        text = &text[len..];
    }
}
