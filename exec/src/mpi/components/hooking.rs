//! Borůvka's contraction with all weights equal. Each root then learns its tree's lowest vertex.

use alloc::vec::Vec;

use crate::mpi::mst::boruvka::contract;
use crate::mpi::part::Part;
use crate::{Result, Vertex};

pub(super) fn solve(part: Part<'_>) -> Result<Vec<Vertex>> {
    let roots = contract(part, |_, _| ())?;
    let mut members: Vec<_> = roots.iter().copied().zip(part.layout.own.clone()).collect();
    members.sort_unstable();
    members.dedup_by_key(|&mut (root, _)| root);
    let mut lowest: Vec<_> = part.layout.own.clone().collect();
    part.to_owners(members.into_iter(), |root, member| lowest[root] = member.min(lowest[root]));
    Ok(part.fetch(&lowest, &roots))
}
