//! The format of a text, from its start. The extension decides only where the content cannot.

use std::path::Path;

use super::rows::cells::Dialect;
use super::table::header::{has_numbered_ends, named_ends};
use super::table::sample::{Leaning, Row, dialect, sample};
use super::{count, dimacs, documents, foreign, matrix, matrix_market, metis};
use crate::format::extension;
use crate::input::Text;
use crate::{Error, Format, ReadOptions, Result};

/// Any of the three table formats stands for them all. The table reader tells them apart.
pub(super) fn format(
    text: &mut Text<'_>,
    path: Option<&Path>,
    options: &ReadOptions,
) -> Result<Format> {
    if let Some(format) = options.format {
        return Ok(format);
    }
    path.map_or(Ok(()), foreign::check_extension)?;
    let suggested = path.and_then(Format::of_path);
    let start = text.peek(64 << 10)?.0.trim_start();
    if matrix_market::has_banner(start) {
        return Ok(Format::MatrixMarket);
    }
    if let Some(format) = documents::detect(start) {
        return Ok(format);
    }
    let is_document = matches!(
        suggested,
        Some(Format::GraphMl | Format::Gexf | Format::Gml | Format::Dot | Format::Json)
    );
    if let Some(format) = suggested.filter(|_| is_document && start.starts_with(['<', '{', '['])) {
        return Ok(format);
    }
    let (head, is_whole) = text.head()?;
    if is_dimacs(head, suggested) {
        return Ok(Format::Dimacs);
    }
    let spaced = sample(head, Dialect::SPACED);
    foreign::check_start(&spaced)?;
    let rows = sample(head, dialect(head, leaning(path, options)));
    foreign::check_brackets(&rows)?;
    let sizes: Option<Vec<_>> =
        spaced.first().and_then(|row| row.cells.iter().map(|cell| count(cell)).collect());
    let is_plain_table = || {
        !rows.is_empty() && rows.iter().all(has_numbered_ends)
            || rows.iter().take(5).any(|row| named_ends(&row.cells).is_some())
    };
    let picks_columns = options.columns.is_some() || options.weight.is_some();
    Ok(match (suggested, sizes.as_deref()) {
        (Some(Format::Metis), Some([_, _] | [_, _, _] | [_, _, _, _])) => Format::Metis,
        (Some(Format::MatrixMarket), Some([height, width, _])) if height == width => {
            Format::MatrixMarket
        }
        (Some(Format::Gap | Format::WeightedGap), _) if !is_plain_table() => {
            return Err(Error::malformed(
                "this is not one of GAP's binary graphs, or it is cut off",
            ));
        }
        (Some(format @ (Format::Metis | Format::MatrixMarket | Format::Matrix)), _)
            if rows.is_empty() =>
        {
            format
        }
        (Some(format), _) if is_document && !is_plain_table() => format,
        _ if picks_columns => Format::EdgeList,
        _ if matrix::has_size_line(&rows) || matrix::has_labels(&rows, is_whole) => Format::Matrix,
        _ if matrix::has_top_labels(&rows, is_whole) => Format::Matrix,
        (Some(Format::Matrix), _) if matrix::is_square(&rows, is_whole) => Format::Matrix,
        (_, Some(_)) if metis::fits(head, is_whole) => Format::Metis,
        _ if matrix::is_square(&rows, is_whole) && matrix::looks_like_adjacency(&rows) => {
            let advice =
                "pass --format matrix if it is an adjacency matrix, else --format edgelist";
            return Err(Error::ambiguous(format!("this is a square table of numbers; {advice}")));
        }
        _ => Format::EdgeList,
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
    let rows = sample(head, dimacs::DIALECT);
    let Some(first) = rows.first() else { return suggested == Some(Format::Dimacs) };
    let is_edge = |row: &Row<'_>| {
        ["a", "e"].contains(&row.cell(0)) && count(row.cell(1)).and(count(row.cell(2))).is_some()
    };
    dimacs::problem_line(first).is_some()
        || suggested == Some(Format::Dimacs) && (first.cell(0) == "p" || is_edge(first))
        || first.cell(0) == "a"
            && first.cells.len() == 4
            && rows.iter().all(|row| row.cell(0) == "a")
            && is_edge(first)
}
