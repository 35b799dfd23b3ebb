//! An adjacency matrix as text: under a line that gives its size, under a row of labels, or bare.

use std::borrow::Cow;

use edgework_exec::internal::bits::set_bits;
use edgework_exec::{Direction, Vertex};

use super::decide::diagonal::{self, Block};
use super::decide::grid::{self, Frame, Halves, is_blank, is_infinity};
use super::decide::separator::Leaning;
use super::decide::spelling;
use super::records;
use super::rows::decimal::Mark;
use super::sample::{MOST_TITLES, ROWS, Row, sample};
use crate::build::Draft;
use crate::error::{counted, quoted};
use crate::format::escape::unguard;
use crate::graph::number::Number;
use crate::input::Text;
use crate::{Error, ReadOptions, Result};

type Rows = Vec<Vec<(Vertex, Number)>>;

/// What 0 means, and whether the graph is directed, is known only at the end.
#[derive(Default)]
struct Entries {
    /// By vertex.
    rows: Rows,
    /// For each vertex whose row has come, a bit for each 0 off the diagonal.
    zeros: Vec<Option<Vec<u64>>>,
    row_count: usize,
    /// How many cells are filled in below the diagonal, and above it, as the file has them.
    filled: [usize; 2],
    /// The first row that is no column's.
    first_stranger: Option<usize>,
    has_infinity: bool,
    bytes: u64,
}

