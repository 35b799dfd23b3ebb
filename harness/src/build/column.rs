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
        let first = values.first().copied().unwrap_or(0);
        let widen = |(least, most): (i64, i64), &value: &i64| (least.min(value), most.max(value));
        let (least, most) = values.iter().fold((first, first), widen);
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
