//! The classic comparisons that `--study` runs.

use edgework_harness::Kind;
use edgework_report::contender::Contender;

use super::plan::{Family, Graphs, Grid, Subject, Sweep};
use crate::engine::ExecutorKind::{self, Mutex, Pool, Serial, Spawn, Spin};
use crate::problem::Problem::{self, Apsp, Bfs, Dfs, Mst, Sssp};
use crate::solver::QuestionFlags;

pub struct Study {
    pub name: &'static str,
    pub title: &'static str,
    /// Takes the thread counts to try, and whether to pin.
    pub sweeps: fn(Grid<'_>) -> Vec<Sweep>,
}

pub const STUDIES: &[Study] = &[
    Study {
        name: "floyd",
        title: "Floyd: spawn against sync, by rows, on a grid and pipelined",
        sweeps: floyd,
    },
    Study {
        name: "dijkstra",
        title: "All-sources Dijkstra: heap, scan and set, against Floyd and source-parallel",
        sweeps: dijkstra,
    },
    Study {
        name: "prim",
        title: "Prim by heap, scan and locked heap, against Borůvka, on complete graphs",
        sweeps: prim,
    },
    Study {
        name: "bellman-ford",
        title: "Bellman-Ford: locks, atomics with spawn, atomics with a spin barrier",
        sweeps: bellman_ford,
    },
    Study { name: "union-find", title: "Union-find: linking × compression", sweeps: union_find },
    Study {
        name: "shared-stack",
        title: "Depth-first search with a shared stack, on an adjacency matrix",
        sweeps: shared_stack,
    },
    Study {
        name: "light-tasks",
        title: "Four searches on 5 OS threads and as 20 light tasks, at degree 20",
        sweeps: light_tasks,
    },
];

/// Algorithms, and the executors on which each of them runs.
type Field<'a> = (&'a [&'a str], &'a [ExecutorKind]);

fn field(problem: Problem, grid: Grid<'_>, (names, executors): Field<'_>) -> Vec<Contender> {
    let algos = problem.profile().algos;
    let algo = |name: &&str| *algos.iter().find(|algo| algo.name == *name).expect("it is listed");
    Grid { executors, ..grid }.cross(names.iter().map(algo))
}

fn sweep(problem: Problem, family: Family, grid: Grid<'_>, fields: &[Field<'_>]) -> Sweep {
    Sweep {
        subject: Subject::Problem(problem),
        graphs: Graphs::Generated(family),
        question: QuestionFlags::default(),
        contenders: fields.iter().flat_map(|&entrants| field(problem, grid, entrants)).collect(),
    }
}

fn floyd(grid: Grid<'_>) -> Vec<Sweep> {
    let parallel = ["floyd-rows", "floyd-grid", "floyd-pipelined"];
    let fields: [Field<'_>; 2] = [(&["floyd"], &[Serial]), (&parallel, &[Spawn, Mutex])];
    vec![sweep(Apsp, Family::new(Kind::Random, &[150, 300, 600]), grid, &fields)]
}

fn dijkstra(grid: Grid<'_>) -> Vec<Sweep> {
    let algos = ["dijkstra-lazy", "dijkstra-set", "dijkstra-scan", "source-parallel", "floyd-rows"];
    let families = [(Kind::Random, [250, 700]), (Kind::HeapAdversary, [100, 250])];
    let on = |(kind, sizes): (Kind, [u32; 2])| {
        sweep(Apsp, Family::new(kind, &sizes), grid, &[(&algos, &[Pool])])
    };
    families.map(on).into()
}

fn prim(grid: Grid<'_>) -> Vec<Sweep> {
    let fields: [Field<'_>; 2] = [
        (&["prim", "prim-scan", "boruvka"], &[Serial]),
        (&["prim-scan", "prim-locked-heap", "boruvka"], &[Spin]),
    ];
    vec![sweep(Mst, Family::new(Kind::Complete, &[500, 1000, 2000]), grid, &fields)]
}

fn bellman_ford(grid: Grid<'_>) -> Vec<Sweep> {
    let fields: [Field<'_>; 3] = [
        (&["bellman-ford"], &[Serial]),
        (&["bellman-ford-locks"], &[Spawn]),
        (&["bellman-ford-atomic"], &[Spawn, Spin]),
    ];
    vec![sweep(Sssp, Family::new(Kind::Negative, &[1000, 10_000, 100_000]), grid, &fields)]
}

fn union_find(grid: Grid<'_>) -> Vec<Sweep> {
    let family = Family::new(Kind::Random, &[10_000, 1_000_000]);
    vec![Sweep {
        subject: Subject::UnionFind,
        graphs: Graphs::Generated(Family { edges_per_vertex: Some(2), ..family }),
        question: QuestionFlags::default(),
        contenders: Grid { executors: &[Pool], ..grid }.cross(Subject::UnionFind.algos()),
    }]
}

fn shared_stack(grid: Grid<'_>) -> Vec<Sweep> {
    let family = undirected(&[20_000], 5);
    let fields: [Field<'_>; 2] =
        [(&["ordered"], &[Serial]), (&["shared-stack", "shared-stack-trees"], &[Spawn])];
    let mut sweep = sweep(Dfs, family, grid, &fields);
    sweep.question.dense = true;
    vec![sweep]
}

fn light_tasks(grid: Grid<'_>) -> Vec<Sweep> {
    let pairs = [
        (Bfs, "queue", "levels"),
        (Dfs, "ordered", "clustered"),
        (Sssp, "dijkstra", "crauser"),
        (Sssp, "bellman-ford", "bellman-ford-frontier"),
    ];
    let heavy = Grid { threads: &[5], ..grid };
    let light =
        Grid { threads: &grid.threads[grid.threads.len() - 1..], tasks: &[Some(20)], ..grid };
    let compare = |(problem, sequential, parallel)| {
        let family = undirected(&[1000, 10_000, 200_000], 10);
        let fields: [Field<'_>; 2] = [(&[sequential], &[Serial]), (&[parallel], &[Spawn])];
        let mut sweep = sweep(problem, family, heavy, &fields);
        sweep.contenders.extend(field(problem, light, (&[parallel], &[Pool])));
        sweep
    };
    pairs.map(compare).into()
}

fn undirected(sizes: &[u32], edges_per_vertex: u64) -> Family {
    let family = Family::new(Kind::Random, sizes);
    Family { edges_per_vertex: Some(edges_per_vertex), is_undirected: true, ..family }
}
