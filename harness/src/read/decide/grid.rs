//! Whether a table is a matrix, and where its labels are.

use foldhash::HashSet;

use super::diagonal::{self, Block};
use super::words::{Kinship, is_key, is_measure, is_total, kinship, named_ends};
use crate::graph::number::Number;
use crate::read::rows::decimal::is_number;
use crate::read::rows::gaps::is_gap;
use crate::read::sample::{Row, count, titles};

/// A matrix that its first rows show to be one.
#[derive(Clone, Copy)]
pub(crate) struct Grid {
    pub titles: usize,
    pub frame: Frame,
}

/// What stands round the entries.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Frame {
    /// A first line with the size. The rows may start with a label.
    Size { size: u64, has_side: bool },
    /// Labels along the top alone.
    Top,
    /// Labels along the top, from this cell on, and the same ones down the side, in any order.
    Square { corner: usize },
    /// Other labels down the side than along the top, as in a table of members and clubs.
    Crossed,
    /// Anything else, round distances that their diagonal shows.
    Loose(Block),
}

pub(crate) fn is_infinity(cell: &str) -> bool {
    let word = cell.trim_start_matches('+');
    word.eq_ignore_ascii_case("inf") || word.eq_ignore_ascii_case("infinity") || word == "∞"
}

pub(crate) fn is_blank(cell: &str) -> bool {
    is_gap(cell) || ["-", "–", "—"].contains(&cell)
}

pub(super) fn is_entry(cell: &str) -> bool {
    is_blank(cell) || is_infinity(cell) || is_number(cell)
}

pub(super) fn is_absent(cell: &str) -> bool {
    is_blank(cell) || is_infinity(cell) || cell.parse() == Ok(0.0)
}

fn has_entries(row: &Row<'_>, from: usize) -> bool {
    row.cells.iter().skip(from).all(|cell| is_entry(cell))
}

