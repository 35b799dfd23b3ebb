//! `edgework algos`: the algorithms, a line each.

use std::io::{IsTerminal, stdout};

use clap::{Args, ValueEnum};

use crate::failure::Outcome;
use crate::output::Output;
use crate::problem::{Algo, Problem};
use crate::table::aligned;

#[derive(Args)]
pub struct Algos {
    /// Only those of this problem
    problem: Option<Problem>,
}

impl Algos {
    pub fn run(self) -> Outcome {
        let mut rows = vec![["problem", "algo", "forms", "kind", "method"].map(String::from)];
        for &problem in Problem::value_variants() {
            if self.problem.is_none_or(|wanted| wanted == problem) {
                rows.extend(problem.algos().into_iter().map(|algo| row(problem, algo)));
            }
        }
        let text = match stdout().is_terminal() {
            true => aligned(&rows, 0..0),
            false => rows.iter().map(|row| row.join("\t") + "\n").collect(),
        };
        Output::open(None)?.write(|out| Ok(out.write_all(text.as_bytes())?))
    }
}

fn row(problem: Problem, algo: Algo) -> [String; 5] {
    let forms = match (algo.is_sequential, algo.is_parallel) {
        (true, true) => "both",
        (true, false) => "sequential",
        (false, _) => "parallel",
    };
    let kind = if algo.is_textbook { "textbook" } else { "standard" };
    [&problem.name(), algo.name, forms, kind, algo.about].map(String::from)
}
