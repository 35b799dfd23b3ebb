//! Figures and tables as people read them.

use std::ops::Range;

use clap::ValueEnum;

/// Rows padded into columns for people to read. Those in `to_the_right` hold figures.
pub fn aligned(rows: &[Vec<String>], to_the_right: Range<usize>) -> String {
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max();
    let widths: Vec<_> = (0..rows[0].len()).filter_map(width).collect();
    let line = |row: &Vec<String>| {
        let cell = |(column, (cell, &width))| match to_the_right.contains(&column) {
            true => format!("{cell:>width$}  "),
            false => format!("{cell:width$}  "),
        };
        let line: String = row.iter().zip(&widths).enumerate().map(cell).collect();
        format!("{}\n", line.trim_end())
    };
    rows.iter().map(line).collect()
}

/// A time to three figures, in the unit that suits it.
pub fn duration(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (size, unit) = units.into_iter().find(|unit| seconds >= unit.0).unwrap_or((1e-9, "ns"));
    let value = seconds / size;
    format!("{value:.*} {unit}", usize::from(value < 99.95) + usize::from(value < 9.995))
}

/// A count with its thousands set apart.
pub fn grouped(count: u64) -> String {
    match count {
        0..1000 => count.to_string(),
        _ => format!("{},{:03}", grouped(count / 1000), count % 1000),
    }
}

/// A choice as it is spelt on the command line.
pub fn name_of(choice: &impl ValueEnum) -> String {
    choice.to_possible_value().expect("no choice is skipped").get_name().into()
}

/// A few values in order, each once.
pub fn sorted<T: Ord + Clone>(values: &[T]) -> Vec<T> {
    let mut sorted = Vec::new();
    for value in values {
        if let Err(at) = sorted.binary_search(value) {
            sorted.insert(at, value.clone());
        }
    }
    sorted
}
