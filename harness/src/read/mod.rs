//! Opens a file, finds its format and runs that reader.

mod attributes;
mod detect;
mod dimacs;
mod documents;
mod foreign;
mod gap;
mod matrix;
mod matrix_market;
mod metis;
mod plan;
mod rows;
mod share;
mod table;

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use edgework_exec::Executor;
use edgework_exec::primitives::Team;
pub(crate) use matrix::is_symmetric;
use plan::Plan;
use rows::cells::Dialect;
pub use share::{Share, read_share};

use crate::build::{Draft, OpenBatch};
use crate::error::{counted, quoted};
use crate::format::extension;
use crate::input::{Decoder, Source, Text, peek, unpack};
use crate::number::Number;
use crate::{Compression, Error, Format, GraphFile, Name, ReadOptions, Result};

/// Reads the graph in a file, which may be packed. Its content gives the format, and its
/// extension helps. Edge lists, tables, DIMACS and Matrix Market are parsed in parallel.
pub fn read(
    path: impl AsRef<Path>,
    options: &ReadOptions,
    executor: &dyn Executor,
) -> Result<GraphFile> {
    let path = path.as_ref();
    let open = || {
        let file = File::open(path)?;
        let size = Some(file.metadata()?).filter(|found| found.is_file()).map(|found| found.len());
        load(
            Box::new(&file),
            Some(path),
            size.map(|size| (&file, size)),
            options,
            Team::new(executor),
        )
    };
    open().map_err(|error| error.in_file(path))
}

/// [`read`] for a stream, which needs no buffer.
pub fn read_from(
    source: impl Read + Send,
    options: &ReadOptions,
    executor: &dyn Executor,
) -> Result<GraphFile> {
    load(Box::new(source), None, None, options, Team::new(executor))
}

/// `stored` is the source and its size, if it is an ordinary file.
fn load<'a>(
    source: Source<'a>,
    path: Option<&Path>,
    stored: Option<(&'a File, u64)>,
    options: &ReadOptions,
    team: Team<'_>,
) -> Result<GraphFile> {
    let (source, compression) = unpack(source, &options.limits)?;
    let (start, source) = peek(source, gap::SIGNATURE)?;
    let (stored, size) = stored.filter(|_| compression.is_none()).unzip();
    let is_gap = |format| matches!(format, Format::Gap | Format::WeightedGap);
    let suggested = options.format.or_else(|| Format::of_path(path?));
    let mut file = if options.format.map_or(
        gap::is_start(&start) || suggested.is_some_and(is_gap) && start.contains(&0),
        is_gap,
    ) {
        gap::read(source, size, suggested == Some(Format::WeightedGap), options, team)?
    } else {
        let mut text = open_text(source, options)?;
        text.file = stored;
        read_text(text, path, options, team)?.finish(options.direction, team)?
    };
    file.reading.compression = compression;
    check_options(&file, options)?;
    file.reading.notes.extend(doubt(&file));
    Ok(file)
}

fn open_text<'a>(source: Source<'a>, options: &ReadOptions) -> Result<Text<'a>> {
    Ok(Text::new(Decoder::new(source, options.encoding.as_deref())?, options.limits))
}

fn read_text(
    mut text: Text<'_>,
    path: Option<&Path>,
    options: &ReadOptions,
    team: Team<'_>,
) -> Result<Draft> {
    let mut draft = Draft::new(options.limits);
    let format = detect::format(&mut text, path, options)?;
    draft.reading.format = Some(format);
    match format {
        Format::Metis => metis::read(&mut text, options, &mut draft)?,
        Format::Matrix => matrix::read(&mut text, options, &mut draft)?,
        Format::MatrixMarket => matrix_market::read(&mut text, options, team, &mut draft)?,
        Format::EdgeList | Format::Csv | Format::Tsv | Format::Dimacs => {
            if let Some(list) = path.and_then(vertex_list).filter(|_| format != Format::Dimacs) {
                read_vertices(&list, options, &mut draft).map_err(|error| error.in_file(list))?;
            }
            plan(&mut text, format, path, options, &mut draft)?
                .read(&mut text, options, team, &mut draft)?;
        }
        _ => documents::read(text.whole()?, format, options, &mut draft)?,
    }
    draft.reading.encoding = Some(text.decoder.name());
    if text.decoder.guessed {
        draft.note("the text is not UTF-8, and was read as Windows-1252; --encoding names another");
    }
    Ok(draft)
}

