//! The harness in `api/`, and the symbols of the shared library.

use crate::toolchain::{command, files_in, library, run, stdout_of, test_program, under_valgrind};
use std::collections::BTreeSet;
use std::path::PathBuf;
use std::process::Command;

pub fn exported() -> BTreeSet<String> {
    let symbols = stdout_of(
        Command::new("nm")
            .args(["--dynamic", "--defined-only"])
            .arg(library()),
    );
    symbols
        .lines()
        .filter_map(|line| line.split(' ').next_back())
        .map(String::from)
        .collect()
}

fn harness(name: &str) -> PathBuf {
    test_program(name, &files_in("tests/c/api"), &["check", "systems"])
}

#[test]
fn only_f5c_names_are_exported_under_the_soname() {
    let foreign: Vec<_> = exported()
        .into_iter()
        .filter(|name| !name.starts_with("f5c_"))
        .collect();
    assert!(foreign.is_empty(), "{foreign:?}");
    assert!(
        stdout_of(Command::new("readelf").arg("--dynamic").arg(library()))
            .contains("[libf5c.so.0]")
    );
}

#[test]
fn the_harness_passes_and_calls_every_export() {
    let harness = harness("api");
    assert_eq!(stdout_of(&mut command(&harness)), "");

    // With lazy binding, the loader logs a function when it is first called.
    let log = run(command(&harness)
        .env("LD_DEBUG", "bindings")
        .env_remove("LD_BIND_NOW"))
    .stderr;
    let log = String::from_utf8(log).unwrap();
    let caller = format!("binding file {} ", harness.display());
    let called = log
        .lines()
        .filter(|line| line.contains(&caller))
        .filter_map(|line| line.rsplit('`').next());
    let called = called
        .filter(|name| name.starts_with("f5c_"))
        .map(|name| name.trim_end_matches('\'').into());
    let called: BTreeSet<String> = called.collect();
    assert!(!called.is_empty());
    assert_eq!(
        exported().difference(&called).collect::<Vec<_>>(),
        [""; 0],
        "exports that are never called"
    );
}

#[test]
fn the_harness_is_clean_under_valgrind() {
    if let Some(mut valgrind) = under_valgrind(&harness("api-valgrind")) {
        run(&mut valgrind);
    }
}
