//! A service that answers route queries from several threads over one shared graph of a million
//! vertices. A warm query allocates nothing, a short one stays local, and a long one can be cancelled.

mod counting;

use std::thread;

use counting::{Counted, cost_of};
use edgework_exec::{Csr, Error, Graph, Progress, Result, Search, Vertex, Workspace, sssp};

const SIDE: u32 = 1000;
const EAST_WEST: u32 = 10;
const NORTH_SOUTH: u32 = 13;

/// What one thread of the service owns.
#[derive(Default)]
struct Planner {
    workspace: Workspace<'static>,
    /// The latest route, from its end back to its start.
    route: Vec<Vertex>,
}

impl Planner {
    fn plan(&mut self, map: &impl Graph<Weight = u32>, from: u32, to: u32) -> Result<Option<u64>> {
        let paths = sssp::dijkstra_in(map, Search::from(from).target(to), &mut self.workspace)?;
        self.route.clear();
        self.route.extend(paths.path_back(to));
        Ok(paths.distance(to))
    }
}

fn main() -> Result<()> {
    let (offsets, targets, weights) = street_grid();
    let map = Counted(Csr::weighted_view(&offsets[..], &targets, &weights)?.into_undirected()?);
    thread::scope(|scope| {
        let map = &map;
        let workers = [0, 1, 2, 3].map(|worker| scope.spawn(move || serve(map, worker)));
        workers.into_iter().try_for_each(|worker| worker.join().expect("its checks hold"))
    })?;
    cancel_a_long_query(&map)
}

/// Answers trips of five blocks east and five south.
fn serve(map: &impl Graph<Weight = u32>, worker: u32) -> Result<()> {
    let mut planner = Planner::default();
    let mut trip = |number: u32| {
        let from = (number * 7 + worker * 200) % (SIDE - 5) * SIDE + number * 13 % (SIDE - 5);
        let (length, cost) = cost_of(|| planner.plan(map, from, from + 5 * SIDE + 5));
        assert_eq!(length?, Some(u64::from(5 * (EAST_WEST + NORTH_SOUTH))));
        assert_eq!((planner.route.len(), planner.route[10]), (11, from));
        Ok(cost)
    };
    assert!(trip(0)?.allocations > 0, "the first query fills the workspace");
    let mut most_rows = 0;
    for number in 1..=500 {
        let cost = trip(number)?;
        assert!(cost.allocations == 0 && (10..250).contains(&cost.rows), "{cost:?}");
        most_rows = most_rows.max(cost.rows);
    }
    println!("worker {worker}: 500 warm queries, no allocation, at most {most_rows} rows each");
    Ok(())
}

fn cancel_a_long_query(map: &impl Graph<Weight = u32>) -> Result<()> {
    // An `AtomicBool` is a monitor too, for another thread to set when the client hangs up.
    let monitor = |progress: Progress| progress.done < 5000;
    let mut planner = Planner::default();
    let (outcome, cost) = cost_of(|| planner.plan(&map.watched(&monitor), 0, SIDE * SIDE - 1));
    assert!(outcome == Err(Error::Cancelled) && (5000..10_000).contains(&cost.rows));
    println!("a query across the map was cancelled after {} rows", cost.rows);

    assert_eq!(planner.plan(map, 0, 1)?, Some(EAST_WEST.into()), "the workspace is still good");
    Ok(())
}

fn street_grid() -> (Vec<u32>, Vec<Vertex>, Vec<u32>) {
    let (mut offsets, mut targets, mut weights) = (vec![0], Vec::new(), Vec::new());
    for corner in 0..SIDE * SIDE {
        let axes = [(corner % SIDE, 1, EAST_WEST), (corner / SIDE, SIDE, NORTH_SOUTH)];
        for (place, stride, weight) in axes {
            targets.extend((place > 0).then(|| corner - stride));
            targets.extend((place < SIDE - 1).then(|| corner + stride));
            weights.resize(targets.len(), weight);
        }
        offsets.push(targets.len() as u32);
    }
    (offsets, targets, weights)
}
