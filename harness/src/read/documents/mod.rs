//! The formats that nest: GraphML, GEXF, GML, DOT and JSON. Each is parsed whole, without
//! recursion.

mod attributes;
mod collector;
mod dot;
mod dot_tokens;
mod errors;
mod gexf;
mod gml;
mod graphml;
mod json;
mod json_keys;
mod json_map;
mod json_value;
mod xml;

use collector::Collector;
use errors::located;
pub(super) use json::is_line as is_json_line;

use super::decide::weight::Origin;
use super::records::start_of;
use crate::build::Draft;
use crate::input::lines;
use crate::{Format, ReadOptions, Result};

pub(super) fn detect(start: &str) -> Option<Format> {
    let others = [
        (json::has_lines as fn(&str) -> bool, Format::JsonLines),
        (json::is_start, Format::Json),
        (dot::is_start, Format::Dot),
        (gml::is_start, Format::Gml),
    ];
    xml::detect(start).or_else(|| Some(others.into_iter().find(|(is_start, _)| is_start(start))?.1))
}

#[inline(never)]
pub(super) fn read(
    text: &str,
    format: Format,
    options: &ReadOptions,
    draft: &mut Draft,
) -> Result<()> {
    let text = text.trim_end_matches('\x1a');
    let (records, quoted);
    let text = match format {
        Format::Json => {
            quoted = json_value::prepare(text, &options.limits)?;
            &quoted
        }
        Format::JsonLines => {
            let start = start_of(text, json::starts_record).unwrap_or(0);
            records = without_surroundings(text, start, options, draft)?;
            quoted = json_value::prepare(&records, &options.limits)?;
            &quoted
        }
        _ => text,
    };
    let origin = if format == Format::JsonLines { Origin::Records } else { Origin::Attributes };
    let mut collector = Collector::new(text, origin, options, draft);
    let read = match format {
        Format::GraphMl => graphml::read,
        Format::Gexf => gexf::read,
        Format::Gml => gml::read,
        Format::Dot => dot::read,
        Format::JsonLines => json::read_lines,
        _ => json::read,
    };
    read(text, &mut collector).map_err(|error| located(error, text, collector.at))?;
    collector.finish()
}

/// JSON Lines with blank lines in place of the titles before `start`, and of comments.
fn without_surroundings(
    text: &str,
    start: usize,
    options: &ReadOptions,
    draft: &mut Draft,
) -> Result<String> {
    let (titles, mut kept) =
        (lines(&text[..start]).count() as u64, String::with_capacity(text.len() + 1));
    for (line, number) in lines(text).zip(1..) {
        options.limits.check_line(line.len()).map_err(|error| error.at(number))?;
        match super::records::has_content(line) {
            true if number <= titles => draft.reading.pass_over_title(number, line),
            // Files that were joined carry their byte-order marks with them.
            true => kept.push_str(line.trim_start_matches(['\u{feff}', '\x1e'])),
            false => {}
        }
        kept.push('\n');
    }
    Ok(kept)
}
