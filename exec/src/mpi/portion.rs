//! One rank's portion of an answer that has a value for each vertex.

use alloc::vec::Vec;
use core::ops::Range;

use crate::Vertex;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Portion<T> {
    pub block: Range<Vertex>,
    pub values: Vec<T>,
}

impl<T: Copy> Portion<T> {
    #[track_caller]
    pub fn at(&self, vertex: Vertex) -> usize {
        assert!(self.block.contains(&vertex), "vertex {vertex} is not in this rank's block");
        (vertex - self.block.start) as usize
    }

    pub fn iter(&self) -> impl Iterator<Item = (Vertex, T)> {
        self.block.clone().zip(self.values.iter().copied())
    }
}

/// Defines an answer that is a [`Portion`], with the accessors for one value and for all.
macro_rules! answer {
    (
        $(#[$doc:meta])* $answer:ident($value:ty);
        $(#[$one_doc:meta])* $one:ident;
        $(#[$all_doc:meta])* $all:ident;
    ) => {
        $(#[$doc])*
        #[derive(Clone, Debug, PartialEq, Eq)]
        pub struct $answer($crate::mpi::portion::Portion<$value>);

        impl $answer {
            fn new(block: core::ops::Range<$crate::Vertex>, values: alloc::vec::Vec<$value>) -> Self {
                Self($crate::mpi::portion::Portion { block, values })
            }

            /// The vertices that this rank owns.
            pub fn block(&self) -> core::ops::Range<$crate::Vertex> {
                self.0.block.clone()
            }

            $(#[$one_doc])*
            ///
            /// # Panics
            /// If it is not in this rank's block.
            pub fn $one(&self, vertex: $crate::Vertex) -> $value {
                self.0.values[self.0.at(vertex)]
            }

            $(#[$all_doc])*
            pub fn $all(&self) -> &[$value] {
                &self.0.values
            }
        }
    };
}
pub(super) use answer;
