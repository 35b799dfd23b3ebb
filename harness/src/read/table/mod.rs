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
use crate::{Error, Format, ReadOptions, Result};

/// Passes all that stands above the first edge.
pub(crate) fn plan(
    text: &mut Text<'_>,
    leaning: Leaning,
    options: &ReadOptions,
    draft: &mut Draft,
) -> Result<Plan> {
    let dialect = separator(text, leaning)?;
    let before = text.lines;
    let table = Table::of(text.head()?.0, dialect, options);
    table.explain(options, draft, |row| before + count_lines(&table.head[..row.start]) + 1)?;
    let preamble = Preamble::of(table.comments());
    if preamble.is_bipartite {
        draft.note(
            "the file counts its two sides apart, so the second side is named r1, r2 and so on",
        );
    }
    let layout = table.layout(&preamble, options, draft)?;
    if let Some(direction) = layout.direction.map(|found| found.1).or(preamble.direction) {
        draft.state_direction(direction);
    }
    draft.reading.format = Some(table.format());
    let start = table.above.last().map_or(table.first_row, |row| row.end);
    text.skip(start);
    Ok(Plan { layout, declared_edges: preamble.edges, is_count_exact: false })
}

/// The start of a table, sorted into its parts.
struct Table<'t> {
    head: &'t str,
    dialect: Dialect,
    /// Where the comments at the top end.
    first_row: usize,
    top: Top,
    /// The titles and the header.
    above: Vec<Row<'t>>,
    body: Vec<Row<'t>>,
    /// The ends of every edge are numbers.
    is_numbered: bool,
    has_dictionaries: bool,
}

impl<'t> Table<'t> {
    fn of(head: &'t str, mut dialect: Dialect, options: &ReadOptions) -> Self {
        let (mut above, is_spaced) = (sample(head, dialect), dialect.separator.is_none());
        let first_row = above.first().map_or(0, |row| row.start);
        let has_dictionaries = sample::has_dictionaries(head, &above);
        let top =
            if has_dictionaries { Top::default() } else { header::top(&above, is_spaced, options) };
        let mut body = above.split_off(top.titles + usize::from(top.has_header));
        if top.has_header && body.first().is_some_and(header::is_rule) {
            above.push(body.remove(0));
        }
        // Among numbers, `#1,2` is an edge that was struck out.
        let is_numbered = body.iter().any(has_numbered_ends)
            && body.iter().all(|row| has_numbered_ends(row) || is_marked(row));
        if is_numbered {
            dialect.comments = Comments::Marked;
            body.retain(has_numbered_ends);
        }
        Table { head, dialect, first_row, top, above, body, is_numbered, has_dictionaries }
    }

    fn comments(&self) -> &str {
        if self.above.is_empty() && self.body.is_empty() {
            self.head
        } else {
            &self.head[..self.first_row]
        }
    }

    fn format(&self) -> Format {
        match self.dialect.separator {
            None => Format::EdgeList,
            Some(b'\t') => Format::Tsv,
            Some(_) => Format::Csv,
        }
    }

