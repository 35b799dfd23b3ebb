//! SciPy and NetworKit, through `packages.py`.

use std::process::Command;

use anyhow::Result;

use super::ours::Summary;
use super::skip_unless;
use crate::formats::Form;
use crate::input::Input;
use crate::problem::Problem;
use crate::process;
use crate::timing::Contender;

/// A minute of SciPy's Floyd-Warshall.
const MOST_FOR_FLOYD: u32 = 4096;

pub fn scipy(_: Problem, input: &Input) -> Result<Vec<Contender>> {
    let is_small = input.facts.vertices <= MOST_FOR_FLOYD;
    skip_unless(is_small || input.options.file.is_none(), "too large for Floyd-Warshall")?;
    all_pairs("SciPy", input)
}

pub fn networkit(_: Problem, input: &Input) -> Result<Vec<Contender>> {
    skip_unless(input.facts.lightest >= 0.0, "NetworKit takes no negative weights")?;
    all_pairs("NetworKit", input)
}

fn all_pairs(name: &str, input: &Input) -> Result<Vec<Contender>> {
    let (options, facts, package) = (input.options, input.facts.clone(), name.to_lowercase());
    let python = |script: &str| {
        let mut command = Command::new(&options.python);
        command.env("OMP_NUM_THREADS", options.threads().to_string()).args(["-c", script]);
        command
    };
    let is_there = process::run(&mut python(&format!("import {package}")), options).is_ok();
    skip_unless(is_there, format!("{} cannot import {package}", options.python.display()))?;
    let file = input.file(Form::Triples)?;
    Ok(vec![Contender::timed(name, options.warm_up(), move |_, trials| {
        let mut command = python(include_str!("packages.py"));
        command.arg(&package).arg(&file).args([facts.vertices.to_string(), trials.to_string()]);
        command.args(facts.is_directed.then_some("--directed"));
        let summary = Summary::of(&process::run(&mut command, options)?)?;
        Ok((summary.seconds, summary.result))
    })])
}
