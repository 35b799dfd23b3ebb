//! Greedy colouring, hubs first.
//!
//! Taking high degrees first saves colours on skewed graphs, and taking ids in order keeps memory
//! access local. So only vertices of more than twice the mean degree are moved to the front.

use alloc::vec::Vec;
use core::cmp::Reverse;

use super::Coloring;
use super::palette::{Palette, UNCOLORED};
use crate::internal::{Neighbourhoods, as_two_way_csr, memory};
use crate::{Graph, Result, Vertex};

/// Gives each vertex in turn the lowest colour that its neighbours leave free, in about O(n + m).
pub fn greedy(graph: &impl Graph) -> Result<Coloring> {
    let csr = as_two_way_csr(graph)?;
    let around = Neighbourhoods::of(&csr);
    let mut ticker = graph.inside().pace.ticker(csr.vertex_count() as usize);
    let mut colors = memory::filled(csr.vertex_count() as usize, UNCOLORED);
    let mut palette = Palette::default();
    let vertices = 0..csr.vertex_count();
    let hub_degree = (2 * around.entry_count() / vertices.len().max(1)).max(8);
    let mut hubs: Vec<Vertex> =
        vertices.clone().filter(|&v| around.degree(v) > hub_degree).collect();
    hubs.sort_by_cached_key(|&hub| Reverse(around.degree(hub)));
    for vertex in hubs.into_iter().chain(vertices) {
        if colors[vertex as usize] == UNCOLORED {
            ticker.tick()?;
            let nearby = around.neighbours(vertex).map(|other| colors[other as usize]);
            colors[vertex as usize] = palette.lowest_free(around.degree(vertex), nearby);
        }
    }
    Ok(Coloring::new(colors))
}
