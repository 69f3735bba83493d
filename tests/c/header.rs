//! The committed header is the generated one, and strict compilers accept it.

use crate::toolchain::{compiler, run, source};
use std::{env, fs};

#[test]
fn is_what_the_build_generates() {
    let path = source("include/f5c.h");
    let generated = include_str!(concat!(env!("OUT_DIR"), "/f5c.h"));
    if env::var_os("F5C_UPDATE_HEADER").is_some() {
        fs::write(&path, generated).unwrap();
    }
    let is_current = fs::read_to_string(path).unwrap() == generated;
    assert!(
        is_current,
        "include/f5c.h is stale: run `F5C_UPDATE_HEADER=1 cargo test --test c header`"
    );
}

#[test]
fn compiles_as_c99_and_as_cpp17() {
    for (standard, language) in [("c99", "c"), ("c++17", "c++")] {
        let flags = [
            "-pedantic",
            "-Wshadow",
            "-Wundef",
            "-fsyntax-only",
            "-x",
            language,
        ];
        run(compiler(standard).args(flags).arg(source("include/f5c.h")));
    }
}
