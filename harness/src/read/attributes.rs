//! Which attribute or column is the weight.

use crate::error::quoted;
use crate::{Error, ReadOptions, Result};

pub(crate) const RANKS: usize = 6;
const WEIGHT_NAMES: [&str; RANKS] = ["weight", "value", "cost", "distance", "dist", "length"];

/// How good a weight the attribute `name` makes; 0 is best.
pub(crate) fn rank(name: &str, options: &ReadOptions) -> Option<usize> {
    match &options.weight {
        _ if options.unweighted => None,
        Some(wanted) if wanted == name => Some(0),
        Some(wanted) => wanted.eq_ignore_ascii_case(name).then_some(1),
        None => WEIGHT_NAMES.iter().position(|known| known.eq_ignore_ascii_case(name)),
    }
}

/// The note about numeric columns or attributes that are not the weight.
pub(crate) fn passed_over(noun: &str, names: &[String]) -> Option<String> {
    let (plural, verb) = if names.len() > 1 { ("s", "were") } else { ("", "was") };
    let list = listed(names);
    (!names.is_empty()).then(|| {
        format!(
            "the numeric {noun}{plural} {list} {verb} passed over; --weight picks one as the weight"
        )
    })
}

/// The error for a `--weight` or `--columns` that names nothing.
pub(crate) fn missing(noun: &str, wanted: &str, names: &[String]) -> Error {
    let choice =
        if names.is_empty() { String::new() } else { format!("; there are {}", listed(names)) };
    Error::request(format!("there is no {noun} {}{choice}", quoted(wanted)))
}

fn listed(names: &[String]) -> String {
    const MOST: usize = 12;
    names[..names.len().min(MOST)].join(", ") + if names.len() > MOST { ", ..." } else { "" }
}

/// The keys and values of the dictionary in a line such as `a b {'weight': 3, 'kind': 'x'}`.
pub(crate) fn python_entries(line: &str) -> Option<impl Iterator<Item = (&str, &str)>> {
    let opening =
        line.match_indices('{').find(|&(at, _)| line[..at].ends_with([' ', '\t', ',', ';']))?;
    let body = line[opening.0 + 1..].trim_end().strip_suffix('}')?;
    let (mut depth, mut quote) = (0usize, None);
    let entries = body.split(move |character| {
        match (character, quote) {
            (_, Some(open)) => quote = quote.filter(|_| character != open),
            ('\'' | '"', _) => quote = Some(character),
            ('(' | '[' | '{', _) => depth += 1,
            (')' | ']' | '}', _) => depth = depth.saturating_sub(1),
            _ => return character == ',' && depth == 0,
        }
        false
    });
    Some(
        entries
            .filter_map(|entry| entry.split_once(':'))
            .map(|(key, value)| (python_text(key), python_text(value))),
    )
}

/// Takes off quotes, and the `np.float64(...)` that NumPy prints.
fn python_text(text: &str) -> &str {
    let text = text.trim();
    let unwrapped =
        text.strip_prefix("np.").and_then(|call| call.split_once('(')?.1.strip_suffix(')'));
    unwrapped.unwrap_or(text).trim_matches(['\'', '"'])
}

pub(crate) fn python_value<'t>(line: &'t str, key: &str) -> Result<Option<&'t str>> {
    let mut entries = python_entries(line)
        .ok_or_else(|| Error::malformed("the line lacks its closing `{...}` of attributes"))?;
    Ok(entries.find(|entry| entry.0 == key).map(|entry| entry.1))
}
