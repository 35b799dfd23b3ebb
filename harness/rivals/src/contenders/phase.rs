//! An empty phase, against `rayon::broadcast` called inside its pool.

use edgework_exec::Executor;
use edgework_exec::executor::{Pool, SpinTeam};

use crate::answer::Answer;
use crate::options::Options;
use crate::row::Sides;
use crate::timing::{Contender, time_call};

pub const EXECUTORS: [&str; 2] = ["pool", "spin"];

/// Each run starts its own threads, so that none spins through the other side's turn.
pub fn sides(executor: &'static str, options: &Options) -> Sides {
    let (threads, warm_up) = (options.threads(), options.warm_up());
    let rival = Contender::new("`rayon::broadcast`", move |_| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build()?;
        let (seconds, _) = pool.install(|| time_call(warm_up, || rayon::broadcast(|_| {})));
        Ok((seconds, Answer::default()))
    });
    let ours = Contender::new(executor, move |_| {
        let executor: Box<dyn Executor> = match executor {
            "pool" => Box::new(Pool::new(threads)?),
            _ => Box::new(SpinTeam::new(threads)?),
        };
        Ok((time_call(warm_up, || executor.run(threads, &|_| {})).0, Answer::default()))
    });
    (vec![rival], ours)
}
