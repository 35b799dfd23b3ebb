//! Which charts the results call for.

use crate::chart::{Axis, Chart, Point, Series};
use crate::contender::ExecutorKind;
use crate::machine::Machine;
use crate::results::{Entry, Section, Spread, Trial};
use crate::text::sorted;

/// More lines than this cannot be told apart by colour and shape, or followed.
const MOST_LINES: usize = 10;

pub struct Figure {
    pub caption: &'static str,
    pub chart: Chart,
}

/// The charts of one section, in which each series keeps its style.
pub struct Figures<'a> {
    section: &'a Section,
    machine: &'a Machine,
    series: Vec<String>,
}

impl<'a> Figures<'a> {
    pub fn new(section: &'a Section, machine: &'a Machine) -> Self {
        let mut series = Vec::new();
        for name in section.rows().map(|(_, entry)| entry.contender.series()) {
            if !series.contains(&name) {
                series.push(name);
            }
        }
        Figures { section, machine, series }
    }

    /// Time against size, if there are several sizes, in as many charts as the lines need.
    pub fn across_sizes(&self) -> Vec<Figure> {
        let vertices = |trial: &Trial| trial.size.map_or(1, |size| u64::from(size.0).max(1));
        let sizes: Vec<_> = self.section.trials.iter().map(vertices).collect();
        let chosen = self.section.rows().filter(|(trial, entry)| self.is_widest(trial, entry));
        let points = chosen.map(|(trial, entry)| (entry, vertices(trial) as f64, entry.times()));
        let mut lines = self.lines(points, |entry| entry.contender.label());
        let measure = time_axis(&lines, None);
        let each = lines.len().div_ceil(lines.len().div_ceil(MOST_LINES).max(1));
        let mut figures = Vec::new();
        while sizes.len() > 1 && !lines.is_empty() {
            let series = lines.drain(..each.min(lines.len())).collect();
            let (base, measure) = (Axis::counts("Vertices", &sizes, true), measure.clone());
            let chart = Chart { base, measure, is_ranking: false, series, guide: None };
            figures.push(Figure { caption: "Time against size", chart });
        }
        figures
    }

    pub fn of_trial(&self, trial: &Trial) -> Vec<Figure> {
        let mut figures = self.against_threads(trial);
        figures.extend(self.ranking(trial));
        figures
    }

    /// Time, speed-up and efficiency, from one thread up.
    fn against_threads(&self, trial: &Trial) -> Vec<Figure> {
        let threads = |entry: &Entry| entry.contender.setup.threads as u64;
        let mut entries: Vec<_> = trial.entries.iter().collect();
        entries.retain(|entry| entry.contender.setup.kind != ExecutorKind::Serial);
        entries.sort_by_key(|entry| threads(entry));
        let counts = sorted(&entries.iter().map(|entry| threads(entry)).collect::<Vec<_>>());
        let ends = [1.0, counts.last().map_or(1.0, |&most| most as f64)];
        let lines = |value: &dyn Fn(&Entry) -> Option<Spread>| {
            let points = entries.iter().map(|&entry| (entry, threads(entry) as f64, value(entry)));
            self.lines(points, |entry| entry.contender.series())
        };
        let figure = |caption, is_logarithmic, measure, series, guide| {
            let base = Axis::counts("Threads", &counts, is_logarithmic);
            Figure { caption, chart: Chart { base, measure, is_ranking: false, series, guide } }
        };

        let (times, best) = (lines(&Entry::times), self.best_sequential(trial));
        let measure = time_axis(&times, best.as_ref().map(|best| best.1));
        let guide = best.map(|(label, time)| (label, ends.map(|at| (at, time)).into()));
        let mut figures = vec![figure("Time against threads", true, measure, times, guide)];
        if self.section.has_work {
            let ideal =
                |at: fn(f64) -> f64| Some(("ideal".into(), ends.map(|p| (p, at(p))).into()));
            let series = lines(&|entry| trial.speedup(entry));
            let measure = Axis::from_zero("Speed-up", highest(&series).max(ends[1]), false);
            let caption = "Speed-up over the same design on one thread";
            figures.push(figure(caption, false, measure, series, ideal(|threads| threads)));
            let series = lines(&|entry| trial.efficiency(entry));
            let measure = Axis::from_zero("Efficiency", highest(&series).max(1.05), true);
            let caption = "Efficiency: speed-up for each thread";
            figures.push(figure(caption, true, measure, series, ideal(|_| 1.0)));
        }
        figures.retain(|figure| !figure.chart.series.is_empty());
        figures
    }

