//! Integers kept in as few bytes as their spread needs.

/// One field of a batch of edges. Edges wait in these until all are read, so their size decides
/// the peak memory of loading.
#[derive(Debug, Default)]
pub(crate) struct Column {
    pub least: i64,
    pub most: i64,
    pub len: usize,
    above_least: Gaps,
}

#[derive(Debug, Default)]
enum Gaps {
    #[default]
    None,
    One(Box<[u8]>),
    Two(Box<[u16]>),
    Four(Box<[u32]>),
    Eight(Box<[u64]>),
}

impl Column {
    pub fn constant(value: i64, len: usize) -> Self {
        Column { least: value, most: value, len, above_least: Gaps::None }
    }

    pub fn pack(values: &[i64]) -> Self {
        // Baseline x86 compares vectors of 32-bit values, and not those of 64-bit ones.
        let are_small = values.iter().fold(0, |bits, value| bits | value) as u64 <= i32::MAX as u64;
        let (least, most) = if are_small {
            extremes(values, |value| value as i32)
        } else {
            extremes(values, |value| value)
        };
        let gaps = values.iter().map(|value| value.wrapping_sub(least) as u64);
        let above_least = match most.abs_diff(least) {
            0 => Gaps::None,
            1..=0xff => Gaps::One(gaps.map(|gap| gap as u8).collect()),
            0x100..=0xffff => Gaps::Two(gaps.map(|gap| gap as u16).collect()),
            0x1_0000..=0xffff_ffff => Gaps::Four(gaps.map(|gap| gap as u32).collect()),
            _ => Gaps::Eight(gaps.collect()),
        };
        Column { least, most, len: values.len(), above_least }
    }

    /// Replaces `out` by the values, each converted.
    #[inline]
    pub fn unpack<T>(&self, out: &mut Vec<T>, convert: impl Fn(i64) -> T) {
        let least = self.least;
        let value = |gap: u64| convert(least.wrapping_add(gap as i64));
        out.clear();
        match &self.above_least {
            Gaps::None => out.extend((0..self.len).map(|_| value(0))),
            Gaps::One(gaps) => out.extend(gaps.iter().map(|&gap| value(gap.into()))),
            Gaps::Two(gaps) => out.extend(gaps.iter().map(|&gap| value(gap.into()))),
            Gaps::Four(gaps) => out.extend(gaps.iter().map(|&gap| value(gap.into()))),
            Gaps::Eight(gaps) => out.extend(gaps.iter().map(|&gap| value(gap))),
        }
    }

    /// Replaces each value in place. `map` must keep their order, and widen no gap between them.
    #[inline]
    pub fn close_up(&mut self, map: impl Fn(i64) -> u32) {
        let (old, new) = (self.least, map(self.least));
        let gap = |gap: u64| map(old.wrapping_add(gap as i64)) - new;
        match &mut self.above_least {
            Gaps::None => {}
            Gaps::One(gaps) => gaps.iter_mut().for_each(|slot| *slot = gap((*slot).into()) as u8),
            Gaps::Two(gaps) => gaps.iter_mut().for_each(|slot| *slot = gap((*slot).into()) as u16),
            Gaps::Four(gaps) => gaps.iter_mut().for_each(|slot| *slot = gap((*slot).into())),
            Gaps::Eight(gaps) => {
                self.above_least = Gaps::Four(gaps.iter().map(|&wide| gap(wide)).collect())
            }
        }
        (self.least, self.most) = (new.into(), map(self.most).into());
    }

    #[inline]
    pub fn for_each(&self, visit: impl Fn(i64)) {
        self.unpack(&mut Vec::new(), visit);
    }

    pub fn values(&self) -> Vec<i64> {
        let mut values = Vec::new();
        self.unpack(&mut values, |value| value);
        values
    }
}

#[inline]
fn extremes<T: Copy + Ord + Into<i64>>(values: &[i64], narrow: impl Fn(i64) -> T) -> (i64, i64) {
    let first = narrow(values.first().copied().unwrap_or(0));
    let widen = |(least, most): (T, T), &value| (least.min(narrow(value)), most.max(narrow(value)));
    let (least, most) = values.iter().fold((first, first), widen);
    (least.into(), most.into())
}
