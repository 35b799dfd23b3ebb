//! Lists with a vertex and its neighbours on each line: adjacency lists, and SIF, which has a
//! relation between them.

use edgework_exec::primitives::Scheduler;
use edgework_exec::{Direction, Vertex};
use foldhash::HashSet;

use super::decide::lists::{self, Style};
use super::decide::preamble::Preamble;
use super::decide::separator::separated_by;
use super::records;
use super::rows::cells::{Cells, Dialect};
use super::rows::gaps::is_quoted;
use super::sample::{count, sample};
use crate::build::Draft;
use crate::graph::interner::Interner;
use crate::graph::number::Number;
use crate::input::Text;
use crate::{Error, ReadOptions, Result};

#[inline(never)]
pub(super) fn read_adjacency(
    text: &mut Text<'_>,
    options: &ReadOptions,
    scheduler: Scheduler<'_>,
    draft: &mut Draft,
) -> Result<()> {
    let stated = records::stated_dialect(text)?;
    let before = text.lines;
    let head = text.head()?.0;
    let preamble = Preamble::at_top(head);
    let (style, dialect, lead) = match preamble.is_adjacency {
        true => (Style::Plain, Dialect::SPACED, 0),
        false => lists::layout(head, stated),
    };
    let rows = sample(head, dialect);
    records::note_titles(&rows[..lead], head, before, &mut draft.reading);
    if style == Style::Plain && options.format.is_none() && lists::has_amounts(&rows[lead..]) {
        let cause =
            "the second number of each line was read as a neighbour, but none starts a line";
        draft.reading.doubt(cause, "--format adjlist confirms that");
    }
    let start = rows[..lead].last().map_or(0, |row| row.end);
    text.skip(start);
    draft.reading.infer(match style {
        Style::Counted => "each line has a vertex, the count of its neighbours, and those",
        _ => "each line has a vertex and then its neighbours",
    });
    let mut has_weights = false;
    records::each(text, dialect, &options.limits, &mut |record, cells| {
        if dialect.separator.is_none() {
            let is_remark = |cell: &str| cell.starts_with('#') && !is_quoted(record, cell);
            cells.truncate(
                (1..cells.len()).find(|&at| is_remark(&cells[at])).unwrap_or(cells.len()),
            );
        }
        let (name, neighbours) = entries(style, record, cells)?;
        let source = vertex(name, draft)?;
        for (name, weight) in neighbours {
            let (target, weight) = (vertex(name, draft)?, weight.filter(|_| !options.unweighted));
            has_weights |= weight.is_some();
            draft.edge(source, target, weight.map_or(Ok(Number::ONE), Number::parse)?)?;
        }
        Ok(())
    })?;
    if has_weights {
        draft.weigh_by("the numbers beside the neighbours");
    }
    preamble.direction.into_iter().for_each(|stated| draft.state_direction(stated));
    let is_as_listed = preamble.is_adjacency
        || options.direction.or(preamble.direction) == Some(Direction::Directed);
    if !is_as_listed && draft.edge_count() > 0 && draft.fold_mirrored(scheduler)? {
        draft.reading.infer("both ends list each edge");
        draft.state_direction(Direction::Undirected);
    }
    Ok(())
}

/// A name, and perhaps a weight.
type Neighbour<'t> = (&'t str, Option<&'t str>);

fn entries<'t>(
    style: Style,
    record: &'t str,
    cells: &'t Cells<'_>,
) -> Result<(&'t str, Vec<Neighbour<'t>>)> {
    let others = || cells[1..].iter().map(|cell| &**cell).filter(|cell| !cell.is_empty());
    match style {
        Style::Plain => Ok((&cells[0], others().map(|name| (name, None)).collect())),
        Style::Counted => {
            let neighbours: Vec<_> = others().skip(1).map(|name| (name, None)).collect();
            match others().next().and_then(count) == Some(neighbours.len() as u64) {
                true => Ok((&cells[0], neighbours)),
                false => Err(Error::malformed("the second number does not count the neighbours")),
            }
        }
        Style::Weighted => {
            let entries = others().map(|cell| lists::weighted(cell).map(|it| (it.0, Some(it.1))));
            let wrong = || Error::malformed("expected `neighbour,weight` after the vertex");
            Ok((&cells[0], entries.collect::<Option<_>>().ok_or_else(wrong)?))
        }
        Style::Signed => {
            let wrong = || Error::malformed("expected `vertex: neighbours`");
            let (name, rest) = lists::signed(record).ok_or_else(wrong)?;
            Ok((name, after_sign(rest)))
        }
    }
}

