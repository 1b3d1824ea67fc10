//! What `report.mjs` calls, and what it provides.
#![allow(unsafe_code)]

use core::fmt::{Result, Write};

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    safe fn print(text: *const u8, length: usize);
}

struct Host;

impl Write for Host {
    fn write_str(&mut self, text: &str) -> Result {
        print(text.as_ptr(), text.len());
        Ok(())
    }
}

/// # Safety
/// The arguments must name bytes of the module's memory that it does not use otherwise.
#[unsafe(no_mangle)]
unsafe extern "C" fn report(file: *const u8, length: usize) {
    let file = unsafe { core::slice::from_raw_parts(file, length) };
    crate::report(core::str::from_utf8(file).unwrap(), &mut Host).unwrap();
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    core::arch::wasm32::unreachable()
}
