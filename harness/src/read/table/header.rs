//! Tells titles and a header from the edges under them.

use std::collections::HashMap;

use super::sample::Row;
use crate::ReadOptions;
use crate::read::attributes::rank;
use crate::read::count;
use crate::read::rows::decimal::is_number;

/// How far down a header is looked for.
const TOP: usize = 30;
const SOURCES: [&str; 4] = ["source", "from", "src", "origin"];
const TARGETS: [&str; 5] = ["target", "to", "dst", "destination", "dest"];

/// The rows above the edges.
#[derive(Clone, Copy, Default)]
pub(super) struct Top {
    pub titles: usize,
    pub has_header: bool,
    /// Neither a known name nor an option settled whether there is a header.
    pub is_guess: bool,
}

fn letters(cell: &str) -> String {
    cell.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The columns of the source and the target, if their names are known ones.
pub(crate) fn named_ends(cells: &[impl AsRef<str>]) -> Option<[usize; 2]> {
    let names: Vec<_> = cells.iter().take(1000).map(|cell| letters(cell.as_ref())).collect();
    let pairs = SOURCES.iter().zip(&TARGETS).chain(
        SOURCES.iter().flat_map(|source| TARGETS.iter().map(move |target| (source, target))),
    );
    ["", "id", "node", "nodeid", "vertex", "name"].into_iter().find_map(|suffix| {
        let column =
            |word: &str| names.iter().position(|name| name.strip_prefix(word) == Some(suffix));
        // Alone, `start` and `end` are more often times.
        let more = Some((&"start", &"end")).filter(|_| !suffix.is_empty());
        pairs
            .clone()
            .chain(more)
            .find_map(|(source, target)| Some([column(source)?, column(target)?]))
    })
}

/// The columns of the ends by names that could also be those of vertices, such as `u` and `v`.
pub(super) fn likely_ends(names: &[String]) -> Option<[usize; 2]> {
    const PAIRS: [[&str; 2]; 4] =
        [["u", "v"], ["node1", "node2"], ["nodea", "nodeb"], ["vertex1", "vertex2"]];
    let names: Vec<_> = names.iter().take(1000).map(|name| letters(name)).collect();
    let first = names.windows(2).position(|pair| PAIRS.iter().any(|known| known == pair))?;
    let is_no_end = |name: &String| {
        ["", "id", "edge", "edgeid", "index", "unnamed0", "weight"].contains(&&**name)
    };
    names[..first].iter().all(is_no_end).then_some([first, first + 1])
}

/// The line under the header of a Markdown table, or of one that a database has printed.
pub(super) fn is_rule(row: &Row<'_>) -> bool {
    let is_dashes = |cell: &str| cell.contains("--") && cell.chars().all(|c| "-:+".contains(c));
    row.cells.iter().all(|cell| cell.is_empty() || is_dashes(cell))
}

/// pandas calls columns that have no names 0, 1, 2 and so on.
pub(super) fn counts_columns(row: &Row<'_>) -> bool {
    row.cells.len() > 2 && row.cells.iter().zip(0..).all(|(cell, at)| count(cell) == Some(at))
}

pub(super) fn top(rows: &[Row<'_>], is_spaced: bool, options: &ReadOptions) -> Top {
    let is_named = |row: &Row<'_>| {
        let has = |name: &String| {
            !is_number(name) && row.cells.iter().any(|cell| cell.eq_ignore_ascii_case(name))
        };
        named_ends(&row.cells).is_some() || options.columns.iter().flatten().any(has)
    };
    if options.header != Some(false)
        && let Some(titles) = rows.iter().take(TOP).position(is_named)
    {
        let (above, header, body) = (&rows[..titles], &rows[titles], &rows[titles + 1..]);
        let stands_out = titles <= 5 && has_words_over_numbers(header, body);
        let is_title = |row: &Row<'_>| {
            !has_numbered_ends(row) && (stands_out || row.filled() != header.filled())
        };
        // A flow network may well start with `source target 5`.
        let recurs = || {
            body.iter().any(|row| row.cell(0) == header.cell(0) || row.cell(1) == header.cell(1))
        };
        let is_edge =
            options.header.is_none() && is_number(header.cell(2)) && (is_spaced || recurs());
        if !is_edge && above.iter().all(is_title) {
            return Top { titles, has_header: true, is_guess: false };
        }
    }
    let Some(first) = first_full_row(rows) else { return Top::default() };
    let (row, body) = (&rows[first], &rows[first + 1..]);
    if options.header != Some(false) && first == 1 && lacks_row_names(&rows[0], &rows[1..]) {
        return Top { titles: 0, has_header: true, is_guess: options.header.is_none() };
    }
    let has_header = options.header.unwrap_or_else(|| looks_like_header(row, body, options));
    let is_set_apart = has_header || rows[first..].iter().all(has_numbered_ends);
    let is_title = |row: &Row<'_>| {
        !is_number(row.cell(0)) && (is_set_apart || !is_spaced && row.filled() == 1)
    };
    match rows[..first].iter().all(is_title) {
        true => Top { titles: first, has_header, is_guess: options.header.is_none() },
        false => Top { titles: 0, has_header: options.header == Some(true), is_guess: false },
    }
}

