//! Answers as tables, written a row at a time.

use std::io::{self, Write};
use std::path::Path;

use edgework_exec::{Distance, NO_VERTEX, Vertex};
use edgework_harness::internal::{Escape, Number, extension};
use edgework_harness::{Format, Names};

use crate::output::GraphForm;

/// What an answer is written as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Table(Escape),
    Npy,
    Graph(GraphForm),
    Index,
}

impl Form {
    /// The format that was `asked` for, else what the extension says, looking past that of an
    /// archive. The default is TSV.
    pub fn of(asked: Option<Format>, path: Option<&Path>, is_graph: bool) -> Form {
        use Format::{AdjacencyList, Counted, JsonLines, Pajek, Sif, Tntp, Tsplib};
        let has = |wanted| path.and_then(extension).is_some_and(|found| found == wanted);
        match (asked, path.and_then(Format::of_path)) {
            (Some(format), _) => Form::Graph(GraphForm::new(format, path)),
            (_, None) if has("npy") => Form::Npy,
            (_, Some(Format::Csv)) => Form::Table(Escape::Csv),
            (_, Some(Format::Json)) => Form::Table(Escape::Json),
            // Scripts may give a table any of these extensions.
            (_, Some(AdjacencyList | Counted | JsonLines | Pajek | Sif | Tntp | Tsplib))
                if !is_graph =>
            {
                Form::Table(Escape::Tsv)
            }
            (_, Some(format)) if format != Format::Tsv && !has("txt") => {
                Form::Graph(GraphForm::new(format, path))
            }
            _ => Form::Table(Escape::Tsv),
        }
    }
}

/// Takes cells in the order of its columns. Nothing is written until there is a buffer's worth or
/// the table is finished, so an early failure prints no header.
pub struct Table<'a> {
    out: &'a mut dyn Write,
    names: &'a Names,
    escape: Escape,
    /// What stands before each cell of a row.
    leads: Vec<String>,
    column: usize,
    is_empty: bool,
    text: String,
}

impl<'a> Table<'a> {
    pub fn new(out: &'a mut dyn Write, escape: Escape, names: &'a Names, columns: &[&str]) -> Self {
        let separator = if escape == Escape::Csv { "," } else { "\t" };
        let lead = |(at, column)| match (escape, at) {
            (Escape::Json, 0) => format!("\n{{\"{column}\": "),
            (Escape::Json, _) => format!(", \"{column}\": "),
            (_, 0) => String::new(),
            _ => separator.into(),
        };
        let leads = columns.iter().enumerate().map(lead).collect();
        let text = if escape == Escape::Json { "[".into() } else { columns.join(separator) + "\n" };
        Table { out, names, escape, leads, column: 0, is_empty: true, text }
    }

    /// A vertex's name, or an empty cell for [`NO_VERTEX`].
    #[inline]
    pub fn vertex(&mut self, vertex: Vertex) -> &mut Self {
        self.open_cell();
        match vertex {
            NO_VERTEX if self.escape == Escape::Json => self.text.push_str("null"),
            NO_VERTEX => {}
            _ => self.escape.push(&mut self.text, self.names.name(vertex)),
        }
        self
    }

    /// A number that is taken as it is.
    #[inline]
    pub fn number(&mut self, number: Number) -> &mut Self {
        self.open_cell();
        number.push_to(&mut self.text);
        self
    }

    /// A distance, or `inf` or `-inf` for its marks.
    #[inline]
    pub fn distance<D: Distance>(&mut self, distance: D) -> &mut Self {
        if distance.is_finite() {
            return self.number(Number::of(distance));
        }
        self.open_cell();
        let quote = if self.escape == Escape::Json { "\"" } else { "" };
        self.text.extend([quote, if distance.is_unbounded() { "-inf" } else { "inf" }, quote]);
        self
    }

    #[inline]
    pub fn end_row(&mut self) -> io::Result<()> {
        self.text.push(if self.escape == Escape::Json { '}' } else { '\n' });
        (self.column, self.is_empty) = (0, false);
        if self.text.len() >= 64 << 10 {
            self.out.write_all(self.text.as_bytes())?;
            self.text.clear();
        }
        Ok(())
    }

    pub fn finish(mut self) -> io::Result<()> {
        if self.escape == Escape::Json {
            self.text.push_str("\n]\n");
        }
        self.out.write_all(self.text.as_bytes())
    }

    #[inline]
    fn open_cell(&mut self) {
        if self.escape == Escape::Json && self.column == 0 && !self.is_empty {
            self.text.push(',');
        }
        match self.leads[self.column].as_bytes() {
            [] => {}
            &[separator] => self.text.push(char::from(separator & 0x7f)),
            _ => self.text.push_str(&self.leads[self.column]),
        }
        self.column += 1;
    }
}
