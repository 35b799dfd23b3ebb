//! Whether rows list a vertex and its neighbours: they are ragged, and all cells name vertices.

use foldhash::{HashMap, HashSet};

use super::separator::{self, Leaning, separated_by};
use super::words::{Kinship, kinship, named_ends};
use crate::read::rows::cells::Dialect;
use crate::read::rows::decimal::is_number;
use crate::read::sample::{Row, count, sample};

/// In words.
const LONGEST_TITLE: usize = 40;
/// Signs that may stand between a vertex and its neighbours.
const SIGNS: [&str; 4] = [":", "->", "=>", "→"];

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Listing {
    Neighbours,
    /// The same, unless it is a short edge list with fields missing.
    NeighboursInDoubt,
    /// A relation comes before the neighbours, as in SIF.
    Relations,
}

/// How a line of neighbours is written.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Style {
    /// `a b c`
    Plain,
    /// `a 2 b c`
    Counted,
    /// `a b,4 c,2`
    Weighted,
    /// `a: b c`
    Signed,
}

/// The style and the separator of an adjacency list, and how many rows stand above it.
pub(crate) fn layout(head: &str, stated: Option<Dialect>) -> (Style, Dialect, usize) {
    let spaced = sample(head, Dialect::SPACED);
    let above = lead(head, &spaced, Dialect::SPACED);
    if are_signed(head, &spaced[above..]) {
        return (Style::Signed, Dialect::SPACED, above);
    }
    if are_weighted(&spaced[above..]) {
        return (Style::Weighted, Dialect::SPACED, above);
    }
    let dialect = stated.unwrap_or_else(|| dialect(head));
    let rows = sample(head, dialect);
    let above = lead(head, &rows, dialect);
    (if are_counted(&rows[above..]) { Style::Counted } else { Style::Plain }, dialect, above)
}

