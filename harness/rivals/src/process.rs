//! Runs other programs, and picks figures from what they print.

use std::io::{self, Read};
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};

use crate::options::Options;

const PEAK: &str = "Peak bytes:";

/// What a program printed.
pub struct Printed(pub String);

impl Printed {
    /// The number that follows each `label`. There is at least one.
    pub fn numbers(&self, label: &str) -> Result<Vec<f64>> {
        let number = |rest: &str| rest.split_whitespace().next()?.parse().ok();
        let numbers: Option<Vec<_>> = self.0.split(label).skip(1).map(number).collect();
        numbers.filter(|all| !all.is_empty()).with_context(|| format!("no number after `{label}`"))
    }

    /// The number that follows the last `label`.
    pub fn number(&self, label: &str) -> Result<f64> {
        self.numbers(label).map(|all| all[all.len() - 1])
    }
}

/// Runs a command that must succeed within the limit.
pub fn run(command: &mut Command, options: &Options) -> Result<Printed> {
    run_within(command, options.limit)
}

fn run_within(command: &mut Command, seconds: u64) -> Result<Printed> {
    let program = command.get_program().display().to_string();
    let child = command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn();
    let mut child = child.with_context(|| format!("cannot start {program}"))?;
    let printed = drain(child.stdout.take().expect("it is piped"));
    let complaints = drain(child.stderr.take().expect("it is piped"));
    let Ok(printed) = printed.recv_timeout(Duration::from_secs(seconds)) else {
        child.kill()?;
        child.wait()?;
        bail!("{program} passed the limit of {seconds} s; --limit raises it");
    };
    let (status, printed, complaints) = (child.wait()?, printed?, complaints.recv()??);
    let last_words = complaints.lines().last().or(printed.lines().last()).unwrap_or_default();
    ensure!(status.success(), "{program} ended with {status}: {last_words}");
    Ok(Printed(printed))
}

fn drain(mut pipe: impl Read + Send + 'static) -> mpsc::Receiver<io::Result<String>> {
    let (sender, receiver) = mpsc::channel();
    std::thread::spawn(move || {
        let mut bytes = Vec::new();
        let read = pipe.read_to_end(&mut bytes);
        sender.send(read.map(|_| String::from_utf8_lossy(&bytes).into_owned()))
    });
    receiver
}

/// Also gives the peak of resident bytes. Linux starts a child's peak at that of its parent, so a
/// fresh copy of this program, which is small, stands between.
pub fn run_for_peak(command: &Command, options: &Options) -> Result<(f64, Printed)> {
    let mut between = Command::new(std::env::current_exe()?);
    between.envs(command.get_envs().filter_map(|(name, value)| Some((name, value?))));
    between.arg(format!("--limit={}", options.limit)).arg("--peak-of").arg(command.get_program());
    let printed = run_within(between.args(command.get_args()), options.limit.saturating_add(5))?;
    Ok((printed.number(PEAK)?, printed))
}

/// The part of [`run_for_peak`] that stands between.
pub fn print_with_peak(program: &str, arguments: &[String], options: &Options) -> Result<()> {
    let printed = run(Command::new(program).args(arguments), options)?;
    // SAFETY: `rusage` is plain integers, and `getrusage` only writes to the one that it is given.
    let (status, usage) = unsafe {
        let mut usage: libc::rusage = std::mem::zeroed();
        (libc::getrusage(libc::RUSAGE_CHILDREN, &mut usage), usage)
    };
    ensure!(status == 0, io::Error::last_os_error());
    let unit = if cfg!(target_os = "macos") { 1 } else { 1024 };
    println!("{}\n{PEAK} {}", printed.0, usage.ru_maxrss * unit);
    Ok(())
}
