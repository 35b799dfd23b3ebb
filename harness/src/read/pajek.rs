//! Pajek's networks: `*Vertices`, then sections of arcs and edges as pairs, lists or a matrix.

use edgework_exec::{Direction, Vertex};

use super::records::{self, has_content, numbered_cells};
use super::rows::cells::Cells;
use super::rows::decimal::{Mark, is_number};
use super::rows::layout::declared_id;
use super::sample::count;
use crate::build::Draft;
use crate::error::{counted, quoted};
use crate::graph::number::Number;
use crate::input::Text;
use crate::{Error, ReadOptions, Result};

#[derive(Clone, Copy, PartialEq)]
enum Section {
    None,
    Vertices,
    Pairs(Direction),
    Lists(Direction),
    /// With the number of entries so far.
    Matrix(u64),
    /// A partition, a vector or another network of a project.
    Other,
}

struct Network<'a> {
    options: &'a ReadOptions,
    draft: &'a mut Draft,
    section: Section,
    /// The count of vertices, once it is declared.
    vertices: Option<u32>,
    /// In a network with two kinds of vertex, how many are of the first.
    first_mode: Option<u32>,
    has_weights: bool,
}

pub(super) fn is_start(line: &str) -> bool {
    line.strip_prefix('*')
        .is_some_and(|rest| ["vertices", "network"].contains(&keyword(rest).0.as_str()))
}

/// The first word in lower case, and the rest.
fn keyword(line: &str) -> (String, &str) {
    let (word, rest) =
        line.split_at(line.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(line.len()));
    (word.to_ascii_lowercase(), rest)
}

#[inline(never)]
pub(super) fn read(text: &mut Text<'_>, options: &ReadOptions, draft: &mut Draft) -> Result<()> {
    records::skip_titles(text, |line| line.starts_with('*'), &mut draft.reading)?;
    let mut network = Network {
        options,
        draft,
        section: Section::None,
        vertices: None,
        first_mode: None,
        has_weights: false,
    };
    while let Some((line, number)) = text.line()? {
        let read = match line.trim_start().strip_prefix('*') {
            Some(heading) => network.open(heading),
            None if has_content(line) && network.section != Section::Other => network.line(line),
            None => Ok(()),
        };
        read.map_err(|error| error.at(number))?;
    }
    let closed = network.close().and(network.vertices.ok_or_else(no_vertices));
    closed.map_err(|error| error.at(text.lines.max(1)))?;
    if network.has_weights {
        draft.weigh_by("the values of the lines");
    }
    Ok(())
}

fn no_vertices() -> Error {
    Error::malformed("expected `*Vertices` and their count")
}

