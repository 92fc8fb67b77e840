//! Names the shared library for the dynamic linker.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let flag = match std::env::var("CARGO_CFG_TARGET_VENDOR").as_deref() {
        Ok("apple") => "-install_name,@rpath/libsymintegration.0.dylib",
        _ => "-soname,libsymintegration.so.0",
    };
    println!("cargo::rustc-cdylib-link-arg=-Wl,{flag}");
}
