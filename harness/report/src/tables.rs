//! The results as rows: in full for programs, and in brief for people.

use crate::Escape;
use crate::machine::Machine;
use crate::results::{Entry, Section, Spread, Trial};
use crate::text::{aligned, duration, grouped, name_of};

const OVERSUBSCRIBED: &str = "* more threads than cores";

/// One line for each combination, as CSV or TSV.
pub fn full(sections: &[Section], machine: &Machine, separator: &str, escape: Escape) -> String {
    let mut text = String::new();
    for section in sections {
        for (trial, entry) in section.rows() {
            let cells = cells(section, trial, entry, machine);
            if text.is_empty() {
                text = cells.each_ref().map(|cell| cell.0).join(separator) + "\n";
            }
            let escaped = |cell: String| match cell.is_empty() {
                true => cell,
                false => escape(&cell),
            };
            text += &(cells.map(|cell| escaped(cell.1)).join(separator) + "\n");
        }
    }
    text
}

fn cells(
    section: &Section,
    trial: &Trial,
    entry: &Entry,
    machine: &Machine,
) -> [(&'static str, String); 23] {
    fn shown(value: Option<impl ToString>) -> String {
        value.map(|value| value.to_string()).unwrap_or_default()
    }
    // Six figures are more than any clock here can tell.
    let figure =
        |value: Option<f64>| shown(value.and_then(|v| format!("{v:.5e}").parse::<f64>().ok()));
    let (setup, times, best) = (entry.contender.setup, entry.times(), trial.best_sequential());
    [
        ("problem", section.subject.clone()),
        ("graph", section.graph.clone()),
        ("vertices", shown(trial.size.map(|size| size.0))),
        ("edges", shown(trial.size.map(|size| size.1))),
        ("algo", entry.contender.algo.into()),
        ("executor", name_of(&setup.kind)),
        ("threads", setup.threads.to_string()),
        ("tasks", shown(setup.tasks)),
        ("median_seconds", figure(times.map(|times| times.median))),
        ("min_seconds", figure(times.map(|times| times.min))),
        ("max_seconds", figure(times.map(|times| times.max))),
        ("speedup", figure(trial.speedup(entry).map(|it| it.median))),
        ("efficiency", figure(trial.efficiency(entry).map(|it| it.median))),
        ("speedup_over_sequential", figure(trial.over_sequential(entry))),
        ("sequential_algo", shown(best.as_ref().map(|best| &best.0))),
        ("sequential_seconds", figure(best.map(|best| best.1))),
        ("oversubscribed", machine.is_oversubscribed(entry).to_string()),
        ("pinned", (setup.pin && entry.unpinned.is_none()).to_string()),
        ("rounds", entry.seconds.len().to_string()),
        ("ran", entry.ran.into()),
        ("phases", shown(times.map(|_| entry.phases))),
        ("status", entry.status.name().into()),
        ("reason", shown(entry.status.reason())),
    ]
}

/// The columns of [`brief`] before its figures.
pub const WORD_COLUMNS: usize = 2;

/// The header and the rows of one trial.
pub fn brief(section: &Section, trial: &Trial, machine: &Machine) -> Vec<Vec<String>> {
    let header = "algo|executor|threads|median|min|max|speed-up|efficiency|over sequential";
    let row = |entry: &Entry| {
        let setup = entry.contender.setup;
        let time = |pick: fn(Spread) -> f64| entry.times().map(pick).map(duration);
        let mark = if machine.is_oversubscribed(entry) { "*" } else { "" };
        let tasks = setup.tasks.map(|tasks| format!(", {tasks} tasks")).unwrap_or_default();
        [
            Some(entry.name()),
            Some(name_of(&setup.kind) + &tasks),
            Some(format!("{mark}{}", setup.threads)),
            time(|times| times.median).or(Some(entry.status.name().into())),
            time(|times| times.min),
            time(|times| times.max),
            trial.speedup(entry).map(|it| ratio(it.median)),
            trial.efficiency(entry).map(|it| format!("{:.0}%", 100.0 * it.median)),
            trial.over_sequential(entry).map(ratio),
        ]
        .map(Option::unwrap_or_default)
        .into()
    };
    let mut rows: Vec<Vec<_>> = vec![header.split('|').map(String::from).collect()];
    rows.extend(trial.listed().map(row));
    if !section.has_work {
        rows.iter_mut().for_each(|row| row.truncate(6));
    }
    rows
}

fn ratio(value: f64) -> String {
    let decimals = (1.0 - value.log10().floor()).clamp(2.0, 8.0) as usize;
    format!("{value:.decimals$}×")
}

/// Such as `sssp on kron`.
pub fn heading(section: &Section) -> String {
    match section.has_work {
        true => format!("{} on {}", section.subject, section.graph),
        false => "An empty phase".into(),
    }
}

/// Such as `1,000 vertices, 9,500 edges`.
pub fn size(trial: &Trial) -> Option<String> {
    let (vertices, edges) = trial.size?;
    Some(format!("{} vertices, {} edges", grouped(vertices.into()), grouped(edges as u64)))
}

/// What stands under a trial's table.
pub fn footnotes(section: &Section, trial: &Trial, machine: &Machine) -> Vec<String> {
    let best = trial.best_sequential().filter(|_| section.has_work);
    let best = best.map(|(algo, time)| format!("best sequential: {algo}, {}", duration(time)));
    let is_marked = trial.listed().any(|entry| machine.is_oversubscribed(entry));
    best.into_iter().chain(is_marked.then(|| OVERSUBSCRIBED.into())).collect()
}

/// A table for each trial, for a terminal.
pub fn for_people(sections: &[Section], machine: &Machine, escape: Escape) -> String {
    let mut tables = Vec::new();
    for section in sections {
        for trial in &section.trials {
            let heading = escape(&heading(section));
            let size = size(trial).map(|size| format!(": {size}")).unwrap_or_default();
            let rows = aligned(&brief(section, trial, machine), WORD_COLUMNS..usize::MAX);
            let notes = footnotes(section, trial, machine).into_iter();
            let notes: String = notes.map(|note| note + "\n").collect();
            tables.push(format!("{heading}{size}\n{rows}{notes}"));
        }
    }
    tables.join("\n")
}
