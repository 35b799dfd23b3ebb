//! Which field is the weight: one that measures the edge, and neither names nor dates it.

use super::field::{Field, find};
use super::words::{self, is_measure};
use crate::error::listed;
use crate::read::rows::decimal::{has_digit, is_number};
use crate::{ReadOptions, Reading, Result};

/// In a sample no longer than this, values that repeat are a sign. In a longer one, any do.
const SHORT_SAMPLE: usize = 30;
/// People type 1, 2, 3 as weights, but not this far.
const LONG_COUNT: usize = 10;

/// Where the fields come from, which says how much their place and their gaps mean.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Origin {
    /// A table, and the column after its ends.
    Columns { third: usize },
    /// An edge list without a header, whose third field is the weight whatever it holds.
    Bare { third: usize },
    /// Records that hold little but edges, such as JSON Lines.
    Records,
    /// A document, whose edges carry much else.
    Attributes,
}

impl Origin {
    pub fn noun(self) -> &'static str {
        if self.third().is_some() { "column" } else { "attribute" }
    }

    fn third(self) -> Option<usize> {
        match self {
            Origin::Columns { third } | Origin::Bare { third } => Some(third),
            Origin::Records | Origin::Attributes => None,
        }
    }
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Strength {
    /// Enough to prefer another field, or to warn.
    Slight,
    /// Enough to leave it out, with a warning.
    Likely,
    /// Its name and its values agree.
    Sure,
}

/// What a numeric field looks like, if not a weight.
fn objection(field: &Field<'_>) -> Option<(Strength, &'static str)> {
    let (is_nameless, count) = (field.name.is_empty(), field.cells.len());
    let by_values = if is_nameless { Strength::Slight } else { Strength::Likely };
    if words::is_key(field.name) && field.is_whole() {
        return Some((Strength::Sure, "ids or kinds"));
    }
    if field.is_times() {
        return Some((by_values, "timestamps or dates"));
    }
    if words::side(field.name).is_some() {
        return Some((Strength::Slight, "facts about an end"));
    }
    if is_measure(field.name) {
        return None;
    }
    let Some([first, last]) = field.rise() else {
        return (!is_nameless && field.is_grouped())
            .then_some((Strength::Slight, "the numbers of groups"));
    };
    let is_far_from_zero =
        first > 0 && first.unsigned_abs() > 4 * last.abs_diff(first).min(u64::MAX / 4);
    let strength = match field.is_serial() {
        _ if words::may_count_rows(field.name) => Strength::Sure,
        true if count >= LONG_COUNT => by_values,
        _ if is_nameless || count < 4 => return None,
        _ if is_far_from_zero => Strength::Likely,
        _ => Strength::Slight,
    };
    Some((strength, "ids, which are unique and rise"))
}

struct Choice<'c, 'f, 'a> {
    /// The fields that have no other use.
    spare: Vec<&'f Field<'a>>,
    origin: Origin,
    options: &'c ReadOptions,
    reading: &'c mut Reading,
}

