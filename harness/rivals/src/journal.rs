//! The pairs measured so far, as lines of JSON, so that a long run can go in slices.

use std::fs::{File, OpenOptions};
use std::io::{Read, Write};
use std::path::Path;

use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};

use crate::timing::Sample;

/// One run of ours, and one of each form of the rival that is still in the running.
#[derive(Clone, Serialize, Deserialize)]
pub struct Pair {
    pub row: String,
    pub rivals: Vec<Sample>,
    pub ours: Sample,
}

#[derive(Default)]
pub struct Journal {
    file: Option<File>,
    pairs: Vec<Pair>,
}

impl Journal {
    pub fn open(path: Option<&Path>) -> Result<Self> {
        let Some(path) = path else { return Ok(Journal::default()) };
        let attempt = || -> Result<Self> {
            let mut file = OpenOptions::new().read(true).append(true).create(true).open(path)?;
            let mut text = String::new();
            file.read_to_string(&mut text)?;
            let pairs = text.lines().map(serde_json::from_str).collect::<Result<_, _>>()?;
            Ok(Journal { file: Some(file), pairs })
        };
        attempt().with_context(|| format!("cannot read the journal {}", path.display()))
    }

    pub fn of_row(&self, row: &str) -> Vec<Pair> {
        self.pairs.iter().filter(|pair| pair.row == row).cloned().collect()
    }

    pub fn add(&mut self, pair: Pair) -> Result<()> {
        if let Some(file) = &mut self.file {
            file.write_all((serde_json::to_string(&pair)? + "\n").as_bytes())?;
        }
        self.pairs.push(pair);
        Ok(())
    }
}
