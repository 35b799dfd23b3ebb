//! Edge lists, CSV and TSV: works out the layout from the first rows.

mod columns;
pub(crate) mod header;
mod preamble;
pub(crate) mod sample;

use columns::Columns;
use header::{Top, has_numbered_ends, lacks_row_names, named_ends};
use preamble::Preamble;
use sample::{Leaning, Row, sample, separated_by};

use super::Plan;
use super::attributes::{missing, passed_over, python_entries, rank};
use super::rows::cells::{Comments, Dialect};
use super::rows::decimal::{Mark, is_number};
use super::rows::layout::{Ids, Layout, Weight};
use crate::build::Draft;
use crate::error::quoted;
use crate::input::{Text, count_lines, first_line, lines};
use crate::{Format, ReadOptions, Result};

/// Passes all that stands above the first edge.
pub(crate) fn plan(
    text: &mut Text<'_>,
    leaning: Leaning,
    options: &ReadOptions,
    draft: &mut Draft,
) -> Result<Plan> {
    let mut dialect = separator(text, leaning)?;
    let before = text.lines;
    let head = text.head()?.0;
    let rows = sample(head, dialect);
    let line_of = |row: &Row<'_>| before + count_lines(&head[..row.start]) + 1;
    let is_spaced = dialect.separator.is_none();
    let has_dictionaries = is_spaced && sample::has_dictionaries(head, &rows);
    let top =
        if has_dictionaries { Top::default() } else { header::top(&rows, is_spaced, options) };
    let (above, body) = rows.split_at(top.titles + usize::from(top.has_header));
    let start = above.last().map_or(rows.first().map_or(0, |row| row.start), |row| row.end);
    let comments = &head[..rows.first().map_or(head.len(), |row| row.start)];
    let preamble = Preamble::of(comments);

    for title in above[..top.titles].iter().filter(|row| !row.cell(0).starts_with(['#', '%'])) {
        let shown = quoted(head[title.start..title.end].trim());
        draft.note(format!("line {} was passed over as a title: {shown}", line_of(title)));
    }
    let is_numbered = body.iter().all(has_numbered_ends);
    match rows.get(top.titles).filter(|_| top.is_guess).map(line_of) {
        Some(line) if top.has_header => {
            draft.note(format!(
                "line {line} was read as the header; --no-header reads it as an edge"
            ));
        }
        Some(line) if !is_spaced && !body[0].cells.iter().any(|cell| is_number(cell)) => {
            draft.note(format!("line {line} was read as an edge; --header reads it as the header"));
        }
        _ => {}
    }
    let names = match above.last().filter(|_| top.has_header) {
        Some(header) => header_names(header, body),
        None => commented_names(comments, dialect, body)
            .filter(|_| options.header.is_none())
            .unwrap_or_default(),
    };
    let width = match (is_spaced, names.len()) {
        _ if has_dictionaries => 2,
        (true, 0) => body.first().map_or(0, Row::width),
        (false, 0) => body
            .iter()
            .filter(|row| row.cells.len() == body[0].cells.len())
            .map(Row::width)
            .max()
            .unwrap_or(0),
        (_, width) => width,
    };
    let columns = Columns { names: &names, body, width: width.max(2), options };
    let ends = columns.ends()?;
    let weight = match has_dictionaries {
        true => dictionary_weight(head, body, options, draft)?,
        false => column_weight(&columns, ends, is_spaced && names.is_empty(), draft)?,
    };
    let weights =
        if let Weight::Column(column) = weight { Some(columns.cells(column)) } else { None };
    let usual_mark = match dialect.separator {
        Some(b';') if weight_cells_have_commas(&columns, &weight) => Mark::Comma,
        _ => Mark::Unknown,
    };
    let mark = Mark::of(options.decimal_comma, weights.into_iter().flatten(), usual_mark);
    let direction = columns.direction();
    if let Some(direction) = direction.map(|found| found.1).or(preamble.direction) {
        draft.state_direction(direction);
    }
    if preamble.is_bipartite {
        draft.note(
            "the file counts its two sides apart, so the second side is named r1, r2 and so on",
        );
    }
    if is_numbered && !body.is_empty() {
        dialect.comments = Comments::Marked;
    }
    let format = match dialect.separator {
        None => Format::EdgeList,
        Some(b'\t') => Format::Tsv,
        Some(_) => Format::Csv,
    };
    draft.reading.format = Some(format);
    let is_free =
        preamble.is_konect || options.columns.is_some() || options.unweighted && is_numbered;
    let layout = Layout {
        dialect,
        tag: None,
        ends,
        weight,
        width: columns.width,
        may_be_longer: is_free || has_dictionaries,
        may_be_shorter: is_free || !is_spaced,
        ids: match format {
            _ if preamble.is_bipartite => Ids::TwoSided,
            Format::Csv => Ids::Guarded,
            _ => Ids::Any,
        },
        mark,
        direction,
        header: if top.has_header && (is_numbered || columns.width > 2) {
            names
        } else {
            Vec::new()
        },
    };
    text.skip(start);
    Ok(Plan { layout, declared_edges: preamble.edges, is_count_exact: false })
}

