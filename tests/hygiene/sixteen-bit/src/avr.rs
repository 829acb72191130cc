//! A program for the ATmega1284P that reports on its serial port, and then stops the simulator.

use core::alloc::{GlobalAlloc, Layout};

const UCSR0A: *mut u8 = 0xC0 as _;
const UCSR0B: *mut u8 = 0xC1 as _;
const UDR0: *mut u8 = 0xC6 as _;
const TRANSMITTER_ON: u8 = 1 << 3;
const READY_TO_SEND: u8 = 1 << 5;

unsafe extern "C" {
    fn malloc(size: usize) -> *mut u8;
    fn free(block: *mut u8);
}

struct Malloc;

// SAFETY: an AVR needs no alignment, so any block from `malloc` will do.
unsafe impl GlobalAlloc for Malloc {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        unsafe { malloc(layout.size()) }
    }

    unsafe fn dealloc(&self, block: *mut u8, _: Layout) {
        unsafe { free(block) }
    }
}

#[global_allocator]
static ALLOCATOR: Malloc = Malloc;

fn finish(report: &[u8]) -> ! {
    // SAFETY: these are the registers of the first serial port, which nothing else uses.
    unsafe {
        UCSR0B.write_volatile(TRANSMITTER_ON);
        for &byte in report {
            while UCSR0A.read_volatile() & READY_TO_SEND == 0 {}
            UDR0.write_volatile(byte);
        }
        core::arch::asm!("cli", "sleep", options(noreturn));
    }
}

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    match crate::first_failure() {
        0 => finish(b"passed\n"),
        number => finish(&[b'#', b'0' + number, b'\n']),
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    finish(b"panicked\n")
}
