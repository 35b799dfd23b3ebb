use crate::Result;

/// A way to do independent pieces of work, for the kernels whose sequential and parallel forms
/// differ in nothing else.
pub trait Spread: Copy {
    /// How many pieces can be under way at once.
    fn width(self) -> usize;

    /// Does `work` on each item, with one of `locals` that nothing else is using.
    fn try_for_each_with<L: Send, T: Send>(
        self,
        locals: &mut [L],
        items: impl Iterator<Item = T>,
        work: impl Fn(&mut L, T) -> Result<()> + Sync,
    ) -> Result<()>;

    /// Does `work` on each item.
    fn spread<T: Send>(self, items: impl Iterator<Item = T>, work: impl Fn(T) + Sync);
}

/// A plain loop.
#[derive(Clone, Copy)]
pub struct Inline;

impl Spread for Inline {
    fn width(self) -> usize {
        1
    }

    fn try_for_each_with<L: Send, T: Send>(
        self,
        locals: &mut [L],
        mut items: impl Iterator<Item = T>,
        work: impl Fn(&mut L, T) -> Result<()> + Sync,
    ) -> Result<()> {
        items.try_for_each(|item| work(&mut locals[0], item))
    }

    fn spread<T: Send>(self, items: impl Iterator<Item = T>, work: impl Fn(T) + Sync) {
        items.for_each(work);
    }
}