pub(crate) fn has_empty_diagonal(rows: &[Row<'_>]) -> bool {
    rows.iter().enumerate().all(|(index, row)| is_absent(row.cell(index)))
}

/// `header` is what the user has said of the first row.
pub(crate) fn of(rows: &[Row<'_>], is_whole: bool, header: Option<bool>) -> Option<Grid> {
    let framed = by_labels(rows, is_whole);
    let is_weak = |grid: Grid| matches!(grid.frame, Frame::Crossed | Frame::Size { size: 0, .. });
    let block =
        framed.is_none_or(is_weak).then(|| diagonal::find(rows, is_whole, header == Some(true)));
    block.flatten().map(|(titles, block)| Grid { titles, frame: Frame::Loose(block) }).or(framed)
}

fn by_labels(rows: &[Row<'_>], is_whole: bool) -> Option<Grid> {
    let at = |titles: usize| Some(Grid { titles, frame: frame(&rows[titles..], is_whole)? });
    let is_start =
        |row: &Row<'_>| row.filled() > 1 && row.cell(0).is_empty() || size_in(row).is_some();
    at(0)
        .or_else(|| at(titles(rows, is_start)?))
        .or_else(|| at(titles(rows, |row| row.filled() > 1)?))
}

/// For a table that is said to be a matrix: words down its side are labels.
pub(crate) fn labelled(rows: &[Row<'_>]) -> Option<Grid> {
    let [labels, first, ..] = rows else { return None };
    let has_labels = labels.width() > 1
        && (labels.cell(0).is_empty() || !is_entry(labels.cell(0)))
        && !is_entry(first.cell(0));
    has_labels.then_some(Grid { titles: 0, frame: Frame::Crossed })
}

fn frame(rows: &[Row<'_>], is_whole: bool) -> Option<Frame> {
    let [labels, body @ ..] = rows else { return None };
    if let Some(size) = size_in(labels) {
        let has_side = body.first().is_some_and(|row| !is_entry(row.cell(0)));
        let fits = |row: &Row<'_>| {
            has_entries(row, has_side.into()) && (!has_side || row.cells.len() as u64 - 1 == size)
        };
        return body.first().is_none_or(fits).then_some(Frame::Size { size, has_side });
    }
    body.first()?;
    let frame =
        match [1, 0].into_iter().find(|&corner| is_square_of(labels, corner, body, is_whole)) {
            Some(corner) => Frame::Square { corner },
            None if has_top_labels(labels, body, is_whole) => Frame::Top,
            None if has_totals(labels, body) => Frame::Crossed,
            None => is_crossed(labels, body).then_some(Frame::Crossed)?,
        };
    // Under an empty corner, one bad entry is damage, to be refused on its line.
    let flaws = body.iter().flat_map(|row| &row.cells[1..]).filter(|cell| !is_entry(cell));
    (flaws.take(2).count() <= usize::from(labels.cell(0).is_empty() && body.len() > 2))
        .then_some(frame)
}

/// Whether the last row and the last column hold the totals, as in a pivot table.
fn has_totals(labels: &Row<'_>, body: &[Row<'_>]) -> bool {
    let is_both =
        |last: &Row<'_>| labels.width() > 2 && last.cell(0) == labels.cell(labels.width() - 1);
    body.split_last().is_some_and(|(last, _)| is_both(last) && is_total(last.cell(0)))
}

fn size_in(row: &Row<'_>) -> Option<u64> {
    count(row.cell(0).trim_end_matches([',', ';'])).filter(|_| row.filled() == 1)
}

/// Whether the rows have the labels of the columns. A lower triangle's rows may stop short.
fn is_square_of(labels: &Row<'_>, corner: usize, body: &[Row<'_>], is_whole: bool) -> bool {
    let top = &labels.cells[corner.min(labels.width())..labels.width()];
    let size = top.len();
    let is_wide_enough =
        |(index, row): (usize, &Row<'_>)| row.width() <= size + 1 && row.cells.len() > index;
    let is_in_order = body.iter().zip(top).all(|(row, label)| row.cell(0) == label);
    let is_any_order = || {
        let mut unseen: HashSet<_> = top.iter().map(|label| &**label).collect();
        let is_words = top.iter().all(|label| !is_number(label));
        (is_words || size > 3) && body.iter().all(|row| unseen.remove(row.cell(0)))
    };
    let has_all = body.len() == size || body.len() < size && !is_whole;
    size >= 2
        && (corner == 1 && labels.cell(0).is_empty() || !is_number(labels.cell(0)))
        && (body[0].cells.len() > size
            || size > 2 && has_all && body.iter().enumerate().all(is_wide_enough))
        && body[0].width() <= size + 1
        && (is_in_order && (has_all || body.len() < size && size > 3) || has_all && is_any_order())
}

/// Whether words stand over a square with nothing on its diagonal, as when pandas or R leave out
/// the names of the rows.
fn has_top_labels(labels: &Row<'_>, body: &[Row<'_>], is_whole: bool) -> bool {
    labels.cells.len() > 3
        && body[0].cells.len() == labels.cells.len()
        && !labels.cells.iter().any(|cell| is_entry(cell))
        && named_ends(&labels.cells).is_none()
        && is_square(body, is_whole)
        && body.len() > 3
        && has_empty_diagonal(body)
}

/// Whether each row has a label of its own, and entries of which many say "no edge". A list of
/// edges has few such cells, and headings that tell of ends or weights.
fn is_crossed(labels: &Row<'_>, body: &[Row<'_>]) -> bool {
    let (width, mut seen) = (labels.width(), HashSet::default());
    let is_own =
        |row| Row::width(row) <= width && row.cells.len() >= width && seen.insert(row.cell(0));
    if width < 3 || body.len() < 2 || is_number(labels.cell(0)) || !body.iter().all(is_own) {
        return false;
    }
    let top = &labels.cells[1..width];
    let entries = || body.iter().flat_map(|row| &row.cells[1..width]);
    let absent = entries().filter(|cell| is_absent(cell)).count() as f64 / entries().count() as f64;
    let is_binary = entries().all(|cell| is_absent(cell) || cell == "1");
    let has_corner = !labels.cell(0).is_empty();
    let has_worded_side = body.iter().all(|row| !is_number(row.cell(0)));
    let has_worded_top = top.iter().all(|label| !is_number(label));
    let has_pair = |least| top.windows(2).any(|pair| kinship(&pair[0], &pair[1]) >= least);
    let tells_of_edges = named_ends(&labels.cells).is_some()
        || has_pair(Kinship::Opposed)
        || top.iter().any(|label| label.is_empty() || is_measure(label) || is_key(label));
    let is_sparse = absent >= 0.25 && (is_binary || body.iter().any(|row| is_absent(row.cell(1))));
    !tells_of_edges
        && match (has_corner, has_worded_side) {
            (false, true) => is_sparse || !has_pair(Kinship::Numbered),
            (false, false) => is_sparse && (is_binary && width > 3 || absent >= 0.5 && width > 4),
            (true, has_worded_side) => {
                is_sparse && width > 3 && has_worded_top && (has_worded_side || is_binary)
            }
        }
}

pub(crate) fn is_square(rows: &[Row<'_>], is_whole: bool) -> bool {
    let size = rows.first().map_or(0, |row| row.cells.len());
    (rows.len() == size || rows.len() < size && !is_whole)
        && rows.iter().all(|row| row.cells.len() == size && has_entries(row, 0))
}

/// Whether a bare square could be a matrix. Up to three columns are an edge list as a matter of
/// course.
pub(crate) fn looks_like_adjacency(rows: &[Row<'_>]) -> bool {
    let mut cells = rows.iter().flat_map(|row| &row.cells);
    rows.first().is_some_and(|row| row.cells.len() > 3)
        && (rows[0].cells.len() > 8
            || has_empty_diagonal(rows)
            || cells.all(|cell| is_absent(cell) || cell.parse() == Ok(1.0)))
}

/// What a square matrix means, by how many cells of each half are filled in.
#[derive(PartialEq)]
pub(crate) enum Halves {
    Both,
    /// One is blank and the other full: a table of distances that hold both ways.
    Triangle,
    /// One is blank and the other has gaps, which an acyclic graph has too.
    Unclear,
}

pub(crate) fn halves(size: usize, filled: [usize; 2]) -> Halves {
    match filled {
        [0, count] | [count, 0] if size > 2 && count == size * (size - 1) / 2 => Halves::Triangle,
        [0, count] | [count, 0] if count > 1 => Halves::Unclear,
        _ => Halves::Both,
    }
}

/// The greatest entry, if it recurs and is 999, 9999 or the like, as people write infinity.
pub(crate) fn nines(entries: impl Iterator<Item = Number> + Clone) -> Option<i64> {
    let whole =
        entries.filter_map(|it| if let Number::Signed(value) = it { Some(value) } else { None });
    let is_nines = |&most: &i64| most >= 999 && most.to_string().bytes().all(|digit| digit == b'9');
    let most = whole.clone().max().filter(is_nines)?;
    let mut high = whole.filter(|&value| value >= most / 2);
    (high.clone().nth(1).is_some() && high.all(|value| value == most)).then_some(most)
}
