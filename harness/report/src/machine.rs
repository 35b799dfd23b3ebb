//! The machine and the command, as a report states them.

use crate::results::Entry;

pub struct Machine {
    /// Those that this process may use.
    pub cores: usize,
}

impl Machine {
    /// The powers of two below the number of cores, and that number. One core gets 1 and 2.
    pub fn thread_counts(&self) -> Vec<usize> {
        let most = self.cores.max(2);
        let powers = (0..).map(|power| 1 << power).take_while(|&count| count < most);
        powers.chain([most]).collect()
    }

    pub fn is_oversubscribed(&self, entry: &Entry) -> bool {
        entry.contender.setup.threads > self.cores
    }

    pub fn facts(&self) -> [(&'static str, String); 4] {
        let cpuinfo = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
        let field = |name| {
            let mut fields = cpuinfo.lines().filter_map(|line| line.split_once(':'));
            fields.find(|field| field.0.trim() == name).map(|field| field.1.trim())
        };
        let is_virtual = field("flags").is_some_and(|flags| flags.contains("hypervisor"));
        let model = field("model name").unwrap_or("Processor of unknown model");
        let (os, arch) = (std::env::consts::OS, std::env::consts::ARCH);
        let (usable, physical) = (self.cores, num_cpus::get_physical());
        let build = if cfg!(debug_assertions) { ", a debug build" } else { "" };
        let place = if is_virtual { ", in a virtual machine" } else { "" };
        [
            ("Machine", format!("{model} ({arch}, {os}){place}")),
            ("Cores", format!("{usable} usable by this process; {physical} physical")),
            ("Program", format!("edgework {}{build}", env!("CARGO_PKG_VERSION"))),
            ("Command", command()),
        ]
    }
}

/// This run's command, quoted so that a shell would take it again.
fn command() -> String {
    let is_plain = |c: char| c.is_alphanumeric() || "-_.,/=:+@%".contains(c);
    let quoted = |word: std::ffi::OsString| match word.to_string_lossy() {
        word if !word.is_empty() && word.chars().all(is_plain) => format!(" {word}"),
        word => format!(" '{}'", word.replace('\'', r"'\''")),
    };
    std::env::args_os().skip(1).map(quoted).fold("edgework".into(), |line, word| line + &word)
}
