//! The Graph Based Benchmark Suite.

use std::process::Command;

use anyhow::Result;

use super::{program, skip_unless};
use crate::answer::Answer;
use crate::formats::Form;
use crate::input::Input;
use crate::problem::Problem;
use crate::process::{self, Printed};
use crate::timing::Contender;

/// GBBS parses a weight in a text file as an `f32`.
const MOST_IN_TEXT: f64 = (1 << 24) as f64;

pub fn kernel(problem: Problem, input: &Input) -> Result<Vec<Contender>> {
    let (options, facts) = (input.options, &input.facts);
    let (name, form, variants): (_, _, &[&str]) = match problem {
        Problem::Components => ("Connectivity", Form::Gbbs, &[""]),
        Problem::Mst => ("MinimumSpanningForest", Form::WeightedGbbs, &[""]),
        Problem::Mis => ("MaximalIndependentSet", Form::Gbbs, &["", "-specfor"]),
        Problem::Color => ("GraphColoring", Form::Gbbs, &["", "-lf"]),
        Problem::Scc => ("StronglyConnectedComponents", Form::Gbbs, &["", "-beta 1.5"]),
        _ => ("BellmanFord", Form::WeightedGbbsText, &[""]),
    };
    let program = program(options.gbbs.as_deref(), "--gbbs", name)?;
    skip_unless(form == Form::Gbbs || facts.fits_i32(), "GBBS takes only 32-bit integer weights")?;
    match problem {
        Problem::Scc => skip_unless(facts.is_directed, "the graph is undirected")?,
        Problem::Mst => skip_unless(facts.lightest >= 0.0, "GBBS sums weights as unsigned")?,
        Problem::Sssp => {
            skip_unless(facts.lightest < 0.0, "no weight is negative")?;
            let fits = facts.heaviest.max(-facts.lightest) <= MOST_IN_TEXT;
            skip_unless(fits, "GBBS would round these weights")?;
        }
        _ => {}
    }
    let file = input.file(form)?;
    let contender = |&flags: &&'static str| {
        let (program, file, facts) = (program.clone(), file.clone(), facts.clone());
        let name = if flags.is_empty() { "GBBS".into() } else { format!("GBBS `{flags}`") };
        Contender::timed(name, options.warm_up(), move |turn, trials| {
            let mut command = Command::new(&program);
            command.env("PARLAY_NUM_THREADS", options.threads().to_string());
            command.args(flags.split_whitespace()).args((!facts.is_directed).then_some("-s"));
            command.args((form != Form::WeightedGbbsText).then_some("-b"));
            command.args(["-stats", "-rounds", &trials.to_string()]);
            command.args(["-src", &facts.source(turn).to_string()]).arg(&file);
            let printed = process::run(&mut command, options)?;
            Ok((printed.numbers("Running Time:")?, answer(problem, &printed)?))
        })
    };
    Ok(variants.iter().map(contender).collect())
}

fn answer(problem: Problem, printed: &Printed) -> Result<Answer> {
    let figure = |name, label| Ok::<_, anyhow::Error>(Answer::of(name, printed.number(label)?));
    Ok(match problem {
        Problem::Components => {
            figure("count", "n_cc =")?.with("largest", printed.number("largest_cc has size:")?)
        }
        Problem::Mst => {
            figure("weight", "total weight =")?.with("edges", printed.number("in output mst:")?)
        }
        // What it prints is the highest colour, counted from 0.
        Problem::Color => Answer::of("colors", printed.number("num_colors =")? + 1.0),
        Problem::Scc => figure("count", "n_scc =")?,
        Problem::Sssp => figure("furthest", "max dist =")?,
        _ => Answer::default(),
    })
}
