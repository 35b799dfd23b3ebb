//! Kernels on a host's rayon pool, from outside it and from inside its jobs.

use edgework_exec::executor::Rayon;
use edgework_exec::{Csr, Direction, sssp};
use rayon::prelude::*;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let count = 1 << 14;
    let corners =
        (0..count).flat_map(|v: u32| (0..14).map(move |bit| (v, v ^ (1 << bit), 1 + bit)));
    let cube = Csr::<u32>::from_edges(count, Direction::Directed, corners)?;
    let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build()?;

    let across = sssp::auto(&cube, 0, &Rayon::new(&pool))?.distance(count - 1);
    assert_eq!(across, Some((1..=14).sum()));

    // Each job starts a parallel search on the pool that it is running on.
    let search = |v| Ok(sssp::auto(&cube, v, &Rayon::current())?.distance(count - 1 - v));
    let nested: edgework_exec::Result<Vec<_>> =
        pool.install(|| (0..6).into_par_iter().map(search).collect());
    assert_eq!(nested?, [across; 6]);
    println!("opposite corners are {across:?} apart, from outside the pool and from inside");
    Ok(())
}
