//! The `edgework` program. Each command has a file of its own.

mod algos;
mod convert;
mod engine;
mod failure;
mod flags;
mod generate;
mod info;
mod input;
mod last_resort;
mod output;
mod problem;
mod scale;
mod solve;
mod solver;
mod summary;
mod table;
mod total;
mod watch;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

#[global_allocator]
static ALLOCATOR: last_resort::Allocator = last_resort::Allocator;

/// Parallel graph algorithms, on any graph file.
#[derive(Parser)]
#[command(name = "edgework", version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    #[command(flatten)]
    Solve(solve::Solve),
    /// Time algorithms on several executors, thread counts and sizes, and chart them
    Scale(scale::Scale),
    /// List the algorithms, a line each
    Algos(algos::Algos),
    /// Show what was read, and how the file was understood
    Info(info::Info),
    /// Write a graph in another format
    Convert(convert::Convert),
    /// Generate a graph
    Gen(generate::Gen),
}

fn main() -> ExitCode {
    last_resort::catch_signals();
    #[cfg(feature = "mpi")]
    if let Some(status) = solve::mpi::refuse_usage_once(Arguments::try_parse) {
        return status;
    }
    let outcome = match Arguments::parse().command {
        Command::Solve(command) => command.run(),
        Command::Scale(command) => command.run(),
        Command::Algos(command) => command.run(),
        Command::Info(command) => command.run(),
        Command::Convert(command) => command.run(),
        Command::Gen(command) => command.run(),
    };
    outcome.map_or_else(failure::Failure::report, |()| ExitCode::SUCCESS)
}
