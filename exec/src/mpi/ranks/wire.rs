//! Messages of any length from one rank to another. Those between two ranks keep their order.
//!
//! No call blocks inside MPI, where a waiting rank may spin on the core that its peer needs.

use alloc::collections::VecDeque;
use alloc::rc::Rc;
use alloc::vec::Vec;
use core::any::Any;
use core::cell::{Cell, RefCell};
use core::time::Duration;

use bytemuck::Pod;
use mpi::environment::is_finalized;
use mpi::ffi;
use mpi::topology::SimpleCommunicator;
use mpi::traits::{AsRaw, Communicator, Equivalence, Source};

/// In a tag: another piece of this message follows.
const CONTINUED: i32 = 1;
/// In a tag: the one bit that a message carries beside its records.
const FLAGGED: i32 = 2;

const POLLS_BEFORE_YIELDING: u32 = 32;
/// A wait this long is for a rank that reads, writes or has far more work.
const POLLS_BEFORE_SLEEPING: u32 = 4096;

pub(super) struct Wire {
    communicator: SimpleCommunicator,
    pub(super) piece_bytes: usize,
    pub(super) bytes_sent: Cell<u64>,
    /// Sends that MPI may still read from, oldest first, each with what keeps its bytes alive.
    in_flight: RefCell<VecDeque<(ffi::MPI_Request, Rc<dyn Any>)>>,
}

impl Wire {
    pub(super) fn new(communicator: SimpleCommunicator, piece_bytes: usize) -> Self {
        Wire { communicator, piece_bytes, bytes_sent: Cell::new(0), in_flight: RefCell::default() }
    }

    /// Starts to send, and returns at once.
    pub(super) fn post<T: Pod>(&self, to: usize, records: &Rc<Vec<T>>, flag: bool) {
        assert_running();
        let mut rest: &[u8] = bytemuck::cast_slice(records);
        self.bytes_sent.set(self.bytes_sent.get() + rest.len() as u64);
        let most = (self.piece_bytes / size_of::<T>()).max(1) * size_of::<T>();
        loop {
            let piece;
            (piece, rest) = rest.split_at(rest.len().min(most));
            let tag = CONTINUED * i32::from(!rest.is_empty()) + FLAGGED * i32::from(flag);
            // SAFETY: MPI is running, as checked above, so our communicator is live. The count is
            // the piece's length, which fits an int. The clone below keeps the bytes alive and
            // unchanged until the request is done.
            let request = unsafe {
                let mut request = ffi::RSMPI_REQUEST_NULL;
                ffi::MPI_Isend(
                    piece.as_ptr().cast(),
                    piece.len() as i32,
                    ffi::RSMPI_UINT8_T,
                    to as i32,
                    tag,
                    self.communicator.as_raw(),
                    &mut request,
                );
                request
            };
            self.in_flight.borrow_mut().push_back((request, records.clone()));
            if rest.is_empty() {
                return;
            }
        }
    }

    /// Lets MPI work on the sends, and says how many are left.
    pub(super) fn progress(&self) -> usize {
        assert_running();
        let mut in_flight = self.in_flight.borrow_mut();
        while let Some((request, _)) = in_flight.front_mut() {
            let mut is_done = 0;
            // SAFETY: MPI is running, as checked above. The request came from `MPI_Isend`, and is
            // forgotten once it is done.
            unsafe { ffi::MPI_Test(request, &mut is_done, ffi::RSMPI_STATUS_IGNORE) };
            if is_done == 0 {
                break;
            }
            in_flight.pop_front();
        }
        in_flight.len()
    }

    /// Waits until no more than `most` sends are left.
    pub(super) fn drain(&self, most: usize) {
        wait(|| (self.progress() <= most).then_some(()));
    }

    /// The next message from a rank, and its flag.
    pub(super) fn receive<T: Pod>(&self, from: usize) -> (Vec<T>, bool) {
        assert_running();
        let (sender, mut records) = (self.communicator.process_at_rank(from as i32), Vec::new());
        loop {
            let status = wait(|| sender.immediate_probe());
            let (start, bytes) = (records.len(), status.count(u8::equivalent_datatype()) as usize);
            assert!(bytes.is_multiple_of(size_of::<T>()), "the ranks have made different calls");
            records.resize(start + bytes / size_of::<T>(), T::zeroed());
            let room: &mut [u8] = bytemuck::cast_slice_mut(&mut records[start..]);
            mpi::request::scope(|scope| {
                let mut pending =
                    Some(sender.immediate_receive_into_with_tag(scope, room, status.tag()));
                wait(|| pending.take()?.test().map_err(|request| pending = Some(request)).ok());
            });
            if status.tag() & CONTINUED == 0 {
                return (records, status.tag() & FLAGGED != 0);
            }
        }
    }

    pub(super) fn abort_if_panicking(&self) {
        if std::thread::panicking() && !is_finalized() {
            self.communicator.abort(1);
        }
    }
}

impl Drop for Wire {
    fn drop(&mut self) {
        if is_finalized() {
            // Freeing the communicator would be a call to MPI.
            let stand_in = SimpleCommunicator::self_comm();
            return core::mem::forget(core::mem::replace(&mut self.communicator, stand_in));
        }
        self.abort_if_panicking();
        self.drain(0);
    }
}

/// Safe code can finalise MPI at any time, by dropping its `Universe`.
pub(super) fn assert_running() {
    assert!(!is_finalized(), "MPI has been finalised");
}

fn wait<T>(mut poll: impl FnMut() -> Option<T>) -> T {
    let mut polls = 0;
    loop {
        if let Some(done) = poll() {
            return done;
        }
        match polls {
            ..POLLS_BEFORE_YIELDING => core::hint::spin_loop(),
            POLLS_BEFORE_YIELDING..POLLS_BEFORE_SLEEPING => std::thread::yield_now(),
            _ => std::thread::sleep(Duration::from_micros(50)),
        }
        polls = polls.saturating_add(1);
    }
}
