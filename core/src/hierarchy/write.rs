//! From a contracted graph to the bytes of its index.

use alloc::vec::Vec;
use core::ops::Range;

use super::Hierarchy;
use super::format::{EDGE, HEADER_LEN, Header, MOST_ARCS, Word};
use super::index::{DOWN, UP};
use super::lengths::{NONE, Sums};
use crate::util::memory;
use crate::util::parallel_for::ParallelFor;
use crate::util::prefetch::prefetch;
use crate::util::split::split_by_lengths;
use crate::util::vectors::vectorised;
use crate::{Distance, Edge, NO_VERTEX, Result, Vertex};

/// The table of the top has about so many cells for each vertex of the graph.
const CELLS_A_VERTEX: usize = 6;
/// A larger top would make the table the slowest part of a build.
const MOST_TOP: usize = 4096;
/// Ranks that a task writes at a time.
const RANKS_A_PIECE: usize = 4096;
/// Far enough ahead for a list to arrive from memory.
const RANKS_AHEAD: usize = 8;

/// An edge or a shortcut, as one of its ends lists it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Arc {
    /// Its other end.
    pub other: Vertex,
    /// The vertex that it passes by, or [`NO_VERTEX`] for an edge.
    pub middle: Vertex,
    /// Its length.
    pub length: u64,
}

/// What contraction leaves.
pub struct Contracted<'a> {
    /// It is filled in from the rest, but for what it says of the graph.
    pub header: Header,
    /// The vertices, lowest rank first.
    pub order: &'a [Vertex],
    /// How many of the last were not contracted.
    pub core_count: usize,
    /// The arcs of a vertex to higher ranks, or within the core: [`UP`] or [`DOWN`].
    pub arcs: &'a (dyn Fn(Vertex, usize) -> &'a [Arc] + Sync),
    /// The edges that gave way to a shorter shortcut. No query needs them, but alternatives do.
    pub bypassed: &'a [Edge<u64>],
}

/// How many vertices have a table, in a graph of so many that leaves no core.
pub fn tabled_count(vertex_count: usize) -> usize {
    vertex_count.saturating_mul(CELLS_A_VERTEX).isqrt().min(MOST_TOP).min(vertex_count / 2)
}

/// The index of a contracted graph.
pub fn store<D: Distance>(
    graph: &Contracted<'_>,
    scheduler: &dyn ParallelFor,
) -> Result<Hierarchy<'static, D>> {
    write(graph, scheduler).map(|(header, bytes)| Hierarchy::trusted(bytes.into(), header))
}

fn write(graph: &Contracted<'_>, scheduler: &dyn ParallelFor) -> Result<(Header, Vec<u8>)> {
    let (count, lists) = (graph.order.len(), 2 - usize::from(graph.header.is_symmetric));
    let (mut ranks, mut offsets) = (memory::zeroed(count), alloc::vec![0_usize]);
    for (rank, &vertex) in (0_u32..).zip(graph.order) {
        ranks[vertex as usize] = rank;
        for side in 0..lists {
            offsets.push(offsets[offsets.len() - 1] + (graph.arcs)(vertex, side).len());
        }
    }
    let pieces =
        (0..count).step_by(RANKS_A_PIECE).map(|first| first..count.min(first + RANKS_A_PIECE));
    let longest_among = |vertices: Range<usize>| {
        let mut longest = 0;
        for vertex in vertices {
            for side in 0..lists {
                let arcs = (graph.arcs)(vertex as Vertex, side);
                longest = arcs.iter().fold(longest, |longest, arc| arc.length.max(longest));
            }
        }
        longest
    };
    let longest = scheduler.map(pieces.clone(), longest_among).into_iter().fold(0, u64::max);
    let arc_count = offsets[count * lists];
    if arc_count.max(graph.bypassed.len()) > MOST_ARCS as usize {
        return Err(memory::too_large::<[Word; 5]>(arc_count, 1));
    }
    let has_core = graph.core_count > 0;
    let tabled = tabled_count(count);
    let writer = Writer { graph, ranks: &ranks, offsets: &offsets, lists };
    let table = writer.top_table(if has_core { 0 } else { tabled })?;
    let longest =
        table.iter().filter(|&&cell| cell != NONE).fold(longest, |most, &it| it.max(most));
    let header = Header {
        is_wide: graph.header.is_float || longest >= u32::MAX.into(),
        has_core,
        vertex_count: count as u32,
        top_count: if has_core { graph.core_count } else { tabled } as u32,
        arc_count: arc_count as u32,
        bypassed_count: graph.bypassed.len() as u32,
        names_len: 0,
        ..graph.header
    };

    let mut bytes = memory::table(header.total_len().try_into().unwrap_or(usize::MAX), 1)?;
    let mut words = bytes[HEADER_LEN..].as_chunks_mut().0;
    let cut = |len: u128| words.split_off_mut(..len as usize).expect("the size is their sum");
    let [by_vertex, by_rank, starts, arcs, halves, cells, bypassed] =
        header.section_words().map(cut);
    let length = 1 + usize::from(header.is_wide);
    put(by_vertex, 1, ranks.iter().map(|&rank| rank.into()));
    put(by_rank, 1, graph.order.iter().map(|&vertex| vertex.into()));
    put(starts, 1, offsets.iter().map(|&offset| offset as u64));
    put(cells, length, table.into_iter());
    let longs =
        |edge: &Edge<u64>| [u64::from(edge.source) | u64::from(edge.target) << 32, edge.weight];
    put(bypassed, 2, graph.bypassed.iter().flat_map(longs));

    let sizes = |stride| {
        let offsets = &offsets;
        pieces.clone().map(move |it| stride * (offsets[it.end * lists] - offsets[it.start * lists]))
    };
    let places = split_by_lengths(arcs, sizes(1 + length)).zip(split_by_lengths(halves, sizes(3)));
    scheduler.for_each(pieces.clone().zip(places), |(piece, (arcs, halves))| {
        let mut places = arcs.chunks_exact_mut(1 + length).zip(halves.chunks_exact_mut(3));
        for rank in piece {
            let (vertex, soon) =
                (graph.order[rank], graph.order[(rank + RANKS_AHEAD).min(count - 1)]);
            for side in 0..lists {
                prefetch((graph.arcs)(soon, side), 0);
                for (arc, (words, meaning)) in (graph.arcs)(vertex, side).iter().zip(&mut places) {
                    words[0] = ranks[arc.other as usize].to_le_bytes();
                    put(&mut words[1..], length, [arc.length].into_iter());
                    meaning
                        .copy_from_slice(&writer.meaning(vertex, side, arc).map(u32::to_le_bytes));
                }
            }
        }
    });
    header.seal(&mut bytes);
    Ok((header, bytes))
}