impl Network<'_> {
    fn open(&mut self, heading: &str) -> Result<()> {
        self.close()?;
        let (word, rest) = keyword(heading);
        self.section = match word.as_str() {
            "network" if self.vertices.is_some() => {
                self.draft.note(format!(
                    "only the first network was read, and not {}",
                    quoted(rest.trim())
                ));
                Section::Other
            }
            "network" => Section::None,
            "partition" | "vector" | "permutation" | "cluster" | "hierarchy" => {
                self.draft.reading.pass_over(format!("the {word} {}", quoted(rest.trim())));
                Section::Other
            }
            _ if self.section == Section::Other => Section::Other,
            "vertices" => self.declare(rest)?,
            "arcs" => Section::Pairs(Direction::Directed),
            "edges" => Section::Pairs(Direction::Undirected),
            "arcslist" => Section::Lists(Direction::Directed),
            "edgeslist" => Section::Lists(Direction::Undirected),
            "matrix" => Section::Matrix(0),
            _ => return Err(Error::malformed(format!("Pajek has no section {}", quoted(&word)))),
        };
        if let Section::Pairs(direction) | Section::Lists(direction) = self.section
            && self.draft.edge_count() == 0
        {
            self.draft.state_direction(direction);
        }
        Ok(())
    }

    fn declare(&mut self, rest: &str) -> Result<Section> {
        if self.vertices.is_some() {
            return Err(Error::malformed("a second network starts here, without `*Network`"));
        }
        let cells = numbered_cells(rest)?;
        let mut counts = cells.iter().map_while(|cell| count(cell));
        let vertices = self.draft.declare(1, counts.next().ok_or_else(no_vertices)?)?;
        self.first_mode = counts
            .next()
            .filter(|first| (1..vertices.into()).contains(first))
            .map(|first| first as u32);
        self.vertices = Some(vertices);
        Ok(Section::Vertices)
    }

    /// The rows and the columns of a matrix, and the vertex before that of its first column.
    fn matrix_shape(&self) -> [u32; 3] {
        let all = self.vertices.unwrap_or(0);
        self.first_mode.map_or([all, all, 0], |first| [first, all - first, first])
    }

    fn close(&self) -> Result<()> {
        let [height, width, _] = self.matrix_shape();
        match self.section {
            Section::Matrix(found) if found < u64::from(height) * u64::from(width) => {
                let found = counted(found, "entry", "entries");
                Err(Error::malformed(format!(
                    "the matrix is {height} by {width}, and has {found}; it may be cut off"
                )))
            }
            _ => Ok(()),
        }
    }

    fn vertex(&self, cell: &str) -> Result<Vertex> {
        let count = self.vertices.ok_or_else(no_vertices)?;
        Ok(declared_id(cell, &(1..i64::from(count) + 1))? as Vertex)
    }

    fn line(&mut self, line: &str) -> Result<()> {
        let cells = match numbered_cells(line) {
            // A label has no way to escape a quote, and some have lost their last one.
            Err(_) if self.section == Section::Vertices => {
                line.splitn(2, '"').map(|part| part.trim().trim_end_matches('"').into()).collect()
            }
            cells => cells?,
        };
        // `2: 5 7` is a line of relation 2.
        let is_relation =
            cells.first().and_then(|cell| cell.strip_suffix(':')).and_then(count).is_some();
        match (self.section, &cells[usize::from(is_relation)..]) {
            (Section::None, _) => Err(no_vertices()),
            (Section::Other, _) | (_, []) => Ok(()),
            (Section::Vertices, [id, rest @ ..]) => {
                let id = self.vertex(id)?.to_string();
                self.draft.labels.extend(rest.first().map(|label| [id, label.to_string()]));
                Ok(())
            }
            (Section::Pairs(_), [_]) => Err(Error::malformed("the line is short: it has one end")),
            (Section::Pairs(direction), [source, target, rest @ ..]) => {
                // Keywords and times in brackets may follow the ends, with no value before them.
                let is_value = |cell: &&std::borrow::Cow<'_, str>| {
                    is_number(cell)
                        || !cell.starts_with(|c: char| c.is_alphabetic() || "[%".contains(c))
                };
                let value = rest.first().filter(is_value).filter(|_| !self.options.unweighted);
                let weight = value
                    .map_or(Ok(self.options.fallback().unwrap_or(Number::ONE)), |cell| {
                        self.number(cell)
                    })?;
                self.has_weights |= value.is_some();
                self.edge([self.vertex(source)?, self.vertex(target)?], weight, direction)
            }
            (Section::Lists(direction), [source, targets @ ..]) => {
                let source = self.vertex(source)?;
                targets.iter().try_for_each(|target| {
                    self.edge([source, self.vertex(target)?], Number::ONE, direction)
                })
            }
            (Section::Matrix(found), _) => self.entries(found, &cells),
        }
    }

    fn number(&self, cell: &str) -> Result<Number> {
        Mark::asked(self.options.decimal_comma).parse(cell)
    }

    fn entries(&mut self, found: u64, cells: &Cells<'_>) -> Result<()> {
        let [height, width, before] = self.matrix_shape().map(u64::from);
        if found + cells.len() as u64 > height * width {
            return Err(Error::malformed(format!(
                "the matrix has more than {height} by {width} entries"
            )));
        }
        let direction = if before > 0 { Direction::Undirected } else { Direction::Directed };
        for (cell, at) in cells.iter().zip(found..) {
            let weight = self.number(cell)?;
            if weight != Number::ZERO {
                self.has_weights |= weight != Number::ONE && !self.options.unweighted;
                self.edge(
                    [at / width + 1, before + at % width + 1].map(|id| id as Vertex),
                    weight,
                    direction,
                )?;
            }
        }
        self.section = Section::Matrix(found + cells.len() as u64);
        Ok(())
    }

    fn edge(
        &mut self,
        [source, target]: [Vertex; 2],
        weight: Number,
        direction: Direction,
    ) -> Result<()> {
        if self.draft.edge_count() == 0 {
            self.draft.state_direction(direction);
        }
        self.draft.edge(source, target, weight)?;
        self.draft.direct_last(direction);
        Ok(())
    }
}
