//! Both barriers, through their public methods.

macro_rules! barrier_tests {
    ($name:ident, $barrier:ident) => {
        mod $name {
            use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
            use std::thread;

            use edgework_exec::executor::$barrier;

            use crate::support::{fail, failure_of, pause};

            fn assert_keeps_step(barrier: &$barrier, members: usize) {
                const ROUNDS: usize = 100;
                let (arrivals, leaders) = (AtomicUsize::new(0), AtomicUsize::new(0));
                let member = |index| {
                    for round in 1..=ROUNDS {
                        if round % 20 == index {
                            pause();
                        }
                        arrivals.fetch_add(1, Relaxed);
                        leaders.fetch_add(barrier.wait().unwrap().into(), Relaxed);
                        let seen = arrivals.load(Relaxed);
                        assert!((round * members..(round + 1) * members).contains(&seen));
                    }
                };
                thread::scope(|scope| {
                    for index in 0..members {
                        scope.spawn(move || barrier.poison_on_panic(|| member(index)));
                    }
                });
                assert_eq!(leaders.into_inner(), ROUNDS);
            }

            #[test]
            fn members_keep_step_with_one_leader_a_round() {
                for members in [1, 2, 3, 8] {
                    assert_keeps_step(&$barrier::new(members), members);
                }
                assert_keeps_step(&$barrier::new(0), 1);
            }

            #[test]
            fn a_panicking_member_frees_the_others_until_a_reset() {
                let mut barrier = $barrier::new(3);
                for let_them_sleep in [false, true] {
                    thread::scope(|scope| {
                        let rounds_passed = || (0..).find(|_| barrier.wait().is_err());
                        let others = [scope.spawn(rounds_passed), scope.spawn(rounds_passed)];
                        let member = || {
                            barrier.wait().unwrap();
                            let_them_sleep.then(pause);
                            fail(5)
                        };
                        assert_eq!(failure_of(|| barrier.poison_on_panic(member)), 5);
                        assert_eq!(others.map(|other| other.join().unwrap()), [Some(1); 2]);
                    });
                    assert!(barrier.wait().is_err());
                    barrier.reset();
                }
                assert_keeps_step(&barrier, 3);
            }
        }
    };
}

barrier_tests!(mutex, MutexBarrier);
barrier_tests!(spin, SpinBarrier);
