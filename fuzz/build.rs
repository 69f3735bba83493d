//! Compiles the file of `targets/` that `F5C_FUZZ_TARGET` names.

fn main() {
    let target = std::env::var("F5C_FUZZ_TARGET").expect("start the fuzzer with fuzz/run");
    println!("cargo::rerun-if-env-changed=F5C_FUZZ_TARGET");
    println!("cargo::rerun-if-changed=targets");
    cc::Build::new().file(format!("targets/{target}.c")).include("../include").compile("target");
}