/// Writes values of one word or two, the low one first.
#[inline]
fn put(words: &mut [Word], each: usize, values: impl Iterator<Item = u64>) {
    for (words, value) in words.chunks_exact_mut(each).zip(values) {
        words[0] = (value as u32).to_le_bytes();
        words.get_mut(1).into_iter().for_each(|high| *high = ((value >> 32) as u32).to_le_bytes());
    }
}

struct Writer<'a, 'g> {
    graph: &'a Contracted<'g>,
    ranks: &'a [u32],
    offsets: &'a [usize],
    /// For each vertex.
    lists: usize,
}

impl Writer<'_, '_> {
    fn meaning(&self, owner: Vertex, side: usize, arc: &Arc) -> [u32; 3] {
        if arc.middle == NO_VERTEX {
            return [EDGE, arc.length as u32, (arc.length >> 32) as u32];
        }
        let half = |end: Vertex, side: usize| {
            let side = side % self.lists;
            let at = (self.graph.arcs)(arc.middle, side).iter().position(|half| half.other == end);
            let first = self.offsets[self.ranks[arc.middle as usize] as usize * self.lists + side];
            (first + at.expect("a contracted vertex keeps its arcs")) as u32
        };
        [half(owner, 1 - side), half(arc.other, side), arc.middle]
    }

    /// The distances among the highest ranks, from the top down: a path between a vertex and a
    /// higher one starts with one of its own arcs.
    fn top_table(&self, side: usize) -> Result<Vec<u64>> {
        let (first, sums) =
            (self.graph.order.len() - side, Sums { is_float: self.graph.header.is_float });
        // The second is the first turned round, so that both directions read rows.
        let mut tables =
            (0..self.lists).map(|_| memory::table(side, side)).collect::<Result<Vec<_>>>()?;
        for own in (0..side).rev() {
            for (direction, table) in tables.iter_mut().enumerate() {
                let (row, higher) = table[own * side..].split_at_mut(side);
                let row = &mut row[own + 1..];
                row.fill(NONE);
                for arc in (self.graph.arcs)(self.graph.order[first + own], direction) {
                    let head = self.ranks[arc.other as usize] as usize - first;
                    let onward = &higher[(head - own - 1) * side + own + 1..];
                    vectorised(
                        #[inline(always)]
                        || {
                            for (least, &rest) in row.iter_mut().zip(onward) {
                                *least = sums.add(arc.length, rest).min(*least);
                            }
                        },
                    );
                }
            }
            for direction in 0..self.lists {
                for other in own + 1..side {
                    let opposite = [DOWN, UP][direction] % self.lists;
                    tables[opposite][other * side + own] = tables[direction][own * side + other];
                }
            }
        }
        Ok(tables.swap_remove(UP))
    }
}