    /// Fastest first. With many contenders, each series shows only its best thread count.
    fn ranking(&self, trial: &Trial) -> Option<Figure> {
        let mut timed: Vec<_> = trial.listed().filter_map(|it| Some((it, it.times()?))).collect();
        timed.sort_by(|a, b| a.1.median.total_cmp(&b.1.median));
        let mut caption = "Every contender that finished, fastest first";
        if timed.len() > 3 * MOST_LINES {
            let mut seen = std::collections::HashSet::new();
            timed.retain(|(entry, _)| seen.insert(entry.contender.series()));
            caption = "Each design at its best thread count, fastest first";
        }
        let rows = (0..).zip(&timed).map(|(row, it)| (it.0, -f64::from(row), Some(it.1)));
        let series = self.lines(rows, |_| String::new());
        let best = self.best_sequential(trial);
        let measure = time_axis(&series, best.as_ref().map(|best| best.1));
        let ends = [1.0, -(timed.len() as f64)];
        let guide = best.map(|(label, time)| (label, ends.map(|at| (at, time)).into()));
        let base = Axis::rows(timed.iter().map(|(entry, _)| entry.contender.label()));
        let chart = Chart { base, measure, is_ranking: true, series, guide };
        (!timed.is_empty()).then_some(Figure { caption, chart })
    }

    /// Gathers the points that have a value into their series.
    fn lines<'e>(
        &self,
        points: impl Iterator<Item = (&'e Entry, f64, Option<Spread>)>,
        label: fn(&Entry) -> String,
    ) -> Vec<Series> {
        let blank = |style| Series { label: String::new(), style, points: Vec::new() };
        let mut lines: Vec<_> = (0..self.series.len()).map(blank).collect();
        for (entry, at, value) in points {
            let style = self.series.iter().position(|name| *name == entry.contender.series());
            if let Some((style, value)) = style.zip(value) {
                let is_hollow = self.machine.is_oversubscribed(entry);
                lines[style].label = label(entry);
                lines[style].points.push(Point { at, value, is_hollow });
            }
        }
        lines.retain(|line| !line.points.is_empty());
        lines
    }

    /// Whether it has the most threads of its series, among those that fit the cores if any do.
    fn is_widest(&self, trial: &Trial, entry: &Entry) -> bool {
        let same = trial.listed().filter(|it| it.contender.alone() == entry.contender.alone());
        let width = |it: &&Entry| (!self.machine.is_oversubscribed(it), it.contender.setup.threads);
        same.max_by_key(width).is_some_and(|widest| widest.contender == entry.contender)
    }

    fn best_sequential(&self, trial: &Trial) -> Option<(String, f64)> {
        let best = trial.best_sequential().filter(|_| self.section.has_work);
        best.map(|(algo, time)| (format!("best sequential: {algo}"), time))
    }
}

fn values(series: &[Series]) -> impl Iterator<Item = Spread> {
    series.iter().flat_map(|series| &series.points).map(|point| point.value)
}

fn highest(series: &[Series]) -> f64 {
    values(series).map(|value| value.max).filter(|max| max.is_finite()).fold(0.0, f64::max)
}

fn time_axis(series: &[Series], guide: Option<f64>) -> Axis {
    Axis::time(values(series).flat_map(|value| [value.min, value.max]).chain(guide))
}
