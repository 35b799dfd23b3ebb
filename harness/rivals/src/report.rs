//! The tables as Markdown.

use crate::answer::are_few_enough_colors;
use crate::options::Options;
use crate::problem::name_of;
use crate::row::{Outcome, Ratio, Row, Unit};
use crate::timing::median;

const HEADER: &str = "\
| Problem | Workload | Rival | Its figure | Ours | Ratio | Spread | Target | Held | Same answer |
|---|---|---|--:|--:|--:|--:|--:|---|---|
";

pub fn markdown(options: &Options, rows: &[Row], outcomes: &[Outcome]) -> String {
    let weights = if options.floats { "float" } else { "the workloads' own" };
    let mut text = format!(
        "{}. Threads a side: {}. Pairs a row: {}. Seed {}, with {weights} weights.\n",
        machine(),
        options.threads(),
        options.pairs,
        options.seed
    );
    let all: Vec<_> = rows.iter().zip(outcomes).collect();
    for group in all.chunk_by(|a, b| a.0.table == b.0.table) {
        let (title, note) = group[0].0.table.heading();
        text += &format!("\n## {title}\n\n{note}\n\n{HEADER}");
        text.extend(group.iter().map(|(row, outcome)| line(row, outcome)));
    }
    text
}

fn machine() -> String {
    let about = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = about.lines().find_map(|line| line.strip_prefix("model name")?.split_once(':'));
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    format!("{}, {cores} cores", model.map_or(std::env::consts::ARCH, |model| model.1.trim()))
}

fn line(row: &Row, outcome: &Outcome) -> String {
    let target = figure(row.target);
    let blank = |why: String| format!("{} | | | | | {target} | |", why.replace('|', "\\|"));
    let rest = match outcome {
        Outcome::Measured(ratio) => measured(row, ratio),
        Outcome::Skipped(reason) => blank(format!("skipped: {reason}")),
        Outcome::Failed(cause) => blank(format!("**failed**: {cause}")),
        Outcome::Unfinished | Outcome::Prepared => blank("not measured yet".into()),
    };
    format!("| {} | {} | {rest} |\n", name_of(row.problem), row.workload.replace('|', "\\|"))
}

fn measured(row: &Row, Ratio { rival, ours, ratios, compared }: &Ratio) -> String {
    let ratio = median(ratios.iter().copied());
    let least = ratios.iter().copied().fold(f64::INFINITY, f64::min);
    let most = ratios.iter().copied().fold(0.0, f64::max);
    let colors = rival.answer.get("colors").zip(ours.answer.get("colors"));
    let same = match colors {
        Some((theirs, ours)) => format!("{theirs} colours against our {ours}"),
        None if compared.is_empty() => "nothing to compare".into(),
        None => compared.join(", "),
    };
    let held = match colors {
        _ if ratio < row.target => "**no**",
        Some((its, ours)) if row.table.bounds_colors() && !are_few_enough_colors(its, ours) => {
            "**no**: colours"
        }
        _ => "yes",
    };
    let [its, our] = [rival.value, ours.value].map(|value| amount(value, row.unit));
    let [ratio, least, most, target] = [ratio, least, most, row.target].map(figure);
    let name = &rival.name;
    format!("{name} | {its} | {our} | {ratio} | {least}–{most} | {target} | {held} | {same}")
}

fn amount(value: f64, unit: Unit) -> String {
    let (scaled, suffix) = match (unit, value) {
        (Unit::Bytes, _) => (value / 1e6, " MB"),
        (Unit::Factor, _) => (value, "×"),
        (Unit::Seconds, ..1e-6) => (value * 1e9, " ns"),
        (Unit::Seconds, ..1e-3) => (value * 1e6, " µs"),
        (Unit::Seconds, _) => (value * 1e3, " ms"),
    };
    figure(scaled) + suffix
}

fn figure(value: f64) -> String {
    let decimals = usize::from(value < 100.0) + usize::from(value < 10.0);
    format!("{value:.decimals$}")
}
