//! Which two fields are the ends of an edge: those that draw on one set of names.

use edgework_exec::Direction;

use super::field::{Field, Pool, find};
use super::words::{self, Kinship, is_row_index, kinship, named_ends};
use crate::{Error, ReadOptions, Reading, Result};

/// How many fields are compared with each other.
const MOST_CANDIDATES: usize = 24;
/// In fewer rows than this, one column may follow from another by chance.
const LONG_SAMPLE: usize = 30;
/// Two columns of small numbers share a few by chance.
const BY_CHANCE: f64 = 0.3;

#[derive(Clone, Copy)]
pub(crate) struct Ends {
    pub fields: [usize; 2],
    /// Where a weight without a telling name would stand.
    pub third: usize,
    /// Whether anything but their position speaks for them.
    pub has_evidence: bool,
}

pub(crate) fn choose(
    fields: &[Field<'_>],
    noun: &str,
    options: &ReadOptions,
    reading: &mut Reading,
) -> Result<Ends> {
    let has_names = fields.iter().any(|field| !field.name.is_empty());
    let is_lead = |field: &&Field<'_>| {
        field.is_blank()
            || has_names && (is_row_index(field.name) || is_second_index(field, fields))
    };
    let first = fields.iter().take_while(is_lead).count().min(fields.len() - 2);
    let names: Vec<_> = fields.iter().map(|field| field.name).collect();
    let third = fields[first..]
        .iter()
        .filter(|field| field.name != "│")
        .nth(2)
        .map_or(fields.len(), |it| it.place);
    let known = |fields| Ends { fields, third, has_evidence: true };
    let ends = match (&options.columns, named_ends(&names)) {
        (Some([source, target]), _) => {
            known([find(fields, source, noun)?, find(fields, target, noun)?])
        }
        (None, Some(named)) => known(named),
        (None, None) if names.contains(&"SUID") || names.contains(&"shared interaction") => {
            return Err(Error::ambiguous(
                "this table of Cytoscape's has no columns for the ends; export the network as \
                 GraphML or Cytoscape.js JSON, or pick the ends with --columns",
            ));
        }
        (None, None) => by_evidence(&fields[first..], has_names, reading),
    };
    reading.ends = Some(ends.fields.map(|place| fields[place].handle()));
    reading.are_ends_numbered = !has_names;
    Ok(ends)
}

/// Each time a table is saved and read back, it may get one more index of its rows. The sources of
/// a path count the rows too, but the targets beside them share their numbers.
fn is_second_index(field: &Field<'_>, fields: &[Field<'_>]) -> bool {
    let is_copy = |place: usize| fields.get(place).is_some_and(|other| other.cells == field.cells);
    let has_copy = is_copy(field.place.wrapping_sub(1)) || is_copy(field.place + 1);
    let next = fields[field.place..].iter().find(|other| other.cells != field.cells);
    has_copy
        && fields.len() > 3
        && field.counts_rows()
        && next.is_some_and(|next| {
            Pool::of(field).shared(&Pool::of(next)) == 0.0
                && kinship(field.name, next.name) == Kinship::None
        })
}

/// What a field says that has the same arrow in every row.
pub(crate) fn arrow(field: &Field<'_>) -> Option<Direction> {
    let direction = match *field.cells.first()? {
        "->" | "-->" | "=>" | "→" => Direction::Directed,
        "--" | "<->" => Direction::Undirected,
        _ => return None,
    };
    field.cells.iter().all(|&cell| cell == field.cells[0]).then_some(direction)
}

/// Two fields, and what speaks for them.
#[derive(Clone, Copy)]
struct Pair<'f, 'a> {
    first: &'f Field<'a>,
    second: &'f Field<'a>,
    kinship: Kinship,
    shared: f64,
    is_text: bool,
}

impl<'f, 'a> Pair<'f, 'a> {
    fn of(first: &Pool<'f, 'a>, second: &Pool<'f, 'a>) -> Self {
        let (shared, first, second) = (first.shared(second), first.field, second.field);
        let is_text = !first.is_numeric() && !second.is_numeric();
        Pair { first, second, kinship: kinship(first.name, second.name), shared, is_text }
    }

    /// Shared words count for more than shared numbers, and opposed names for most.
    fn score(&self) -> u8 {
        let values = match (self.is_text, self.shared) {
            (true, BY_CHANCE..) => 5,
            (true, shared) if shared > 0.0 => 4,
            (false, BY_CHANCE..) => 1,
            _ => 0,
        };
        match self.kinship {
            Kinship::Opposed => 8 + u8::from(self.shared > 0.0),
            Kinship::Numbered => 2 + values,
            Kinship::None => values,
        }
    }

