//! The format of a text, from its start. The extension decides only where the content cannot.

use std::path::Path;

use super::decide::counts::{self, Verdict};
use super::decide::grid::{self, Frame};
use super::decide::header::has_numbered_ends;
use super::decide::lists::{self, Listing};
use super::decide::preamble::Preamble;
use super::decide::separator::{Leaning, dialect};
use super::decide::words::named_ends;
use super::plan::doubt_first_edge;
use super::records::start_of;
use super::rows::cells::Dialect;
use super::sample::{ROWS, Row, count, first_rows, sample};
use super::{counted, dimacs, documents, foreign, matrix_market, metis, pajek, tntp, tsplib};
use crate::format::extension;
use crate::input::Text;
use crate::{Error, Format, ReadOptions, Reading, Result};

pub(super) struct Detected {
    /// Any of the three table formats stands for them all. The table reader tells them apart.
    pub format: Format,
    /// The separator, if it had to be found.
    pub dialect: Option<Dialect>,
    /// How many edges the first row of a table would count, if the text is too long to check that.
    pub suspect_count: Option<u64>,
}

/// The first lines of a text that has no marks of a format.
struct Head<'t> {
    text: &'t str,
    is_whole: bool,
    rows: Vec<Row<'t>>,
}

pub(super) fn detect(
    text: &mut Text<'_>,
    path: Option<&Path>,
    options: &ReadOptions,
    reading: &mut Reading,
) -> Result<Detected> {
    let suggested = path.and_then(Format::of_path);
    let marked = match options.format {
        None => path.map_or(Ok(()), foreign::check_extension).and(by_marks(text, suggested))?,
        asked => asked,
    };
    if let Some(format) = marked {
        return Ok(Detected { format, dialect: None, suspect_count: None });
    }
    let (head, is_whole) = text.head()?;
    let dialect = dialect(head, leaning(path, options));
    let head = Head { text: head, is_whole, rows: sample(head, dialect) };
    let found =
        |format, suspect_count| Ok(Detected { format, dialect: Some(dialect), suspect_count });
    let picks_columns = options.columns.is_some() || options.weight.is_some();
    if let Some(format) = by_extension(&head, suggested, picks_columns)? {
        return found(format, None);
    }
    let shaped = if picks_columns { Ok(None) } else { by_shape(&head, options) };
    let counts = counts::candidate(&head.rows, head.has_all_rows(), false);
    let counts = counts.filter(|it| options.header.is_none() && (it.stand_out || !picks_columns));
    // A long list whose ids have gaps shows only at its end whether the top row counts it.
    let is_open = counts.is_none() && options.header.is_none() && !head.has_all_rows();
    let mut suspect_count = counts::edges_on_top(&head.rows).filter(|_| is_open && !picks_columns);
    if let Some(counts) = counts {
        let extent = counted::extent(text, dialect, &counts)?;
        match counts.verdict(extent) {
            Verdict::Counts | Verdict::CountsInDoubt => return found(Format::Counted, None),
            Verdict::EdgeInDoubt => doubt_first_edge(reading),
            Verdict::Edge => suspect_count = counts.edges.filter(|_| !extent.is_known),
        }
    }
    let (format, is_in_doubt) = shaped?.unwrap_or((Format::EdgeList, false));
    if is_in_doubt {
        reading.doubt(
            "each line was read as a vertex and its neighbours, but may be an edge that \
             lacks a field",
            "--format adjlist or --format edgelist says which",
        );
    }
    found(format, suspect_count)
}

impl Head<'_> {
    fn has_all_rows(&self) -> bool {
        self.is_whole && self.rows.len() < ROWS
    }
}

fn is_document(format: Format) -> bool {
    matches!(format, Format::GraphMl | Format::Gexf | Format::Gml | Format::Dot | Format::Json)
}

/// The formats that show themselves by a keyword or a bracket.
fn by_marks(text: &mut Text<'_>, suggested: Option<Format>) -> Result<Option<Format>> {
    let start = text.peek(64 << 10)?.0.trim_start();
    let is_bracketed = |&format: &Format| is_document(format) && start.starts_with(['<', '{', '[']);
    let found = matrix_market::has_banner(start).then_some(Format::MatrixMarket);
    match found.or_else(|| documents::detect(start)).or(suggested.filter(is_bracketed)) {
        Some(Format::Json) if start.starts_with('[') => return Ok(Some(Format::Json)),
        Some(Format::Json) | None if suggested == Some(Format::JsonLines) => return Ok(suggested),
        Some(format) => return Ok(Some(format)),
        None => {}
    }
    let head = text.head()?.0;
    Ok(match () {
        () if is_dimacs(head, suggested) => Some(Format::Dimacs),
        () if start_of(head, pajek::is_start).is_some() => Some(Format::Pajek),
        () if start_of(head, tntp::is_start).is_some() => Some(Format::Tntp),
        () if tsplib::is_start(head) => Some(Format::Tsplib),
        () if start_of(head, documents::is_json_line).is_some() => Some(Format::JsonLines),
        () if Preamble::at_top(head).is_adjacency => Some(Format::AdjacencyList),
        () => None,
    })
}