fn plan(
    text: &mut Text<'_>,
    format: Format,
    path: Option<&Path>,
    options: &ReadOptions,
    draft: &mut Draft,
) -> Result<Plan> {
    match format {
        Format::Dimacs => dimacs::plan(text, options, draft),
        _ => table::plan(text, detect::leaning(path, options), options, draft),
    }
}

/// An option that could do nothing is refused, not ignored.
fn check_options(file: &GraphFile, options: &ReadOptions) -> Result<()> {
    use Format::{Csv, Dot, EdgeList, Gexf, Gml, GraphMl, Json, Tsv};
    let Some(format) = file.format() else { return Ok(()) };
    let is_table = matches!(format, EdgeList | Csv | Tsv);
    let has_attributes = is_table || matches!(format, GraphMl | Gexf | Gml | Dot | Json);
    let (flag, lack) = match () {
        () if options.columns.is_some() && !is_table => ("--columns", "columns"),
        () if options.weight.is_some() && !has_attributes => ("--weight", "named attributes"),
        () => return Ok(()),
    };
    Err(Error::request(format!("{flag} does not apply: the {format} format has no {lack}")))
}

/// A table is read whatever it holds, so say when that looks like a mishap.
fn doubt(file: &GraphFile) -> Option<String> {
    if !matches!(file.format()?, Format::EdgeList | Format::Csv | Format::Tsv) {
        return None;
    }
    doubt_about_names(&file.names)
}

pub(crate) fn doubt_about_names(names: &crate::Names) -> Option<String> {
    match names.iter().next() {
        None => return Some("the file holds no edges".into()),
        Some(Name::Integer(_)) => return None,
        Some(Name::Text(_)) => {}
    }
    let is_integer =
        |text: &str| text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'-') && text != "-";
    let mut others = names.iter().filter_map(|name| match name {
        Name::Text(text) if !is_integer(text) => Some(text),
        _ => None,
    });
    let first = others.next()?;
    let is_rare = 2 * (1 + others.count()) < names.count() as usize;
    let is_float = first.parse::<f64>().is_ok_and(|value| value.fract() == 0.0);
    (is_rare || is_float).then(|| {
        format!(
            "{} is no integer as it is written, so the names of the vertices are taken as text",
            quoted(first)
        )
    })
}

/// The `.v` file beside a `.e` file, packed like it or not at all.
fn vertex_list(path: &Path) -> Option<PathBuf> {
    extension(path).filter(|found| found == "e")?;
    let Some(packed) = Compression::of_path(path).and(path.extension()) else {
        return Some(path.with_extension("v")).filter(|list| list.is_file());
    };
    let plain = path.with_extension("").with_extension("v");
    [plain.with_extension(Path::new("v").with_extension(packed)), plain]
        .into_iter()
        .find(|list| list.is_file())
}

fn read_vertices(path: &Path, options: &ReadOptions, draft: &mut Draft) -> Result<()> {
    let mut text = open_text(unpack(Box::new(File::open(path)?), &options.limits)?.0, options)?;
    let mut batch = OpenBatch::default();
    while let Some((line, number)) = text.line()? {
        let mut cells = Vec::new();
        if !Dialect::SPACED.is_comment(line) {
            Dialect::SPACED
                .split(line, &mut cells)
                .map_err(|error| Error::from(error).at(number))?;
        }
        if let Some(name) = cells.first() {
            let end = batch.end(name);
            batch.push(end, end, Number::ONE);
        }
        if batch.is_full() {
            draft.append(batch.pack())?;
        }
    }
    draft.append(batch.pack())?;
    let (count, name) =
        (counted(draft.edge_count(), "vertex", "vertices"), path.display().to_string());
    draft.note(format!("{count} came from {}", quoted(name.rsplit('/').next().unwrap_or(&name))));
    draft.keep_only_vertices();
    Ok(())
}

/// A count in a file's header. One too large for 64 bits is still a count, to be refused as such.
fn count(cell: &str) -> Option<u64> {
    let is_digits = !cell.is_empty() && cell.bytes().all(|byte| byte.is_ascii_digit());
    is_digits.then(|| cell.parse().unwrap_or(u64::MAX))
}
