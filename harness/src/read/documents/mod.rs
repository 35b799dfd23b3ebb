//! The formats that nest: GraphML, GEXF, GML, DOT and JSON. Each is parsed whole, without recursion.

mod collector;
mod dot;
mod dot_tokens;
mod gexf;
mod gml;
mod graphml;
mod json;
mod json_value;
mod xml;

use collector::Collector;

use crate::build::Draft;
use crate::input::count_lines;
use crate::{Error, Format, ReadOptions, Result};

pub(super) fn detect(start: &str) -> Option<Format> {
    let others = [
        (json::is_start as fn(&str) -> bool, Format::Json),
        (dot::is_start, Format::Dot),
        (gml::is_start, Format::Gml),
    ];
    xml::detect(start).or_else(|| Some(others.into_iter().find(|(is_start, _)| is_start(start))?.1))
}

pub(super) fn read(
    text: &str,
    format: Format,
    options: &ReadOptions,
    draft: &mut Draft,
) -> Result<()> {
    let text = text.trim_end_matches('\x1a');
    let quoted;
    let text = match format {
        Format::Json => {
            quoted = json_value::prepare(text, &options.limits)?;
            &quoted
        }
        _ => text,
    };
    let mut collector = Collector::new(text, options, draft);
    let read = match format {
        Format::GraphMl => graphml::read,
        Format::Gexf => gexf::read,
        Format::Gml => gml::read,
        Format::Dot => dot::read,
        _ => json::read,
    };
    read(text, &mut collector).map_err(|error| located(error, text, collector.at))?;
    collector.finish()
}

/// Gives `error` the line of byte `at`, unless it has a line.
fn located(error: Error, text: &str, at: usize) -> Error {
    error.at(count_lines(&text.as_bytes()[..at.min(text.trim_end().len())]) + 1)
}

fn several_graphs() -> Error {
    Error::malformed("a second graph starts here, and a file may hold only one")
}

fn cut_off(what: &str) -> Error {
    Error::malformed(format!("the file ends inside {what}; it may be cut off"))
}
