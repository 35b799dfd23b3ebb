use std::io::{self, Write};

use crate::watch::Watch;

/// Takes the bar away before the answer comes to the same terminal.
pub struct HidingBar<'a> {
    pub out: &'a mut dyn Write,
    pub watch: Option<&'a Watch>,
}

impl Write for HidingBar<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.watch.take().inspect(|watch| watch.hide());
        self.out.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
