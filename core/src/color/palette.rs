use alloc::vec::Vec;

/// The mark of a vertex that has no colour yet.
pub const UNCOLORED: u32 = u32::MAX;

/// Finds the lowest colour that no neighbour has.
#[derive(Default)]
pub struct Palette {
    seen: Vec<u32>,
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
        // The colours are read first, so that no store waits for a cache miss to learn its address.
        self.seen.clear();
        self.seen.extend(colors);
        let mut bound = 256.min(degree + 1);
        loop {
            self.taken.clear();
            self.taken.resize(bound + 1, false);
            let taken = &mut self.taken[..];
            self.seen.iter().for_each(|&color| taken[(color as usize).min(bound)] = true);
            match taken[..bound].iter().position(|&taken| !taken) {
                Some(free) => return free as u32,
                None => bound *= 8,
            }
        }
    }
}
