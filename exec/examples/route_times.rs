//! Times route queries on a road map in the PACE format, which has no weights, from standard input:
//! `xzcat FLA.gr.xz | cargo run --release -p edgework-exec --example route_times`
//!
//! A trip of rank r leads from a vertex to the one that is r-th nearest to it.

use std::error::Error;
use std::io::{read_to_string, stdin};
use std::time::Instant;

use edgework_exec::{Csr, Direction, Graph, Search, Vertex, Workspace, sssp};

const TRIPS: u64 = 101;
const RANKS: [usize; 4] = [100, 1000, 10_000, 100_000];

struct Trip {
    from: Vertex,
    to: Vertex,
    length: u64,
}

fn main() -> Result<(), Box<dyn Error>> {
    let map = read_map()?;
    let mut trips = RANKS.map(|_| Vec::new());
    for number in 0..TRIPS {
        let from = (number * u64::from(map.vertex_count()) / TRIPS) as Vertex;
        let paths = sssp::dijkstra(&map, from)?;
        let mut reached: Vec<_> =
            (0..map.vertex_count()).filter_map(|to| Some((paths.distance(to)?, to))).collect();
        for (trips, rank) in trips.iter_mut().zip(RANKS) {
            if rank < reached.len() {
                let (_, &mut (length, to), _) = reached.select_nth_unstable(rank);
                trips.push(Trip { from, to, length });
            }
        }
    }
    println!("median microseconds\n   rank  dijkstra_in  bidirectional_in  dijkstra");
    let mut space = Workspace::new();
    for (trips, rank) in trips.iter().zip(RANKS).filter(|(trips, _)| !trips.is_empty()) {
        let one = median(trips, |s, to| Ok(sssp::dijkstra_in(&map, s, &mut space)?.distance(to)))?;
        let two =
            median(trips, |s, to| Ok(sssp::bidirectional_in(&map, s, &mut space)?.distance(to)))?;
        let cold = median(trips, |s, to| Ok(sssp::dijkstra(&map, s)?.distance(to)))?;
        println!("{rank:7} {one:12.1} {two:17.1} {cold:9.1}");
    }
    Ok(())
}

/// Runs each trip once, so no trip finds its own part of the map in the nearest caches.
fn median(
    trips: &[Trip],
    mut solve: impl FnMut(Search<'_, u64>, Vertex) -> edgework_exec::Result<Option<u64>>,
) -> edgework_exec::Result<f64> {
    let mut times = Vec::new();
    for &Trip { from, to, length } in trips {
        let start = Instant::now();
        let found = solve(Search::from(from).target(to), to)?;
        times.push(start.elapsed());
        assert_eq!(found, Some(length));
    }
    times.sort();
    Ok(times[times.len() / 2].as_secs_f64() * 1e6)
}

fn read_map() -> Result<Csr<'static>, Box<dyn Error>> {
    let (mut vertex_count, mut roads) = (0, Vec::new());
    let vertex = |word: &str| word.parse::<std::num::NonZeroU32>().map(|id| id.get() - 1);
    for line in read_to_string(stdin())?.lines() {
        match line.split_whitespace().collect::<Vec<_>>()[..] {
            ["p", "tw", vertices, _] => vertex_count = vertices.parse()?,
            [] | ["c", ..] => {}
            [from, to] => roads.push((vertex(from)?, vertex(to)?)),
            _ => return Err(format!("not a line of a PACE graph: {line}").into()),
        }
    }
    Ok(Csr::from_edges(vertex_count, Direction::Undirected, roads)?)
}
