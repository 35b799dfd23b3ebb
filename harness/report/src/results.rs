//! What a scaling run found, and the figures that follow from it.

use crate::contender::Contender;

/// The trials of one sweep, smallest graph first.
pub struct Section {
    pub subject: String,
    /// An empty phase has none, so it has no speed-up and no sequential rival.
    pub has_work: bool,
    /// The file's name or the generator's kind.
    pub graph: String,
    pub trials: Vec<Trial>,
}

/// All contenders on one graph.
pub struct Trial {
    /// Vertices and edges.
    pub size: Option<(u32, usize)>,
    pub entries: Vec<Entry>,
}

pub struct Entry {
    pub contender: Contender,
    /// It was asked for, and is not just a yardstick.
    pub is_listed: bool,
    pub status: Status,
    /// One time for each round.
    pub seconds: Vec<f64>,
    pub ran: &'static str,
    pub phases: u64,
    pub unpinned: Option<String>,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Status {
    Ok,
    TimedOut,
    /// It timed out on a smaller graph.
    Skipped,
    /// A yardstick that could not be the best, or that is another in all but name.
    Dropped,
    /// It does not take this graph.
    Refused(String),
    /// It gave a wrong answer, or an error after it had once worked.
    Failed(String),
}

/// A median, and the least and the most.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spread {
    pub median: f64,
    pub min: f64,
    pub max: f64,
}

pub fn median(values: &[f64]) -> f64 {
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    f64::midpoint(sorted[(sorted.len() - 1) / 2], sorted[sorted.len() / 2])
}

impl Status {
    pub fn name(&self) -> &'static str {
        match self {
            Status::Ok => "ok",
            Status::TimedOut => "timed out",
            Status::Skipped => "skipped",
            Status::Dropped => "dropped",
            Status::Refused(_) => "refused",
            Status::Failed(_) => "failed",
        }
    }

    pub fn reason(&self) -> Option<&str> {
        match self {
            Status::Refused(reason) | Status::Failed(reason) => Some(reason),
            _ => None,
        }
    }
}

impl Entry {
    pub fn new(contender: Contender, is_listed: bool) -> Self {
        let (status, seconds) = (Status::Ok, Vec::new());
        Entry { contender, is_listed, status, seconds, ran: "", phases: 0, unpinned: None }
    }

    /// Its algorithm, and the one that ran if that is another.
    pub fn name(&self) -> String {
        match (self.contender.algo, self.ran) {
            (algo, ran) if ran.is_empty() || ran == algo => algo.into(),
            (algo, ran) => format!("{algo} ({ran})"),
        }
    }

    pub fn is_slow(&self) -> bool {
        matches!(self.status, Status::TimedOut | Status::Skipped)
    }

    pub fn times(&self) -> Option<Spread> {
        let min = self.seconds.iter().copied().reduce(f64::min)?;
        let max = self.seconds.iter().copied().reduce(f64::max)?;
        (self.status == Status::Ok).then(|| Spread { median: median(&self.seconds), min, max })
    }
}

impl Trial {
    pub fn listed(&self) -> impl Iterator<Item = &Entry> {
        self.entries.iter().filter(|entry| entry.is_listed)
    }

    /// The algorithm that was fastest without an executor, and its median time.
    pub fn best_sequential(&self) -> Option<(String, f64)> {
        let sequential = self.entries.iter().filter(|entry| entry.contender.setup.is_sequential());
        let timed = sequential.filter_map(|entry| Some((entry.name(), entry.times()?.median)));
        timed.min_by(|a, b| a.1.total_cmp(&b.1))
    }

    /// T1 / Tp.
    pub fn speedup(&self, entry: &Entry) -> Option<Spread> {
        self.against_alone(entry, 1.0)
    }

    /// T1 / (p Tp).
    pub fn efficiency(&self, entry: &Entry) -> Option<Spread> {
        self.against_alone(entry, entry.contender.setup.threads as f64)
    }

    pub fn over_sequential(&self, entry: &Entry) -> Option<f64> {
        Some(self.best_sequential()?.1 / entry.times()?.median)
    }

    fn against_alone(&self, entry: &Entry, divisor: f64) -> Option<Spread> {
        let alone = self.entries.iter().find(|other| other.contender == entry.contender.alone())?;
        let (dividend, Spread { median, min, max }) =
            (alone.times()?.median / divisor, entry.times()?);
        Some(match entry.contender.setup.threads {
            1 => Spread { median: 1.0, min: 1.0, max: 1.0 },
            _ => Spread { median: dividend / median, min: dividend / max, max: dividend / min },
        })
    }
}

impl Section {
    /// Each listed entry with its trial.
    pub fn rows(&self) -> impl Iterator<Item = (&Trial, &Entry)> {
        self.trials.iter().flat_map(|trial| trial.listed().map(move |entry| (trial, entry)))
    }
}