/// `taken` are the places of the fields that have another use.
pub(crate) fn choose(
    fields: &[Field<'_>],
    taken: &[usize],
    origin: Origin,
    options: &ReadOptions,
    reading: &mut Reading,
) -> Result<Option<usize>> {
    let spare = fields.iter().filter(|field| !taken.contains(&field.place)).collect();
    let mut choice = Choice { spare, origin, options, reading };
    let chosen = match &options.weight {
        _ if options.unweighted => None,
        Some(wanted) if origin.third().is_some() => Some(&fields[find(fields, wanted, "column")?]),
        Some(wanted) => Some(&fields[find(fields, wanted, "edge attribute")?]),
        None => choice.by_evidence(),
    };
    choice.record(chosen);
    Ok(chosen.map(|field| field.place))
}

impl<'f, 'a> Choice<'_, 'f, 'a> {
    fn shown(&self, field: &Field<'_>) -> String {
        format!("{} {}", self.origin.noun(), field.shown())
    }

    fn record(&mut self, chosen: Option<&Field<'_>>) {
        self.reading.weight = chosen.map(|field| self.shown(field));
        self.reading.weight_name = chosen.map(Field::handle);
        let is_left = |field: &&&Field<'_>| {
            chosen.is_none_or(|it| it.place != field.place)
                && !(field.name.is_empty() && field.is_blank())
        };
        let left: Vec<_> = self.spare.iter().filter(is_left).map(|it| self.shown(it)).collect();
        self.reading.passed_over.extend(left);
        if let Some(field @ Field { gaps: [gaps, all], .. }) = chosen
            && *gaps > 0
            && self.origin.third().is_none()
            && self.options.default_weight.is_none()
        {
            let cause = format!("{} is missing from {gaps} of {all} edges", self.shown(field));
            self.reading
                .doubt(cause + ", and there the weight is 1", "--default-weight W gives it");
        }
    }

    #[inline(never)]
    fn by_evidence(&mut self) -> Option<&'f Field<'a>> {
        let is_fit = |field: &Field<'_>, rank| {
            rank == 0 || field.cells.is_empty() || field.cells.iter().any(|cell| has_digit(cell))
        };
        let rank = |field: &Field<'_>| {
            words::rank(field.name, self.options).filter(|&it| is_fit(field, it))
        };
        let named: Vec<_> = self.spare.iter().copied().filter(|it| rank(it).is_some()).collect();
        let is_index = |field: &Field<'_>| {
            field.counts_rows()
                && self.origin.third().is_some_and(|third| field.place < third)
                && !is_measure(field.name)
        };
        let is_amount = |field: &&Field<'_>| {
            field.is_numeric() && objection(field).is_none() && !is_index(field)
        };
        let amounts: Vec<_> = self.spare.iter().copied().filter(is_amount).collect();
        let others = amounts.iter().copied().filter(|it| is_measure(it.name) && rank(it).is_none());
        let others: Vec<_> = others.filter(|_| self.origin != Origin::Attributes).collect();
        let fullest =
            named.iter().chain(&others).map(|it| it.gaps[1] - it.gaps[0]).max().unwrap_or(0);
        let is_usable = |field: &&Field<'_>| !self.is_sparse(field, fullest);
        let best = named.iter().copied().filter(is_usable).min_by_key(|field| rank(field));
        let measure = others.iter().copied().find(is_usable);
        let chosen = best.or_else(|| match amounts[..] {
            [only] if self.origin == Origin::Records && only.gaps[0] == 0 => Some(only),
            _ => self.by_place(measure, &amounts),
        });

        let is_settled =
            chosen.is_some_and(|field| words::rank(field.name, self.options) == Some(0));
        let is_rival = |field: &&Field<'_>| match chosen {
            Some(chosen) if chosen.place == field.place || 2 * field.gaps[0] > field.gaps[1] => {
                false
            }
            Some(chosen) if is_measure(chosen.name) => is_measure(field.name),
            _ => !field.is_constant() || is_measure(field.name),
        };
        let rivals: Vec<_> = amounts.iter().copied().filter(is_rival).collect();
        if !is_settled && !self.reading.doubts.iter().any(|doubt| doubt.flag() == "--weight") {
            // A long table may fill a column further down.
            let is_unseen = |it: &&Field<'_>| {
                it.is_blank() && it.cells.len() > SHORT_SAMPLE && is_measure(it.name)
            };
            let unseen = self.spare.iter().copied().filter(is_unseen).filter(|_| chosen.is_none());
            self.doubt_rivals(chosen, &Vec::from_iter(rivals.into_iter().chain(unseen)));
        }
        chosen
    }

    /// Whether too many edges lack `field` for it to be the weight. In a table, a rare gap is
    /// damage, and so is any under `weight`: the row is then refused.
    fn is_sparse(&self, field: &Field<'_>, fullest: usize) -> bool {
        let [gaps, all] = field.gaps;
        match self.origin.third() {
            Some(_) if self.options.default_weight.is_some() || self.spare.len() == 1 => false,
            Some(_) => {
                gaps > 1 && 10 * gaps > all && words::rank(field.name, self.options) != Some(0)
            }
            None => 2 * (all - gaps) < fullest,
        }
    }

    /// The field after the ends, unless the evidence is against it. `measure` is named as one.
    fn by_place(
        &mut self,
        measure: Option<&'f Field<'a>>,
        amounts: &[&'f Field<'a>],
    ) -> Option<&'f Field<'a>> {
        let third = self.spare.iter().copied().find(|it| Some(it.place) == self.origin.third());
        let is_bare = matches!(self.origin, Origin::Bare { .. });
        let has_numbers = |it: &&Field<'_>| it.cells.iter().any(|cell| is_number(cell));
        let Some(third) = third.filter(|it| is_bare || has_numbers(it) && !self.is_sparse(it, 0))
        else {
            third.filter(|_| measure.is_none()).inspect(|third| self.doubt_units(third));
            return measure;
        };
        let is_other =
            |it: &&Field<'_>| it.place > third.place && it.gaps[0] == 0 && !it.is_constant();
        let other =
            measure.or(amounts.iter().copied().find(is_other)).filter(|_| !third.name.is_empty());
        let may_be_code =
            !is_measure(third.name) && third.cells.len() <= SHORT_SAMPLE && third.repeats();
        let (chosen, likeness) = match objection(third) {
            // Past a column that is no weight, place says nothing for one amount among several.
            Some((Strength::Sure, _)) => {
                let is_only = amounts.iter().copied().filter(is_other).count() == 1;
                return other.filter(|_| measure.is_some() || is_only);
            }
            Some((Strength::Slight, _)) if measure.is_some() => return measure,
            Some((Strength::Likely, likeness)) => (other, likeness),
            Some((Strength::Slight, likeness)) => (other.or(Some(third)), likeness),
            None if may_be_code && measure.is_some() => (measure, "the numbers of groups"),
            None => return Some(third),
        };
        let is_kept = chosen.is_some_and(|chosen| chosen.place == third.place);
        let (fate, advice) = match is_kept {
            true => ("was taken as the weight, but", "--unweighted leaves it out"),
            false => ("was not taken as the weight, since it", "--weight takes it"),
        };
        self.reading.doubt(format!("{} {fate} may hold {likeness}", self.shown(third)), advice);
        chosen
    }

    /// A column such as `5 km` may have been meant as the weight.
    fn doubt_units(&mut self, third: &Field<'_>) {
        let is_amount = |cell: &str| {
            let size = cell.trim_start_matches(['$', '€', '£', '¥', '-', ' ']);
            size.starts_with(|c: char| c.is_ascii_digit()) && !is_number(cell)
        };
        let is_date = third.is_calendar() && !third.values().all(|cell| cell.len() <= 8);
        if 2 * third.values().filter(|cell| is_amount(cell)).count() > third.values().count()
            && !is_date
            && !words::is_key(third.name)
        {
            let cause = format!(
                "{} holds no plain numbers, so the graph has no weights",
                self.shown(third)
            );
            self.reading.doubt(cause, "--unweighted confirms that");
        }
    }

    fn doubt_rivals(&mut self, chosen: Option<&Field<'_>>, rivals: &[&Field<'_>]) {
        let names = listed(&Vec::from_iter(rivals.iter().map(|field| self.shown(field))));
        let noun = self.origin.noun();
        let sparse = rivals.iter().find(|field| field.gaps[0] > 1 && is_measure(field.name));
        let (cause, advice) = match (chosen, sparse) {
            _ if rivals.is_empty() => return,
            (Some(chosen), _) => (
                format!("{} was taken as the weight, but {names} could be", self.shown(chosen)),
                "--weight NAME picks one",
            ),
            (None, Some(field @ Field { gaps: [gaps, all], .. })) if noun == "column" => (
                format!(
                    "the graph has no weights, since {} is empty in {gaps} of the first {all} rows",
                    self.shown(field)
                ),
                "--weight NAME with --default-weight W takes it",
            ),
            (None, _) => (
                format!("the graph has no weights, but {names} could give them"),
                "--weight NAME picks one, and --unweighted none",
            ),
        };
        self.reading.doubt(cause, advice);
    }
}
