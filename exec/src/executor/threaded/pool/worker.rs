//! What a started thread does: poll, look around, sleep.

use super::super::lock;
use super::member::Member;
use super::shared::Shared;

/// Deques are not written in a plain phase, so looking at one costs its owner nothing.
const PAUSES_PER_LOOK_AT_A_DEQUE: u32 = 4;
/// A look at another's mailbox slows its next hand-off, and its owner should have the first chance.
const PAUSES_PER_LOOK_AT_A_MAILBOX: u32 = 256;

/// Works in `seat` until the pool closes.
pub(super) fn serve(shared: &Shared, seat: usize) {
    let deque = lock(&shared.seats[seat].deque);
    let member = Member { shared, seat, deque: &deque };
    let mut worker = Worker { member, deque_victim: seat, mailbox_victim: seat };
    member.sit(|| {
        while !shared.is_closed() {
            worker.sweep();
            while worker.poll() {}
            shared.idle.sleep_unless(|| shared.has_work() || shared.is_closed());
        }
    });
}

struct Worker<'a> {
    member: Member<'a>,
    deque_victim: usize,
    mailbox_victim: usize,
}

impl Worker<'_> {
    /// Spins on its own mailbox, with a glance at other seats in turn. False if it found no work.
    fn poll(&mut self) -> bool {
        let Member { shared, seat, .. } = self.member;
        let mut spin = shared.patience.spin();
        while spin.pause() && !shared.is_closed() {
            if self.member.take_share(seat) {
                // The owners of other shares probably have no core.
                if shared.patience.crowded {
                    self.sweep();
                }
                return true;
            }
            if spin.every(PAUSES_PER_LOOK_AT_A_DEQUE) {
                self.deque_victim = after(self.deque_victim, shared.seats.len());
                if self.member.steal_from(self.deque_victim) {
                    while self.steal() {}
                    return true;
                }
            }
            if spin.every(PAUSES_PER_LOOK_AT_A_MAILBOX) {
                self.mailbox_victim = after(self.mailbox_victim, shared.width);
                if self.member.take_share(self.mailbox_victim) {
                    self.sweep();
                    return true;
                }
            }
        }
        false
    }

    /// Runs every share that is open, its own first, and then jobs until there are none.
    fn sweep(&self) {
        let Member { shared, seat, .. } = self.member;
        // Downwards, since the lead goes upwards: they then contend for one mailbox, not for all.
        for owner in (seat + 1..shared.width).chain(1..=seat).rev() {
            self.member.take_share(owner);
        }
        while self.steal() {}
    }

    fn steal(&self) -> bool {
        let Member { shared, seat, .. } = self.member;
        (seat + 1..shared.seats.len()).chain(0..seat).any(|victim| self.member.steal_from(victim))
    }
}

fn after(index: usize, len: usize) -> usize {
    if index + 1 == len { 0 } else { index + 1 }
}
