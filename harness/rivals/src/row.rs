//! One comparison, measured in alternating pairs.

use std::time::Instant;

use anyhow::{Context, Result};

use crate::contenders::Skip;
use crate::journal::{Journal, Pair};
use crate::options::Options;
use crate::problem::{Problem, name_of};
use crate::tables::Table;
use crate::timing::{Contender, Sample, median};

/// A form of the rival stays in the running while it is within this factor of the best.
const CLOSE: f64 = 1.3;
const FINALISTS: usize = 2;

/// Every form of the rival, and ours.
pub type Sides = (Vec<Contender>, Contender);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unit {
    Seconds,
    Bytes,
    /// How many times as much, at eight times the size.
    Factor,
}

pub struct Row {
    pub table: Table,
    pub problem: Problem,
    pub workload: String,
    /// Tells this row from any other in a journal.
    pub key: String,
    pub unit: Unit,
    /// The least ratio that holds.
    pub target: f64,
    /// Memory hardly varies, so one pair is enough.
    pub is_steady: bool,
    pub sides: Box<dyn Fn() -> Result<Sides>>,
}

pub enum Outcome {
    Measured(Ratio),
    Prepared,
    Skipped(String),
    Failed(String),
    Unfinished,
}

pub struct Ratio {
    /// The best form of the rival, with its median.
    pub rival: Sample,
    pub ours: Sample,
    /// Of each pair.
    pub ratios: Vec<f64>,
    pub compared: Vec<String>,
}

impl Row {
    pub fn is_selected(&self, options: &Options) -> bool {
        let (tables, problems, names) = (&options.table, &options.problem, &options.workload);
        (tables.is_empty() || tables.contains(&self.table))
            && (problems.is_empty() || problems.contains(&self.problem))
            && (names.is_empty() || names.iter().any(|name| self.workload.starts_with(name)))
    }

    pub fn measure(
        &self,
        options: &Options,
        journal: &mut Journal,
        has_time: &dyn Fn() -> bool,
    ) -> Outcome {
        let start = Instant::now();
        let title = format!("{} {} {}", name_of(self.table), name_of(self.problem), self.workload);
        let outcome = self.attempt(options, journal, has_time).unwrap_or_else(|error| {
            error.downcast().map_or_else(
                |error| Outcome::Failed(format!("{error:#}")),
                |Skip(reason)| Outcome::Skipped(reason),
            )
        });
        match (&outcome, start.elapsed().as_secs_f64()) {
            (Outcome::Failed(cause), _) => eprintln!("{title}: {cause}"),
            (_, seconds @ 0.1..) => eprintln!("{title}: took {seconds:.1} s"),
            _ => {}
        }
        outcome
    }

    fn attempt(
        &self,
        options: &Options,
        journal: &mut Journal,
        has_time: &dyn Fn() -> bool,
    ) -> Result<Outcome> {
        let wanted = if self.is_steady { 1 } else { options.pairs.into() };
        let mut sides = None;
        loop {
            let pairs = journal.of_row(&self.key);
            if pairs.len() >= wanted {
                return ratio(&pairs).map(Outcome::Measured);
            }
            if !has_time() {
                return Ok(Outcome::Unfinished);
            }
            let (rivals, ours) = match &mut sides {
                Some(sides) => sides,
                None => sides.insert((self.sides)()?),
            };
            if options.prepare {
                return Ok(Outcome::Prepared);
            }
            if !pairs.is_empty() {
                let finalists = finalists(&pairs);
                rivals.retain(|rival| finalists.iter().any(|kept| kept.name == rival.name));
                anyhow::ensure!(!rivals.is_empty(), "the journal's rival is no longer there");
            }
            let turn = pairs.len();
            let early = (turn % 2 == 1).then(|| ours.sample(turn)).transpose()?;
            let rivals = rivals.iter_mut().map(|it| it.sample(turn)).collect::<Result<_>>()?;
            let ours = early.map_or_else(|| ours.sample(turn), Ok)?;
            let pair = Pair { row: self.key.clone(), rivals, ours };
            compare(&pair)?;
            journal.add(pair)?;
        }
    }
}

fn compare(pair: &Pair) -> Result<Vec<Vec<String>>> {
    let check = |it: &Sample| it.answer.compare(&pair.ours.answer).context(it.name.clone());
    pair.rivals.iter().map(check).collect()
}

fn values<'a>(pairs: &'a [Pair], name: &'a str) -> impl Iterator<Item = f64> + 'a {
    pairs.iter().flat_map(|pair| &pair.rivals).filter(move |it| it.name == name).map(|it| it.value)
}

/// The best forms of the rival, best first, each with its median.
fn finalists(pairs: &[Pair]) -> Vec<Sample> {
    let mut forms = pairs[pairs.len() - 1].rivals.clone();
    forms.iter_mut().for_each(|form| form.value = median(values(pairs, &form.name)));
    forms.sort_by(|a, b| a.value.total_cmp(&b.value));
    let bar = CLOSE * forms[0].value;
    forms.into_iter().take(FINALISTS).filter(|form| form.value <= bar).collect()
}

fn ratio(pairs: &[Pair]) -> Result<Ratio> {
    let (rival, last) = (finalists(pairs).swap_remove(0), &pairs[pairs.len() - 1].ours);
    let ours = || pairs.iter().map(|pair| pair.ours.value);
    Ok(Ratio {
        ratios: values(pairs, &rival.name).zip(ours()).map(|(its, ours)| its / ours).collect(),
        compared: rival.answer.compare(&last.answer)?,
        ours: Sample { value: median(ours()), ..last.clone() },
        rival,
    })
}

#[cfg(test)]
mod tests {
    use clap::Parser;

    use super::*;
    use crate::answer::Answer;

    fn measure(our_count: f64) -> Outcome {
        let fixed = |name, values: [f64; 3], count| {
            Contender::new(name, move |turn| Ok((values[turn], Answer::of("count", count))))
        };
        let sides = move || {
            let lucky = fixed("lucky", [5.0, 9.0, 9.0], 1.0);
            let rivals = vec![lucky, fixed("best", [6.0, 6.0, 8.0], 1.0)];
            Ok((rivals, fixed("ours", [2.0, 3.0, 2.0], our_count)))
        };
        let row = Row {
            table: Table::Rivals,
            problem: Problem::Components,
            workload: String::new(),
            key: String::new(),
            unit: Unit::Seconds,
            target: 1.0,
            is_steady: false,
            sides: Box::new(sides),
        };
        let options = Options::parse_from(["rivals", "--pairs=3"]);
        row.measure(&options, &mut Journal::default(), &|| true)
    }

    #[test]
    fn the_form_with_the_best_median_is_the_rival() {
        let Outcome::Measured(ratio) = measure(1.0) else { panic!("not measured") };
        assert_eq!((&*ratio.rival.name, ratio.ratios), ("best", vec![3.0, 2.0, 4.0]));
    }

    #[test]
    fn a_different_answer_fails_the_row() {
        assert!(matches!(measure(2.0), Outcome::Failed(cause) if cause.contains("count is 1")));
    }
}
