//! `Board`: no task is left asleep.

use edgework_exec::Error;
use edgework_exec::primitives::{Board, Team};
use edgework_loom_tests::{LoomThreads, Tally, explore};

#[test]
fn three_tasks_give_each_wake_one_turn() {
    explore(2, || {
        let turns = [Tally::default(), Tally::default()];
        let mut has_woken = [false, true];
        let outcome =
            Board::serve(Team::new(&LoomThreads(3)), &mut has_woken, |board, owner, has_woken| {
                turns[owner].bump();
                if !std::mem::replace(has_woken, true) {
                    board.wake(owner);
                }
                Ok(())
            });
        assert_eq!((outcome, turns.each_ref().map(Tally::get)), (Ok(()), [2, 1]));
    });
}

#[test]
fn a_failed_turn_ends_every_task() {
    explore(2, || {
        let outcome =
            Board::serve(Team::new(&LoomThreads(3)), &mut [()], |_, _, ()| Err(Error::Cancelled));
        assert_eq!(outcome, Err(Error::Cancelled));
    });
}
