//! Where results go: standard output, or a file that is written whole or not at all.

mod graph_form;
mod replacement;

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use edgework_harness::{AnyGraph, Compression, Names};
pub use graph_form::GraphForm;
use replacement::{Replacement, links};

use crate::failure::{Failure, Outcome, note};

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

type Fill<'a> = Box<dyn FnOnce(&mut dyn Write) -> Outcome + 'a>;

impl Output {
    pub fn is_standard(path: &Path) -> bool {
        ["-", "/dev/stdout"].map(Path::new).contains(&path)
    }

    /// `None` and `-` are standard output. An extension such as `.gz` packs the file.
    pub fn open(path: Option<&Path>) -> Outcome<Self> {
        let Some(path) = path.filter(|path| !Output::is_standard(path)) else {
            return Ok(Output {
                name: "standard output".into(),
                compression: None,
                sink: Sink::Stdout,
            });
        };
        let name = path.display().to_string();
        let sink = stream(path).and_then(|stream| match stream {
            Some(stream) => Ok(Sink::Stream(stream)),
            None => Replacement::new(path).map(Sink::Replacement),
        });
        let sink =
            sink.map_err(|error| Failure::from(error).during(format!("cannot write {name}")))?;
        Ok(Output { name, compression: Compression::of_path(path), sink })
    }

    /// Runs `fill` on a buffered writer. The file appears only if that succeeds.
    pub fn write<T>(self, fill: impl FnOnce(&mut dyn Write) -> Outcome<T>) -> Outcome<T> {
        let mut value = None;
        self.write_by(Box::new(|out| fill(out).map(|filled| value = Some(filled))))?;
        Ok(value.expect("it was filled"))
    }

    fn write_by(mut self, fill: Fill<'_>) -> Outcome {
        let target: Box<dyn Write> = match &mut self.sink {
            Sink::Stdout => Box::new(io::stdout().lock()),
            Sink::Stream(file) | Sink::Replacement(Replacement { file, .. }) => Box::new(file),
        };
        let mut named = Named { target, name: &self.name };
        let buffered = |out: &mut dyn Write| {
            let mut out = BufWriter::with_capacity(64 << 10, out);
            fill(&mut out)?;
            Ok::<_, Failure>(out.flush()?)
        };
        match self.compression {
            Some(compression) => compression.pack(&mut named, buffered),
            None => buffered(&mut named),
        }?;
        drop(named);
        if let Sink::Replacement(replacement) = self.sink {
            replacement.finish().map_err(|error| failed(&self.name, error))?;
        }
        Ok(())
    }

    /// Writes a graph, and says what the format lost of it.
    pub fn write_graph(self, form: GraphForm, graph: &AnyGraph, names: &Names) -> Outcome {
        self.write(|out| form.write(out, graph, names))?.losses().iter().for_each(note);
        Ok(())
    }
}

/// The open stream that `path` leads to, if it is no file that could be replaced.
fn stream(path: &Path) -> io::Result<Option<File>> {
    let folder = |link: &Path| fs::canonicalize(link.with_file_name(".")).ok();
    let is_descriptor = |link: &PathBuf| {
        folder(link).is_some_and(|it| {
            it.ends_with("fd") && (it.starts_with("/proc") || it.starts_with("/dev"))
        })
    };
    let descriptor = links(path).find(is_descriptor);
    // Opening it again would write at a place of its own in a file, over what others write there.
    #[cfg(unix)]
    if let Some(link) =
        descriptor.as_ref().filter(|link| folder(link) == fs::canonicalize("/dev/fd").ok())
    {
        use std::os::fd::AsFd;
        match link.file_name().and_then(|name| name.to_str()) {
            Some("1") => return Ok(Some(io::stdout().as_fd().try_clone_to_owned()?.into())),
            Some("2") => return Ok(Some(io::stderr().as_fd().try_clone_to_owned()?.into())),
            _ => {}
        }
    }
    let is_stream = descriptor.is_some() || fs::metadata(path).is_ok_and(|found| !found.is_file());
    is_stream.then(|| File::options().append(true).open(path)).transpose()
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
