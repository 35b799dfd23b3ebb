//! The problems' modules where a target lacks what their parallel kernels need.
//!
//! Core's own would put a sequential form at the path that has the parallel one on other targets.

#![allow(hidden_glob_reexports, unused_imports, reason = "a private import hides a name")]

/// All of a module of core's, with the named functions moved to `sequential`.
macro_rules! with_sequential_apart {
    ($($module:ident)::+: $($name:ident),+) => {
        use self::sequential::{$($name),+};
        pub use edgework_core::$($module)::+::*;

        /// The sequential forms of algorithms that also have a parallel one.
        pub mod sequential {
            pub use edgework_core::$($module)::+::{$($name),+};
        }
    };
}

/// Shortest paths between all pairs.
pub mod apsp {
    with_sequential_apart!(apsp: floyd_tiled);
}

/// Transitive closure.
pub mod closure {
    with_sequential_apart!(closure: condensed, warshall);
}

/// Connected components.
pub mod components {
    with_sequential_apart!(components: union_find);
}

/// Minimum spanning forests.
pub mod mst {
    with_sequential_apart!(mst: boruvka, filter);

    /// Designs that exist to be studied.
    pub mod textbook {
        with_sequential_apart!(mst::textbook: prim_scan);
    }
}

/// Shortest paths from one or more sources.
pub mod sssp {
    pub use edgework_core::sssp::*;

    /// Designs that exist to be studied.
    pub mod textbook {
        with_sequential_apart!(sssp::textbook: dijkstra_scan);
    }
}
