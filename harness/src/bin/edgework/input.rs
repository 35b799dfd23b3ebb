//! The options that say which graph to load, and how.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::time::Instant;

use clap::{ArgGroup, Args};
use edgework_exec::executor::{Pool, Threads};
use edgework_exec::{Direction, Executor};
use edgework_harness::{Format, Generator, GraphFile, Kind, Limits, ReadOptions, Weights};

use crate::failure::{Failure, Outcome, note};

/// A file, or the size of a random graph.
#[derive(Args)]
#[command(group(ArgGroup::new("graph").args(["file", "input", "vertices"])))]
pub struct Input {
    /// The graph file; `-` is standard input
    file: Option<PathBuf>,
    /// The same as FILE
    #[arg(short, long, value_name = "FILE")]
    input: Option<PathBuf>,
    /// With no file: a random graph of N vertices
    #[arg(short = 'n', long, value_name = "N")]
    pub vertices: Option<u32>,
    /// With no file: its number of edges [default: 10 N]
    #[arg(short, long, value_name = "M", conflicts_with_all = ["file", "input"])]
    pub edges: Option<u64>,
    /// The random seed
    #[arg(long, value_name = "S", default_value_t = 1)]
    pub seed: u64,
    #[command(flatten)]
    pub reading: Reading,
}

/// Overrides of what is detected in a file.
#[derive(Args)]
#[command(next_help_heading = "Reading")]
pub struct Reading {
    #[command(flatten)]
    pub direction: DirectionFlags,
    /// The format: edgelist, csv, tsv, dimacs, metis, mtx, matrix, graphml, gexf, gml, dot, json, sg or wsg
    #[arg(long, value_name = "F")]
    format: Option<Format>,
    /// The columns of the two ends, by name or by number from 1
    #[arg(long, value_name = "U,V", value_parser = two_columns)]
    columns: Option<[String; 2]>,
    /// The column or attribute that holds the weight
    #[arg(long, value_name = "NAME")]
    weight: Option<String>,
    /// Ignore the weights
    #[arg(long, conflicts_with = "weight")]
    pub unweighted: bool,
    /// The first row of a table names the columns
    #[arg(long)]
    header: bool,
    /// The first row of a table is an edge
    #[arg(long, conflicts_with = "header")]
    no_header: bool,
    /// The decimal mark, which settles what 1,234 means
    #[arg(long, value_name = "MARK", value_parser = ["point", "comma"])]
    decimal: Option<String>,
    /// The encoding of a file that is neither Unicode nor Windows-1252, such as shift_jis
    #[arg(long, value_name = "LABEL")]
    encoding: Option<String>,
    #[command(flatten)]
    pub limits: LimitFlags,
}

#[derive(Args)]
pub struct DirectionFlags {
    /// Edges lead one way
    #[arg(long)]
    directed: bool,
    /// Edges lead both ways
    #[arg(long, conflicts_with = "directed")]
    undirected: bool,
}

#[derive(Args)]
pub struct LimitFlags {
    /// The memory that a graph may need, such as 64G [default: what is available]
    #[arg(long, value_name = "SIZE", value_parser = size, help_heading = "Limits")]
    pub max_memory: Option<u64>,
    /// The vertices that a file may declare [default: 1000000000]
    #[arg(long, value_name = "N", help_heading = "Limits")]
    max_vertices: Option<u64>,
    /// How deep brackets or elements may nest [default: 1000]
    #[arg(long, value_name = "N", help_heading = "Limits")]
    max_nesting: Option<usize>,
    /// The length of a line [default: 256M]
    #[arg(long, value_name = "SIZE", value_parser = size, help_heading = "Limits")]
    max_line: Option<u64>,
    /// What an archive may unpack to [default: 128M or 200 times its size, whichever is more]
    #[arg(long, value_name = "SIZE", value_parser = size, help_heading = "Limits")]
    max_unpacked: Option<u64>,
}

/// For the commands that only load or write a graph.
#[derive(Args)]
pub struct LoaderFlags {
    /// Threads [default: the cores this process may use]
    #[arg(short, long, value_name = "N")]
    threads: Option<NonZeroUsize>,
    /// No timing line
    #[arg(short, long)]
    pub quiet: bool,
}

