//! Edge lists, CSV and TSV.

use super::{Writer, push_integer, push_weight};
use crate::format::escape::Escape;
use crate::format::escape::push_cell;
use crate::{Format, Name, ReadOptions, Result, read_from};
use edgework_exec::Vertex;
use edgework_exec::executor::Serial;

/// No comment heads the list, since many programs take none. GAP goes by the extension: it reads
/// two columns of an `.el`, and three of a `.wel`.
pub(super) fn edge_list(writer: &mut Writer<'_>) -> Result<()> {
    let extension = writer.extension;
    writer.lose_direction();
    if extension == "el" && writer.is_weighted() {
        writer.losses.push("the file has weights, which GAP reads only under the name .wel".into());
    }
    let tail = if extension == "wel" && !writer.is_weighted() { " 1" } else { "" };
    rows(writer, " ", tail, |text, name| push_plain(text, name, true))?;
    let start = writer.start.as_ref().unwrap_or(&writer.text);
    if is_misleading(start) {
        let advice = "its first lines look like something else, so read it with --format \
         edgelist --no-header";
        writer.lose("mark of what it is", advice);
    }
    Ok(())
}

/// Whether these rows would be read otherwise without those options, as `from to` would.
fn is_misleading(rows: &str) -> bool {
    let reading = |options| {
        let file = read_from(rows.as_bytes(), &options, &Serial).ok()?;
        Some((
            file.format(),
            file.graph().edge_count(),
            file.graph().weight_type(),
            file.reading().ends.clone(),
        ))
    };
    let plain = ReadOptions::new();
    reading(plain.clone().format(Format::EdgeList).header(false)) != reading(plain)
}

pub(super) fn table(writer: &mut Writer<'_>) -> Result<()> {
    let is_csv = writer.format == Format::Csv;
    let separator = if is_csv { "," } else { "\t" };
    // A row that repeats the header would be passed over as one.
    let is_free = |ends: &[&str; 2]| ends.iter().any(|end| writer.names.vertex(end).is_none());
    let spellings = [["source", "target"], ["Source", "Target"], ["SOURCE", "TARGET"]];
    let mut header = Vec::from(spellings.into_iter().find(is_free).unwrap_or(spellings[0]));
    header.extend(writer.is_weighted().then_some("weight"));
    header.extend((!writer.is_directed()).then_some("type"));
    writer.text = header.join(separator) + "\n";
    if !writer.is_directed() && writer.graph.edge_count() == 0 {
        writer.lose("direction without an edge", "read the file with --undirected");
    }
    let tail = if writer.is_directed() { String::new() } else { format!("{separator}Undirected") };
    match is_csv {
        true => rows(writer, separator, &tail, |text, name| Escape::Csv.push(text, name)),
        false => rows(writer, separator, &tail, |text, name| push_plain(text, name, false)),
    }
}

#[inline]
pub(super) fn push_plain(text: &mut String, name: Name<'_>, spaces_separate: bool) {
    match name {
        Name::Integer(value) => push_integer(text, value),
        Name::Text(name) => push_cell(text, "", name, spaces_separate),
    }
}

fn rows(
    writer: &mut Writer<'_>,
    separator: &str,
    tail: &str,
    push: impl Fn(&mut String, Name<'_>),
) -> Result<()> {
    let end = name_writer(writer, push)?;
    writer.leave_out("isolated vertices", writer.graph.isolated_count());
    writer.edges(|text, source, target, weight| {
        end(text, source);
        text.push_str(separator);
        end(text, target);
        push_weight(text, separator, weight, "");
        text.extend([tail, "\n"]);
    })
}

/// What appends a vertex's name as a cell, after reporting the names that no cell can hold.
pub(super) fn name_writer<'a, P: Fn(&mut String, Name<'_>)>(
    writer: &mut Writer<'a>,
    push: P,
) -> Result<impl Fn(&mut String, Vertex) + use<'a, P>> {
    let is_unfit = |name: &str| name.is_empty() || name.contains('\0');
    let fitted = |name: Name<'_>| match name.to_string().replace('\0', "\u{fffd}") {
        name if name.is_empty() => "_".to_owned(),
        name => name,
    };
    writer.change_names("empty names or NUL characters", is_unfit, fitted)?;
    let names = writer.names;
    // Among names in quotes, a bare NA is R's missing value.
    let is_quoted = |name| {
        let mut cell = String::new();
        push(&mut cell, Name::Text(name));
        cell.starts_with('"')
    };
    let quotes_na = names.vertex("NA").is_some() && names.texts().any(is_quoted);
    // Among integers, a bare 2.0 is one that pandas has made a float.
    let is_float = |name: &str| name.strip_suffix(".0").is_some_and(|it| it.parse::<i64>().is_ok());
    let quotes_floats =
        names.texts().any(is_float) && names.texts().any(|it| it.parse::<i64>().is_ok());
    Ok(move |text: &mut String, vertex| match names.name(vertex) {
        Name::Text("NA") if quotes_na => text.push_str("\"NA\""),
        Name::Text(name) if quotes_floats && is_float(name) => text.extend(["\"", name, "\""]),
        name @ Name::Text(written) if is_unfit(written) => push(text, Name::Text(&fitted(name))),
        name => push(text, name),
    })
}