/// Whether the second cell of each row counts the rest, and the rows are too unlike for chance.
fn are_counted(rows: &[Row<'_>]) -> bool {
    let is_counted = |row: &Row<'_>| count(row.cell(1)) == (row.width() as u64).checked_sub(2);
    let widths: HashSet<_> = rows.iter().map(Row::width).collect();
    widths.len() > 2 && rows.iter().all(|row| row.width() > 1 && is_counted(row))
}

/// Whether the second cells of plain rows stand apart from the vertices, as durations would.
pub(crate) fn has_amounts(rows: &[Row<'_>]) -> bool {
    let heads: HashSet<_> = rows.iter().map(|row| row.cell(0)).collect();
    let mut later =
        rows.iter().flat_map(|row| row.cells.iter().take(row.width()).skip(2)).peekable();
    rows.len() > 3
        && rows.iter().all(|row| is_number(row.cell(1)) && !heads.contains(row.cell(1)))
        && later.peek().is_some()
        && later.all(|cell| heads.contains(&**cell))
}

/// Many lines of a list may hold one name, so a few with a separator are enough to show it.
pub(crate) fn dialect(head: &str) -> Dialect {
    let usual = separator::dialect(head, Leaning::Neither);
    let spaced = sample(head, Dialect::SPACED);
    let is_used = |separator: &u8| {
        let has = |row: &&Row<'_>| row.text(head).contains(char::from(*separator));
        let (with, without): (Vec<_>, Vec<_>) = spaced.iter().partition(has);
        with.iter().any(|row| row.cells.len() == 1 && !row.text(head).contains('"'))
            && without.iter().filter(|row| row.cells.len() > 1).count() < with.len()
    };
    match usual.separator {
        None => b";,|".iter().copied().find(is_used).map_or(usual, separated_by),
        Some(_) => usual,
    }
}

/// Whether the first row names the ends, and has no relation of the other rows between them.
pub(crate) fn has_sif_header(rows: &[Row<'_>]) -> bool {
    let [first, rest @ ..] = rows else { return false };
    let mut relations = rest.iter().filter(|row| row.width() > 2).map(|row| row.cell(1)).peekable();
    named_ends(&first.cells) == Some([0, 2])
        && relations.peek().is_some()
        && !relations.any(|it| it.starts_with(first.cell(1)))
}

/// Whether a file called SIF is a table with a header and more columns, as some databases give.
pub(crate) fn has_more_than_sif(rows: &[Row<'_>]) -> bool {
    rows.first().is_some_and(|row| {
        let is_paired = row.cell(0).len() > 6 && kinship(row.cell(0), row.cell(2)) > Kinship::None;
        let is_header = named_ends(&row.cells).is_some()
            || is_paired && row.cell(1).to_lowercase().contains("type");
        is_header && (row.width() > 3 || named_ends(&row.cells) != Some([0, 2]))
    })
}

/// The vertex in `a: b c` or `a -> b, c`, and the rest of the line.
pub(crate) fn signed(line: &str) -> Option<(&str, &str)> {
    let (at, sign) = SIGNS.iter().filter_map(|sign| Some((line.find(sign)?, sign))).min()?;
    let (vertex, rest) = (line[..at].trim(), &line[at + sign.len()..]);
    let is_set_off = rest.is_empty()
        || rest.starts_with([' ', '\t', '['])
        || count(vertex).is_some() && !rest.contains(|c: char| c.is_alphabetic() || c == ':');
    (is_set_off && !vertex.is_empty() && !vertex.contains([',', ';', '\t', '"']))
        .then_some((vertex, rest))
}

/// The neighbour and the weight in `80,982` or `(b,4)`.
pub(crate) fn weighted(cell: &str) -> Option<(&str, &str)> {
    let bare = cell.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(cell);
    bare.split_once([',', ':'])
        .filter(|(name, weight)| !name.is_empty() && weight.parse::<f64>().is_ok())
}

/// Whether each line has a vertex of its own and a sign. With one neighbour each after an arrow,
/// they are as well read as edges.
fn are_signed(head: &str, rows: &[Row<'_>]) -> bool {
    let mut seen = HashSet::default();
    let is_list =
        |row: &Row<'_>| signed(row.text(head)).is_some_and(|(vertex, _)| seen.insert(vertex));
    let is_edge =
        |row: &Row<'_>| SIGNS[1..].contains(&row.cell(1)) && row.width() == rows[0].width();
    let lists = || rows.iter().take(100).filter_map(|row| signed(row.text(head)));
    let is_listed = |(vertex, _): (&str, &str)| lists().any(|(_, rest)| rest.contains(vertex));
    let is_numbered = || lists().all(|(vertex, _)| count(vertex).is_some());
    rows.iter().all(is_list)
        && !rows.iter().all(is_edge)
        && (is_numbered() || lists().any(is_listed))
}

/// Whether every cell after the first is a neighbour with a weight.
fn are_weighted(rows: &[Row<'_>]) -> bool {
    let is_list = |row: &Row<'_>| {
        weighted(row.cell(0)).is_none()
            && row.cells[1..].iter().all(|cell| weighted(cell).is_some())
    };
    let mut entries = rows.iter().flat_map(|row| &row.cells[1..]).filter_map(|cell| weighted(cell));
    let heads: HashSet<_> = rows.iter().map(|row| row.cell(0)).collect();
    rows.iter().all(is_list)
        && rows.iter().any(|row| row.width() > 2)
        && heads.len() == rows.len()
        && entries.any(|(name, _)| heads.contains(name))
}

/// How many rows stand above the lists: titles, whose words come nowhere else and which a blank
/// line sets off, or a count of the lists.
pub(crate) fn lead(head: &str, rows: &[Row<'_>], dialect: Dialect) -> usize {
    let is_spaced = dialect.separator.is_none();
    let is_apart = |lead: &usize| {
        let (above, below) = rows.split_at(*lead);
        let cells =
            || below.iter().flat_map(|row| &row.cells).map(|cell| cell.trim_end_matches(':'));
        let is_numbered = cells().all(|cell| !cell.contains(char::is_alphabetic));
        let gap = &head[above[lead - 1].end..below[0].start];
        let is_set_off = gap.contains(['\n', '\r']) && !gap.contains(['#', '%']);
        let is_title = |row: &Row<'_>| match is_numbered {
            true => {
                let words =
                    row.text(head).split_whitespace().filter(|it| it.contains(char::is_alphabetic));
                row.cell(0).contains(char::is_alphabetic) && (is_set_off || words.count() > 1)
            }
            false => {
                let is_prose = row.text(head).contains(' ') && (is_spaced || row.filled() == 1);
                is_set_off
                    && is_prose
                    && !cells()
                        .any(|cell| row.cells.iter().any(|own| !own.is_empty() && own == cell))
            }
        };
        let is_short = above.iter().all(|row| row.cells.len() <= LONGEST_TITLE);
        is_short && below.iter().any(|row| row.width() > 1) && above.iter().all(is_title)
    };
    let titles = (1..rows.len().min(6)).rev().find(is_apart).unwrap_or(0);
    let [first, below @ ..] = &rows[titles..] else { return titles };
    let is_count = first.width() == 1
        && below.iter().any(|row| row.width() > 1)
        && count(first.cell(0)) == Some(below.len() as u64)
        && (below.iter().any(|row| row.cell(0).trim_end_matches(':') == first.cell(0))
            || below[0].cell(0).trim_end_matches(':') == "0");
    titles + usize::from(is_count)
}

/// What the text lists, if its shape shows that it is no table.
#[inline(never)]
pub(crate) fn listing(head: &str, rows: &[Row<'_>]) -> Option<Listing> {
    let last = rows.last()?;
    let is_even = rows.iter().all(|row| row.width() == last.width());
    let is_marked = signed(last.text(head)).is_some()
        || last.cells.iter().any(|cell| cell.contains([',', ':', ' ', '\t']));
    if is_even && !is_marked {
        return None;
    }
    match layout(head, None) {
        (Style::Plain, dialect, lead) => {
            by_widths(&sample(head, dialect)[lead..], dialect.separator.is_none())
        }
        (Style::Counted | Style::Weighted | Style::Signed, ..) => Some(Listing::Neighbours),
    }
}

fn by_widths(rows: &[Row<'_>], is_spaced: bool) -> Option<Listing> {
    let mut widths = HashMap::default();
    rows.iter().for_each(|row| *widths.entry(row.width()).or_insert(0) += 1);
    let (widest, usual) = (*widths.keys().max()?, *widths.values().max()?);
    // One odd row is damage.
    let is_ragged = widths.len() > 1 && widest > 2 && usual + 1 < rows.len();
    if widths.len() < 2 || rows.iter().take(5).any(|row| named_ends(&row.cells).is_some()) {
        return None;
    }
    let column =
        |at| Vec::from_iter(rows.iter().map(|row| row.cell(at)).filter(|it| !it.is_empty()));
    let (firsts, nexts, mut later) = (column(0), column(1), Vec::new());
    for row in rows {
        later.extend((2..row.width()).map(|at| row.cell(at)));
    }
    let [heads, seconds] = [&firsts, &nexts].map(|cells| HashSet::from_iter(cells.iter().copied()));
    let ends = [&firsts[..], &later].concat();
    let is_numbered = ends.iter().all(|cell| count(cell).is_some());
    if !is_numbered && !ends.iter().all(|cell| !cell.is_empty() && !is_number(cell)) {
        return None;
    }
    let is_apart = !ends.iter().any(|cell| seconds.contains(cell));
    if is_apart
        && !widths.contains_key(&2)
        && seconds.len() < nexts.len()
        && later.iter().any(|cell| heads.contains(cell))
    {
        return nexts.iter().all(|cell| !is_number(cell)).then_some(Listing::Relations);
    }
    let highest = firsts.iter().chain(&nexts).filter_map(|cell| count(cell)).max().unwrap_or(0);
    let is_known = |&cell: &&&str| match is_numbered {
        true => count(cell).is_some_and(|id| id / 2 <= highest),
        false => heads.contains(cell) || seconds.contains(cell),
    };
    let (known, all) = (later.iter().filter(is_known).count(), later.len());
    let are_vertices = match is_numbered {
        true => {
            10 * known >= 9 * all
                && (widths.len() > 2 || widest > 3)
                && seconds.iter().all(|it| count(it).is_some())
        }
        false => 5 * known >= all,
    };
    let has_own_rows = heads.len() == rows.len()
        || !is_spaced && !is_numbered && widths.len() > 2 && 2 * known >= all;
    let is_short = widest <= 3 && (is_spaced || is_numbered);
    (is_ragged && has_own_rows && are_vertices).then_some(if is_short {
        Listing::NeighboursInDoubt
    } else {
        Listing::Neighbours
    })
}
