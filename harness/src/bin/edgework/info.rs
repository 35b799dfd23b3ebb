//! `edgework info`: what was read, and how the file was understood.

use std::path::PathBuf;

use clap::Args;
use edgework_exec::Direction;
use edgework_harness::{Compression, Format, GraphFile};

use crate::failure::{Outcome, say};
use crate::flags::LoaderFlags;
use crate::input::{Input, Loaded};
use crate::output::Output;
use crate::summary::{Summary, json_string};

#[derive(Args)]
pub struct Info {
    /// Print one JSON object instead of the table
    #[arg(long)]
    summary: bool,
    /// Write there instead, whole or not at all
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    loader: LoaderFlags,
    #[command(flatten)]
    input: Input,
}

impl Info {
    pub fn run(self) -> Outcome {
        let output = Output::open(self.output.as_deref())?;
        let loaded = self.input.load(&self.loader.pool()?)?;
        let text =
            if self.summary { summary(&loaded).to_string() } else { self.table(&loaded.file) };
        output.write(|out| Ok(writeln!(out, "{text}")?))?;
        if !self.loader.quiet && !self.summary {
            say(format_args!("loaded in {:.3} s", loaded.seconds));
        }
        Ok(())
    }

    fn table(&self, file: &GraphFile) -> String {
        let graph = file.graph();
        let direction =
            if graph.direction() == Direction::Directed { "directed" } else { "undirected" };
        let reason = match self.input.graph.direction() {
            Some(_) => "as asked",
            None if file.states_direction() => "as the file says",
            None => "by default",
        };
        let weights = graph.weight_type().map_or("none".into(), |kind| {
            let range = graph.weight_range().map(|(least, most)| format!(", {least} to {most}"));
            let source = file.weight_source().map(|source| format!(", from {source}"));
            [kind.into(), range.unwrap_or_default(), source.unwrap_or_default()].concat()
        });
        let rows = [
            ("property", "value".into()),
            ("format", file.format().map_or("generated", Format::name).into()),
            ("compression", file.compression().map_or("none", Compression::name).into()),
            ("encoding", file.encoding().unwrap_or("none").into()),
            ("direction", format!("{direction}, {reason}")),
            ("weights", weights),
            ("vertices", graph.vertex_count().to_string()),
            ("edges", graph.edge_count().to_string()),
            ("loops", graph.loop_count().to_string()),
            ("repeated edges", graph.repeated_edge_count().to_string()),
            ("isolated vertices", graph.isolated_count().to_string()),
        ];
        rows.map(|(property, value)| format!("{property}\t{value}")).join("\n")
    }
}

fn summary(loaded: &Loaded) -> Summary {
    let (file, graph) = (&loaded.file, loaded.file.graph());
    Summary::default()
        .with_graph(loaded)
        .with_text("format", file.format().map(Format::name))
        .with_text("compression", file.compression().map(Compression::name))
        .with_text("encoding", file.encoding())
        .with_text("weight", file.weight_source())
        .with_text("weight_type", graph.weight_type())
        .with("loops", graph.loop_count())
        .with("repeated_edges", graph.repeated_edge_count())
        .with("isolated_vertices", graph.isolated_count())
        .with_list("notes", file.notes().iter().map(|note| json_string(note)))
}