/// `b c`, `b, c`, `b -> c` or `[b, c]`. With weights: `b:4 c:2`, `b(4), c(2)` or `(b, 4), (c, 2)`.
fn after_sign(rest: &str) -> Vec<Neighbour<'_>> {
    let bare =
        |text| str::trim_matches(text, |c: char| c.is_whitespace() || "[]{}'\",;".contains(c));
    if let Some(weighted) = bare(rest).strip_suffix(')') {
        let entries = weighted.split(')').map(|entry| {
            let entry = bare(entry).trim_start_matches("->").trim_start().trim_start_matches('(');
            let (name, weight) = entry.split_once(['(', ','])?;
            Number::is_written_in(weight).then(|| (bare(name), Some(weight)))
        });
        if let Some(entries) = entries.collect() {
            return entries;
        }
    }
    let names: Vec<_> =
        match [",", ";", "->", "\t"].into_iter().find(|sign| bare(rest).contains(sign)) {
            Some(sign) => rest.split(sign).collect(),
            None => rest.split(' ').collect(),
        };
    let entry = |cell| lists::weighted(cell).map_or((cell, None), |it| (bare(it.0), Some(it.1)));
    names.into_iter().map(bare).filter(|name| !name.is_empty()).map(entry).collect()
}

fn vertex(name: &str, draft: &mut Draft) -> Result<Vertex> {
    match name {
        "" => Err(Error::malformed("the line has neighbours, but no vertex before them")),
        _ if name.contains('\0') => {
            Err(Error::malformed("the line holds a NUL byte, so the file is damaged or no text"))
        }
        _ => draft.interner().intern(name),
    }
}

/// One tab anywhere makes tabs the separator, and an interaction that comes again counts once.
#[inline(never)]
pub(super) fn read_sif(
    text: &mut Text<'_>,
    options: &ReadOptions,
    draft: &mut Draft,
) -> Result<()> {
    let stated = records::stated_dialect(text)?;
    let before = text.lines;
    let head = text.head()?.0;
    let has_tabs = crate::input::lines(head).any(|line| line.trim().contains('\t'));
    let dialect =
        stated.or(has_tabs.then(|| separated_by(b'\t'))).unwrap_or_else(|| lists::dialect(head));
    let rows = sample(head, dialect);
    let titles = lists::lead(head, &rows, dialect);
    records::note_titles(&rows[..titles], head, before, &mut draft.reading);
    let has_header = options.header.unwrap_or_else(|| lists::has_sif_header(&rows[titles..]));
    let start =
        rows.iter().take(titles + usize::from(has_header)).next_back().map_or(0, |row| row.end);
    text.skip(start);
    let (mut relations, mut seen, mut repeats) = (Interner::default(), HashSet::default(), 0u64);
    records::each(text, dialect, &options.limits, &mut |record, cells| {
        cells.retain(|cell| !cell.is_empty());
        let source = vertex(&cells[0], draft)?;
        let Some(relation) = cells.get(1) else {
            let is_joined = seen.is_empty() && cells[0].matches('\u{a0}').count() >= 2;
            let cause = "no-break spaces join the words of the line; SIF has spaces or tabs";
            let is_name = has_tabs || is_quoted(record, &cells[0]);
            return if is_joined && !is_name { Err(Error::malformed(cause)) } else { Ok(()) };
        };
        if cells.len() == 2 {
            return Err(Error::malformed(
                "the line is short: SIF has a source, a relation and targets; --format edgelist \
                 reads pairs",
            ));
        }
        let relation = relations.intern(relation)?;
        for name in &cells[2..] {
            let target = vertex(name, draft)?;
            match seen.insert([source, relation, target]) {
                true => draft.edge(source, target, Number::ONE)?,
                false => repeats += 1,
            }
        }
        options.limits.check_size(0, 3 * seen.len() as u64)
    })?;
    draft.reading.pass_over("the relation on each line");
    if repeats > 0 {
        draft.reading.pass_over(crate::error::counted(
            repeats,
            "repeated interaction",
            "repeated interactions",
        ));
    }
    Ok(())
}
