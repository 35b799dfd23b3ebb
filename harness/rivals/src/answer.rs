//! The figures that sum up an answer, and whether two answers agree.

use std::collections::BTreeMap;

use anyhow::{Result, ensure};
use serde::{Deserialize, Serialize};

/// Covers floats summed in different orders.
const ROUNDING: f64 = 1e-9;

/// Figures under the names of `edgework --summary`.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Answer(BTreeMap<String, f64>);

impl Answer {
    pub fn of(name: &str, value: f64) -> Self {
        Answer::default().with(name, value)
    }

    pub fn of_distances(finite: impl Iterator<Item = f64>) -> Self {
        let (reached, sum) = finite.fold((0.0, 0.0), |(count, sum), d| (count + 1.0, sum + d));
        Answer::of("reached", reached).with("sum", sum)
    }

    pub fn with(mut self, name: &str, value: f64) -> Self {
        self.0.insert(name.into(), value);
        self
    }

    pub fn without(mut self, name: &str) -> Self {
        self.0.remove(name);
        self
    }

    pub fn get(&self, name: &str) -> Option<f64> {
        self.0.get(name).copied()
    }

    /// The answer for weights `factor` times as large.
    pub fn stretched(mut self, factor: f64) -> Self {
        let is_length = |name: &str| matches!(name, "sum" | "furthest" | "weight");
        self.0.iter_mut().filter(|entry| is_length(entry.0)).for_each(|entry| *entry.1 *= factor);
        self
    }

    /// Checks the figures that both have and that are the same in all right answers. Names them.
    pub fn compare(&self, ours: &Answer) -> Result<Vec<String>> {
        let mut compared = Vec::new();
        for (name, &theirs) in self.0.iter().filter(|entry| entry.0 != "colors") {
            let Some(ours) = ours.get(name) else { continue };
            let (gap, are_whole) = ((theirs - ours).abs(), theirs.fract() + ours.fract() == 0.0);
            let is_exact = are_whole && theirs.abs() < 1e15;
            let allowed = if is_exact { 0.0 } else { ROUNDING * theirs.abs().max(1.0) };
            ensure!(gap <= allowed, "the answers differ: {name} is {theirs} against our {ours}");
            compared.push(name.clone());
        }
        Ok(compared)
    }
}

/// At most 10% or one more.
pub fn are_few_enough_colors(theirs: f64, ours: f64) -> bool {
    ours * 10.0 <= theirs * 11.0 || ours <= theirs + 1.0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn integers_must_be_equal_and_floats_close() {
        let sum = |value| Answer::of("sum", value);
        assert!(sum(1e12).compare(&sum(1e12 + 1.0)).is_err());
        assert!(sum(3.0).compare(&sum(3.001)).is_err());
        assert_eq!(sum(3.0).compare(&sum(0.1 + 0.2).stretched(10.0)).unwrap(), ["sum"]);
        assert!(sum(3.0).compare(&Answer::of("size", 4.0)).unwrap().is_empty());
    }

    #[test]
    fn colours_may_be_a_tenth_or_one_more() {
        assert!(are_few_enough_colors(5.0, 6.0) && !are_few_enough_colors(5.0, 7.0));
        assert!(are_few_enough_colors(100.0, 110.0) && !are_few_enough_colors(100.0, 111.0));
    }
}
