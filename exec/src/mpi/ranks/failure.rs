//! One rank's error, made every rank's.

use super::Ranks;
use crate::{Error, Result, Vertex};

const FINE: [u64; 2] = [0, 0];

impl Ranks {
    /// `outcome` if all ranks succeeded, else the error of the lowest rank that failed.
    pub(in crate::mpi) fn agree<T>(&self, outcome: Result<T>) -> Result<T> {
        let own = outcome.as_ref().map_or_else(|&error| encode(error), |_| FINE);
        decode(self.combine(own, |first, second| if first == FINE { second } else { first }))?;
        outcome
    }
}

/// Only the errors that can arise on one rank alone. All ranks find the others for themselves.
fn encode(error: Error) -> [u64; 2] {
    let ends = |source, target| u64::from(source) << 32 | u64::from(target);
    match error {
        Error::Cancelled => [1, 0],
        Error::EdgeOutOfRange { source, target } => [2, ends(source, target)],
        Error::NonFiniteWeight { source, target } => [3, ends(source, target)],
        Error::Overflow { vertex } => [4, vertex.into()],
        Error::OutOfMemory { bytes } => [5, bytes],
        _ => unreachable!("an error on one rank alone: {error}"),
    }
}

fn decode([kind, detail]: [u64; 2]) -> Result<()> {
    let (source, target) = ((detail >> 32) as Vertex, detail as Vertex);
    Err(match kind {
        0 => return Ok(()),
        1 => Error::Cancelled,
        2 => Error::EdgeOutOfRange { source, target },
        3 => Error::NonFiniteWeight { source, target },
        4 => Error::Overflow { vertex: target },
        _ => Error::OutOfMemory { bytes: detail },
    })
}
