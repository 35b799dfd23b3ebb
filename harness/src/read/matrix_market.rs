//! Matrix Market: a banner, a size line, then entries by coordinate or column by column.

use edgework_exec::Direction;
use edgework_exec::primitives::Scheduler;

use super::plan::Plan;
use super::rows::cells::Dialect;
use super::rows::layout::{Ids, Layout};
use super::sample::{count, sample};
use crate::build::Draft;
use crate::error::quoted;
use crate::graph::number::Number;
use crate::input::{Text, lines};
use crate::{Error, ReadOptions, Result};

#[derive(Clone, Copy, PartialEq)]
enum Symmetry {
    General,
    Symmetric,
    Skew,
}

struct Banner {
    is_array: bool,
    /// How many numbers make a value.
    parts: usize,
    symmetry: Symmetry,
}

/// Network Repository's files have one `%` only.
pub(super) fn has_banner(line: &str) -> bool {
    let word = line.trim_start_matches('%').trim_start_matches(' ').get(.."matrixmarket".len());
    line.starts_with('%') && word.is_some_and(|word| word.eq_ignore_ascii_case("matrixmarket"))
}

impl Banner {
    fn parse(line: &str, options: &ReadOptions) -> Result<Banner> {
        let mut banner = Banner { is_array: false, parts: 1, symmetry: Symmetry::General };
        for word in line.trim_start_matches('%').to_ascii_lowercase().split_whitespace().skip(1) {
            match word {
                "matrix" | "coordinate" | "general" | "real" | "double" | "integer"
                | "unsigned-integer" => {}
                "array" => banner.is_array = true,
                "pattern" => banner.parts = 0,
                "complex" if options.unweighted => banner.parts = 2,
                "complex" => {
                    return Err(Error::ambiguous(
                        "complex values are no weights; --unweighted reads the pattern",
                    ));
                }
                "symmetric" | "hermitian" => banner.symmetry = Symmetry::Symmetric,
                "skew-symmetric" => banner.symmetry = Symmetry::Skew,
                _ => {
                    return Err(Error::malformed(format!(
                        "{} has no meaning in a Matrix Market banner",
                        quoted(word)
                    )));
                }
            }
        }
        Ok(banner)
    }
}