/// The first row that is as wide as most are.
fn first_full_row(rows: &[Row<'_>]) -> Option<usize> {
    let mut counts = HashMap::new();
    for (index, row) in rows.iter().enumerate().filter(|(_, row)| row.filled() > 1) {
        let (count, last) = counts.entry(row.cells.len()).or_insert((0, 0));
        (*count, *last) = (*count + 1, index);
    }
    let (usual, _) = counts.into_iter().max_by_key(|&(_, count)| count)?;
    rows.iter()
        .position(|row| row.cells.len() == usual && row.filled() > 1)
        .filter(|&at| at < TOP)
        .or(Some(0))
}

pub(crate) fn has_numbered_ends(row: &Row<'_>) -> bool {
    is_number(row.cell(0)) && is_number(row.cell(1))
}

/// Whether the first row is `VERTICES EDGES`, as in programming contests, by all that the rest shows.
pub(super) fn starts_with_counts(rows: &[Row<'_>]) -> bool {
    let [first, body @ ..] = rows else { return false };
    let highest = body
        .iter()
        .flat_map(|row| [row.cell(0), row.cell(1)])
        .try_fold(0, |most, id| Some(count(id)?.max(most)));
    let is_vertex_count = count(first.cell(0))
        .zip(highest)
        .is_some_and(|(count, highest)| count.wrapping_sub(highest) <= 1);
    first.cells.len() == 2
        && body.len() > 2
        && count(first.cell(1)) == Some(body.len() as u64)
        && is_vertex_count
}

/// Whether the first row is `ROWS COLUMNS ENTRIES`, over pairs.
pub(super) fn starts_with_size_line(rows: &[Row<'_>]) -> bool {
    let [first, body @ ..] = rows else { return false };
    first.cells.len() == 3
        && first.cell(0) == first.cell(1)
        && count(first.cell(2)).is_some_and(|entries| entries >= body.len() as u64)
        && body.len() > 1
        && body.iter().all(|row| row.cells.len() == 2)
}

/// R numbers its rows from 1 and pandas from 0, and they give that column no name.
pub(super) fn lacks_row_names(header: &Row<'_>, body: &[Row<'_>]) -> bool {
    let is_counted = |(row, count): (&Row<'_>, u64)| {
        row.cells.len() == header.cells.len() + 1 && row.cell(0).parse() == Ok(count)
    };
    let from_zero = header.cells.len() > 2 && body.first().is_some_and(|row| row.cell(0) == "0");
    body.len() > 1
        && header.cells.len() > 1
        && !header.cells.iter().any(|cell| is_number(cell))
        && body.iter().zip(u64::from(!from_zero)..).all(is_counted)
}

fn has_words_over_numbers(row: &Row<'_>, body: &[Row<'_>]) -> bool {
    row.cells.iter().enumerate().take(100).any(|(column, cell)| {
        let is_word =
            !is_number(cell) && !["", "na", "null", "none"].contains(&letters(cell).as_str());
        is_word && 2 * body.iter().filter(|row| is_number(row.cell(column))).count() > body.len()
    })
}

fn looks_like_header(row: &Row<'_>, body: &[Row<'_>], options: &ReadOptions) -> bool {
    let ends = [row.cell(0), row.cell(1)];
    let vertices = || body.iter().flat_map(|row| [row.cell(0), row.cell(1)]);
    // pandas writes its index first, under no name.
    if ends[0].is_empty() {
        return row.cells.len() > 2 && body.iter().all(|row| !row.cell(0).is_empty());
    }
    if ends.iter().any(|end| is_number(end) || vertices().any(|vertex| vertex == *end)) {
        return false;
    }
    let [first, second] = ends.map(letters);
    let stem = [("1", "2"), ("a", "b"), ("0", "1")].into_iter().find_map(|(one, other)| {
        first
            .strip_suffix(one)
            .filter(|&stem| stem.len() > 1 && second.strip_suffix(other) == Some(stem))
    });
    has_words_over_numbers(row, body)
        || row.cells.iter().skip(2).any(|cell| rank(cell, options).is_some())
        || stem.is_some_and(|stem| {
            !body.is_empty() && !vertices().any(|vertex| letters(vertex).starts_with(stem))
        })
}
