//! Which columns of a table hold the ends, the weight and the direction.

use super::header::{likely_ends, named_ends};
use super::sample::Row;
use crate::error::quoted;
use crate::read::attributes::{missing, passed_over, rank};
use crate::read::rows::decimal::{has_digit, is_number};
use crate::read::rows::layout::direction_in;
use crate::{Error, ReadOptions, Result};
use edgework_exec::Direction;

pub(super) struct Columns<'a, 't> {
    /// Empty without a header.
    pub names: &'a [String],
    pub body: &'a [Row<'t>],
    pub width: usize,
    pub options: &'a ReadOptions,
}

impl Columns<'_, '_> {
    pub fn label(&self, column: usize) -> String {
        match self.names.get(column) {
            Some(name) if !name.is_empty() => quoted(name),
            _ => (column + 1).to_string(),
        }
    }

    pub fn cells(&self, column: usize) -> impl Iterator<Item = &str> {
        self.body.iter().map(move |row| row.cell(column))
    }

    /// The first column that is not an index of the rows. pandas names one when it reads it back.
    fn first(&self) -> usize {
        let is_index = |name: &String| name.is_empty() || name == "Unnamed: 0";
        usize::from(self.width > 2 && self.names.first().is_some_and(is_index))
    }

    fn find(&self, wanted: &str) -> Result<usize> {
        let exact = self.names.iter().position(|name| name == wanted);
        let loose = || self.names.iter().position(|name| name.eq_ignore_ascii_case(wanted.trim()));
        let number =
            || wanted.trim().parse::<usize>().ok()?.checked_sub(1).filter(|&at| at < self.width);
        exact.or_else(loose).or_else(number).ok_or_else(|| {
            missing("column", wanted, &Vec::from_iter((0..self.width).map(|at| self.label(at))))
        })
    }

    pub fn ends(&self) -> Result<[usize; 2]> {
        let first = self.first();
        let has_arrows = self.width > 2 && self.cells(1).all(|cell| ["->", "--"].contains(&cell));
        let has = |wanted: &str| self.names.iter().any(|name| name == wanted);
        let is_weight = |at| {
            self.names.get(at).is_some_and(|name: &String| name.eq_ignore_ascii_case("weight"))
        };
        match &self.options.columns {
            Some([source, target]) => Ok([self.find(source)?, self.find(target)?]),
            None if has_arrows && self.names.is_empty() => Err(Error::ambiguous(
                "the second field is an arrow; pass --columns 1,3, and --undirected for `--`",
            )),
            None => match named_ends(self.names).or_else(|| likely_ends(self.names)) {
                Some(ends) => Ok(ends),
                None if has("SUID") || has("shared interaction") => Err(Error::ambiguous(
                    "this table of Cytoscape's has no columns for the ends; export the network \
                     as GraphML or Cytoscape.js JSON, or pick the ends with --columns",
                )),
                None if self.width > first + 2 && is_weight(first) => Ok([first + 1, first + 2]),
                None => Ok([first, first + 1]),
            },
        }
    }

    /// In a bare edge list the third field is the weight, whatever it holds.
    pub fn weight(&self, ends: [usize; 2], is_bare: bool) -> Result<Option<usize>> {
        if self.options.unweighted {
            return Ok(None);
        }
        if let Some(wanted) = &self.options.weight {
            return self.find(wanted).map(Some);
        }
        let has_numbers = |column| self.cells(column).any(is_number);
        let ranked = self.names.iter().enumerate().filter_map(|(column, name)| {
            let rank = rank(name, self.options)?;
            (!ends.contains(&column) && (rank == 0 || self.cells(column).any(has_digit)))
                .then_some((rank, column))
        });
        let third = self.first() + 2;
        let is_weight =
            third < self.width && !ends.contains(&third) && (is_bare || has_numbers(third));
        Ok(ranked.min().map(|(_, column)| column).or(is_weight.then_some(third)))
    }

    pub fn passed_over(&self, ends: [usize; 2], weight: Option<usize>) -> Option<String> {
        let is_numeric = |&column: &usize| {
            self.cells(column).any(is_number)
                && self.cells(column).all(|cell| cell.is_empty() || is_number(cell))
        };
        let unused = (self.first()..self.width.min(100))
            .filter(|&at| !ends.contains(&at) && Some(at) != weight);
        let labels: Vec<_> = unused.filter(is_numeric).map(|column| self.label(column)).collect();
        passed_over("column", &labels)
            .filter(|_| !self.options.unweighted && self.options.weight.is_none())
    }

    /// A note about a third column such as `5 km`, which may have been meant as the weight.
    pub fn near_miss(&self, ends: [usize; 2]) -> Option<String> {
        let third = self.first() + 2;
        let is_amount = |cell: &str| {
            cell.trim_start_matches(['$', '€', '£', '¥', '-', ' '])
                .starts_with(|c: char| c.is_ascii_digit())
        };
        let is_near =
            !self.options.unweighted && !ends.contains(&third) && self.cells(third).any(is_amount);
        is_near.then(|| {
            format!(
                "column {} holds no plain numbers, so the graph has no weights",
                self.label(third)
            )
        })
    }

    /// Gephi's `Type`, and the first direction in it.
    pub fn direction(&self) -> Option<(usize, Direction)> {
        let column = self.names.iter().position(|name| name.eq_ignore_ascii_case("type"))?;
        Some((column, self.cells(column).find_map(|cell| direction_in(cell).ok()?)?))
    }
}
