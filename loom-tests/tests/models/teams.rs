//! Both teams. Every model starts the threads, lets them sleep and shuts them down.

macro_rules! team_models {
    ($name:ident, $team:ident) => {
        mod $name {
            use edgework_exec::executor::{Executor, $team};
            use edgework_loom_tests::{
                assert_phases, assert_planned_panic, explore, planned_panic, together,
            };

            #[test]
            fn hands_off_phase_after_phase() {
                explore(3, || assert_phases(&$team::new(2).unwrap(), &[2, 3]));
            }

            #[test]
            fn hands_off_to_two_threads() {
                explore(2, || assert_phases(&$team::new(3).unwrap(), &[3]));
            }

            #[test]
            fn outlives_a_panic() {
                explore(2, || {
                    let team = $team::new(2).unwrap();
                    assert_planned_panic(|| {
                        team.run(2, &|task| {
                            if task == 1 {
                                planned_panic()
                            }
                        })
                    });
                    assert_phases(&team, &[2]);
                });
            }

            #[test]
            fn takes_nested_calls() {
                explore(2, || {
                    let team = $team::new(2).unwrap();
                    team.run(2, &|_| assert_phases(&team, &[2]));
                });
            }

            #[test]
            fn takes_two_callers() {
                explore(2, || {
                    let team = $team::new(2).unwrap();
                    together(2, |_| assert_phases(&team, &[2]));
                });
            }
        }
    };
}

team_models!(mutex, MutexTeam);
team_models!(spin, SpinTeam);
