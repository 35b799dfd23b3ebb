//! Notes about a table that was read, but perhaps not as it was meant.

use crate::error::quoted;
use crate::{Format, GraphFile, Name, Names};

/// A table is read whatever it holds, so say when that looks like a mishap.
pub(super) fn doubt(file: &GraphFile) -> Option<String> {
    if !matches!(file.format()?, Format::EdgeList | Format::Csv | Format::Tsv) {
        return None;
    }
    doubt_about_names(&file.names)
}

pub(crate) fn doubt_about_names(names: &Names) -> Option<String> {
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
