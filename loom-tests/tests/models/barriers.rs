//! Both barriers: order across rounds, one leader a round, and poison.

macro_rules! barrier_models {
    ($name:ident, $barrier:ident) => {
        mod $name {
            use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

            use edgework_exec::executor::$barrier;
            use edgework_loom_tests::{
                Tally, assert_planned_panic, explore, planned_panic, together,
            };

            /// The tallies pass from member to member, with only the barrier to order them.
            fn keep_step(members: usize, rounds: usize) {
                let barrier = $barrier::new(members);
                let tallies: Vec<_> = (0..members).map(|_| Tally::default()).collect();
                // Not loom's atomics, so that they order nothing and add no executions.
                let leaders: Vec<_> = (0..rounds).map(|_| AtomicUsize::new(0)).collect();
                together(members, |member| {
                    for round in 0..rounds {
                        tallies[(member + round) % members].bump();
                        leaders[round].fetch_add(barrier.wait().unwrap().into(), Relaxed);
                    }
                    tallies.iter().for_each(|tally| assert_eq!(tally.get(), rounds));
                });
                assert!(leaders.into_iter().all(|count| count.into_inner() == 1));
            }

            fn panic_after_a_round(members: usize) {
                let barrier = $barrier::new(members);
                together(members, |member| {
                    assert!(barrier.wait().is_ok(), "later poison spoilt a complete round");
                    if member == 1 {
                        assert_planned_panic(|| barrier.poison_on_panic(|| planned_panic()));
                    } else {
                        assert!(barrier.wait().is_err());
                    }
                });
                assert!(barrier.wait().is_err());
            }

            #[test]
            fn two_members_keep_step() {
                explore(3, || keep_step(2, 3));
            }

            #[test]
            fn three_members_keep_step() {
                explore(2, || keep_step(3, 2));
            }

            #[test]
            fn one_of_two_panics() {
                explore(4, || panic_after_a_round(2));
            }

            #[test]
            fn one_of_three_panics() {
                explore(2, || panic_after_a_round(3));
            }
        }
    };
}

barrier_models!(mutex, MutexBarrier);
barrier_models!(spin, SpinBarrier);
