//! What the name of a column or an attribute says. Every word that the deciding knows is here.

use crate::ReadOptions;

pub(crate) const SOURCES: [&str; 4] = ["source", "from", "src", "origin"];
pub(crate) const TARGETS: [&str; 5] = ["target", "to", "dst", "destination", "dest"];
/// The best first.
const WEIGHTS: [&str; 6] = ["weight", "value", "cost", "distance", "dist", "length"];
/// With the weights, what a path adds up: time, and the units of time and length.
const MEASURES: [&str; 12] = [
    "time",
    "duration",
    "second",
    "sec",
    "minute",
    "hour",
    "km",
    "kilometre",
    "kilometer",
    "metre",
    "meter",
    "mile",
];
/// The last word of a name whose numbers tell rows apart, or sort them into kinds.
const KEYS: [&str; 9] = ["id", "key", "index", "type", "mode", "code", "year", "date", "timestamp"];
pub(crate) const LABELS: [&str; 2] = ["label", "name"];
const VERTICES: [&str; 4] = ["vertex", "vertices", "node", "id"];
/// How many columns are looked at for a pair of names.
const WIDEST: usize = 1000;

/// In lower case, without spaces and signs.
pub(crate) fn letters(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// Without the type that Neo4j and Neptune put after it, as in `cost:float`.
pub(crate) fn untyped(name: &str) -> &str {
    let is_type = |kind: &str| !kind.is_empty() && kind.bytes().all(|b| b.is_ascii_alphabetic());
    match name.rsplit_once(':') {
        Some((bare, kind)) if !bare.is_empty() && is_type(kind) && !is_ignored(name) => bare,
        _ => name,
    }
}

fn is_ignored(name: &str) -> bool {
    name.ends_with(":IGNORE")
}

/// `travelTime (s)` is `travel`, `time` and `s`.
fn words(name: &str) -> Vec<String> {
    let (mut spaced, mut follows_lower) = (String::new(), false);
    for character in untyped(name).chars() {
        spaced.extend((follows_lower && character.is_uppercase()).then_some(' '));
        spaced.extend(character.to_lowercase());
        follows_lower = character.is_lowercase();
    }
    spaced
        .split(|c: char| !c.is_alphanumeric())
        .filter(|it| !it.is_empty())
        .map(Into::into)
        .collect()
}

/// How good a weight the name makes if it is no more than that, or is the one asked for; 0 is best.
pub(crate) fn rank(name: &str, options: &ReadOptions) -> Option<usize> {
    match &options.weight {
        _ if options.unweighted => None,
        Some(wanted) if wanted == name => Some(0),
        Some(wanted) => wanted.eq_ignore_ascii_case(name).then_some(1),
        None => WEIGHTS.iter().position(|known| known.eq_ignore_ascii_case(untyped(name))),
    }
}

/// Whether it heads a column of vertices, as `stop_id` and `Sources` do.
pub(crate) fn names_vertices(name: &str) -> bool {
    let is_known = |word: &String| {
        let mut known = SOURCES.iter().chain(&TARGETS).chain(&LABELS).chain(&VERTICES);
        known.any(|it| it == word || word.strip_suffix('s') == Some(it))
    };
    words(name).last().is_some_and(is_known) && !name.contains(char::is_numeric)
}

/// Whether the name speaks of a cost, a length or a time, as `Distance (km)` does, and of no rate.
pub(crate) fn is_measure(name: &str) -> bool {
    let is_known = |word: &String| {
        let singular = word.strip_suffix('s').unwrap_or(word);
        WEIGHTS.iter().chain(&MEASURES).any(|&known| known == singular)
    };
    let (words, is_rate) = (words(name), |word: &String| ["per", "speed"].contains(&word.as_str()));
    !is_key(name) && words.iter().any(is_known) && !words.iter().any(is_rate)
}

/// Whether the name is that of an id, a kind or a date, as `edge_id` and `transfer_type` are.
pub(crate) fn is_key(name: &str) -> bool {
    is_ignored(name) || words(name).last().is_some_and(|last| KEYS.contains(&last.as_str()))
}

/// Whether the name fits a column that counts the rows, as `rowid` and `No.` do. By itself that
/// shows nothing: think of `paid`.
pub(crate) fn may_count_rows(name: &str) -> bool {
    let name = letters(name);
    ["id", "no", "nr", "number", "row"].iter().any(|last| name.ends_with(last))
}

/// pandas and R write the index of the rows under no name, and give it one when they read it back.
pub(crate) fn is_row_index(name: &str) -> bool {
    name.is_empty() || name.starts_with("Unnamed: ") || name.starts_with("...")
}

/// Whether a column of this name holds a source, as `from_lat` does, or else a target.
pub(crate) fn side(name: &str) -> Option<usize> {
    let words = words(name);
    let has = |known: &[&str], more: &str| {
        let mut outer = words.first().into_iter().chain(words.last());
        outer.any(|word| known.contains(&word.as_str()) || word == more)
    };
    [has(&SOURCES, "start"), has(&TARGETS, "end")].iter().position(|&has| has)
}

/// How two names belong together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Kinship {
    None,
    /// `station1` and `station2`, `u` and `v`, in either order.
    Numbered,
    /// `from_stop` and `to_stop`, in either order.
    Opposed,
}

