//! What every problem's call can be told: the algorithm, the executor and the monitor.

use std::ffi::{CStr, c_char, c_void};

use edgework_exec::{Catalog, Executor, Monitor, Progress};
use edgework_exec::{apsp, bfs, closure, color, components, dfs, mis, mst, scc, sssp};

use crate::executor::edgework_executor;
use crate::pointers::{Output, c_string, optional, sized};
use crate::status::edgework_status::EDGEWORK_UNKNOWN_ALGORITHM;
use crate::status::{Failure, Outcome};

/// Room for any algorithm's name, with its closing zero.
pub const EDGEWORK_NAME_SIZE: usize = 32;

/// Hears of progress, and returns false to cancel. It is called often, from several threads at once.
pub type edgework_proceed =
    Option<unsafe extern "C" fn(context: *mut c_void, done: u64, total: u64) -> bool>;

/// How to solve a problem.
#[repr(C)]
pub struct edgework_options {
    /// `sizeof(edgework_options)`.
    pub size: usize,
    /// A name from `edgework_algorithm`. NULL means "auto": the fastest for the graph at hand,
    /// with the same answer on any executor.
    pub algorithm: *const c_char,
    /// NULL means the calling thread alone.
    pub executor: *const edgework_executor,
    /// NULL, or a monitor.
    pub proceed: edgework_proceed,
    /// Passed to `proceed`.
    pub context: *mut c_void,
    /// NULL, or `EDGEWORK_NAME_SIZE` bytes that receive the name of the algorithm that ran.
    pub ran: *mut c_char,
    /// For "luby" and "jones-plassmann".
    pub seed: u64,
}

/// Checked options, for a problem whose algorithms are `A`.
pub(crate) struct Plan<'a, A> {
    pub(crate) algorithm: A,
    pub(crate) executor: Option<&'a dyn Executor>,
    pub(crate) monitor: CallerMonitor,
    pub(crate) seed: u64,
    ran: Output<'a, u8>,
}

pub(crate) struct CallerMonitor(edgework_proceed, *mut c_void);

// SAFETY: the header says that `proceed` is called from several threads at once.
unsafe impl Sync for CallerMonitor {}

impl CallerMonitor {
    /// Reports progress, and says whether to go on.
    pub(crate) fn allows(&self, done: u64, total: u64) -> bool {
        // SAFETY: the caller gave this function and this context for the length of the call.
        self.0.is_none_or(|proceed| unsafe { proceed(self.1, done, total) })
    }
}

impl Monitor for CallerMonitor {
    fn proceed(&self, progress: Progress) -> bool {
        self.allows(progress.done, progress.total)
    }
}

impl<A: Catalog> Plan<'_, A> {
    /// `options` must be null or as the header describes it, for as long as the plan lives.
    pub(crate) unsafe fn new(options: *const edgework_options) -> Outcome<Self> {
        // SAFETY: the caller's promise. All zeros are the default options.
        unsafe {
            let options =
                if options.is_null() { std::mem::zeroed() } else { sized("options", options)? };
            let name = (!options.algorithm.is_null()).then(|| CStr::from_ptr(options.algorithm));
            Ok(Plan {
                algorithm: look_up(name.unwrap_or(c"auto"))?,
                executor: optional("executor", options.executor)?.map(|handle| &*handle.inner),
                monitor: CallerMonitor(options.proceed, options.context),
                seed: options.seed,
                ran: Output::new("ran", options.ran.cast(), EDGEWORK_NAME_SIZE)?,
            })
        }
    }

    /// Tells the caller which algorithm ran, and keeps the answer.
    pub(crate) fn finish<T>(mut self, (answer, ran): (T, A)) -> T {
        self.ran.copy(&c_string::<EDGEWORK_NAME_SIZE>(ran.name()));
        answer
    }
}

fn look_up<A: Catalog>(name: &CStr) -> Outcome<A> {
    name.to_str().ok().and_then(A::from_name).ok_or_else(|| {
        let known: Vec<_> = A::ALL.iter().map(|algorithm| algorithm.name()).collect();
        let message = format!("there is no algorithm {name:?}; there are {}", known.join(", "));
        Failure(EDGEWORK_UNKNOWN_ALGORITHM, message)
    })
}

/// Writes the name of a problem's algorithm number `index` into `EDGEWORK_NAME_SIZE` bytes, or
/// returns false if there is none. A problem is named as its function is: "bfs", "sssp" and so on.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn edgework_algorithm(
    problem: *const c_char,
    index: usize,
    name: *mut c_char,
) -> bool {
    macro_rules! among {
        ($wanted:expr; $($problem:ident)*) => {
            match $wanted {
                $(Ok(stringify!($problem)) => $problem::Algorithm::ALL.get(index).map(|a| a.name()),)*
                _ => None,
            }
        };
    }
    // SAFETY: the header's contract.
    let (problem, name) = unsafe {
        let problem = if problem.is_null() { c"" } else { CStr::from_ptr(problem) };
        (problem, Output::new("name", name.cast(), EDGEWORK_NAME_SIZE))
    };
    let found = among!(problem.to_str(); bfs dfs sssp apsp closure mst components scc mis color);
    if let (Some(found), Ok(mut name)) = (found, name) {
        name.copy(&c_string::<EDGEWORK_NAME_SIZE>(found));
    }
    found.is_some()
}