    /// Tells the user of each line that was passed over, and of each guess about the header.
    fn explain(
        &self,
        options: &ReadOptions,
        draft: &mut Draft,
        line_of: impl Fn(&Row<'_>) -> u64,
    ) -> Result<()> {
        for title in self.above[..self.top.titles].iter().filter(|row| !is_marked(row)) {
            let shown = quoted(self.head[title.start..title.end].trim());
            draft.note(format!("line {} was passed over as a title: {shown}", line_of(title)));
        }
        if let Some(rule) = self.above.get(self.top.titles + 1) {
            draft
                .note(format!("line {} was passed over as a rule under the header", line_of(rule)));
        }
        let Some(first) = self.body.first().filter(|_| options.header.is_none()) else {
            return Ok(());
        };
        let is_wordy =
            self.format() != Format::EdgeList && !first.cells.iter().any(|cell| is_number(cell));
        if let Some(header) = self.above.get(self.top.titles) {
            let note = format!(
                "line {} was read as the header; --no-header reads it as an edge",
                line_of(header)
            );
            draft.reading.notes.extend(self.top.is_guess.then_some(note));
            if lacks_row_names(header, &self.body) && !self.head[first.start..].starts_with('"') {
                draft.note(
                    "the header lacks one name, so the first column was taken to number the rows",
                );
            }
        } else if self.format() == Format::Csv && header::counts_columns(first) {
            draft.note(format!(
                "line {} was read as an edge, but may number the columns; --header passes over it",
                line_of(first)
            ));
        } else if header::starts_with_counts(&self.body) {
            let doubt = "may hold the counts of vertices and edges; --header passes over it";
            if self.body[1].cells.len() > 2 {
                return Err(
                    Error::ambiguous(format!("the line is short, and {doubt}")).at(line_of(first))
                );
            }
            draft.note(format!("line {} was read as an edge, but {doubt}", line_of(first)));
        } else if header::starts_with_size_line(&self.body) {
            let doubt = "the line may give the size of a matrix; --header passes over it";
            return Err(Error::ambiguous(doubt).at(line_of(first)));
        } else if is_wordy {
            draft.note(format!(
                "line {} was read as an edge; --header reads it as the header",
                line_of(first)
            ));
        }
        Ok(())
    }

    /// The names of the columns, or none.
    fn names(&self, options: &ReadOptions) -> Vec<String> {
        let is_counts = |row: &Row<'_>| row.cells.iter().take(2).all(|cell| is_number(cell));
        match self.above.get(self.top.titles) {
            Some(header) if self.format() == Format::EdgeList && is_counts(header) => Vec::new(),
            Some(header) => header_names(header, &self.body),
            None if options.header.is_some() => Vec::new(),
            None => commented_names(self.comments(), self.dialect, &self.body).unwrap_or_default(),
        }
    }

    fn layout(
        &self,
        preamble: &Preamble,
        options: &ReadOptions,
        draft: &mut Draft,
    ) -> Result<Layout> {
        let (names, body, is_spaced) =
            (self.names(options), &self.body[..], self.format() == Format::EdgeList);
        let like_the_first = body.iter().filter(|row| row.cells.len() == body[0].cells.len());
        let width = match names.len() {
            _ if self.has_dictionaries => 2,
            0 if preamble.is_konect => body.iter().map(Row::width).max().unwrap_or(0),
            0 => like_the_first.map(Row::width).max().unwrap_or(0),
            width => width,
        };
        let columns = Columns { names: &names, body, width: width.max(2), options };
        let ends = columns.ends()?;
        let weight = match self.has_dictionaries {
            true => dictionary_weight(self.head, body, options, draft)?,
            false => column_weight(&columns, ends, is_spaced && names.is_empty(), draft)?,
        };
        let weights = if let Weight::Column(column) = weight {
            columns.cells(column).collect()
        } else {
            Vec::new()
        };
        let weight = match weight {
            Weight::Column(2) if preamble.is_konect && weights.contains(&"") => Weight::Optional,
            weight => weight,
        };
        let is_continental =
            self.dialect.separator == Some(b';') && weights.iter().any(|cell| cell.contains(','));
        let is_free = preamble.is_konect
            || options.columns.is_some()
            || options.unweighted && self.is_numbered;
        // No edge could be taken for a repeat of such a header.
        let is_distinct = names.get(ends[0]).is_some_and(|name| !is_number(name))
            && (self.is_numbered || weight != Weight::None);
        Ok(Layout {
            dialect: self.dialect,
            tag: None,
            ends,
            weight,
            width: columns.width,
            may_be_longer: is_free || self.has_dictionaries,
            may_be_shorter: is_free || !is_spaced,
            ids: match self.format() {
                _ if preamble.is_bipartite => Ids::TwoSided,
                Format::Csv => Ids::Guarded,
                _ => Ids::Any,
            },
            mark: Mark::of(
                options.decimal_comma,
                weights.into_iter(),
                if is_continental { Mark::Comma } else { Mark::Unknown },
            ),
            direction: columns.direction(),
            header: if is_distinct { names } else { Vec::new() },
        })
    }
}

fn is_marked(row: &Row<'_>) -> bool {
    row.cell(0).starts_with(['#', '%'])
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
    let Some(column) = weight else {
        draft.reading.notes.extend(columns.near_miss(ends));
        return Ok(Weight::None);
    };
    draft.weigh_by(format!("column {}", columns.label(column)));
    Ok(Weight::Column(column))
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
