//! Memory that ends at a page which cannot be read, so that reading past it is a crash. It is for tests.

#![allow(unsafe_code, reason = "only the system can protect a page")]

use std::vec;

/// Runs `test` on a copy of `bytes` that ends just before such a page, where the system is Linux.
pub fn fenced<R>(bytes: &[u8], test: impl FnOnce(&mut [u8]) -> R) -> R {
    #[cfg(not(target_os = "linux"))]
    return test(&mut bytes.to_vec());
    #[cfg(target_os = "linux")]
    {
        use std::ffi::{c_int, c_void};
        unsafe extern "C" {
            fn mprotect(address: *mut c_void, len: usize, protection: c_int) -> c_int;
        }
        /// No page is larger.
        const PAGE: usize = 1 << 16;
        const NO_ACCESS: c_int = 0;
        const READ_AND_WRITE: c_int = 3;

        // If the test panics, the allocator must not get a protected page back.
        let mut memory = std::mem::ManuallyDrop::new(vec![0; bytes.len() + 2 * PAGE]);
        let end = bytes.len() + memory[bytes.len()..].as_ptr().align_offset(PAGE);
        let (open, fence) = memory.split_at_mut(end);
        let (copy, fence) = (&mut open[end - bytes.len()..], fence.as_mut_ptr().cast());
        copy.copy_from_slice(bytes);
        // SAFETY: these pages are the vector's own, and nothing refers to them meanwhile.
        let protect = |protection| assert_eq!(unsafe { mprotect(fence, PAGE, protection) }, 0);
        protect(NO_ACCESS);
        let result = test(copy);
        protect(READ_AND_WRITE);
        drop(std::mem::ManuallyDrop::into_inner(memory));
        result
    }
}
