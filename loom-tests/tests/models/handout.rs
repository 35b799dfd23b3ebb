//! `Handout`: each value goes to exactly one task.

use edgework_exec::Executor;
use edgework_exec::primitives::Handout;
use edgework_loom_tests::{LoomThreads, Tally, explore};

fn hand_out(values: usize, tasks: usize, task: impl Fn(&Handout<&Tally>, usize) + Sync) {
    let tallies: Vec<_> = (0..values).map(|_| Tally::default()).collect();
    let handout = tallies.iter().collect();
    LoomThreads(tasks).run(tasks, &|index| task(&handout, index));
    tallies.iter().for_each(|tally| assert_eq!(tally.get(), 1));
}

#[test]
fn one_of_three_takers_wins() {
    explore(4, || hand_out(1, 3, |handout, _| handout.take(0).into_iter().for_each(Tally::bump)));
}

#[test]
fn claims_cover_every_value_once() {
    for (values, tasks, preemptions) in [(5, 2, 3), (3, 3, 2)] {
        explore(preemptions, move || {
            hand_out(values, tasks, |handout, task| {
                handout.claims(task, tasks).for_each(Tally::bump);
            });
        });
    }
}