    fn places(&self) -> [usize; 2] {
        let is_turned = match self.kinship {
            Kinship::Opposed => words::side(self.first.name) == Some(1),
            // At the front of a table, position says more than a number does.
            Kinship::Numbered => self.first.place > 0 && self.first.name > self.second.name,
            Kinship::None => false,
        };
        let places = [self.first.place, self.second.place];
        if is_turned { [places[1], places[0]] } else { places }
    }

    /// Whether each name at its ends goes with one name at those of `other`.
    fn is_grouped_by(&self, other: &Pair<'_, '_>) -> bool {
        let follows = |own: &Field<'_>, theirs| {
            own.cells.len() < 2 || own.is_unique() || own.determines(theirs)
        };
        follows(self.first, other.first) && follows(self.second, other.second)
    }

    /// Whether the two give one graph under other names.
    fn renames(&self, other: &Pair<'_, '_>) -> bool {
        self.is_grouped_by(other) && other.is_grouped_by(self)
    }

    fn shown(&self) -> String {
        format!("columns {} and {}", self.first.shown(), self.second.shown())
    }

    /// Whether the first field tells the rows apart, and the second does not follow it as on a
    /// path.
    fn starts_with_ids(&self) -> bool {
        self.first.is_serial() && !self.second.is_serial()
            || self.first.is_unique() && !self.first.is_numeric()
    }

    /// Whether each row names a vertex and then an earlier one, as a table of parents does.
    fn is_tree(&self) -> bool {
        let mut rows = self.first.cells.iter().zip(&self.second.cells);
        rows.all(|(own, parent)| parent.parse::<i64>().ok() < own.parse().ok())
    }
}

/// What to make of a pair that has more for it than the first two fields have.
#[derive(PartialEq)]
enum Verdict {
    Keep,
    KeepInDoubt,
    MoveInDoubt,
    Move,
}

#[inline(never)]
fn by_evidence(fields: &[Field<'_>], has_names: bool, reading: &mut Reading) -> Ends {
    let by_position = [fields[0].place, fields[1].place];
    let used = || fields.iter().filter(|field| !field.is_blank());
    let width = used().count();
    if !has_names && width > 2 && arrow(&fields[1]).is_some() {
        reading.infer("an arrow stands between the ends");
        let ends = [fields[0].place, fields[2].place];
        return Ends { fields: ends, third: ends[1] + 1, has_evidence: true };
    }
    let mut ends = Ends { fields: by_position, third: by_position[1] + 1, has_evidence: true };
    // The commonest files of all leave nothing to weigh.
    if !has_names && (width == 2 || width == 3 && used().all(Field::is_numeric)) {
        return ends;
    }
    let usual = Pair::of(&Pool::of(&fields[0]), &Pool::of(&fields[1]));
    let (rival, equal) = best_rivals(fields, &usual);
    let verdict = rival.map_or(Verdict::Keep, |rival| weigh(&usual, &rival, fields, width));
    let taken = rival.filter(|_| matches!(verdict, Verdict::Move | Verdict::MoveInDoubt));
    let (taken, other) = taken.map_or((usual, rival), |rival| (rival, Some(usual)));
    ends.has_evidence = taken.kinship > Kinship::None || taken.shared > 0.0;
    if taken.places() != by_position {
        ends.fields = taken.places();
        // The next column may say more of the target, as a second id does.
        let next = fields.iter().find(|field| field.place == taken.second.place + 1);
        let is_its_own = next.is_some_and(|next| {
            taken.second.determines(next) && next.cells.len() > LONG_SAMPLE && !next.is_constant()
        });
        ends.third = if is_its_own { usize::MAX } else { taken.second.place + 1 };
        reading.infer(match taken.kinship {
            Kinship::None => "the ends were found by the names that they share",
            _ => "the ends were found by their headings",
        });
    }
    let is_plain =
        width == 2 || (width == 3 || !has_names) && used().nth(2).is_some_and(Field::is_numeric);
    let cause = match (verdict, other) {
        (Verdict::KeepInDoubt | Verdict::MoveInDoubt, Some(other)) => {
            format!("{} were taken as the ends, but {} could be", taken.shown(), other.shown())
        }
        (Verdict::Move, _) if equal.is_some() => {
            let other = equal.as_ref().map(Pair::shown).unwrap_or_default();
            format!("{} were taken as the ends, but {other} could be", taken.shown())
        }
        _ if [taken.first, taken.second].map(|it| words::side(it.name)) == [Some(1), None] => {
            format!(
                "{} were taken as the ends, though the first is named as a target",
                taken.shown()
            )
        }
        _ if !ends.has_evidence && !is_plain && taken.first.cells.len() > 2 => {
            format!("{} were taken as the ends by position, and share no name", taken.shown())
        }
        _ => return ends,
    };
    reading.doubt(cause, "--columns U,V picks the ends");
    ends
}

/// The other pair with the most for it, and one with as much that would give another graph.
///
/// Of equals, the first wins, unless it only groups another, as lines do stops.
fn best_rivals<'f, 'a>(
    fields: &'f [Field<'a>],
    usual: &Pair<'_, '_>,
) -> (Option<Pair<'f, 'a>>, Option<Pair<'f, 'a>>) {
    // A column of ids has every small number, so it shares them with any other.
    let is_id = |field: &Field<'_>| field.place == usual.first.place && field.is_serial();
    let candidates = fields.iter().filter(|field| field.could_name_vertices() && !is_id(field));
    let pools: Vec<_> = candidates.take(MOST_CANDIDATES).map(Pool::of).collect();
    let pairs = pools
        .iter()
        .enumerate()
        .flat_map(|(at, first)| pools[at + 1..].iter().map(move |second| Pair::of(first, second)));
    let is_rival =
        |pair: &Pair<'_, '_>| pair.second.place != usual.second.place && pair.score() > 0;
    let pairs: Vec<_> = pairs.filter(is_rival).collect();
    let Some(best) = pairs.iter().copied().min_by_key(|pair| std::cmp::Reverse(pair.score()))
    else {
        return (None, None);
    };
    let is_equal = |pair: &Pair<'_, '_>| {
        pair.kinship == Kinship::Opposed && pair.score() == best.score() && !pair.renames(&best)
    };
    match pairs.into_iter().find(is_equal) {
        Some(finer) if finer.is_grouped_by(&best) && finer.is_text => (Some(finer), Some(best)),
        equal => (Some(best), equal),
    }
}

