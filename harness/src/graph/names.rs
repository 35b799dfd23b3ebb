//! What the vertices are called.

use std::fmt;

use edgework_exec::Vertex;
use unicode_normalization::UnicodeNormalization;

use super::labels::Labels;
use super::nearest::nearest;
use super::number::Number;
use crate::error::{listed, quoted};
use crate::format::escape::Escape;
use crate::graph::interner::Interner;
use crate::{Error, Result};

/// The name of each vertex, and the vertex of each name. A run of integers takes no memory.
#[derive(Clone, Debug)]
pub struct Names {
    stored: Stored,
    second: Option<Box<Second>>,
}

/// What else the vertices answer to.
#[derive(Clone, Debug)]
struct Second {
    labels: Labels,
    /// The ids, where the labels have taken their place.
    ids: Option<Names>,
}

#[derive(Clone, Debug)]
enum Stored {
    Run { first: i64, count: u32 },
    Ascending(Vec<i64>),
    Text(Interner),
}

/// The name of one vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Name<'a> {
    /// A name in a graph whose names are all plainly written integers, in ascending order.
    Integer(i64),
    /// A name in any other graph.
    Text(&'a str),
}

impl Names {
    /// `count` vertices that are named `first`, `first + 1` and so on.
    ///
    /// # Errors
    /// If the last name would not fit an `i64`.
    pub fn consecutive(first: i64, count: u32) -> Result<Self> {
        match first.checked_add(count.saturating_sub(1).into()) {
            Some(_) => Ok(Names::run(first, count)),
            None => Err(Error::request(format!("{count} names from {first} do not fit 64 bits"))),
        }
    }

    fn of(stored: Stored) -> Self {
        Names { stored, second: None }
    }

    pub(crate) fn run(first: i64, count: u32) -> Self {
        Names::of(Stored::Run { first, count })
    }

    /// Names in the order of their vertices.
    ///
    /// # Errors
    /// If a name comes twice, which the error gives, or there are more than vertices can number.
    pub fn from_texts(names: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        let mut interner = Interner::default();
        for (at, name) in names.into_iter().enumerate() {
            if interner.intern(name.as_ref())? as usize != at {
                return Err(Error::request(format!(
                    "two vertices are named {}",
                    quoted(name.as_ref())
                )));
            }
        }
        let values: Option<Vec<_>> =
            (0..interner.count()).map(|vertex| plain_integer(interner.get(vertex))).collect();
        Ok(values
            .filter(|values| values.is_sorted())
            .map_or(Names::text(interner), Names::ascending))
    }

    pub(crate) fn ascending(values: Vec<i64>) -> Self {
        let (first, count) = (values.first().copied().unwrap_or(0), values.len() as u32);
        let is_run = values.last().is_none_or(|last| last.abs_diff(first) < count.into());
        Names::of(if is_run { Stored::Run { first, count } } else { Stored::Ascending(values) })
    }

    pub(crate) fn text(interner: Interner) -> Self {
        Names::of(Stored::Text(interner))
    }

    /// How many vertices there are.
    pub fn count(&self) -> u32 {
        match &self.stored {
            Stored::Run { count, .. } => *count,
            Stored::Ascending(values) => values.len() as u32,
            Stored::Text(interner) => interner.count(),
        }
    }

