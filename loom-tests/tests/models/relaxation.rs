//! `Atom`: the atomic minimum and the claim that kernels relax with.

use std::fmt::Debug;

use edgework_exec::primitives::{Atom, Word};
use edgework_loom_tests::{Tally, explore, together};

/// The least offer wins, and the winners' reports form a chain from the first value down to it.
fn no_update_is_lost<T: Word + Debug + 'static>(first: T, offers: [T; 3], least: T) {
    explore(3, move || {
        let (label, replaced_first) = (Atom::new(first), std::sync::atomic::AtomicUsize::new(0));
        together(3, |thread| {
            let replaced = label.lower(offers[thread]);
            assert!(replaced.is_none_or(|old| old > offers[thread]));
            assert!(replaced.is_some() || offers[thread] != least);
            let count = usize::from(replaced == Some(first));
            replaced_first.fetch_add(count, std::sync::atomic::Ordering::Relaxed);
        });
        assert_eq!((label.get(), replaced_first.into_inner()), (least, 1));
    });
}

#[test]
fn integers_keep_the_least_offer() {
    no_update_is_lost(u32::MAX, [7, 3, 5], 3);
    no_update_is_lost(i64::MAX, [-2, 4, -9], -9);
}

#[test]
fn floats_keep_the_least_offer() {
    no_update_is_lost(f64::INFINITY, [-0.5, -2.5, 1e-300], -2.5);
}

#[test]
fn one_claim_wins() {
    explore(3, || {
        let (depth, winners) = (Atom::new(u32::MAX), Tally::default());
        together(3, |_| {
            if depth.claim(u32::MAX, 1) {
                winners.bump();
            }
        });
        assert_eq!(winners.get(), 1);
    });
}
