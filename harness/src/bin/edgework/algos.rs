//! `edgework algos`: the algorithms, a line each.

use std::io::{IsTerminal, stdout};

use clap::{Args, ValueEnum};

use crate::failure::Outcome;
use crate::output::Output;
use crate::problem::{Algo, Problem};
use crate::table::aligned;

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

#[cfg(not(feature = "mpi"))]
fn rows_of(problem: Problem) -> impl Iterator<Item = Vec<String>> {
    problem.algos().into_iter().map(move |algo| row(problem, algo))
}

#[cfg(feature = "mpi")]
fn rows_of(problem: Problem) -> impl Iterator<Item = Vec<String>> {
    use crate::solve::mpi::{algos, further_algos};
    let over_mpi = algos(problem);
    let shared = problem.algos().into_iter().map(move |algo| {
        (algo, if over_mpi.iter().any(|other| other.name == algo.name) { "yes" } else { "no" })
    });
    let all = shared.chain(further_algos(problem).into_iter().map(|algo| (algo, "only")));
    all.map(move |(algo, mpi)| [row(problem, algo), vec![mpi.into()]].concat())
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