/// Excel obeys a first line such as `sep=;`.
pub(crate) fn separator(text: &mut Text<'_>, leaning: Leaning) -> Result<Dialect> {
    let head = text.head()?.0;
    let (line, len) = first_line(head);
    let Some(&[separator]) = line.trim_matches('"').strip_prefix("sep=").map(str::as_bytes) else {
        return Ok(sample::dialect(head, leaning));
    };
    text.skip(len);
    Ok(if b" \"".contains(&separator) { Dialect::SPACED } else { separated_by(separator) })
}

fn header_names(header: &Row<'_>, body: &[Row<'_>]) -> Vec<String> {
    let index = lacks_row_names(header, body).then(String::new);
    index.into_iter().chain(header.cells.iter().map(|cell| cell.trim().to_owned())).collect()
}

/// The header in a last comment such as `# source target weight`.
fn commented_names(comments: &str, dialect: Dialect, body: &[Row<'_>]) -> Option<Vec<String>> {
    let mut cells = Vec::new();
    dialect.split(lines(comments).last()?.trim_start_matches(['#', '%']), &mut cells).ok()?;
    let fits =
        cells.len() == body.first()?.cells.len() && cells.iter().all(|cell| !cell.contains(' '));
    let is_prose = dialect.separator.is_none()
        && named_ends(&cells)? != [0, 1]
        && cells.iter().any(|cell| cell == "to");
    (fits && !is_prose && named_ends(&cells).is_some())
        .then(|| cells.into_iter().map(Into::into).collect())
}

fn column_weight(
    columns: &Columns<'_, '_>,
    ends: [usize; 2],
    is_bare: bool,
    draft: &mut Draft,
) -> Result<Weight> {
    let weight = columns.weight(ends, is_bare)?;
    draft.reading.notes.extend(columns.passed_over(ends, weight));
    let Some(column) = weight else { return Ok(Weight::None) };
    draft.weigh_by(format!("column {}", columns.label(column)));
    Ok(Weight::Column(column))
}

fn weight_cells_have_commas(columns: &Columns<'_, '_>, weight: &Weight) -> bool {
    matches!(*weight, Weight::Column(column) if columns.cells(column).any(|cell| cell.contains(',')))
}

/// A weight may first turn up far down the file, so one is always looked for.
fn dictionary_weight(
    head: &str,
    body: &[Row<'_>],
    options: &ReadOptions,
    draft: &mut Draft,
) -> Result<Weight> {
    let entries = body.iter().filter_map(|row| python_entries(&head[row.start..row.end])).flatten();
    let mut keys: Vec<_> =
        entries.filter(|entry| is_number(entry.1)).map(|entry| entry.0).collect();
    keys.sort_unstable();
    keys.dedup();
    let best =
        keys.iter().filter_map(|&key| Some((rank(key, options)?, key))).min().map(|best| best.1);
    let others: Vec<_> =
        keys.iter().filter(|&&key| Some(key) != best).map(|key| quoted(key)).collect();
    match (&options.weight, best) {
        _ if options.unweighted => return Ok(Weight::None),
        (Some(wanted), None) => return Err(missing("attribute", wanted, &others)),
        (Some(_), _) => {}
        (None, _) => draft.reading.notes.extend(passed_over("attribute", &others)),
    }
    let key = best.unwrap_or("weight");
    draft.weigh_by(format!("attribute {}", quoted(key)));
    Ok(Weight::Entry(key.into()))
}
