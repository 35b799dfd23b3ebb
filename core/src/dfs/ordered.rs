//! True depth-first search. The parents are the stack, and each vertex notes where in its row to
//! go on, so nothing recurses.

use super::{Shape, Traversal};
use crate::internal::{check_graph, roots};
use crate::workspace::carve;
use crate::{Graph, NO_VERTEX, Needs, Result, Vertex, Workspace};

const UNVISITED: u64 = u64::MAX;

/// Searches depth first, lowest neighbour first, in O(n + m).
///
/// A graph of the caller's own, or a view with unsorted rows, is first copied into sorted rows.
#[cfg(feature = "alloc")]
pub fn ordered(graph: &impl Graph, sources: Option<&[Vertex]>) -> Result<Traversal<'static>> {
    let inside = graph.inside();
    let mut workspace = Workspace::new();
    let traversal = if inside.checked && inside.csr.is_none_or(|csr| csr.survey().sorted) {
        ordered_in(graph, sources, &mut workspace)
    } else {
        let sorted = crate::Csr::from_graph(graph)?;
        ordered_in(&crate::internal::paced(&sorted, inside.pace), sources, &mut workspace)
    };
    traversal.map(Traversal::into_owned)
}

/// What [`ordered_in`] needs: 20 bytes a vertex.
pub const fn ordered_needs(vertex_count: u32) -> Needs {
    Needs::arrays(vertex_count, 1, 3)
}

/// Depth-first search in the caller's workspace, taking neighbours as the graph lists them.
///
/// On return to a vertex of a graph of the caller's own, it skips through that vertex's edges again.
pub fn ordered_in<'w>(
    graph: &impl Graph,
    sources: Option<&[Vertex]>,
    workspace: &'w mut Workspace<'_>,
) -> Result<Traversal<'w>> {
    check_graph(graph)?;
    let vertex_count = graph.vertex_count();
    let mut room = workspace.open(ordered_needs(vertex_count))?;
    let [parents, order, postorder] = carve(&mut room.words, vertex_count as usize);
    let resume_at = room.values;
    resume_at.fill(UNVISITED);
    parents.fill(NO_VERTEX);
    let mut ticker = graph.inside().pace.ticker(2 * parents.len());
    let (mut entered, mut finished) = (0, 0);
    for root in roots(vertex_count, sources)? {
        let mut vertex = if resume_at[root as usize] == UNVISITED { root } else { NO_VERTEX };
        while vertex != NO_VERTEX {
            ticker.tick()?;
            if resume_at[vertex as usize] == UNVISITED {
                resume_at[vertex as usize] = 0;
                order[entered] = vertex;
                entered += 1;
            }
            if let Some((index, child)) = next_unvisited(graph, vertex, resume_at) {
                resume_at[vertex as usize] = index as u64 + 1;
                parents[child as usize] = vertex;
                vertex = child;
            } else {
                postorder[finished] = vertex;
                finished += 1;
                vertex = parents[vertex as usize];
            }
        }
    }
    let traversal = Traversal::new(Shape::DepthFirst, &order[..entered], &*parents);
    Ok(Traversal { postorder: Some((&postorder[..finished]).into()), ..traversal })
}

#[inline]
fn next_unvisited(
    graph: &impl Graph,
    vertex: Vertex,
    resume_at: &[u64],
) -> Option<(usize, Vertex)> {
    let start = resume_at[vertex as usize] as usize;
    let is_unvisited = |&(_, target): &(usize, Vertex)| resume_at[target as usize] == UNVISITED;
    match graph.inside().csr {
        Some(csr) => {
            let rest = &csr.forward().neighbours(vertex)[start..];
            (start..).zip(rest.iter().copied()).find(is_unvisited)
        }
        None => {
            let rest = graph.outgoing(vertex).skip(start);
            (start..).zip(rest.map(|(target, _)| target)).find(is_unvisited)
        }
    }
}
