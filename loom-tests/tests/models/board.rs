//! `Board`: no task is left asleep.

use edgework_exec::Error;
use edgework_exec::primitives::{Board, Team};
use edgework_loom_tests::{LoomThreads, Tally, explore};

#[test]
fn a_wake_gives_at_most_one_more_turn() {
    explore(2, || {
        let turns = [Tally::default(), Tally::default()];
        let mut has_woken = [false, true];
        let outcome =
            Board::serve(Team::new(&LoomThreads(3)), &mut has_woken, |board, owner, has_woken| {
                turns[owner].bump();
                if !std::mem::replace(has_woken, true) {
                    board.wake(1);
                }
                Ok(())
            });
        // A wake before an owner's first turn is answered by that turn.
        assert!(matches!((outcome, turns.each_ref().map(Tally::get)), (Ok(()), [1, 1 | 2])));
    });
}

#[test]
fn a_failed_turn_ends_every_task() {
    explore(2, || {
        let mut turns = [0];
        let outcome =
            Board::serve(Team::new(&LoomThreads(3)), &mut turns, |board, owner, turns| {
                *turns += 1;
                if *turns == 1 {
                    board.wake(owner);
                }
                Err(Error::Cancelled)
            });
        assert_eq!((outcome, turns), (Err(Error::Cancelled), [1]));
    });
}
