//! Opens a file, finds its format and runs that reader.

mod attributes;
mod dimacs;
mod rows;
mod table;

use std::fs::File;
use std::io::Read;
use std::path::Path;

use edgework_exec::Executor;
use edgework_exec::primitives::Team;
use rows::layout::Layout;

use crate::build::Draft;
use crate::input::{Decoder, Text, unpack};
use crate::{Error, Format, GraphFile, ReadOptions, Result};

/// Reads the graph in a file.
pub fn read(
    path: impl AsRef<Path>,
    options: &ReadOptions,
    executor: &dyn Executor,
) -> Result<GraphFile> {
    let path = path.as_ref();
    File::open(path)
        .map_err(Error::from)
        .and_then(|file| read_from(file, options, executor))
        .map_err(|error| error.in_file(path))
}

/// Reads the graph in a stream.
pub fn read_from(
    source: impl Read + Send,
    options: &ReadOptions,
    executor: &dyn Executor,
) -> Result<GraphFile> {
    let team = Team::new(executor);
    let (source, compression) = unpack(Box::new(source), &options.limits)?;
    let mut text = Text::new(Decoder::new(source, options.encoding.as_deref())?, options.limits);
    let mut draft = Draft::new(options.limits);
    draft.reading.compression = compression;
    let rows = table::sample::sample(text.head()?.0, dimacs::DIALECT);
    let plan = if rows.first().is_some_and(|row| {
        dimacs::problem_line(row).is_some() || row.cell(0) == "a" && row.cells.len() == 4
    }) {
        draft.reading.format = Some(Format::Dimacs);
        dimacs::plan(&mut text, options, &mut draft)?
    } else {
        table::plan(&mut text, table::sample::Leaning::Neither, options, &mut draft)?
    };
    let tally = rows::read(&mut text, &plan.layout, &options.limits, team, &mut |batch| {
        draft.append(batch)
    })?;
    if plan.declared_edges.is_some_and(|edges| edges > tally.edges) {
        return Err(Error::malformed("the file has fewer edges than it declares").at(tally.lines));
    }
    draft.reading.encoding = Some(text.decoder.name());
    draft.finish(options.direction, team)
}

/// How to read the rest of a file that has one edge to a row.
pub(crate) struct Plan {
    layout: Layout,
    declared_edges: Option<u64>,
    /// Whether more edges than that deserve a note.
    is_count_exact: bool,
}

/// A count in a file's header. One too large for 64 bits is still a count, to be refused as such.
fn count(cell: &str) -> Option<u64> {
    let is_digits = !cell.is_empty() && cell.bytes().all(|byte| byte.is_ascii_digit());
    is_digits.then(|| cell.parse().unwrap_or(u64::MAX))
}
