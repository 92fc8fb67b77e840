//! Names the shared library for the dynamic linker. A DLL and a WebAssembly module have only their file names.

use std::env::var;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let flag = match (var("CARGO_CFG_TARGET_VENDOR").as_deref(), var("CARGO_CFG_TARGET_FAMILY").as_deref()) {
        (Ok("apple"), _) => "-install_name,@rpath/libsymintegration.0.dylib",
        (_, Ok("unix")) => "-soname,libsymintegration.so.0",
        _ => return,
    };
    println!("cargo::rustc-cdylib-link-arg=-Wl,{flag}");
}
