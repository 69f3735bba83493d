//! A Rust host that calls the C API keeps its panic hook. The hook is global, so this test is alone here.

use std::ffi::c_void;
use std::ptr::null_mut;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

extern crate f5c;

unsafe extern "C" {
    fn f5c_options_new(out: *mut *mut c_void, error: *mut *mut c_void) -> i32;
    fn f5c_options_free(options: *mut c_void);
}

struct CallsOnDrop;

impl Drop for CallsOnDrop {
    fn drop(&mut self) {
        let mut options = null_mut();
        // SAFETY: the output is writable, and the handle is freed once.
        unsafe {
            assert_eq!(f5c_options_new(&mut options, null_mut()), 0);
            f5c_options_free(options);
        }
    }
}

#[test]
fn the_host_hears_of_its_own_panics() {
    static HEARD: AtomicUsize = AtomicUsize::new(0);
    std::panic::set_hook(Box::new(|_| _ = HEARD.fetch_add(1, SeqCst)));
    let panic_then_call = || {
        let _calls = CallsOnDrop;
        panic!("the host's own");
    };
    // The first call of all comes while unwinding, and the second on a calm thread.
    std::panic::catch_unwind(panic_then_call).unwrap_err();
    drop(CallsOnDrop);
    std::panic::catch_unwind(panic_then_call).unwrap_err();
    drop(std::panic::take_hook());
    assert_eq!(HEARD.load(SeqCst), 2);
}
