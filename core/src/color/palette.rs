use alloc::vec::Vec;

/// The mark of a vertex that has no colour yet.
pub const UNCOLORED: u32 = u32::MAX;

/// Finds the lowest colour that no neighbour has.
#[derive(Default)]
pub struct Palette {
    taken: Vec<bool>,
}

impl Palette {
    /// The lowest colour that is not among `colors`, of which there are at most `degree`.
    #[inline]
    pub fn lowest_free(&mut self, degree: usize, colors: impl Iterator<Item = u32>) -> u32 {
        // The answer is at most the degree, so all higher colours can share one slot.
        if degree < 63 {
            return colors.fold(0_u64, |taken, color| taken | 1 << color.min(63)).trailing_ones();
        }
        self.taken.clear();
        self.taken.resize(degree + 2, false);
        let taken = &mut self.taken[..];
        colors.for_each(|color| taken[(color as usize).min(degree + 1)] = true);
        taken.iter().take_while(|&&taken| taken).count() as u32
    }
}