fn weigh(
    usual: &Pair<'_, '_>,
    rival: &Pair<'_, '_>,
    fields: &[Field<'_>],
    width: usize,
) -> Verdict {
    let Pair { first, second, .. } = *usual;
    let shares = usual.shared > 0.0;
    if first.name.is_empty() && width == 3 && fields[2].is_numeric() {
        // `source target weight`, unless all that stands in the middle is one word.
        return match rival.first.place == first.place {
            true if second.is_constant() && !second.is_numeric() => Verdict::MoveInDoubt,
            false if first.is_unique() && !shares && first.cells.len() > 3 => Verdict::KeepInDoubt,
            _ => Verdict::Keep,
        };
    }
    let is_strong = rival.kinship > Kinship::None || rival.is_text;
    let is_sound = usual.kinship >= rival.kinship.max(Kinship::Numbered) || usual.is_text && shares;
    let describes_them = || {
        rival.first.place > second.place
            && first.determines(rival.first)
            && second.determines(rival.second)
    };
    match first.could_name_vertices() && second.could_name_vertices() {
        false if usual.kinship > Kinship::None && shares => Verdict::Keep,
        false if is_strong => Verdict::Move,
        false => Verdict::MoveInDoubt,
        true if is_sound || describes_them() => Verdict::Keep,
        true if rival.is_text => Verdict::Move,
        true if is_strong => weigh_headings(usual, rival),
        true => weigh_numbers(usual, rival, fields, width),
    }
}

/// For a rival whose headings are a pair, over numbers. They may be ends, or two scores.
fn weigh_headings(usual: &Pair<'_, '_>, rival: &Pair<'_, '_>) -> Verdict {
    let is_apart = usual.shared > 0.0 && rival.first.place > usual.second.place;
    match rival.kinship {
        _ if usual.starts_with_ids() => Verdict::Move,
        Kinship::Opposed if is_apart => Verdict::KeepInDoubt,
        Kinship::Opposed => Verdict::Move,
        _ if is_apart || rival.shared == 0.0 => Verdict::Keep,
        _ => Verdict::Move,
    }
}

/// For a rival that only shared numbers speak for.
fn weigh_numbers(
    usual: &Pair<'_, '_>,
    rival: &Pair<'_, '_>,
    fields: &[Field<'_>],
    width: usize,
) -> Verdict {
    let Pair { first, second, .. } = *usual;
    let is_named_id = words::is_key(first.name) && first.is_unique();
    let follows_ids = rival.first.place == second.place && (usual.starts_with_ids() || is_named_id);
    let next = fields.iter().find(|field| field.place == rival.second.place + 1);
    let has_weight_next = next.is_some_and(|it| it.is_numeric() && !it.is_whole());
    let is_of_two_kinds = first.is_numeric() != second.is_numeric();
    match (follows_ids, usual.shared > 0.0) {
        (true, false) if is_named_id => Verdict::Move,
        (true, false) if width > 3 => Verdict::MoveInDoubt,
        (true, true) if has_weight_next || is_named_id && !usual.is_tree() => Verdict::MoveInDoubt,
        (true, _) => Verdict::KeepInDoubt,
        (false, false) if is_of_two_kinds && width > 3 => Verdict::MoveInDoubt,
        (false, false) if !first.name.is_empty() => Verdict::KeepInDoubt,
        (false, _) => Verdict::Keep,
    }
}
