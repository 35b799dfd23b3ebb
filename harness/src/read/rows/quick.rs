//! The fast path: rows of plain numbers, read eight digits at a time.
//!
//! It reports no error. At any row that it is unsure of it stops, and the general parser decides.

use super::decimal::Mark;
use super::layout::{Ids, Layout, Weight};
use crate::build::OpenBatch;
use crate::number::Number;

/// Positions are taken modulo this, which spares the bounds checks. Longer rows are refused.
const LONGEST: usize = 128;
type Window = [u8; LONGEST + 8];

const EACH_BYTE: u64 = u64::MAX / 0xff;

#[derive(Clone, Copy)]
pub(super) struct Quick {
    tag: Option<u8>,
    separators: [u8; 2],
    is_weighted: bool,
    takes_floats: bool,
    unused_columns: usize,
    first_id: u64,
    id_count: u64,
}

impl Quick {
    pub fn new(layout: &Layout) -> Option<Self> {
        let is_weighted = match layout.weight {
            Weight::None => false,
            Weight::Column(2) => true,
            Weight::Column(_) | Weight::Entry(_) => return None,
        };
        let ids = match &layout.ids {
            Ids::Declared(range) => range.clone(),
            Ids::Any | Ids::Guarded | Ids::Integers => 0..i64::MAX,
            Ids::TwoSided => return None,
        };
        (layout.ends == [0, 1] && layout.direction.is_none()).then_some(Quick {
            tag: layout.tag,
            separators: layout.dialect.separator.map_or(*b" \t", |separator| [separator; 2]),
            is_weighted,
            takes_floats: layout.mark != Mark::Comma,
            unused_columns: layout.width.checked_sub(2 + usize::from(is_weighted))?,
            first_id: ids.start as u64,
            id_count: (ids.end - ids.start) as u64,
        })
    }

    /// Adds the leading rows of `text`, and gives their length.
    pub fn run(self, text: &[u8], batch: &mut OpenBatch) -> usize {
        let mut rest = text;
        while let Some((source, target, weight, len)) =
            rest.first_chunk().and_then(|window| self.row(window))
        {
            batch.push(source, target, weight);
            rest = &rest[len..];
        }
        text.len() - rest.len()
    }

    #[inline(always)]
    fn row(self, window: &Window) -> Option<(i64, i64, Number, usize)> {
        let at = match self.tag {
            Some(tag) if window[0] == tag => self.gap(window, 1)?,
            Some(_) => return None,
            None => 0,
        };
        let (source, at) = self.id(window, at)?;
        let (target, at) = self.id(window, self.gap(window, at)?)?;
        let (weight, mut at) = match self.is_weighted {
            true => self.weight(window, self.gap(window, at)?)?,
            false => (Number::ONE, at),
        };
        for _ in 0..self.unused_columns {
            let start = self.gap(window, at)?;
            let is_numeric = |byte: &&u8| matches!(byte, b'0'..=b'9' | b'.' | b'-' | b'+' | b'e');
            at = start + window.get(start..)?.iter().take_while(is_numeric).count();
            (at > start).then_some(())?;
        }
        let len = match window[at % LONGEST..] {
            [b'\n', ..] => at + 1,
            [b'\r' | b' ', b'\n', ..] => at + 2,
            _ => return None,
        };
        (at < LONGEST).then_some((source, target, weight, len))
    }

    #[inline(always)]
    fn gap(self, window: &Window, at: usize) -> Option<usize> {
        let byte = window[at % LONGEST];
        (byte == self.separators[0] || byte == self.separators[1]).then_some(at + 1)
    }

    #[inline(always)]
    fn id(self, window: &Window, at: usize) -> Option<(i64, usize)> {
        let (id, end) = digits(window, at)?;
        let is_padded = window[at % LONGEST] == b'0' && end > at + 1;
        (!is_padded && id.wrapping_sub(self.first_id) < self.id_count).then_some((id as i64, end))
    }

    #[inline(always)]
    fn weight(self, window: &Window, at: usize) -> Option<(Number, usize)> {
        let is_negative = window[at % LONGEST] == b'-';
        let (size, end) = digits(window, at + usize::from(is_negative))?;
        if !matches!(window[end % LONGEST], b'.' | b'e' | b'E') {
            let size = size as i64;
            return Some((Number::Signed(if is_negative { -size } else { size }), end));
        }
        let (value, len) = fast_float2::parse_partial::<f64, _>(window.get(at..)?).ok()?;
        (self.takes_floats && value.is_finite()).then(|| (Number::float(value), at + len))
    }
}

/// The value of 1 to 18 digits, and where they end.
#[inline(always)]
fn digits(window: &Window, at: usize) -> Option<(u64, usize)> {
    const POWERS: [u64; 9] =
        [1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];
    let (mut value, mut count) = eight_digits(window, at)?;
    while count % 8 == 0
        && let Some((more, added)) = eight_digits(window, at + count)
    {
        count += added;
        (count <= 18).then_some(())?;
        value = value * POWERS[added] + more;
    }
    Some((value, at + count))
}

/// The value of the digits among the next eight bytes, and how many they are.
#[inline(always)]
fn eight_digits(window: &Window, at: usize) -> Option<(u64, usize)> {
    let values = u64::from_le_bytes(*window[at % LONGEST..].first_chunk()?) ^ (EACH_BYTE * 0x30);
    // A byte above 9 reaches its top bit. What it carries lands past the end of the number.
    let others = (values | values.wrapping_add(EACH_BYTE * 0x76)) & (EACH_BYTE * 0x80);
    let count = others.trailing_zeros() / 8;
    // Each step joins neighbouring lanes: the earlier one times a power of ten, plus the later.
    let ones = values.checked_shl(64 - 8 * count)?;
    let pairs = (ones.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
    Some((fours.wrapping_mul(10_000 << 32 | 1) >> 32, count as usize))
}