/// The formats that their extension tells from a table, and those whose lines check each other.
#[inline(never)]
fn by_extension(
    head: &Head<'_>,
    suggested: Option<Format>,
    picks_columns: bool,
) -> Result<Option<Format>> {
    let Head { text: head, is_whole, ref rows } = *head;
    let spaced = first_rows(head, Dialect::SPACED, 1);
    foreign::check_start(&spaced)?;
    foreign::check_brackets(rows)?;
    let sizes: Option<Vec<_>> =
        spaced.first().and_then(|row| row.cells.iter().map(|cell| count(cell)).collect());
    let has_header = || rows.iter().take(5).any(|row| named_ends(&row.cells).is_some());
    let is_plain_table = || !rows.is_empty() && rows.iter().all(has_numbered_ends) || has_header();
    Ok(match (suggested, sizes.as_deref()) {
        (Some(Format::Metis), Some([_, _] | [_, _, _] | [_, _, _, _])) => suggested,
        (Some(Format::MatrixMarket), Some([height, width, _])) if height == width => suggested,
        (Some(Format::Gap | Format::WeightedGap), _) if !is_plain_table() => {
            return Err(Error::malformed(
                "this is not one of GAP's binary graphs, or it is cut off",
            ));
        }
        (Some(Format::Metis | Format::MatrixMarket | Format::Matrix), _) if rows.is_empty() => {
            suggested
        }
        (Some(format), _) if is_document(format) && !is_plain_table() => suggested,
        _ if picks_columns => None,
        (Some(Format::Tntp | Format::Tsplib), _) if !has_header() => suggested,
        (Some(Format::Sif), _) if !lists::has_more_than_sif(rows) => suggested,
        (Some(Format::AdjacencyList | Format::Counted), _) => suggested,
        (Some(Format::Matrix), _) if grid::is_square(rows, is_whole) => suggested,
        (_, Some(_)) if metis::fits(head, is_whole) => Some(Format::Metis),
        _ => None,
    })
}

/// Matrices and lists of neighbours, which only their shape tells from a table, and whether that
/// leaves a doubt.
#[inline(never)]
fn by_shape(head: &Head<'_>, options: &ReadOptions) -> Result<Option<(Format, bool)>> {
    let (rows, is_whole) = (&head.rows[..], head.has_all_rows());
    let frame = grid::of(rows, is_whole, options.header).map(|grid| grid.frame);
    // A lone number may count lists as well as give the size of a matrix.
    let may_be_lists = match frame {
        Some(Frame::Size { size, .. }) => {
            rows[1..].iter().any(|row| size == 0 || (row.cells.len() as u64) < size)
        }
        _ => frame.is_none(),
    };
    let listing =
        (may_be_lists && options.header.is_none()).then(|| lists::listing(head.text, rows));
    Ok(match listing.flatten() {
        Some(Listing::Relations) => Some((Format::Sif, false)),
        Some(listing) => Some((Format::AdjacencyList, listing == Listing::NeighboursInDoubt)),
        None if frame.is_some() => Some((Format::Matrix, false)),
        None if grid::is_square(rows, is_whole) && grid::looks_like_adjacency(rows) => {
            let advice =
                "pass --format matrix if it is an adjacency matrix, else --format edgelist";
            return Err(Error::ambiguous(format!("this is a square table of numbers; {advice}")));
        }
        None => None,
    })
}

pub(super) fn leaning(path: Option<&Path>, options: &ReadOptions) -> Leaning {
    let is_plain_text =
        options.format.is_none() && path.and_then(extension).is_some_and(|found| found == "txt");
    match options.format.or_else(|| Format::of_path(path?)) {
        Some(Format::Csv | Format::Tsv) => Leaning::Separator,
        Some(Format::EdgeList) if !is_plain_text => Leaning::Spaces,
        _ => Leaning::Neither,
    }
}

/// `a 1 2` may be an edge list, but `a 1 2 3` all the way down is not.
fn is_dimacs(head: &str, suggested: Option<Format>) -> bool {
    let rows = first_rows(head, dimacs::DIALECT, 1);
    let Some(first) = rows.first() else { return suggested == Some(Format::Dimacs) };
    let is_edge = |row: &Row<'_>| {
        ["a", "e"].contains(&row.cell(0)) && count(row.cell(1)).and(count(row.cell(2))).is_some()
    };
    dimacs::problem_line(first).is_some()
        || suggested == Some(Format::Dimacs) && (first.cell(0) == "p" || is_edge(first))
        || first.cell(0) == "a"
            && first.cells.len() == 4
            && sample(head, dimacs::DIALECT).iter().all(|row| row.cell(0) == "a")
            && is_edge(first)
}
