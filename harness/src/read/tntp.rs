//! TNTP road networks: tags in angle brackets, comments after `~`, and a one-way link on each line.

use edgework_exec::Direction;

use super::decide::field::Field;
use super::decide::weight::{self, Origin};
use super::plan::{check_edge_count, declare_late};
use super::records::{self, has_content, numbered_cells};
use super::rows::decimal::Mark;
use super::sample::count;
use crate::build::Draft;
use crate::error::{counted, quoted};
use crate::graph::number::Number;
use crate::input::Text;
use crate::{Error, ReadOptions, Result};

/// The order that the format gives, whatever a comment calls them.
pub(crate) const COLUMNS: [&str; 10] = [
    "init_node",
    "term_node",
    "capacity",
    "length",
    "free_flow_time",
    "b",
    "power",
    "speed",
    "toll",
    "link_type",
];

pub(super) fn is_start(line: &str) -> bool {
    ["<NUMBER OF ", "<END OF METADATA"]
        .iter()
        .any(|tag| line.get(..tag.len()).is_some_and(|start| start.eq_ignore_ascii_case(tag)))
}

#[derive(Default)]
struct Network {
    vertices: Option<u32>,
    edges: Option<u64>,
    /// The last comment, which names the columns if it comes just before the links.
    comment: String,
    /// The column of the weight, once the first link has shown how many there are.
    weight: Option<Option<usize>>,
}

#[inline(never)]
pub(super) fn read(text: &mut Text<'_>, options: &ReadOptions, draft: &mut Draft) -> Result<()> {
    records::skip_titles(text, |line| line.starts_with(['<', '~']), &mut draft.reading)?;
    draft.state_direction(Direction::Directed);
    let mut network = Network::default();
    while let Some((line, number)) = text.line()? {
        network.line(line.trim_start(), options, draft).map_err(|error| error.at(number))?;
    }
    let last = text.lines.max(1);
    let edges = network.edges.ok_or_else(|| no_network().at(last))?;
    check_edge_count(edges, draft.edge_count(), &mut draft.reading)
        .map_err(|error| error.at(last))?;
    network.vertices.map_or(Ok(()), |count| declare_late(count, 1, draft))
}

fn no_network() -> Error {
    Error::malformed(
        "there is no `<NUMBER OF LINKS>`, so this is no TNTP network; a table of trips or of \
         nodes is no graph",
    )
}

impl Network {
    fn line(&mut self, line: &str, options: &ReadOptions, draft: &mut Draft) -> Result<()> {
        if let Some(comment) = line.strip_prefix('~') {
            if self.weight.is_none() {
                self.comment = comment.into();
            }
        } else if let Some((tag, value)) =
            line.strip_prefix('<').and_then(|rest| rest.split_once('>'))
        {
            self.tag(&tag.to_ascii_uppercase(), value, options, draft)?;
        } else if has_content(line) {
            self.edges.ok_or_else(no_network)?;
            self.link(line, options, draft)?;
        }
        Ok(())
    }

    fn tag(
        &mut self,
        tag: &str,
        value: &str,
        options: &ReadOptions,
        draft: &mut Draft,
    ) -> Result<()> {
        let value = value.trim_matches(|c: char| c.is_whitespace() || ",;".contains(c));
        let number = || {
            count(value).ok_or_else(|| {
                Error::malformed(format!("`<{tag}>` is {}, which is no count", quoted(value)))
            })
        };
        match tag {
            "NUMBER OF NODES" => self.vertices = Some(options.limits.check_vertices(number()?)?),
            "NUMBER OF LINKS" => self.edges = Some(number()?),
            "FIRST THRU NODE" if count(value).is_some_and(|first| first > 1) => draft.note(format!(
                "the file lets no traffic pass through the nodes below {value}, and paths here may"
            )),
            _ => {}
        }
        Ok(())
    }

    fn link(&mut self, line: &str, options: &ReadOptions, draft: &mut Draft) -> Result<()> {
        let cells = numbered_cells(line)?;
        let weight = match self.weight {
            Some(weight) => weight,
            None => *self.weight.insert(self.choose_weight(cells.len(), options, draft)?),
        };
        let needed = weight.map_or(2, |column| 2.max(column + 1));
        if cells.len() < needed {
            let found = counted(cells.len(), "field", "fields");
            return Err(Error::malformed(format!(
                "the line is short: it has {found}, and should have {needed}"
            )));
        }
        let node = |cell: &str| {
            cell.parse()
                .map_err(|_| Error::malformed(format!("{} is no node number", quoted(cell))))
        };
        let mark = Mark::asked(options.decimal_comma);
        let weight = weight.map_or(Ok(Number::ONE), |column| mark.parse(&cells[column]))?;
        draft.edge(node(&cells[0])?, node(&cells[1])?, weight)
    }

    fn choose_weight(
        &self,
        width: usize,
        options: &ReadOptions,
        draft: &mut Draft,
    ) -> Result<Option<usize>> {
        let names = |separators: &[char]| {
            Vec::from_iter(
                self.comment.split(separators).map(str::trim).filter(|name| !name.is_empty()),
            )
        };
        let named = [names(&['\t', ',', ';']), names(&[' ', '\t', ';'])]
            .into_iter()
            .find(|names| names.len() == width);
        let has_length =
            |names: &Vec<&str>| names.iter().any(|name| name.eq_ignore_ascii_case("length"));
        let is_asked = |names: &Vec<&str>| {
            options.weight.iter().any(|wanted| names.contains(&wanted.as_str()))
        };
        let names = named
            .filter(|names| has_length(names) || is_asked(names) || width < 4)
            .unwrap_or(COLUMNS.into());
        let fields = Field::columns(&names, &[], width.max(2));
        let chosen = weight::choose(
            &fields,
            &[0, 1],
            Origin::Columns { third: 2 },
            options,
            &mut draft.reading,
        )?;
        draft.weighted = chosen.is_some();
        Ok(chosen)
    }
}
