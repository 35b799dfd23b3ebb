//! Where results go: standard output, or a file that is written whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use edgework_harness::{AnyGraph, Compression, Format, Names};

use crate::failure::{Failure, Outcome, note};
use crate::last_resort::Unfinished;

/// Open it before long work, so that a bad path fails at once. Dropping it leaves no trace.
pub struct Output {
    name: String,
    compression: Option<Compression>,
    sink: Sink,
}

enum Sink {
    Stdout,
    /// A pipe or a device, which cannot be replaced.
    Stream(File),
    Replacement(Replacement),
}

impl Output {
    /// `None` and `-` are standard output. An extension such as `.gz` packs the file.
    pub fn open(path: Option<&Path>) -> Outcome<Self> {
        let Some(path) = path.filter(|path| !["-", "/dev/stdout"].map(Path::new).contains(path))
        else {
            return Ok(Output {
                name: "standard output".into(),
                compression: None,
                sink: Sink::Stdout,
            });
        };
        let name = path.display().to_string();
        let is_stream = path.starts_with("/dev/fd")
            || path == Path::new("/dev/stderr")
            || fs::metadata(path).is_ok_and(|found| !found.is_file());
        let sink = match is_stream {
            true => File::options().append(true).open(path).map(Sink::Stream),
            false => Replacement::new(path).map(Sink::Replacement),
        };
        let sink =
            sink.map_err(|error| Failure::from(error).during(format!("cannot write {name}")))?;
        Ok(Output { name, compression: Compression::of_path(path), sink })
    }

    /// Runs `fill` on a buffered writer. The file appears only if that succeeds.
    pub fn write<T>(mut self, fill: impl FnOnce(&mut dyn Write) -> Outcome<T>) -> Outcome<T> {
        let target: Box<dyn Write> = match &mut self.sink {
            Sink::Stdout => Box::new(io::stdout().lock()),
            Sink::Stream(file) | Sink::Replacement(Replacement { file, .. }) => Box::new(file),
        };
        let mut named = Named { target, name: &self.name };
        let buffered = |out: &mut dyn Write| {
            let mut out = BufWriter::with_capacity(64 << 10, out);
            let value = fill(&mut out)?;
            out.flush()?;
            Ok::<T, Failure>(value)
        };
        let value = match self.compression {
            Some(compression) => compression.pack(&mut named, buffered),
            None => buffered(&mut named),
        }?;
        drop(named);
        if let Sink::Replacement(replacement) = self.sink {
            replacement.finish().map_err(|error| failed(&self.name, error))?;
        }
        Ok(value)
    }

    /// Writes a graph, and says what the format lost of it.
    pub fn write_graph(self, format: Format, graph: &AnyGraph, names: &Names) -> Outcome {
        let written =
            self.write(|out| Ok(edgework_harness::write_to(out, format, names, graph)?))?;
        written.losses().iter().for_each(note);
        Ok(())
    }
}

/// The format that was asked for, else that of the extension. A stream gets an edge list.
pub fn graph_format(asked: Option<Format>, path: Option<&Path>) -> Outcome<Format> {
    match (asked.or_else(|| Format::of_path(path?)), path) {
        (Some(format), _) => Ok(format),
        (None, Some(path))
            if path.extension().is_some() && Compression::of_path(path).is_none() =>
        {
            Err(Failure::usage(format!(
                "the extension of {} is no graph format; --output-format names one",
                path.display()
            )))
        }
        (None, _) => Ok(Format::EdgeList),
    }
}

/// Puts the name of the output into its errors.
struct Named<'a> {
    target: Box<dyn Write + 'a>,
    name: &'a str,
}

fn failed(name: &str, error: io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("cannot write {name}: {error}"))
}

impl Write for Named<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.target.write(bytes).map_err(|error| failed(self.name, error))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.target.flush().map_err(|error| failed(self.name, error))
    }
}

/// A temporary file beside its destination.
struct Replacement {
    file: File,
    temporary: PathBuf,
    destination: PathBuf,
    _unfinished: Unfinished,
}

impl Replacement {
    fn new(path: &Path) -> io::Result<Self> {
        // A link stays, and what it points to is replaced. Opening the old file first meets any
        // loop of links, and the refusal of a read-only file, which a rename would not.
        let permissions = match File::options().write(true).open(path) {
            Ok(old) => Some(old.metadata()?.permissions()),
            Err(error) if error.kind() == io::ErrorKind::NotFound => None,
            Err(error) => return Err(error),
        };
        let mut destination = path.to_path_buf();
        while let Ok(link) = fs::read_link(&destination) {
            destination = destination.with_file_name("").join(link);
        }
        for attempt in 0u64.. {
            let temporary = destination
                .with_file_name(format!(".edgework-{}-{attempt}.part", std::process::id()));
            if temporary.symlink_metadata().is_ok() {
                continue;
            }
            let _unfinished = Unfinished::new(&temporary);
            let file = File::create_new(&temporary)?;
            // Some file systems have no permissions to set.
            permissions.map(|permissions| file.set_permissions(permissions));
            return Ok(Replacement { file, temporary, destination, _unfinished });
        }
        Err(io::ErrorKind::AlreadyExists.into())
    }

    /// A full disk or a quota may show only when the data is synced.
    fn finish(self) -> io::Result<()> {
        self.file.sync_data()?;
        fs::rename(&self.temporary, &self.destination)
    }
}

impl Drop for Replacement {
    fn drop(&mut self) {
        // After the rename there is nothing to remove.
        _ = fs::remove_file(&self.temporary);
    }
}