pub struct Loaded {
    pub file: GraphFile,
    pub seconds: f64,
}

impl Input {
    /// The file that was named, which may be `-`.
    pub fn path(&self) -> Option<&Path> {
        self.file.as_deref().or(self.input.as_deref())
    }

    /// Reads or generates the graph, and prints the notes about it.
    pub fn load(&self, executor: &dyn Executor) -> Outcome<Loaded> {
        let (start, reading) = (Instant::now(), &self.reading);
        let file = match (self.path(), self.vertices) {
            (Some(path), _) if path == Path::new("-") => {
                edgework_harness::read_from(std::io::stdin(), &reading.options(), executor)
                    .map_err(|error| error.in_file("<stdin>"))
            }
            (Some(path), _) => edgework_harness::read(path, &reading.options(), executor),
            (None, Some(vertices)) => {
                let generator = Generator::new(Kind::Random, vertices)
                    .edges(self.edges)
                    .seed(self.seed)
                    .weights(if reading.unweighted { Weights::None } else { Weights::Usual })
                    .direction(reading.direction.get())
                    .limits(reading.limits.get());
                edgework_harness::generate(&generator, executor)
            }
            (None, None) => {
                return Err(Failure::usage("name a graph file, or pass -n N for a random graph"));
            }
        }?;
        let seconds = start.elapsed().as_secs_f64();
        file.notes().iter().for_each(note);
        Ok(Loaded { file, seconds })
    }
}

impl Reading {
    pub fn options(&self) -> ReadOptions {
        let mut options = ReadOptions::new()
            .format(self.format)
            .direction(self.direction.get())
            .unweighted(self.unweighted)
            .header((self.header || self.no_header).then_some(self.header))
            .decimal_comma(self.decimal.as_ref().map(|mark| mark == "comma"))
            .limits(self.limits.get());
        if let Some([source, target]) = &self.columns {
            options = options.columns(source, target);
        }
        options = self.weight.iter().fold(options, ReadOptions::weight);
        self.encoding.iter().fold(options, ReadOptions::encoding)
    }
}

impl DirectionFlags {
    pub fn get(&self) -> Option<Direction> {
        self.directed
            .then_some(Direction::Directed)
            .or(self.undirected.then_some(Direction::Undirected))
    }
}

impl LimitFlags {
    pub fn get(&self) -> Limits {
        let line = self.max_line.map(|bytes| bytes.try_into().unwrap_or(usize::MAX));
        let limits = self.max_memory.into_iter().fold(Limits::default(), Limits::memory);
        let limits = self.max_vertices.into_iter().fold(limits, Limits::vertices);
        let limits = self.max_nesting.into_iter().fold(limits, Limits::nesting);
        let limits = line.into_iter().fold(limits, Limits::line_length);
        self.max_unpacked.into_iter().fold(limits, Limits::unpacked)
    }
}

impl LoaderFlags {
    pub fn pool(&self) -> Outcome<Pool> {
        let threads =
            self.threads.map_or_else(Threads::available, |count| Threads::new(count.get()));
        Pool::with(threads).map_err(Failure::new)
    }
}

fn two_columns(text: &str) -> Result<[String; 2], &'static str> {
    match text.split(',').collect::<Vec<_>>()[..] {
        [source, target] if source != target => Ok([source.into(), target.into()]),
        _ => Err("expected two different columns, such as from,to or 1,2"),
    }
}

/// Bytes, or a number with K, M, G or T for powers of 1024.
fn size(text: &str) -> Result<u64, &'static str> {
    let upper = text.to_ascii_uppercase();
    let text = upper.trim_end_matches('B').trim_end_matches('I');
    let unit = ['K', 'M', 'G', 'T']
        .iter()
        .zip(1..)
        .find_map(|(&unit, power)| Some((text.strip_suffix(unit)?, power)));
    let (number, power) = unit.unwrap_or((text, 0));
    let number = number.trim().parse::<f64>().ok().filter(|&number| number >= 0.0);
    Ok((number.ok_or("expected a size such as 500M or 64G")? * 1024f64.powi(power)) as u64)
}