#[inline(never)]
pub(super) fn read(
    text: &mut Text<'_>,
    options: &ReadOptions,
    scheduler: Scheduler<'_>,
    draft: &mut Draft,
) -> Result<()> {
    let (mut banner, mut may_hide_size) = (None, false);
    let sizes: Option<Vec<_>> = loop {
        let Some((line, number)) = text.line()? else { break None };
        match line.trim() {
            line if banner.is_none() && has_banner(line) => {
                let found = Banner::parse(line, options).map_err(|error| error.at(number))?;
                (may_hide_size, banner) = (!found.is_array, Some(found));
            }
            line if may_hide_size && line.starts_with('%') => {
                let sizes = counts(line.trim_start_matches('%')).filter(|sizes| is_square(sizes));
                may_hide_size = sizes.is_none();
                if sizes.is_some() && !has_size_line(text)? {
                    draft.note(format!("there is no size line, so line {number} was read as one"));
                    break sizes;
                }
            }
            line if line.is_empty() || Dialect::SPACED.is_comment(line) => {}
            line => break counts(line),
        }
    };
    let size_line = text.lines.max(1);
    let has_values = |text: &mut Text<'_>| -> Result<bool> {
        let rows = sample(text.head()?.0, Dialect::SPACED);
        Ok(!rows.is_empty() && rows.iter().all(|row| row.cells.len() > 2))
    };
    let banner = match banner {
        Some(Banner { is_array: false, parts: 0, symmetry }) if has_values(text)? => {
            draft.note("the banner says `pattern`, but the entries have values");
            Banner { is_array: false, parts: 1, symmetry }
        }
        Some(banner) => banner,
        None => {
            draft.note("there is no Matrix Market banner, so the matrix was read as a general one");
            Banner { is_array: false, parts: has_values(text)?.into(), symmetry: Symmetry::General }
        }
    };
    let (height, width, entries) = match (sizes.as_deref(), banner.is_array) {
        (Some(&[height, width]), true) if banner.parts > 0 => (height, width, None),
        (Some(&[height, width, entries]), false) => (height, width, Some(entries)),
        (_, true) => {
            return Err(Error::malformed(
                "expected the size line `ROWS COLUMNS` of an array of values",
            )
            .at(size_line));
        }
        (_, false) => {
            return Err(
                Error::malformed("expected the size line `ROWS COLUMNS ENTRIES`").at(size_line)
            );
        }
    };
    if height != width {
        return Err(Error::malformed(format!(
            "the matrix is {height} by {width}, and only a square one is a graph"
        ))
        .at(size_line));
    }
    let vertices = draft.declare(1, height).map_err(|error| error.at(size_line))?;
    draft.state_direction(if banner.symmetry == Symmetry::Symmetric {
        Direction::Undirected
    } else {
        Direction::Directed
    });
    if banner.parts == 1 && !options.unweighted {
        draft.weigh_by("the values");
    }
    if entries.is_some() {
        let layout = Layout {
            ids: Ids::Declared(1..i64::from(vertices) + 1),
            may_be_longer: options.unweighted,
            may_be_shorter: options.unweighted,
            ..Layout::spaced(2 + banner.parts, draft.weighted)
        };
        Plan { declared_edges: entries, ..Plan::new(layout) }
            .read(text, options, scheduler, draft)?;
    } else {
        read_array(text, vertices, &banner, draft).map_err(|error| error.at(text.lines))?;
    }
    // A directed graph needs the triangle that the file leaves out.
    match (banner.symmetry, options.direction.unwrap_or(draft.direction)) {
        (Symmetry::Symmetric, Direction::Directed) => draft.mirror(|_, _, weight| Some(weight)),
        (Symmetry::Skew, Direction::Directed) => {
            draft.mirror(|_, _, weight| Some(weight.negated()))
        }
        _ => Ok(()),
    }
}

fn counts(line: &str) -> Option<Vec<u64>> {
    line.split_whitespace().take(4).map(count).collect()
}

fn is_square(sizes: &[u64]) -> bool {
    matches!(sizes, [height, width, _] if height == width)
}

/// Whether the next row could give the size. Some of Network Repository's files have it in a
/// comment.
fn has_size_line(text: &mut Text<'_>) -> Result<bool> {
    let mut rows = lines(text.head()?.0).map(str::trim);
    let first = rows.find(|line| !line.is_empty() && !Dialect::SPACED.is_comment(line));
    Ok(first.and_then(counts).is_some_and(|sizes| is_square(&sizes)))
}

/// In an array, 0 is no edge.
fn read_array(
    text: &mut Text<'_>,
    vertices: u32,
    banner: &Banner,
    draft: &mut Draft,
) -> Result<()> {
    let first_row = |column| match banner.symmetry {
        Symmetry::General => 0,
        Symmetry::Symmetric => column,
        Symmetry::Skew => column + 1,
    };
    let mut places = (0..vertices)
        .flat_map(|column| (first_row(column)..vertices).map(move |row| (row + 1, column + 1)));
    let (mut parts, mut value) = (0, Number::ZERO);
    while let Some((line, _)) = text.line()? {
        for field in line.split_whitespace().filter(|_| !line.trim_start().starts_with('%')) {
            value =
                Some(Number::parse(field)?).filter(|&part| part != Number::ZERO).unwrap_or(value);
            parts += 1;
            if parts == banner.parts {
                let (row, column) = places.next().ok_or_else(|| {
                    Error::malformed("there are more values than the array holds")
                })?;
                if value != Number::ZERO {
                    draft.edge(row, column, value)?;
                }
                (parts, value) = (0, Number::ZERO);
            }
        }
    }
    places.next().map_or(Ok(()), |(row, column)| {
        Err(Error::malformed(format!(
            "the file ends before the value in row {row} and column {column}; it may be cut off"
        )))
    })
}