pub(crate) fn kinship(first: &str, second: &str) -> Kinship {
    const MARKS: [[char; 2]; 6] =
        [['0', '1'], ['1', '2'], ['a', 'b'], ['i', 'j'], ['u', 'v'], ['x', 'y']];
    if side(first).zip(side(second)).is_some_and(|(one, other)| one != other) {
        return Kinship::Opposed;
    }
    let (first, second) = (letters(first), letters(second));
    let mut unlike = first.chars().zip(second.chars()).filter(|(one, other)| one != other);
    match (unlike.next().map(<[char; 2]>::from), unlike.next()) {
        (Some(marks), None)
            if first.len() == second.len()
                && (MARKS.contains(&marks) || MARKS.contains(&[marks[1], marks[0]])) =>
        {
            Kinship::Numbered
        }
        _ => Kinship::None,
    }
}

/// The columns of the source and the target, if their names leave no room for doubt.
pub(crate) fn named_ends(cells: &[impl AsRef<str>]) -> Option<[usize; 2]> {
    ends_among(&Vec::from_iter(cells.iter().take(WIDEST).map(AsRef::as_ref)))
}

fn ends_among(cells: &[&str]) -> Option<[usize; 2]> {
    let names: Vec<_> = cells.iter().map(|cell| letters(cell)).collect();
    let pairs = SOURCES.iter().zip(&TARGETS).chain(
        SOURCES.iter().flat_map(|source| TARGETS.iter().map(move |target| (source, target))),
    );
    let plain = |suffix: &str| {
        let column =
            |word: &str| names.iter().position(|name| name.strip_prefix(word) == Some(suffix));
        // Alone, `start` and `end` are more often times.
        let more = Some((&"start", &"end")).filter(|_| !suffix.is_empty());
        let mut pairs = pairs.clone().chain(more);
        pairs.find_map(|(source, target)| Some([column(source)?, column(target)?]))
    };
    neo4j_ends(cells)
        .or_else(|| ["", "id", "node", "nodeid", "vertex", "name"].into_iter().find_map(plain))
}

/// `:START_ID(Person)` for Neo4j's importer, and `_start` from its exporter.
fn neo4j_ends(names: &[&str]) -> Option<[usize; 2]> {
    let column = |role: &str, exported: &str| {
        let has_role = |name: &str| name.to_ascii_uppercase().contains(role);
        names.iter().position(|name| has_role(name) || name.eq_ignore_ascii_case(exported))
    };
    Some([column(":START_ID", "_start")?, column(":END_ID", "_end")?]).filter(|it| it[0] != it[1])
}

/// `Person` in `:START_ID(Person)`. Each such space counts its ids apart.
pub(crate) fn id_space(name: &str) -> Option<&str> {
    Some(name.split_once("_ID(")?.1.split_once(')')?.0)
}

/// Whether a true value under this name is an edge that leads one way, or else both ways.
pub(crate) fn means_one_way(name: &str) -> Option<bool> {
    let name = letters(untyped(name));
    match name.strip_prefix("is").unwrap_or(&name) {
        "oneway" | "directed" => Some(true),
        "twoway" | "undirected" | "bidirectional" => Some(false),
        _ => None,
    }
}

/// Whether `back` is the way back of `forth`, as pgRouting's `reverse_cost` is of `cost`.
pub(crate) fn is_way_back(forth: &str, back: &str) -> bool {
    is_measure(forth) && letters(back).strip_prefix("reverse") == Some(&letters(forth))
}

/// Whether the attribute is one that programs add for themselves, or that says how to draw the
/// edge.
pub(crate) fn is_bookkeeping(name: &str) -> bool {
    ["networkx_key", "edgeid", "penwidth", "fontsize", "arrowsize", "minlen"].contains(&name)
}

/// Whether a cell is what spreadsheets, R and pandas put beside the sums of a table.
pub(crate) fn is_total(cell: &str) -> bool {
    ["total", "totals", "grandtotal", "sum", "all"].contains(&letters(cell).as_str())
}
