//! METIS: `n m [fmt [ncon]]`, then a line of neighbours for each vertex.

use edgework_exec::internal::hash::mix;
use edgework_exec::{Direction, Vertex};

use super::plan::check_edge_count;
use super::rows::layout::declared_id;
use super::sample::count;
use crate::build::Draft;
use crate::error::quoted;
use crate::graph::number::Number;
use crate::input::{Text, lines};
use crate::{Error, ReadOptions, Result};

struct Header {
    vertices: u64,
    edges: u64,
    /// The size and the weights of a vertex, which come before its neighbours.
    leading: usize,
    has_weights: bool,
}

impl Header {
    fn parse(line: &str) -> Option<Header> {
        let counts: Vec<_> = fields(line).take(5).map(count).collect::<Option<_>>()?;
        let (&[vertices, edges], rest) = counts.split_first_chunk()?;
        let code = rest.first().copied().unwrap_or(0);
        let [has_size, has_vertex_weights, has_weights] = [code / 100, code / 10 % 10, code % 10];
        let constraints = rest.get(1).map_or(1, |&count| count.max(1));
        (rest.len() <= 2 && has_size.max(has_vertex_weights).max(has_weights) <= 1).then_some(())?;
        let leading = has_size.checked_add(has_vertex_weights * constraints)?.try_into().ok()?;
        Some(Header { vertices, edges, leading, has_weights: has_weights == 1 })
    }

    /// Replaces `row` by the neighbours in `line`, counted from 0.
    fn neighbours(
        &self,
        line: &str,
        is_weighed: bool,
        row: &mut Vec<(Vertex, Number)>,
    ) -> Result<()> {
        let mut fields = fields(line);
        if fields.by_ref().take(self.leading).filter(|field| Number::is_written_in(field)).count()
            < self.leading
        {
            return Err(Error::malformed("the line lacks the size or the weights of its vertex"));
        }
        row.clear();
        while let Some(field) = fields.next() {
            let neighbour = declared_id(field, &(1..self.vertices as i64 + 1))? as Vertex - 1;
            let weight = match self.has_weights.then(|| fields.next()) {
                Some(None) => {
                    return Err(Error::malformed(format!(
                        "the line is short: neighbour {field} has no weight"
                    )));
                }
                Some(Some(weight)) if is_weighed => Number::parse(weight)?,
                _ => Number::ONE,
            };
            row.push((neighbour, weight));
        }
        Ok(())
    }
}

fn fields(line: &str) -> impl Iterator<Item = &str> {
    line.trim_end_matches('\x1a').split_ascii_whitespace()
}

fn is_comment(line: &str) -> bool {
    line.trim_start().starts_with(['%', '#'])
}

/// For each vertex, a checksum of the lower neighbours that have listed it. Its own line must
/// list just those, which is checked without keeping any edge twice.
struct Promises(Vec<u64>);

impl Promises {
    fn are_kept(&mut self, vertex: Vertex, row: &[(Vertex, Number)]) -> bool {
        for &(neighbour, weight) in row.iter().filter(|entry| entry.0 != vertex) {
            let hash = mix(mix(vertex.min(neighbour).into()) ^ weight.to_float().to_bits());
            let sum = &mut self.0[vertex.max(neighbour) as usize];
            *sum = if vertex < neighbour { sum.wrapping_add(hash) } else { sum.wrapping_sub(hash) };
        }
        self.0[vertex as usize] == 0
    }
}

/// Whether the first lines agree with each other as METIS, and are too ragged for an edge list.
pub(super) fn fits(head: &str, is_whole: bool) -> bool {
    let lines =
        lines(head).filter(|line| !is_comment(line)).skip_while(|line| line.trim().is_empty());
    let mut widths = lines.clone().map(|line| fields(line).count()).filter(|&width| width > 0);
    let first = widths.next();
    let header = lines
        .clone()
        .next()
        .and_then(Header::parse)
        .filter(|header| header.vertices <= Vertex::MAX.into());
    let Some(header) = header.filter(|_| widths.any(|width| Some(width) != first)) else {
        return false;
    };
    let seen = lines.clone().count().min(header.vertices as usize + 1) - 1;
    let (mut promises, mut row, mut entries) = (Promises(vec![0; seen]), Vec::new(), 0);
    let agree = lines.clone().skip(1).zip(0..seen as Vertex).all(|(line, vertex)| {
        let is_valid = header.neighbours(line, true, &mut row).is_ok();
        entries += row.len() as u64;
        row.retain(|entry| (entry.0 as usize) < seen);
        is_valid && promises.are_kept(vertex, &row)
    });
    let has_extra = lines.skip(seen + 1).any(|line| !line.trim().is_empty());
    agree
        && !has_extra
        && (!is_whole || entries / 2 == header.edges && seen as u64 + 1 >= header.vertices)
}

#[inline(never)]
pub(super) fn read(text: &mut Text<'_>, options: &ReadOptions, draft: &mut Draft) -> Result<()> {
    let header = loop {
        let (line, number) =
            text.line()?.ok_or_else(|| Error::malformed("there is no METIS header"))?;
        if !is_comment(line) && !line.trim().is_empty() {
            let found = quoted(line.trim());
            let wrong = || {
                Error::malformed(format!(
                    "expected the METIS header `n m [fmt [ncon]]`, found {found}"
                ))
            };
            break Header::parse(line).ok_or_else(wrong).map_err(|error| error.at(number))?;
        }
    };
    read_rows(text, &header, options, draft).map_err(|error| error.at(text.lines))
}

fn read_rows(
    text: &mut Text<'_>,
    header: &Header,
    options: &ReadOptions,
    draft: &mut Draft,
) -> Result<()> {
    let vertices = draft.declare(1, header.vertices)?;
    draft.state_direction(Direction::Undirected);
    if header.has_weights && !options.unweighted {
        draft.weigh_by("the edge weights");
    }
    let as_listed = options.direction == Some(Direction::Directed);
    let (mut promises, mut row) = (Promises(vec![0; vertices as usize]), Vec::new());
    for vertex in 0..vertices {
        let line = loop {
            match text.line()? {
                Some((line, _)) if is_comment(line) => {}
                Some((line, _)) => break line,
                // The blank line of a last, isolated vertex may lack its line end.
                None if vertex + 1 == vertices
                    && header.leading == 0
                    && promises.are_kept(vertex, &[]) =>
                {
                    break "";
                }
                None => {
                    let cause = format!(
                        "the file ends after {vertex} of the {vertices} vertices that it declares"
                    );
                    return Err(Error::malformed(cause));
                }
            }
        };
        header.neighbours(line, draft.weighted, &mut row)?;
        if !as_listed && !promises.are_kept(vertex, &row) {
            return Err(Error::malformed(format!(
                "vertex {} and an earlier one disagree about an edge between them; \
                 --directed takes the lists as they stand, and --format edgelist reads pairs",
                vertex + 1
            )));
        }
        for &(neighbour, weight) in row.iter().filter(|entry| as_listed || vertex <= entry.0) {
            draft.edge(vertex + 1, neighbour + 1, weight)?;
        }
    }
    while let Some((line, _)) = text.line()? {
        if !is_comment(line) && fields(line).next().is_some() {
            let cause = format!(
                "there are more lines than the {vertices} vertices that the METIS header declares"
            );
            return Err(Error::malformed(cause + "; --format edgelist reads pairs"));
        }
    }
    let found = draft.edge_count();
    check_edge_count(
        header.edges,
        if as_listed { found.min(header.edges) } else { found },
        &mut draft.reading,
    )
}
