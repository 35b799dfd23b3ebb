//! Ends a program through semihosting, so that QEMU's exit status is the verdict.

// Semihosting takes a critical section, which this crate supplies.
use cortex_m as _;
use cortex_m_rt::STACK_PAINT_VALUE;
use cortex_m_semihosting::{debug, hprintln};
use edgework_core::Result;

unsafe extern "C" {
    /// The linker's marks for the lowest word that the stack can reach, and for its top.
    static _stack_end: u32;
    static _stack_start: u32;
}

/// Reports the outcome and the deepest that the stack has been, and stops the machine.
pub fn finish(outcome: Result<()>) -> ! {
    if let Err(error) = outcome {
        panic!("{error}");
    }
    let [bottom, top] =
        [&raw const _stack_end, &raw const _stack_start].map(|at| at.expose_provenance());
    // SAFETY: every address in the range is aligned RAM, which the start-up code painted.
    let is_used = |&at: &usize| unsafe { (at as *const u32).read_volatile() } != STACK_PAINT_VALUE;
    let deepest = (bottom..top).step_by(4).find(is_used).unwrap_or(top);
    assert!(deepest > bottom, "the stack overflowed");
    hprintln!("stack: {} bytes", top - deepest);
    halt(debug::EXIT_SUCCESS)
}

#[panic_handler]
fn report_panic(info: &core::panic::PanicInfo<'_>) -> ! {
    hprintln!("{}", info);
    halt(debug::EXIT_FAILURE)
}

fn halt(status: debug::ExitStatus) -> ! {
    loop {
        debug::exit(status);
    }
}
