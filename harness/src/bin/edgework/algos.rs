//! `edgework algos`: the algorithms, a line each.

use std::io::{IsTerminal, stdout};

use clap::{Args, ValueEnum};

use crate::failure::Outcome;
use crate::output::Output;
use crate::problem::{Algo, Problem, lists};
use edgework_report::text::aligned;

const COLUMNS: &[&str] = &[
    "problem",
    "algo",
    "forms",
    "kind",
    "method",
    #[cfg(feature = "mpi")]
    "mpi",
];

#[derive(Args)]
pub struct Algos {
    /// Only those of this problem
    problem: Option<Problem>,
}

impl Algos {
    pub fn run(self) -> Outcome {
        let mut rows = vec![COLUMNS.iter().map(|&column| column.into()).collect()];
        for &problem in Problem::value_variants() {
            if self.problem.is_none_or(|wanted| wanted == problem) {
                rows.extend(rows_of(problem));
            }
        }
        let text = match stdout().is_terminal() {
            true => aligned(&rows, 0..0),
            false => rows.iter().map(|row| row.join("\t") + "\n").collect(),
        };
        Output::open(None)?.write(|out| Ok(out.write_all(text.as_bytes())?))
    }
}

fn rows_of(problem: Problem) -> impl Iterator<Item = Vec<String>> {
    let profile = problem.profile();
    profile.all_algos().into_iter().map(move |algo| {
        let mpi = match [&profile.algos, &profile.algos_over_mpi].map(|it| lists(it, algo.name)) {
            [true, true] => "yes",
            [true, false] => "no",
            [false, _] => "only",
        };
        let mut cells = row(problem, algo);
        cells.extend(cfg!(feature = "mpi").then(|| mpi.into()));
        cells
    })
}

fn row(problem: Problem, algo: Algo) -> Vec<String> {
    let forms = match (algo.is_sequential, algo.is_parallel) {
        (true, true) => "both",
        (true, false) => "sequential",
        (false, _) => "parallel",
    };
    let kind = if algo.is_textbook { "textbook" } else { "standard" };
    [&problem.name(), algo.name, forms, kind, algo.about].map(String::from).into()
}
