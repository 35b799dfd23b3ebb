//! Components by sampling, after Afforest by Sutton, Ben-Nun and Barak.
//!
//! Two edges a vertex nearly always build the giant component. An edge that still matters then has
//! an end outside it, so the giant's own rows are never read. Lower ids win every link, which makes
//! the roots the labels.

use edgework_core::internal::{Neighbourhoods, as_csr, prefetch};

use super::Components;
use crate::primitives::{Atom, LOOKAHEAD, PointerForest, Team, commonest};
use crate::{Executor, Graph, Result, Vertex};

/// Labels components in nearly O(n) work on most graphs, and O(m log n) at worst.
///
/// In a directed graph without its transpose, no row can be skipped.
pub fn sampled(graph: &impl Graph, executor: &dyn Executor) -> Result<Components<'static>> {
    let csr = as_csr(graph)?;
    label(Neighbourhoods::of(&csr), csr.backward().is_some(), Team::on(graph, executor))
}

fn label(
    around: Neighbourhoods<'_>,
    sees_all: bool,
    team: Team<'_>,
) -> Result<Components<'static>> {
    let (rows, count) = (around.forward, around.vertex_count());
    let pieces = team.vertex_pieces(count);
    // The neighbour at `index` of the row, or the vertex itself.
    let neighbour = move |vertex: Vertex, index: usize| {
        prefetch(rows.targets, rows.start(vertex.saturating_add(4 * LOOKAHEAD as u32).min(count)));
        let span = rows.span(vertex);
        let listed = rows.targets.get(span.start + index).copied().unwrap_or(vertex);
        core::hint::select_unpredictable(span.start + index < span.end, listed, vertex)
    };

    // The first edge costs nothing to link if it leads down: it is simply the parent.
    let first_parent = move |vertex: Vertex| Atom::new(neighbour(vertex, 0).min(vertex));
    let parents = team.gather(pieces.clone().map(|piece| (piece.len(), piece.map(first_parent))));
    let forest = PointerForest(&parents);
    team.pace.report(1, 4)?;
    team.for_each(pieces.clone(), |piece| {
        for vertex in piece {
            let has_parent = neighbour(vertex, 0) < vertex;
            forest.unite(vertex, neighbour(vertex, usize::from(has_parent)));
        }
    });

    team.pace.report(2, 4)?;
    let giant = commonest(count, |vertex| forest.find(vertex)).filter(|_| sees_all);
    team.for_each(pieces.clone(), |piece| {
        let mut giant = giant;
        for vertex in piece {
            if Some(forest.find(vertex)) != giant {
                around.neighbours(vertex).for_each(|other| forest.unite(vertex, other));
                giant = giant.map(|member| forest.find(member));
            }
        }
    });

    team.pace.report(3, 4)?;
    // A copy, because one task's halving could overwrite another's final label.
    Ok(Components::new(team.tabulate(count as usize, |vertex| forest.find(vertex as Vertex))))
}
