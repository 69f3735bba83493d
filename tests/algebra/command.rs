#![cfg(feature = "cli")]

use crate::paper::EXAMPLE;
use crate::systems::{cyclic, katsura};
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

/// The command that was built, unless an emulator must stand in front of it.
fn program() -> PathBuf {
    std::env::var_os("F5C_PROGRAM").map_or(env!("CARGO_BIN_EXE_f5c-gb").into(), PathBuf::from)
}

fn start(arguments: &[&str], input: &str) -> Child {
    let mut child = Command::new(program())
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // A usage error ends the program before it reads.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    child
}

fn run(arguments: &[&str], input: &str) -> (i32, String, String) {
    let output = start(arguments, input).wait_with_output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

#[test]
fn the_basis_goes_to_standard_output_or_a_file() {
    let input = "x,y\n7\nx^2+y,\nx*y-1\n";
    let basis = "x,y\n7\ny^2+x,\nx*y+6,\nx^2+y\n";
    assert_eq!(run(&["-"], input), (0, basis.into(), String::new()));
    let [output, stats] =
        ["basis.ms", "stats.json"].map(|name| format!("{}/{name}", env!("CARGO_TARGET_TMPDIR")));
    assert_eq!(
        run(
            &["--algorithm", "f5c", "-o", &output, "--stats", &stats, "-"],
            input
        ),
        (0, String::new(), String::new())
    );
    assert_eq!(std::fs::read_to_string(output).unwrap(), basis);
    let stats = std::fs::read_to_string(stats).unwrap();
    assert!(
        [
            "\"algorithm\": \"f5c\"",
            "\"reductions\": ",
            "\"zero_reductions\": 0"
        ]
        .iter()
        .all(|field| stats.contains(field))
    );
}

#[test]
fn a_dash_is_standard_output() {
    let system = "x\n7\nx+1\n";
    assert_eq!(
        run(&["-o", "-", "-"], system),
        (0, system.into(), String::new())
    );
    let (status, output, _) = run(&["--stats", "-", "-"], system);
    let json = output.strip_prefix(system).unwrap();
    assert!(status == 0 && json.starts_with("{\n  \"algorithm\"") && json.ends_with("}\n"));
    assert!(!Path::new("-").exists());
}

#[test]
fn failures_have_their_status_and_print_no_basis() {
    let hard = cyclic(10, 32003);
    for (arguments, input, status, cause) in [
        (&["-"][..], "x\n7\nx x", 2, "line 3, column 3"),
        (&["missing.ms"], "", 2, "missing.ms"),
        (
            &["-o", "missing/basis.ms", "-"],
            "x\n7\nx",
            2,
            "missing/basis.ms",
        ),
        (&["-o", "/dev/full", "-"], "x\n7\nx", 1, "/dev/full"),
        (&["--order", "dp", "-"], "x\n7\nx", 2, "unknown order"),
        (&["--timeout=-1", "-"], "x\n7\nx", 2, "seconds"),
        (&["--raw", "-"], "x\n7\nx", 2, "raw"),
        (&["--timeout", "0.05", "-"], &hard, 3, "time limit"),
        (&["--memory-limit", "2", "-"], &hard, 3, "memory limit"),
    ] {
        let (code, output, message) = run(arguments, input);
        assert!(
            code == status && output.is_empty() && message.contains(cause),
            "{arguments:?}: {code} {message}"
        );
    }
}

#[test]
fn an_interrupt_gives_status_130() {
    let mut child = start(&["-v", "-"], &katsura(16, 32003));
    let mut messages = BufReader::new(child.stderr.take().unwrap()).lines();
    assert!(messages.next().unwrap().unwrap().starts_with("Processing"));
    assert!(
        Command::new("sh")
            .args(["-c", &format!("kill -INT {}", child.id())])
            .status()
            .unwrap()
            .success()
    );
    assert_eq!(messages.last().unwrap().unwrap(), "f5c-gb: interrupted");
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stdout.len()), (Some(130), 0));
}