    /// The name of `vertex`.
    ///
    /// # Panics
    /// If there is no such vertex.
    #[inline]
    pub fn name(&self, vertex: Vertex) -> Name<'_> {
        match &self.stored {
            Stored::Run { first, count } => {
                assert!(vertex < *count, "there is no vertex {vertex}");
                Name::Integer(first + i64::from(vertex))
            }
            Stored::Ascending(values) => Name::Integer(values[vertex as usize]),
            Stored::Text(interner) => Name::Text(interner.get(vertex)),
        }
    }

    /// The vertex with exactly this name: `007` is not `7`.
    pub fn vertex(&self, name: &str) -> Option<Vertex> {
        match &self.stored {
            Stored::Run { first, count } => {
                let vertex = Vertex::try_from(plain_integer(name)?.checked_sub(*first)?).ok()?;
                (vertex < *count).then_some(vertex)
            }
            Stored::Ascending(values) => {
                Some(values.binary_search(&plain_integer(name)?).ok()? as Vertex)
            }
            Stored::Text(interner) => interner.find(name),
        }
    }

    /// Every name, in the order of the vertices.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Name<'_>> {
        (0..self.count()).map(|vertex| self.name(vertex))
    }

    /// The label that the file gives `vertex`, if that differs from its id.
    pub fn label(&self, vertex: Vertex) -> Option<&str> {
        self.second.as_ref()?.labels.get(vertex)
    }

    /// The vertex that a user means by `name`: the one with that id, else the only one with that
    /// label. An accent may be composed or not.
    ///
    /// ```
    /// let names = edgework_harness::Names::from_texts(["Harbour", "Market"])?;
    /// assert_eq!(names.find("Market")?, 1);
    /// assert!(names.find("Harbor").unwrap_err().to_string().contains("`Harbour`"));
    /// # Ok::<(), edgework_harness::Error>(())
    /// ```
    ///
    /// # Errors
    /// If there is none, or several have that label. The message gives the nearest names, which
    /// takes a pass over all of them.
    pub fn find(&self, name: &str) -> Result<Vertex> {
        self.known(name).ok_or_else(|| Error::request(self.why_unknown(name)))
    }

    /// The vertex whose name a table prints so, if that is not the name itself.
    #[doc(hidden)]
    pub fn printed_as(&self, text: &str) -> Option<Vertex> {
        let is_printed = |&vertex: &Vertex| Escape::Tsv.apply(self.name(vertex)) == text;
        (text.contains('\\') && self.vertex(text).is_none())
            .then(|| (0..self.count()).find(is_printed))?
    }

    /// [`find`](Self::find), and quick to fail.
    pub(crate) fn known(&self, name: &str) -> Option<Vertex> {
        let exactly = |name: &str| {
            let by_label = || self.second.as_ref()?.labels.owner(name);
            self.ids().vertex(name).or_else(by_label).or_else(|| self.vertex(name))
        };
        exactly(name)
            .or_else(|| exactly(&String::from_iter(name.nfc())))
            .or_else(|| exactly(&String::from_iter(name.nfd())))
    }

    /// The same vertices by their ids, where labels have taken their place.
    #[doc(hidden)]
    pub fn ids(&self) -> &Names {
        self.second.as_ref().and_then(|second| second.ids.as_ref()).unwrap_or(self)
    }

    fn why_unknown(&self, name: &str) -> String {
        let labels = || self.second.iter().flat_map(|second| second.labels.iter());
        let id = |vertex| quoted(&self.ids().name(vertex).to_string());
        let owners: Vec<_> = labels().filter(|it| it.1 == name).map(|it| id(it.0)).collect();
        let shown = quoted(name);
        if !owners.is_empty() {
            return format!(
                "several vertices have the label {shown}; their ids are {}",
                listed(&owners)
            );
        }
        let texts = self.ids().texts().chain(labels().map(|it| it.1));
        let near: Vec<_> = match self.ids().nearest_integers(name) {
            Some(vertices) => vertices.into_iter().map(id).collect(),
            None => nearest(name, texts).into_iter().map(quoted).collect(),
        };
        let known = match &near[..] {
            [] if self.count() == 0 => "the graph is empty".into(),
            [] => format!("the first is {} and the last {}", id(0), id(self.count() - 1)),
            [one] => format!("the nearest is {one}"),
            _ => format!("the nearest are {}", listed(&near)),
        };
        format!("no vertex is named {shown}; {known}")
    }

    /// The names, unless they are integers.
    pub(crate) fn texts(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.count()).map_while(|vertex| match &self.stored {
            Stored::Text(interner) => Some(interner.get(vertex)),
            _ => None,
        })
    }

    /// The vertices on either side of the number `name`, if the names are integers.
    fn nearest_integers(&self, name: &str) -> Option<Vec<Vertex>> {
        let Ok(Number::Signed(value)) = Number::parse(name) else { return None };
        if let Some(respelt) = self.vertex(&value.to_string()) {
            return Some(vec![respelt]);
        }
        let above = match &self.stored {
            Stored::Run { first, count } => *count * u32::from(value > *first),
            Stored::Ascending(values) => values.partition_point(|&id| id < value) as Vertex,
            Stored::Text(_) => return None,
        };
        Some((above.saturating_sub(1)..self.count()).take(1 + usize::from(above > 0)).collect())
    }

    /// Adds a label for each id. One that is empty, or the id again, is none.
    pub(crate) fn with_labels(self, pairs: &[[String; 2]]) -> Result<Self> {
        let mut labels = Labels::default();
        for [id, label] in pairs.iter().filter(|[id, label]| !label.is_empty() && id != label) {
            self.vertex(id).map_or(Ok(()), |vertex| labels.set(vertex, label))?;
        }
        let has_any = labels.iter().next().is_some();
        Ok(Names { second: has_any.then(|| Box::new(Second { labels, ids: None })), ..self })
    }

    pub(crate) fn has_labels(&self) -> bool {
        self.second.is_some()
    }

    pub(crate) fn shows_labels(&self) -> bool {
        self.second.as_ref().is_some_and(|second| second.ids.is_some())
    }

    /// Names each vertex by its label, if it has one. Names must differ, so a label that is not
    /// one vertex's alone gets the id after it.
    pub(crate) fn show_labels(&mut self) -> Result<()> {
        let Some(second) = self.second.take() else { return Ok(()) };
        let (labels, mut shown) = (second.labels, Interner::default());
        let is_kept_id = |label| self.vertex(label).is_some_and(|it| labels.get(it).is_none());
        for (vertex, id) in (0..).zip(self.iter()) {
            let mut name = match labels.get(vertex) {
                Some(label) if labels.owner(label).is_some() && !is_kept_id(label) => label.into(),
                Some(label) => format!("{label} ({id})"),
                None => id.to_string(),
            };
            while shown.intern(&name)? != vertex {
                name = format!("{name} ({id})");
            }
        }
        let ids = Some(std::mem::replace(self, Names::text(shown)));
        self.second = Some(Box::new(Second { labels, ids }));
        Ok(())
    }
}

impl fmt::Display for Name<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Name::Integer(value) => value.fmt(f),
            Name::Text(text) => text.fmt(f),
        }
    }
}

/// The value of a name that would be printed the same again.
#[inline]
pub(crate) fn plain_integer(name: &str) -> Option<i64> {
    match name.as_bytes() {
        [b'0'] | [b'1'..=b'9', ..] | [b'-', b'1'..=b'9', ..] => name.parse().ok(),
        _ => None,
    }
}
