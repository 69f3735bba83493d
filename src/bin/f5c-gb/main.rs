//! `f5c-gb`: a Gröbner basis from the shell.

mod answer;
mod arguments;
mod report;

use answer::Answer;
use arguments::Arguments;
use clap::Parser;
use f5c::{ErrorKind, Ideal};
use signal_hook::consts::SIGINT;
use std::io::{self, IsTerminal, Read, Write};
use std::ops::ControlFlow;
use std::path::Path;
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Instant;
use std::{fmt, fs};

const BROKEN: u8 = 1;
const BAD_INPUT: u8 = 2;
const LIMIT: u8 = 3;
const INTERRUPTED: u8 = 130;

struct Failure {
    status: u8,
    message: String,
}

impl Failure {
    fn of_file(path: &Path, status: u8, cause: impl fmt::Display) -> Self {
        Self {
            status,
            message: format!("{}: {cause}", path.display()),
        }
    }
}

impl From<f5c::Error> for Failure {
    fn from(error: f5c::Error) -> Self {
        let status = match error.kind() {
            ErrorKind::InvalidArgument | ErrorKind::Parse | ErrorKind::Overflow => BAD_INPUT,
            ErrorKind::TimeLimit | ErrorKind::MemoryLimit | ErrorKind::OutOfMemory => LIMIT,
            ErrorKind::Cancelled => {
                return Self {
                    status: INTERRUPTED,
                    message: "interrupted".into(),
                };
            }
            _ => BROKEN,
        };
        Self {
            status,
            message: error.to_string(),
        }
    }
}

fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}

fn read(path: &Path) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    let read = if is_standard_stream(path) {
        io::stdin().read_to_end(&mut bytes).map(|_| bytes)
    } else {
        fs::read(path)
    };
    read.map_err(|cause| {
        Failure::of_file(
            path,
            if cause.kind() == io::ErrorKind::OutOfMemory {
                LIMIT
            } else {
                BAD_INPUT
            },
            cause,
        )
    })
}

fn compute(
    arguments: &Arguments,
    text: Vec<u8>,
    interrupted: Arc<AtomicBool>,
) -> Result<Answer, Failure> {
    let start = Instant::now();
    let mut options = arguments.options();
    let narrator = arguments.verbose.then(report::Narrator::default);
    let bar = (!arguments.verbose && io::stderr().is_terminal()).then(report::bar);
    let shown = bar.clone();
    options.progress(move |progress| {
        if let Some(narrator) = &narrator
            && let Some(step) = &progress.step
        {
            narrator.tell(step);
        }
        if let Some(bar) = &shown
            && start.elapsed().as_millis() > 200
        {
            report::show(bar, progress);
        }
        if interrupted.load(Relaxed) {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    });
    let answer = Ideal::parse_system(
        text,
        arguments.from.as_ref().unwrap_or(&arguments.order),
        &options,
    )
    .map_err(|error| match error.position() {
        Some(_) => Failure::of_file(&arguments.file, BAD_INPUT, error),
        None => error.into(),
    })
    .and_then(|ideal| Answer::new(&ideal, arguments, options, start));
    if let Some(bar) = bar {
        bar.finish_and_clear();
    }
    answer
}

/// No limit or interrupt stops this, so that a basis is printed whole or not at all.
fn write(answer: &Answer, output: Option<&Path>) -> Result<(), Failure> {
    let Some(path) = output.filter(|path| !is_standard_stream(path)) else {
        return answer.write(io::stdout().lock());
    };
    let file = fs::File::create(path).map_err(|cause| Failure::of_file(path, BAD_INPUT, cause))?;
    answer.write(&file).map_err(|failure| {
        let _ = file.set_len(0);
        Failure::of_file(path, BROKEN, failure.message)
    })
}

fn run(arguments: &Arguments) -> Result<(), Failure> {
    // While it is set, an interrupt exits at once: when reading a terminal, and on the second Ctrl-C.
    let interrupted = Arc::new(AtomicBool::new(true));
    signal_hook::flag::register_conditional_shutdown(
        SIGINT,
        INTERRUPTED.into(),
        interrupted.clone(),
    )
    .and_then(|_| signal_hook::flag::register(SIGINT, interrupted.clone()))
    .map_err(|cause| Failure {
        status: BROKEN,
        message: cause.to_string(),
    })?;
    let text = read(&arguments.file)?;
    interrupted.store(false, Relaxed);
    let answer = compute(arguments, text, interrupted)?;
    let stats = arguments.stats.as_deref().zip(answer.basis());
    if let Some((path, basis)) = stats.filter(|(path, _)| !is_standard_stream(path)) {
        fs::write(path, report::json(basis))
            .map_err(|cause| Failure::of_file(path, BAD_INPUT, cause))?;
    }
    if let Some(degree) = answer.basis().and_then(f5c::Basis::truncation) {
        let _ = writeln!(
            io::stderr(),
            "f5c-gb: the basis is truncated at degree {degree}"
        );
    }
    write(&answer, arguments.output.as_deref())?;
    if let Some((path, basis)) = stats.filter(|(path, _)| is_standard_stream(path)) {
        let written = io::stdout().write_all(report::json(basis).as_bytes());
        written.map_err(|cause| Failure::of_file(path, BROKEN, cause))?;
    }
    // The process is about to end, which frees a large basis faster than its destructors.
    std::mem::forget(answer);
    Ok(())
}

fn main() -> ExitCode {
    run(&Arguments::parse()).map_or_else(
        |failure| {
            let _ = writeln!(io::stderr(), "f5c-gb: {}", failure.message);
            ExitCode::from(failure.status)
        },
        |()| ExitCode::SUCCESS,
    )
}
