//! The promises of `docs/guarantees.md`, each tested by a program in `guarantees/`. With `--nocapture`, they
//! print their measurements.

use crate::toolchain::{command, compiler, files_in, library, run, scratch, source, stdout_of};
use crate::toolchain::{test_program, under_valgrind};
use std::path::PathBuf;

fn program(name: &str, support: &[&str]) -> PathBuf {
    let support = [&["check", "systems"], support].concat();
    test_program(
        name,
        &[source(format!("tests/c/guarantees/{name}.c"))],
        &support,
    )
}

fn passes(name: &str, support: &[&str]) {
    print!("{}", stdout_of(&mut command(program(name, support))));
}

fn passes_in_silence_and_under_valgrind(name: &str, support: &[&str]) {
    let program = program(name, support);
    assert_eq!(stdout_of(&mut command(&program)), "");
    if let Some(mut valgrind) = under_valgrind(&program) {
        run(&mut valgrind);
    }
}

#[test]
fn every_phase_stops_soon() {
    passes("cancel", &["jobs", "process"]);
}

#[test]
fn the_memory_limit_holds() {
    passes("memory_limit", &["jobs", "process"]);
}

#[test]
fn an_exhausted_address_space_gives_a_status() {
    passes("address_space", &["jobs", "process"]);
}

#[test]
fn each_growing_allocation_may_fail() {
    passes("allocation_failure", &["jobs", "allocator"]);
}

#[test]
fn small_calls_leak_nothing() {
    passes("small_calls", &["process", "allocator"]);
}

#[test]
fn a_panic_becomes_a_status_and_prints_nothing() {
    passes_in_silence_and_under_valgrind("panic", &["process"]);
}

#[test]
fn eight_threads_compute_at_once() {
    passes_in_silence_and_under_valgrind("threads", &["jobs"]);
}

#[test]
fn a_busy_lifter_holds_nobody_up() {
    passes("busy_lifter", &[]);
}

#[test]
fn workers_leave_the_host_alone_and_fork_works() {
    passes("workers", &["process"]);
}

#[test]
fn a_fork_among_waiting_threads_leaves_the_child_free() {
    passes("fork", &["process"]);
}

#[test]
fn a_small_stack_suffices() {
    passes("small_stack", &["jobs"]);
}

#[test]
fn the_library_can_be_loaded_and_closed_in_a_loop() {
    let program = scratch("reload");
    let code = source("tests/c/guarantees/reload.c");
    run(compiler("gnu11")
        .arg(code)
        .args(["-UNDEBUG", "-pthread", "-ldl", "-o"])
        .arg(&program));
    run(command(program).arg(library()));
}

#[test]
fn the_inputs_kept_from_fuzzing_pass() {
    for target in ["reader", "calls"] {
        let sources = [
            source("fuzz/replay.c"),
            source(format!("fuzz/targets/{target}.c")),
        ];
        let inputs = files_in(&format!("fuzz/inputs/{target}"));
        let replay = test_program(target, &sources, &[]);
        assert_eq!(
            stdout_of(command(&replay).args(&inputs)),
            format!("{} inputs\n", inputs.len())
        );
        if let Some(mut valgrind) = under_valgrind(&replay) {
            run(valgrind.args(&inputs));
        }
    }
}
