//! One rule of warm-up and repetition, for every contender.

use std::hint::black_box;
use std::time::Instant;

use anyhow::Result;
use serde::{Deserialize, Serialize};

use crate::answer::Answer;

const MOST_TRIALS: f64 = 400.0;
/// A trial this many times as long as the warm-up is run only once.
const LONG: f64 = 8.0;
/// Quick calls are batched until the clock's own cost is lost in this many seconds.
const BATCH: f64 = 0.0005;

/// The seconds of each trial of one run, and the last trial's answer.
pub type Trials = (Vec<f64>, Answer);

/// What one run gave: seconds, bytes or a factor of growth. Less is better.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Sample {
    pub name: String,
    pub value: f64,
    pub answer: Answer,
}

/// A program with its flags, on one input.
pub struct Contender {
    pub name: String,
    /// Takes the number of the pair, which picks the source.
    run: Box<dyn FnMut(usize) -> Result<(f64, Answer)>>,
}

impl Contender {
    pub fn new(
        name: impl Into<String>,
        run: impl FnMut(usize) -> Result<(f64, Answer)> + 'static,
    ) -> Self {
        Contender { name: name.into(), run: Box::new(run) }
    }

    /// Runs trials for about twice `warm_up` seconds, and takes the median of the later half.
    /// `run` takes the number of the pair and how many trials to do.
    pub fn timed(
        name: impl Into<String>,
        warm_up: f64,
        mut run: impl FnMut(usize, usize) -> Result<Trials> + 'static,
    ) -> Self {
        let mut wanted = 1;
        Contender::new(name, move |turn| {
            loop {
                let (seconds, answer) = run(turn, wanted)?;
                let typical = median(seconds[seconds.len() / 2..].iter().copied());
                wanted = trials_for(typical, warm_up);
                if 3 * seconds.len() >= 2 * wanted {
                    return Ok((typical, answer));
                }
            }
        })
    }

    /// Times a call in this process. Summing up its result is not timed.
    pub fn of_call<T>(
        name: impl Into<String>,
        warm_up: f64,
        call: impl Fn(usize) -> T + 'static,
        sum_up: impl Fn(T) -> Result<Answer> + 'static,
    ) -> Self {
        Contender::new(name, move |turn| {
            let (seconds, last) = time_call(warm_up, || call(turn));
            Ok((seconds, sum_up(last)?))
        })
    }

    pub fn sample(&mut self, turn: usize) -> Result<Sample> {
        let (value, answer) = (self.run)(turn)?;
        Ok(Sample { name: self.name.clone(), value, answer })
    }

    /// This contender's figure divided by that of the same on a smaller input.
    pub fn over(mut self, mut smaller: Contender) -> Self {
        Contender::new(self.name.clone(), move |turn| {
            let (small, large) = (smaller.sample(turn)?, self.sample(turn)?);
            Ok((large.value / small.value, large.answer))
        })
    }

    /// The same for a rival in several forms, each size in the form that first suits it best.
    pub fn growth(larger: Vec<Contender>, smaller: Vec<Contender>) -> Self {
        Contender::best_of(larger).over(Contender::best_of(smaller))
    }

    fn best_of(mut forms: Vec<Contender>) -> Self {
        let mut programs: Vec<_> =
            forms.iter().filter_map(|it| it.name.split(' ').next()).collect();
        programs.dedup();
        Contender::new(programs.join(" or "), move |turn| {
            let samples = forms.iter_mut().map(|form| form.sample(turn));
            let samples = samples.collect::<Result<Vec<_>>>()?.into_iter();
            let best =
                samples.min_by(|a, b| a.value.total_cmp(&b.value)).expect("one form or more");
            forms.retain(|form| form.name == best.name);
            Ok((best.value, best.answer))
        })
    }
}

fn trials_for(seconds: f64, warm_up: f64) -> usize {
    if seconds >= LONG * warm_up {
        return 1;
    }
    (2.0 * (warm_up / seconds).ceil()).min(MOST_TRIALS) as usize
}

/// The rule of [`Contender::timed`] for a call that can be watched as it goes.
pub fn time_call<T>(warm_up: f64, call: impl Fn() -> T) -> (f64, T) {
    let (mut batch, mut seconds) = (1, Vec::new());
    loop {
        let start = Instant::now();
        (1..batch).for_each(|_| drop(black_box(call())));
        let last = black_box(call());
        let taken = start.elapsed().as_secs_f64();
        if taken < BATCH && seconds.len() < 2 {
            (batch, seconds) = (2 * batch, Vec::new());
            continue;
        }
        seconds.push(taken);
        let typical = median(seconds[seconds.len() / 2..].iter().copied());
        if seconds.len() >= trials_for(typical, warm_up) {
            return (typical / f64::from(batch), last);
        }
    }
}

pub fn median(values: impl IntoIterator<Item = f64>) -> f64 {
    let mut values: Vec<_> = values.into_iter().collect();
    values.sort_by(f64::total_cmp);
    f64::midpoint(values[(values.len() - 1) / 2], values[values.len() / 2])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cold_trials_do_not_count_unless_one_is_long() {
        let with_first = |first: f64| {
            let run = move |_, trials| {
                let seconds = (0..trials).map(|trial| if trial < 3 { first } else { 0.01 });
                Ok((seconds.collect(), Answer::default()))
            };
            Contender::timed("", 0.3, run).sample(0).unwrap().value
        };
        assert_eq!((with_first(0.05), with_first(5.0)), (0.01, 5.0));
    }
}
