//! Compiling and running C programs against the shared library that cargo has just built.

use std::ffi::OsStr;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::sync::LazyLock;
use std::{env, fs};

/// A path in the repository.
pub fn source(path: impl AsRef<Path>) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The files of a folder of the repository, sorted.
pub fn files_in(folder: &str) -> Vec<PathBuf> {
    let mut files: Vec<_> = fs::read_dir(source(folder))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    files.sort();
    files
}

pub fn library() -> PathBuf {
    env::current_exe().unwrap().with_file_name("libf5c.so")
}

/// A path in the folder for the programs, where the library also is under its soname.
pub fn scratch(name: &str) -> PathBuf {
    static FOLDER: LazyLock<PathBuf> = LazyLock::new(|| {
        let folder = library().with_file_name("c-tests");
        fs::create_dir_all(&folder).unwrap();
        match std::os::unix::fs::symlink("../libf5c.so", folder.join("libf5c.so.0")) {
            Err(error) if error.kind() != std::io::ErrorKind::AlreadyExists => panic!("{error}"),
            _ => folder,
        }
    });
    FOLDER.join(name)
}

/// The system's compiler for a standard such as `c99` or `c++17`, with warnings as errors.
pub fn compiler(standard: &str) -> Command {
    cc::Build::new()
        .cargo_metadata(false)
        .target(env!("F5C_TARGET"))
        .host(env!("F5C_TARGET"))
        .opt_level(1)
        .debug(true)
        .cpp(standard.starts_with("c++"))
        .flag(format!("-std={standard}"))
        .warnings(true)
        .warnings_into_errors(true)
        .include(source("include"))
        .get_compiler()
        .to_command()
}

/// Runs a command that must succeed.
pub fn run(command: &mut Command) -> Output {
    let output = command
        .output()
        .unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let stdout = String::from_utf8_lossy(&output.stdout);
    let stderr = String::from_utf8_lossy(&output.stderr);
    assert!(
        output.status.success(),
        "{command:?}: {}\n{stdout}{stderr}",
        output.status
    );
    output
}

/// What a command prints, which must succeed and write nothing to standard error.
pub fn stdout_of(command: &mut Command) -> String {
    let output = run(command);
    assert_eq!(String::from_utf8_lossy(&output.stderr), "", "{command:?}");
    String::from_utf8(output.stdout).unwrap()
}

/// Finishes a compiler's command into a program that is linked to the library.
pub fn link(compiler: &mut Command, name: &str) -> PathBuf {
    let program = scratch(name);
    run(compiler
        .arg(library())
        .args(["-pthread", "-ldl", "-Wl,-rpath,$ORIGIN,-z,lazy", "-o"])
        .arg(&program));
    program
}

/// Builds a test program from `sources` and the named files of `tests/c/support`.
pub fn test_program(name: &str, sources: &[PathBuf], support: &[&str]) -> PathBuf {
    let folder = source("tests/c/support");
    let support = support
        .iter()
        .map(|name| folder.join(name).with_extension("c"));
    link(
        compiler("c11")
            .args(["-D_GNU_SOURCE", "-I"])
            .arg(&folder)
            .args(sources)
            .args(support),
        name,
    )
}

/// A command for a program from [`link`]. Cargo's library path could hold another build of the library.
pub fn command(program: impl AsRef<OsStr>) -> Command {
    let mut command = Command::new(program);
    command.env_remove("LD_LIBRARY_PATH");
    command
}

/// A command that runs `program` under valgrind. If that is missing there is none, or in CI a failure.
pub fn under_valgrind(program: &Path) -> Option<Command> {
    if Command::new("valgrind").arg("--version").output().is_err() {
        assert!(env::var_os("CI").is_none(), "valgrind is not installed");
        // Written directly, since the test harness hides what a passing test prints.
        let notice = format!("skipped: {program:?} under valgrind, which is not installed\n");
        std::io::stderr().write_all(notice.as_bytes()).unwrap();
        return None;
    }
    let mut valgrind = command("valgrind");
    valgrind.args([
        "--quiet",
        "--error-exitcode=1",
        "--fair-sched=try",
        "--leak-check=full",
    ]);
    valgrind
        .args([
            "--errors-for-leak-kinds=definite,indirect",
            "--show-leak-kinds=definite,indirect",
        ])
        .arg(program);
    Some(valgrind)
}
