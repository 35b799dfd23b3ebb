//! The union-finds on one workload: unite the ends of every edge in a shuffled order, then ask
//! `same_set` of as many pairs.

use std::sync::atomic::{AtomicU32, AtomicUsize, Ordering::Relaxed};
use std::time::Instant;

use edgework_exec::executor::Serial;
use edgework_exec::union_find::compress::{self, Compress};
use edgework_exec::union_find::link::{self, Link};
use edgework_exec::union_find::{LockFreeUnionFind, UnionFind};
use edgework_exec::{Csr, Executor, Graph, Vertex, components};
use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};

use crate::failure::{Failure, Outcome};
use crate::problem::Algo;
use crate::solver::{Report, Solver};
use crate::watch::Watch;

type Pair = (Vertex, Vertex);
type Form = fn(&Workload, &dyn Executor, &Watch) -> Answer;

const LOCK_FREE: &str = "lock-free";
/// Operations between two looks at the time.
const PAIRS_A_LOOK: usize = 256;

macro_rules! forms {
    ($($name:literal $link:ident),*) => {[
        $(
            (concat!($name, "-halving"), sequential::<link::$link, compress::Halving> as Form),
            (concat!($name, "-splitting"), sequential::<link::$link, compress::Splitting>),
            (concat!($name, "-full"), sequential::<link::$link, compress::Full>),
            (concat!($name, "-none"), sequential::<link::$link, compress::Off>),
        )*
        (LOCK_FREE, lock_free),
    ]};
}

const FORMS: [(&str, Form); 17] = forms!("size" Size, "rank" Rank, "random" Random, "naive" Naive);

pub fn algos() -> Vec<Algo> {
    let algo = |(name, _): (&'static str, Form)| Algo {
        name,
        about: "A rule for linking and one for compression",
        is_sequential: name != LOCK_FREE,
        is_parallel: name == LOCK_FREE,
        is_textbook: name.starts_with("naive") || name.ends_with("none"),
    };
    FORMS.map(algo).into()
}

struct Workload {
    elements: u32,
    unions: Vec<Pair>,
    queries: Vec<Pair>,
}

/// How many unions and queries said yes, and a way to find each element's root afterwards.
struct Answer {
    counts: [usize; 2],
    find: Box<dyn FnMut(Vertex) -> Vertex>,
}

pub fn prepare(graph: &Csr<'_>, seed: u64) -> Outcome<Solver<'static>> {
    let (elements, mut rng) = (graph.vertex_count(), Xoshiro256PlusPlus::seed_from_u64(seed));
    let mut unions: Vec<_> = graph.edges().map(|edge| (edge.source, edge.target)).collect();
    unions.shuffle(&mut rng);
    let mut any = || rng.random_range(0..elements);
    let queries: Vec<_> = unions.iter().map(|_| (any(), any())).collect();

    let parts = components::dfs(graph).map_err(Failure::new)?;
    let together = queries.iter().filter(|&&(a, b)| parts.label(a) == parts.label(b)).count();
    let counts = [elements as usize - parts.count(), together];
    let workload = Workload { elements, unions, queries };
    Ok(Box::new(move |run| {
        let (name, form) = FORMS.into_iter().find(|form| form.0 == run.algo).expect("it is listed");
        let start = Instant::now();
        let (mut answer, phases) =
            run.engine.counting(|executor| form(&workload, executor.unwrap_or(&Serial), run.watch));
        let seconds = start.elapsed().as_secs_f64();
        if run.watch.has_stopped() {
            return Err(Failure::new("cancelled"));
        }
        // With the right number of sets, it is enough that no component is split.
        let is_whole = |vertex| (answer.find)(vertex) == (answer.find)(parts.label(vertex));
        if run.verify && !(answer.counts == counts && (0..elements).all(is_whole)) {
            return Err(Failure::new("wrong answer: the sets are not the components"));
        }
        Ok(Report::new(name, seconds, phases))
    }))
}

/// How many pairs `operation` says yes to before the time is up.
fn count(pairs: &[Pair], watch: &Watch, mut operation: impl FnMut(u32, u32) -> bool) -> usize {
    let mut yeses = 0;
    for chunk in pairs.chunks(PAIRS_A_LOOK) {
        if watch.has_stopped() {
            break;
        }
        for &(a, b) in chunk {
            yeses += usize::from(operation(a, b));
        }
    }
    yeses
}

fn sequential<L: Link + 'static, C: Compress + 'static>(
    workload: &Workload,
    _: &dyn Executor,
    watch: &Watch,
) -> Answer {
    let mut sets = UnionFind::<L, C>::with_rules(workload.elements);
    let joined = count(&workload.unions, watch, |a, b| sets.unite(a, b));
    let together = count(&workload.queries, watch, |a, b| sets.same_set(a, b));
    Answer { counts: [joined, together], find: Box::new(move |element| sets.find(element)) }
}

fn lock_free(workload: &Workload, executor: &dyn Executor, watch: &Watch) -> Answer {
    let cells: Vec<_> = (0..workload.elements).map(|_| AtomicU32::new(0)).collect();
    let sets = LockFreeUnionFind::new(&cells);
    let joined = shared(&workload.unions, executor, watch, |a, b| sets.unite(a, b));
    let together = shared(&workload.queries, executor, watch, |a, b| sets.same_set(a, b));
    let find = move |element| LockFreeUnionFind::new(&cells).find(element);
    Answer { counts: [joined, together], find: Box::new(find) }
}

/// [`count`] in one phase, with the pairs split evenly.
fn shared(
    pairs: &[Pair],
    executor: &dyn Executor,
    watch: &Watch,
    operation: impl Fn(u32, u32) -> bool + Sync,
) -> usize {
    let shares: Vec<_> = pairs.chunks(pairs.len().div_ceil(executor.width()).max(1)).collect();
    let total = AtomicUsize::new(0);
    // Relaxed: the return of `run` publishes the total.
    let task = |task: usize| _ = total.fetch_add(count(shares[task], watch, &operation), Relaxed);
    executor.run(shares.len(), &task);
    total.into_inner()
}