#[test]
fn a_verbose_run_reads_like_the_appendix() {
    let (_, basis, messages) = run(&["-v", "--raw", "--algorithm", "paper-f5", "-"], EXAMPLE);
    let messages: Vec<&str> = messages
        .lines()
        .map(|line| line.split(" (").next().unwrap())
        .collect();
    let second = [
        "Iteration 2",
        "Processing 1 critical pairs of degree 5",
        "Processing 1 critical pairs of degree 7",
        "4 polynomials in basis",
    ];
    assert_eq!(
        (&messages[2..6], basis.lines().count()),
        (&second[..], 2 + 10)
    );
}

/// Runs the `console` blocks of the manual that use the command, and compares what they print.
#[test]
fn the_manual_shows_what_the_command_prints() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut checked = 0;
    let path = format!(
        "{}:{}",
        program().parent().unwrap().display(),
        std::env::var("PATH").unwrap()
    );
    for page in [
        "README.md",
        "docs/command-line.md",
        "docs/text-format.md",
        "docs/paper.md",
        "docs/architecture.md",
    ] {
        let text = std::fs::read_to_string(root.join(page)).unwrap();
        for block in text
            .split("```console\n")
            .skip(1)
            .map(|rest| rest.split("```").next().unwrap())
        {
            for (command, shown) in block
                .split("$ ")
                .skip(1)
                .map(|entry| entry.split_once('\n').unwrap())
            {
                let output = Command::new("sh")
                    .args(["-c", &format!("exec 2>&1; {command}")])
                    .env("PATH", &path)
                    .current_dir(root)
                    .output()
                    .unwrap();
                assert_eq!(
                    String::from_utf8(output.stdout).unwrap(),
                    shown,
                    "{page}: {command}"
                );
                checked += 1;
            }
        }
    }
    assert!(checked >= 4);
}

#[test]
fn variables_are_eliminated_by_name() {
    let cusp = "t[1,2],x,y\n0\nx-t[1,2]^2, y-t[1,2]^3";
    let (status, output, _) = run(&["--eliminate", "t[1,2]", "-"], cusp);
    assert_eq!((status, &*output), (0, "t[1,2],x,y\n0\nx^3-y^2\n"));
    let (status, _, message) = run(&["--eliminate", "x,s", "-"], cusp);
    assert_eq!(status, 2);
    assert!(message.contains("no variable `s`"), "{message}");
}

#[test]
fn points_are_printed_one_a_line() {
    let (status, output, _) = run(&["--points", "-"], "x,y\n13\nx^2-y, y^2-1");
    assert_eq!((status, &*output), (0, "x,y\n13\n1,1\n5,12\n8,12\n12,1\n"));
    for (input, words) in [("x,y\n13\nx", "dimension 1"), ("x\n0\nx", "prime field")] {
        let (status, output, message) = run(&["--points", "-"], input);
        assert_eq!((status, &*output), (2, ""));
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn solutions_are_printed_part_by_part() {
    let (status, output, _) = run(&["--solve", "-"], "x,y\n0\n(y^2-2)*(y-1)^2, x-y^2");
    let simple =
        "multiplicity: 1\nseparator: y\neliminant: t^2-2\ndenominator: 2*t\nx: 4*t\ny: 4\n";
    let double = "multiplicity: 2\nseparator: y\neliminant: t-1\ndenominator: 1\nx: 1\ny: 1\n";
    assert_eq!((status, output), (0, format!("x,y\n0\n{simple}{double}")));
    let (status, output, _) = run(&["--real", "0", "-"], "x\n0\nx^3*(x^2+1)");
    assert_eq!((status, &*output), (0, "x\n0\n[0,1/8] 3\n"));
    for (arguments, input, words) in [
        (&["--solve", "-"][..], "x,y\n13\nx", "dimension 1"),
        (&["--real", "8", "-"], "x\n7\nx", "rationals"),
    ] {
        let (status, output, message) = run(arguments, input);
        assert_eq!((status, &*output), (2, ""));
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn a_basis_is_converted_from_its_order() {
    let (status, output, _) = run(&["--from", "lex", "-"], "x,y\n7\ny^3+1, x+y^2");
    assert_eq!((status, &*output), (0, "x,y\n7\ny^2+x,\nx*y+6,\nx^2+y\n"));
}