impl Entries {
    fn push(&mut self, vertex: usize, cells: &[Cow<'_, str>], mark: Mark) -> Result<()> {
        let (mut row, mut zeros) = (Vec::new(), vec![0u64; cells.len().div_ceil(64)]);
        for (column, cell) in
            cells.iter().enumerate().filter(|(_, cell)| *cell == "0" || !is_blank(cell))
        {
            self.filled[usize::from(column > vertex)] += usize::from(column != vertex);
            match &**cell {
                "0" => {}
                cell if is_infinity(cell) => {
                    self.has_infinity = true;
                    continue;
                }
                cell => row.extend(
                    Some((column as Vertex, mark.parse(cell)?))
                        .filter(|entry| entry.1 != Number::ZERO),
                ),
            }
            let is_zero = row.last().is_none_or(|entry| entry.0 as usize != column);
            zeros[column / 64] |= u64::from(is_zero && column != vertex) << (column % 64);
        }
        self.bytes += (size_of_val(&row[..]) + size_of_val(&zeros[..])) as u64;
        self.first_stranger =
            self.first_stranger.or((vertex >= cells.len()).then_some(self.row_count));
        self.widen(vertex + 1);
        if self.zeros[vertex].replace(zeros).is_some() {
            return Err(Error::malformed("an earlier row has the same label"));
        }
        (self.rows[vertex], self.row_count) = (row, self.row_count + 1);
        Ok(())
    }

    fn widen(&mut self, count: usize) {
        self.rows.resize(self.rows.len().max(count), Vec::new());
        self.zeros.resize(self.rows.len(), None);
    }

    fn into_rows(mut self) -> Rows {
        for (row, zeros) in self.rows.iter_mut().zip(self.zeros).filter(|_| self.has_infinity) {
            let zeros = zeros.unwrap_or_default();
            row.extend(set_bits(&zeros).map(|column| (column, Number::ZERO)));
            row.sort_by_key(|entry| entry.0);
        }
        self.rows
    }
}

/// Whether each entry of these sorted rows has its mirror image.
pub(crate) fn is_symmetric(rows: &[Vec<(Vertex, Number)>]) -> bool {
    let mut mirrors: Vec<_> = rows.iter().map(|row| row.iter()).collect();
    rows.iter().zip(0..).all(|(row, source)| {
        row.iter()
            .all(|&(target, weight)| mirrors[target as usize].next() == Some(&(source, weight)))
    })
}

/// How the rows of a matrix are read.
struct Matrix {
    /// `None` for a bare square.
    frame: Option<Frame>,
    /// The count of columns.
    size: usize,
    mark: Mark,
}

#[inline(never)]
pub(super) fn read(text: &mut Text<'_>, options: &ReadOptions, draft: &mut Draft) -> Result<()> {
    let read = read_entries(text, options, draft);
    let (matrix, entries) = read.map_err(|error| error.at(text.lines.max(1)))?;
    let has_two_sides = entries.rows.len() == matrix.size + entries.row_count && matrix.size > 0;
    let halves = if matrix.frame == Some(Frame::Crossed) {
        Halves::Both
    } else {
        grid::halves(matrix.size, entries.filled)
    };
    // A row of its own stands just where that of a column is missing.
    let is_missed = |&index: &usize| entries.zeros.get(index).is_some_and(Option::is_none);
    let is_nearly_square = entries.row_count == matrix.size
        && entries.rows.len() == matrix.size + 1
        && entries.first_stranger.as_ref().is_some_and(is_missed);
    let rows = entries.into_rows();
    let is_symmetric = is_symmetric(&rows);
    if has_two_sides {
        draft.reading.infer("the rows and the columns are different vertices");
    } else if is_nearly_square && options.format.is_none() {
        let odd = quoted(draft.interner().get(matrix.size as Vertex));
        draft.reading.doubt(
            format!("the row {odd} has no column, so it may be misspelt"),
            "--format matrix confirms it",
        );
    } else if matrix.frame == Some(Frame::Crossed) {
        draft.reading.infer("each entry leads from its row to its column");
    } else if halves == Halves::Triangle {
        draft.reading.infer("one half is blank, so each entry holds both ways");
    } else if halves == Halves::Unclear && !is_symmetric && options.direction.is_none() {
        let cause = "one half of the matrix is blank, and each entry was taken to lead one way";
        draft.reading.doubt(cause, "--undirected or --directed says how they lead");
    }
    if matches!(matrix.frame, Some(Frame::Loose(_))) {
        draft.reading.infer("the empty diagonal shows distances, whose columns go by position");
    }
    if options.format.is_none()
        && options.missing.is_none()
        && let Some(mark) = grid::nines(rows.iter().flatten().map(|entry| entry.1))
    {
        draft.reading.doubt(
            format!("{mark} was read as a weight, but may stand for no edge"),
            format!("--missing {mark} leaves those out, and --format matrix confirms them"),
        );
    }
    let is_undirected = is_symmetric || has_two_sides || halves == Halves::Triangle;
    draft.state_direction(if is_undirected { Direction::Undirected } else { Direction::Directed });
    if !options.unweighted && rows.iter().flatten().any(|entry| entry.1 != Number::ONE) {
        draft.weigh_by("the entries");
    }
    let is_listed_twice = is_symmetric && options.direction != Some(Direction::Directed);
    for (row, source) in rows.into_iter().zip(0..) {
        for (target, weight) in
            row.into_iter().filter(|entry| !is_listed_twice || source <= entry.0)
        {
            draft.edge(source, target, weight)?;
        }
    }
    Ok(())
}

#[inline(never)]
fn read_entries(
    text: &mut Text<'_>,
    options: &ReadOptions,
    draft: &mut Draft,
) -> Result<(Matrix, Entries)> {
    let dialect = records::dialect(text, Leaning::Neither)?;
    let totals = records::drop_totals(text, dialect, &mut draft.reading)?;
    let before = text.lines;
    let (head, is_whole) = text.head()?;
    let mut top = sample(head, dialect);
    // With totals at the foot, there may be a column of them too.
    let is_totals =
        |row: &&Row<'_>| row.width() > 2 && totals.as_deref() == Some(row.cell(row.width() - 1));
    let width =
        top.iter().take(MOST_TITLES).find(is_totals).map_or(usize::MAX, |row| row.width() - 1);
    top.iter_mut().for_each(|row| row.cells.truncate(width));
    let is_told = options.format.is_some();
    let found = grid::of(&top, is_whole && top.len() < ROWS, options.header)
        .or_else(|| grid::labelled(&top).filter(|_| is_told || totals.is_some()));
    // Asked for a matrix, a lone number is one of one entry.
    let found = found.filter(|it| {
        !is_told || top.len() > 1 || !matches!(it.frame, Frame::Size { size: 1.., .. })
    });
    let (titles, rows) = top.split_at(found.map_or(0, |it| it.titles));
    records::note_titles(titles, head, before, &mut draft.reading);
    let matrix = Matrix::of(found.map(|it| it.frame), rows, dialect.separator, options, draft)?;
    if found.is_none() && options.header.is_none() && diagonal::may_be_numbered(rows) {
        let cause = "the first row and column were read as entries, but count up as labels do";
        draft.reading.doubt(cause, "--header takes them as labels, and --no-header confirms");
    }
    let start = top[..titles.len() + usize::from(matrix.has_top())].last().map_or(0, |it| it.end);
    text.skip(start);
    let mut entries = Entries::default();
    records::each(text, dialect, &options.limits, &mut |_, cells| {
        cells.truncate(width);
        let is_missing = |cell: &&mut Cow<'_, str>| options.missing.as_deref() == Some(cell);
        cells.iter_mut().skip(matrix.side()).filter(is_missing).for_each(|cell| *cell = "-".into());
        matrix.row(cells, &mut entries, draft)?;
        options.limits.check_memory(entries.bytes)
    })?;
    let (found, size) = (entries.row_count, matrix.size);
    if found < size && matrix.frame != Some(Frame::Crossed) {
        return Err(Error::malformed(format!(
            "the file ends after {found} of the {size} rows of an adjacency matrix"
        )));
    }
    entries.widen(size);
    Ok((matrix, entries))
}

impl Matrix {
    fn of(
        frame: Option<Frame>,
        rows: &[Row<'_>],
        separator: Option<u8>,
        options: &ReadOptions,
        draft: &mut Draft,
    ) -> Result<Self> {
        let first =
            rows.first().ok_or_else(|| Error::malformed("there is no matrix in the file"))?;
        let labels = match frame {
            Some(Frame::Top) => &first.cells[..],
            Some(Frame::Square { corner }) => &first.cells[corner..first.width()],
            Some(Frame::Crossed) => &first.cells[1..first.width()],
            Some(Frame::Loose(Block { size, side: 0, has_top: true, .. })) => {
                &first.cells[first.width() - size..first.width()]
            }
            Some(Frame::Size { .. } | Frame::Loose(_)) | None => &[],
        };
        let size = match frame {
            Some(Frame::Size { size, .. }) => size,
            Some(Frame::Loose(block)) => block.size as u64,
            Some(Frame::Top | Frame::Square { .. } | Frame::Crossed) => labels.len() as u64,
            None => first.cells.len() as u64,
        };
        let mut matrix =
            Matrix { frame, size: draft.declare(0, size)? as usize, mark: Mark::Unknown };
        for (index, label) in labels.iter().enumerate() {
            if draft.interner().intern(unguard(label))? as usize != index {
                return Err(Error::malformed(format!(
                    "two columns are labelled {}",
                    quoted(label)
                )));
            }
        }
        let body = rows.iter().skip(matrix.has_top().into());
        let cells = body.flat_map(|row| row.cells.iter().skip(matrix.side()));
        let numbers = cells.map(|cell| &**cell).filter(|cell| *cell != "0" && !is_blank(cell));
        matrix.mark = spelling::mark(numbers, separator, options, &mut draft.reading);
        Ok(matrix)
    }

    /// Whether a row of labels, or the size, comes first.
    fn has_top(&self) -> bool {
        !matches!(self.frame, None | Some(Frame::Loose(Block { has_top: false, .. })))
    }

    /// How many cells of a row come before its entries.
    fn side(&self) -> usize {
        match self.frame {
            Some(Frame::Loose(block)) => block.side,
            Some(Frame::Square { .. } | Frame::Crossed | Frame::Size { has_side: true, .. }) => 1,
            Some(Frame::Top | Frame::Size { .. }) | None => 0,
        }
    }

    fn row(&self, cells: &[Cow<'_, str>], entries: &mut Entries, draft: &mut Draft) -> Result<()> {
        let (size, index, has_side) = (self.size, entries.row_count, self.side() > 0);
        let column = if let Some(Frame::Loose(block)) = self.frame { block.label } else { 0 };
        let label = cells.get(column).map_or("", |cell| cell);
        if has_side && label.is_empty() && size > 1 {
            let is_empty = cells.iter().all(|cell| is_blank(cell));
            return is_empty.then_some(()).ok_or_else(|| Error::malformed("the row has no label"));
        }
        if index == size && self.frame != Some(Frame::Crossed) {
            return Err(Error::malformed(format!(
                "the matrix has more than {}",
                counted(size, "row", "rows")
            )));
        }
        let (label, cells) = (unguard(label), &cells[self.side().min(cells.len())..]);
        let vertex = match self.frame {
            Some(Frame::Square { .. }) => draft.interner().find(label).ok_or_else(|| {
                Error::malformed(format!("the row is labelled {}, and no column is", quoted(label)))
            })? as usize,
            _ if has_side => draft.interner().intern(label)? as usize,
            _ => index,
        };
        // The rows of a lower triangle may stop at the diagonal, or just before it.
        let is_triangle = matches!(self.frame, Some(Frame::Square { .. } | Frame::Loose(_)))
            && entries.filled[1] == 0
            && (vertex..vertex + 2).contains(&cells.len());
        if cells.len() < size && !is_triangle
            || cells.iter().skip(size).any(|cell| !cell.is_empty())
        {
            let found = counted(cells.len(), "entry", "entries");
            let is_list = index == 0 && !has_side && (2..=3).contains(&cells.len());
            let advice = if is_list { "; --format edgelist --header reads edges" } else { "" };
            return Err(Error::malformed(format!(
                "the row has {found}, and the adjacency matrix has {size} columns{advice}"
            )));
        }
        entries.push(vertex, &cells[..size.min(cells.len())], self.mark)
    }
}
