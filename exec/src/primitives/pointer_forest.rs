use edgework_core::Vertex;

use super::Atom;

/// A concurrent forest of parent pointers, in which a root is its own parent.
///
/// It serves a kernel that reads the sets only after the phase that joins them, and so needs
/// neither the ordering nor the scattered roots of the public lock-free union-find. A stale read
/// gives a former ancestor, which is still in the same set.
#[derive(Clone, Copy)]
pub struct PointerForest<'a>(pub &'a [Atom<Vertex>]);

impl PointerForest<'_> {
    /// The vertex above `vertex`.
    #[inline(always)]
    pub fn parent(self, vertex: Vertex) -> Vertex {
        self.0[vertex as usize].get()
    }

    /// The vertex above that.
    #[inline(always)]
    pub fn grandparent(self, vertex: Vertex) -> Vertex {
        self.parent(self.parent(vertex))
    }

    /// Puts `vertices` right under their roots, in a phase without `unite`. No parent may be higher
    /// than its child.
    pub fn flatten(self, vertices: core::ops::Range<Vertex>) {
        for vertex in vertices {
            // Lower vertices have mostly been done, so this is mostly the root.
            let mut top = self.grandparent(vertex);
            while self.parent(top) != top {
                // Halving, by a minimum: a plain store could undo another task's finished vertex.
                let higher = self.grandparent(top);
                self.0[top as usize].lower(higher);
                top = higher;
            }
            self.0[vertex as usize].set(top);
        }
    }

    /// A root above `vertex`, with path halving.
    #[inline(always)]
    pub fn find(self, mut vertex: Vertex) -> Vertex {
        loop {
            let parent = self.0[vertex as usize].get();
            let grandparent = self.0[parent as usize].get();
            if parent == grandparent {
                return parent;
            }
            // Only a root is ever claimed, so this store can undo no link.
            self.0[vertex as usize].set(grandparent);
            vertex = grandparent;
        }
    }

    /// Joins two sets under the lower root. No parent may be higher than its child.
    #[inline(always)]
    pub fn unite(self, mut first: Vertex, mut second: Vertex) {
        loop {
            (first, second) = (self.find(first), self.find(second));
            let (low, high) = (first.min(second), first.max(second));
            if low == high || self.0[high as usize].claim(high, low) {
                return;
            }
        }
    }
}
