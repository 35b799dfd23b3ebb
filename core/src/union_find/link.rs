//! Which of two roots stays a root.

/// A rule for linking. This trait is sealed.
pub trait Link: sealed::Rule {}

pub(super) mod sealed {
    pub trait Rule {
        /// Whether the rule keeps a number for each root. The numbers start at zero.
        const KEEPS_NOTES: bool;

        /// Whether `first` stays a root. Updates the winner's note.
        fn first_wins(notes: &mut [u32], first: usize, second: usize) -> bool;
    }
}

/// The second root always goes under the first. Trees can grow as deep as they are large.
#[derive(Clone, Copy, Debug)]
pub struct Naive;

/// The smaller set goes under the larger.
#[derive(Clone, Copy, Debug)]
pub struct Size;

/// The root of lower rank, a bound on height, goes under the other.
#[derive(Clone, Copy, Debug)]
pub struct Rank;

/// The root that comes later in a fixed pseudo-random order wins. It needs no memory.
#[derive(Clone, Copy, Debug)]
pub struct Random;

impl Link for Naive {}
impl sealed::Rule for Naive {
    const KEEPS_NOTES: bool = false;

    #[inline]
    fn first_wins(_: &mut [u32], _: usize, _: usize) -> bool {
        true
    }
}

impl Link for Size {}
impl sealed::Rule for Size {
    const KEEPS_NOTES: bool = true;

    #[inline]
    fn first_wins(descendants: &mut [u32], first: usize, second: usize) -> bool {
        let wins = descendants[first] >= descendants[second];
        descendants[if wins { first } else { second }] =
            descendants[first] + descendants[second] + 1;
        wins
    }
}

impl Link for Rank {}
impl sealed::Rule for Rank {
    const KEEPS_NOTES: bool = true;

    #[inline]
    fn first_wins(ranks: &mut [u32], first: usize, second: usize) -> bool {
        ranks[first] += u32::from(ranks[first] == ranks[second]);
        ranks[first] > ranks[second]
    }
}

impl Link for Random {}
impl sealed::Rule for Random {
    const KEEPS_NOTES: bool = false;

    #[inline]
    fn first_wins(_: &mut [u32], first: usize, second: usize) -> bool {
        super::priority(first as u32) > super::priority(second as u32)
    }
}
