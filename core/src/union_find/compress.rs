//! How a walk to the root shortens the path.

use core::mem::replace;

/// A rule for compression. This trait is sealed.
pub trait Compress: sealed::Rule {}

pub(super) mod sealed {
    pub trait Rule {
        /// The root above `element`. A root is its own parent.
        fn find(parents: &mut [u32], element: u32) -> u32;
    }
}

/// The path stays as it is.
#[derive(Clone, Copy, Debug)]
pub struct Off;

/// A second walk puts every node of the path under the root.
#[derive(Clone, Copy, Debug)]
pub struct Full;

/// Every other node of the path moves to its grandparent.
#[derive(Clone, Copy, Debug)]
pub struct Halving;

/// Every node of the path moves to its grandparent.
#[derive(Clone, Copy, Debug)]
pub struct Splitting;

impl Compress for Off {}
impl sealed::Rule for Off {
    #[inline]
    fn find(parents: &mut [u32], mut element: u32) -> u32 {
        while parents[element as usize] != element {
            element = parents[element as usize];
        }
        element
    }
}

impl Compress for Full {}
impl sealed::Rule for Full {
    #[inline]
    fn find(parents: &mut [u32], mut element: u32) -> u32 {
        let root = <Off as sealed::Rule>::find(parents, element);
        while element != root {
            element = replace(&mut parents[element as usize], root);
        }
        root
    }
}

impl Compress for Halving {}
impl sealed::Rule for Halving {
    #[inline]
    fn find(parents: &mut [u32], element: u32) -> u32 {
        skip_parents(parents, element, |_, grandparent| grandparent)
    }
}

impl Compress for Splitting {}
impl sealed::Rule for Splitting {
    #[inline]
    fn find(parents: &mut [u32], element: u32) -> u32 {
        skip_parents(parents, element, |parent, _| parent)
    }
}

/// Moves each node that it stands on to its grandparent. `step` picks the next node.
#[inline]
fn skip_parents(parents: &mut [u32], mut element: u32, step: impl Fn(u32, u32) -> u32) -> u32 {
    loop {
        let parent = parents[element as usize];
        let grandparent = parents[parent as usize];
        if parent == grandparent {
            return parent;
        }
        parents[element as usize] = grandparent;
        element = step(parent, grandparent);
    }
}

#[cfg(test)]
mod tests {
    use super::sealed::Rule;

    fn after_find<C: Rule>() -> [u32; 6] {
        let mut chain = [1, 2, 3, 4, 5, 5];
        assert_eq!(C::find(&mut chain, 0), 5);
        chain
    }

    #[test]
    fn each_rule_reshapes_a_chain_in_its_own_way() {
        assert_eq!(after_find::<super::Off>(), [1, 2, 3, 4, 5, 5]);
        assert_eq!(after_find::<super::Full>(), [5; 6]);
        assert_eq!(after_find::<super::Halving>(), [2, 2, 4, 4, 5, 5]);
        assert_eq!(after_find::<super::Splitting>(), [2, 3, 4, 5, 5, 5]);
    }
}
