//! The types that delta-stepping keeps distances in.

use edgework_core::internal::arithmetic::{DistanceOps, WeightOps, extend};

use crate::primitives::Word;
use crate::sssp::bare::Bare;
use crate::{Distance, NO_VERTEX, Vertex, Weight};

/// A tentative distance.
pub(super) trait Length: Word + Default {
    /// The type of the answer.
    type Full: Distance;
    const NONE: Self;

    /// Whether a sum did not fit. Such a length is never extended.
    fn overflows(self) -> bool;

    fn after<W: Weight<Distance = Self::Full>>(self, weight: W) -> Self;

    /// The nearest length that is not above a non-negative distance.
    fn at_most(distance: Self::Full) -> Self;

    fn widen(self) -> Self::Full;

    /// An integer that grows with the length, evenly so for floats below `bias`.
    #[inline(always)]
    fn key(self, bias: Self::Full) -> u64 {
        let full = Length::widen(self);
        if Self::Full::FLOAT { full.plus_in_range(bias).bits() } else { full.bits() }
    }
}

/// Half the size, and so twice the share in cache. For integer weights below [`NARROW_WEIGHTS`].
pub(super) type Narrow = Bare<u32>;

/// At least eight such weights fit a narrow length, and one more cannot wrap it.
pub(super) const NARROW_WEIGHTS: u32 = 1 << 28;

impl Length for Narrow {
    type Full = u64;
    const NONE: Self = Bare(u32::MAX);

    #[inline(always)]
    fn overflows(self) -> bool {
        (1 << 31..u32::MAX).contains(&self.0)
    }

    #[inline(always)]
    fn after<W: Weight<Distance = u64>>(self, weight: W) -> Self {
        Bare(self.0 + weight.widen() as u32)
    }

    fn at_most(distance: u64) -> Self {
        Bare(distance.min(u32::MAX.into()) as u32)
    }

    #[inline(always)]
    fn widen(self) -> u64 {
        if self.0 == u32::MAX { u64::UNREACHED } else { self.0.into() }
    }
}

impl<D: Distance> Length for D {
    type Full = D;
    const NONE: Self = D::UNREACHED;

    #[inline(always)]
    fn overflows(self) -> bool {
        self == D::TOO_FAR
    }

    #[inline(always)]
    fn after<W: Weight<Distance = D>>(self, weight: W) -> Self {
        // Neither is negative, nor is the length clamped, so floats need only half of the checks.
        if W::FLOAT {
            let sum = self.plus_in_range(weight.widen());
            if sum < D::TOO_FAR { sum } else { D::TOO_FAR }
        } else {
            extend(self, weight)
        }
    }

    fn at_most(distance: D) -> Self {
        distance
    }

    #[inline(always)]
    fn widen(self) -> D {
        self
    }
}

/// What a vertex holds, which only ever falls.
pub(super) trait Label: Word {
    type Length: Length;
    /// Whether the length fills the largest atomic word.
    const IS_WIDE: bool = size_of::<Self::Length>() == size_of::<u64>();

    fn new(length: Self::Length, parent: Vertex) -> Self;

    fn length(self) -> Self::Length;

    /// The parent, if it holds one.
    fn parent(self) -> Vertex {
        NO_VERTEX
    }
}

impl<K: Length> Label for K {
    type Length = K;

    #[inline(always)]
    fn new(length: K, _: Vertex) -> K {
        length
    }

    #[inline(always)]
    fn length(self) -> K {
        self
    }
}

/// A narrow length above a parent. One atomic minimum keeps the two together, and of equally short
/// ways takes that from the lowest vertex.
pub(super) type WithParent = Bare<u64>;

impl Label for WithParent {
    type Length = Narrow;

    #[inline(always)]
    fn new(length: Narrow, parent: Vertex) -> Self {
        Bare(u64::from(length.0) << Vertex::BITS | u64::from(parent))
    }

    #[inline(always)]
    fn length(self) -> Narrow {
        Bare((self.0 >> Vertex::BITS) as u32)
    }

    #[inline(always)]
    fn parent(self) -> Vertex {
        self.0 as Vertex
    }
}

/// The type of an answer's distances, for labels of type `L`.
pub(super) type Full<L> = <<L as Label>::Length as Length>::Full;
