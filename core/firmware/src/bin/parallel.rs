//! The parallel kernels without `std`: they need an allocator, and an executor.

#![no_std]
#![no_main]

use edgework_exec::{Csr, Executor, Graph, Result, bfs, color, components, mis, scc};
use edgework_firmware::{Floor, finish};
use embedded_alloc::LlffHeap;

#[global_allocator]
static HEAP: LlffHeap = LlffHeap::empty();

/// This chip has one core, so tasks take turns. An RTOS would post them to its workers and wait.
struct Turns;

impl Executor for Turns {
    fn width(&self) -> usize {
        2
    }

    fn run(&self, tasks: usize, task: &(dyn Fn(usize) + Sync)) {
        (0..tasks).rev().for_each(task);
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    // SAFETY: this runs once, before anything allocates.
    unsafe {
        embedded_alloc::init!(HEAP, 48 * 1024);
    }
    finish(survey(Floor { side: 17 }))
}

fn survey(floor: Floor) -> Result<()> {
    let graph = Csr::from_graph(&floor)?;
    let (along, across) = floor.crossing();
    let levels = bfs::direction(&graph, 0, &Turns)?;
    assert_eq!(levels.distance(floor.vertex_count() - 1), Some(along + across));

    let shelf_cells = (0..floor.vertex_count()).filter(|&cell| !floor.is_open(cell)).count();
    assert_eq!(components::sampled(&graph, &Turns)?.count(), 1 + shelf_cells);
    assert_eq!(scc::forward_backward(&graph, &Turns)?.count(), 1 + shelf_cells);
    mis::verify(&graph, &mis::luby(&graph, 1, &Turns)?)?;
    color::verify(&graph, &color::jones_plassmann(&graph, 1, &Turns)?)
}
