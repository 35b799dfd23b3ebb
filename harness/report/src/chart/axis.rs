//! Axes whose ticks fall on round values.

use std::ops::Range;

use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};

use crate::text::grouped;

#[derive(Clone)]
pub struct Axis {
    pub title: &'static str,
    is_logarithmic: bool,
    /// The ends, as logarithms on such an axis.
    span: Range<f64>,
    ticks: Vec<(f64, String)>,
}

impl Axis {
    /// Logarithmic, from a round time below `seconds` to one above them.
    pub fn time(seconds: impl Iterator<Item = f64>) -> Self {
        let (least, most) = bounds(seconds.map(|seconds| seconds.max(1e-9) * 1e9));
        let decade = |power| [1.0, 2.0, 5.0].map(|step| step * 10f64.powi(power));
        let round: Vec<_> = (0..20).flat_map(decade).collect();
        let first = round.iter().rposition(|&tick| tick < least).unwrap_or(0);
        let last = round.iter().position(|&tick| tick > most).unwrap_or(round.len() - 1);
        let tick = |&nanoseconds: &f64| {
            let units = [(1e9, "s"), (1e6, "ms"), (1e3, "µs")];
            let unit = units.into_iter().find(|unit| nanoseconds >= unit.0).unwrap_or((1.0, "ns"));
            (nanoseconds / 1e9, format!("{} {}", nanoseconds / unit.0, unit.1))
        };
        let mut axis = Axis::new("Time", true, round[first..=last].iter().map(tick).collect(), 0.0);
        if axis.ticks.len() > 9 {
            axis.ticks.retain(|tick| tick.1.starts_with('1'));
        }
        axis
    }

    /// Linear, from zero to a round value. With `is_share`, it is marked in per cent.
    pub fn from_zero(title: &'static str, most: f64, is_share: bool) -> Self {
        let decade = 10f64.powf((most / 6.0).log10().floor());
        let steps = [1.0, 2.0, 5.0].map(|step| step * decade);
        let step = steps.into_iter().find(|step| most / step <= 6.0).unwrap_or(10.0 * decade);
        let tick = |count| {
            let value = f64::from(count) * step;
            let percent = (100.0 * value).round();
            (value, if is_share { format!("{percent}%") } else { (percent / 100.0).to_string() })
        };
        Axis::new(title, false, (0..=(most / step).ceil() as u32).map(tick).collect(), 0.0)
    }

    /// Ticks at `counts`, which ascend, where there is room for their labels.
    pub fn counts(title: &'static str, counts: &[u64], is_logarithmic: bool) -> Self {
        let ticks = counts.iter().map(|&count| (count.max(1) as f64, grouped(count))).collect();
        let mut axis = Axis::new(title, is_logarithmic, ticks, 0.07);
        let (mut ticks, mut free) = (std::mem::take(&mut axis.ticks), f64::NEG_INFINITY);
        ticks.retain(|(value, label)| {
            let (middle, half) = (axis.share(*value), 0.012 * (label.len() + 1) as f64);
            let fits = middle - half >= free;
            free = if fits { middle + half } else { free };
            fits
        });
        Axis { ticks, ..axis }
    }

    /// Row `k` of `labels` lies at `-k`, so that the first is on top.
    pub fn rows(labels: impl Iterator<Item = String>) -> Self {
        let ticks: Vec<_> = (0..).map(|row| -f64::from(row)).zip(labels).collect();
        Axis { title: "", is_logarithmic: false, span: 0.4 - ticks.len() as f64..0.6, ticks }
    }

    /// Spans its ticks, and a share more at each end.
    fn new(title: &'static str, is_logarithmic: bool, ticks: Vec<(f64, String)>, pad: f64) -> Self {
        let axis = Axis { title, is_logarithmic, span: 0.0..1.0, ticks };
        let (start, end) = bounds(axis.ticks.iter().map(|tick| axis.share(tick.0)));
        let pad = if end > start { pad * (end - start) } else { 1.0 };
        Axis { span: start - pad..end + pad, ..axis }
    }

    /// How far along the axis `value` lies.
    fn share(&self, value: f64) -> f64 {
        let place = if self.is_logarithmic { value.ln() } else { value };
        (place - self.span.start) / (self.span.end - self.span.start)
    }

    pub fn longest_label(&self) -> usize {
        self.ticks.iter().map(|tick| tick.1.chars().count()).max().unwrap_or(0)
    }
}

fn bounds(values: impl Iterator<Item = f64>) -> (f64, f64) {
    let bounds = values.map(|value| (value, value)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
    bounds.unwrap_or((1.0, 1.0))
}

impl Ranged for Axis {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, (start, end): (i32, i32)) -> i32 {
        start + (self.share(*value).clamp(0.0, 1.0) * f64::from(end - start)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, _: Hint) -> Vec<f64> {
        self.ticks.iter().map(|tick| tick.0).collect()
    }

    fn range(&self) -> Range<f64> {
        let value = |place: f64| if self.is_logarithmic { place.exp() } else { place };
        value(self.span.start)..value(self.span.end)
    }
}

impl ValueFormatter<f64> for Axis {
    fn format_ext(&self, value: &f64) -> String {
        let tick = self.ticks.iter().find(|tick| tick.0 == *value);
        tick.map(|tick| tick.1.clone()).unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(axis: Axis) -> String {
        axis.ticks.into_iter().map(|tick| tick.1).collect::<Vec<_>>().join("|")
    }

    #[test]
    fn ticks_are_round_and_cover_the_values() {
        assert_eq!(labels(Axis::time([0.0007, 0.003].into_iter())), "500 µs|1 ms|2 ms|5 ms");
        assert_eq!(labels(Axis::time([0.004, 1.5].into_iter())), "10 ms|100 ms|1 s");
        assert_eq!(labels(Axis::from_zero("", 2.1, false)), "0|0.5|1|1.5|2|2.5");
        assert_eq!(labels(Axis::from_zero("", 1.0, true)), "0%|20%|40%|60%|80%|100%");
    }

    #[test]
    fn crowded_labels_are_left_out() {
        let threads = [1, 2, 4, 8, 16, 32, 64, 128];
        assert_eq!(labels(Axis::counts("", &threads, true)), "1|2|4|8|16|32|64|128");
        assert_eq!(labels(Axis::counts("", &threads, false)), "1|8|32|64|128");
    }
}
