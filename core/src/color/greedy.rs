//! Greedy colouring, largest degree first.
//!
//! That order saves colours, and the order of ids keeps memory access local. So vertices of low
//! degree, which cannot need a high colour, come last and by id.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::Coloring;
use super::palette::{Palette, UNCOLORED};
use crate::internal::{Neighbourhoods, Pace, as_two_way_csr, memory, prefetch_far};
use crate::{Graph, Result, Vertex};

const LOW_DEGREE: usize = 8;
/// Degrees up to this are sorted by counting.
const COUNTED_DEGREE: usize = 256;
/// How many vertices ahead a row is prefetched, and twice that for its offsets.
const AHEAD: usize = 12;

/// Gives each vertex in turn the lowest colour that its neighbours leave free, in about O(n + m).
pub fn greedy(graph: &impl Graph) -> Result<Coloring> {
    paint(Neighbourhoods::of(&as_two_way_csr(graph)?), graph.inside().pace)
}

fn paint(around: Neighbourhoods<'_>, pace: Pace<'_>) -> Result<Coloring> {
    let (rows, order) = (around.forward, by_falling_degree(around));
    let mut colors = memory::filled(around.vertex_count() as usize, UNCOLORED);
    let (mut palette, mut ticker) = (Palette::default(), pace.ticker(colors.len()));
    let mut color = |vertex: Vertex| {
        let nearby = around.neighbours(vertex).map(|other| colors[other as usize]);
        colors[vertex as usize] = palette.lowest_free(around.degree(vertex), nearby);
        ticker.tick()
    };
    for (index, &vertex) in order.iter().enumerate() {
        if let Some(&later) = order.get(index + 2 * AHEAD) {
            rows.prefetch_span(later);
            let span = rows.span(order[index + AHEAD]);
            for ahead in [0, 16, 32] {
                prefetch_far(rows.targets, (span.start + ahead).min(span.end));
            }
        }
        color(vertex)?;
    }
    (0..around.vertex_count()).filter(|&v| around.degree(v) <= LOW_DEGREE).try_for_each(color)?;
    Ok(Coloring::new(colors))
}

/// The vertices above the low degree, and those of equal degree by id.
fn by_falling_degree(around: Neighbourhoods<'_>) -> Vec<Vertex> {
    let mut classes: Vec<Vec<Vertex>> = Vec::new();
    for vertex in (0..around.vertex_count()).filter(|&v| around.degree(v) > LOW_DEGREE) {
        let class = around.degree(vertex).min(COUNTED_DEGREE);
        if classes.len() <= class {
            classes.resize(class + 1, vec![]);
        }
        classes[class].push(vertex);
    }
    if let Some(hubs) = classes.get_mut(COUNTED_DEGREE) {
        hubs.sort_by_cached_key(|&hub| Reverse(around.degree(hub)));
    }
    classes.reverse();
    classes.concat()
}
