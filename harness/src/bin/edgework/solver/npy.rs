//! A matrix of distances as a NumPy file, format 1.0, written a row at a time.

use std::io::{self, Write};

use edgework_exec::Distance;

pub struct Npy<'a> {
    out: &'a mut dyn Write,
    as_floats: bool,
    /// The header waits here for the first row, so that an early failure writes nothing.
    bytes: Vec<u8>,
}

impl<'a> Npy<'a> {
    /// Cells are floats with `inf` for unreached, unless `as_floats` is off and `D` is an integer.
    pub fn new<D: Distance>(out: &'a mut dyn Write, shape: [usize; 2], as_floats: bool) -> Self {
        let kind = match (as_floats || D::FLOAT, D::SIGNED) {
            (true, _) => 'f',
            (false, true) => 'i',
            (false, false) => 'u',
        };
        let [rows, columns] = shape;
        let header = format!(
            "{{'descr': '<{kind}8', 'fortran_order': False, 'shape': ({rows}, {columns}), }}"
        );
        // Padded so that the data starts at byte 128; the format asks for a multiple of 64.
        let header = format!("{header:117}\n");
        let length = (header.len() as u16).to_le_bytes();
        let bytes = [b"\x93NUMPY\x01\x00", &length[..], header.as_bytes()].concat();
        Npy { out, as_floats, bytes }
    }

    pub fn row<D: Distance>(&mut self, row: &[D]) -> io::Result<()> {
        let bits = |distance: &D| match self.as_floats {
            true if distance.is_finite() => distance.as_f64().to_bits(),
            true => f64::INFINITY.to_bits(),
            false => distance.bits(),
        };
        self.bytes.extend(row.iter().flat_map(|distance| bits(distance).to_le_bytes()));
        self.finish()
    }

    pub fn finish(&mut self) -> io::Result<()> {
        self.out.write_all(&self.bytes)?;
        self.bytes.clear();
        Ok(())
    }
}
