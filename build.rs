//! Generates the C header into `OUT_DIR`, and names the shared library.

use std::error::Error;
use std::path::Path;
use std::{env, fs};

/// The files of `src/ffi` that are sections of the header, each after those whose types it uses.
const SECTIONS: &[&str] = &[
    "version",
    "error",
    "cancel",
    "counter",
    "progress",
    "options",
    "order",
    "ring",
    "module",
    "ideal",
    "from_arrays",
    "to_arrays",
    "fields",
    "fractions",
    "text",
    "statistics",
    "basis",
    "questions",
    "operations",
    "points",
    "solutions",
    "boxes",
    "lifter",
    "trace",
];

/// Functions that change their first argument through a lock or an atomic: shared to Rust, not `const` to C.
const MUTATORS: &[&str] = &[" f5c_options_set_", " f5c_cancel_re", "(const f5c_lifter"];

/// A file's `//!` comment, as the lines of a C comment.
fn introduction(source: &Path) -> Result<String, Box<dyn Error>> {
    let source = fs::read_to_string(source)?;
    Ok(source
        .lines()
        .map_while(|line| line.strip_prefix("//!"))
        .map(|line| format!(" *{line}\n"))
        .collect())
}

fn section(name: &str) -> Result<String, Box<dyn Error>> {
    let source = Path::new("src/ffi").join(name).with_extension("rs");
    let config = cbindgen::Config::from_file("cbindgen.toml")?;
    let mut declarations = Vec::new();
    cbindgen::Builder::new()
        .with_config(config)
        .with_src(&source)
        .generate()?
        .write(&mut declarations);
    let rule = "=".repeat(106);
    let declarations = String::from_utf8(declarations)?;
    Ok(format!(
        "/* {rule}\n{} */\n\n{}\n\n",
        introduction(&source)?,
        declarations.trim()
    ))
}

/// Indents the examples that Markdown fences, puts short comments on one line, and applies [`MUTATORS`].
fn tidy(header: &str) -> String {
    let mut lines = Vec::<String>::new();
    let mut fenced = false;
    for line in header.lines() {
        match (line, &lines[..]) {
            _ if line.starts_with(" * ```") => fenced = !fenced,
            _ if fenced => lines.push(line.replacen(" *", " *    ", 1)),
            (" */", [.., opening, only]) if opening == "/**" => {
                let comment = format!("/*{} */", only.trim_start());
                lines.truncate(lines.len() - 2);
                lines.push(comment);
            }
            _ if MUTATORS.iter().any(|name| line.contains(name)) => {
                lines.push(line.replace("(const ", "("))
            }
            _ => lines.push(line.into()),
        }
    }
    lines.join("\n") + "\n"
}

fn header() -> Result<String, Box<dyn Error>> {
    let mut header = format!("/*\n{} */\n\n", introduction(Path::new("src/ffi/mod.rs"))?);
    header += "#ifndef F5C_H\n#define F5C_H\n\n#include <stdint.h>\n\n";
    header += &format!(
        "#define F5C_VERSION \"{}\"\n",
        env::var("CARGO_PKG_VERSION")?
    );
    for part in ["MAJOR", "MINOR", "PATCH"] {
        header += &format!(
            "#define F5C_VERSION_{part} {}\n",
            env::var(format!("CARGO_PKG_VERSION_{part}"))?
        );
    }
    header += "\n#ifdef __cplusplus\nextern \"C\" {\n#endif\n\n";
    for name in SECTIONS {
        header += &section(name)?;
    }
    header += "#ifdef __cplusplus\n}\n#endif\n\n#endif /* F5C_H */\n";
    Ok(tidy(&header))
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=src/ffi");
    println!("cargo::rerun-if-changed=cbindgen.toml");
    fs::write(Path::new(&env::var("OUT_DIR")?).join("f5c.h"), header()?)?;

    // The tests compile C for the same target.
    println!("cargo::rustc-env=F5C_TARGET={}", env::var("TARGET")?);
    if env::var("CARGO_CFG_TARGET_VENDOR")? == "apple" {
        println!("cargo::rustc-link-arg-cdylib=-Wl,-install_name,@rpath/libf5c.0.dylib");
    } else {
        // Rust's runtime takes a thread-local key that it never returns, and whose destructor is in the
        // library, so `dlclose` must leave the library mapped.
        println!("cargo::rustc-link-arg-cdylib=-Wl,-soname,libf5c.so.0,-z,nodelete");
    }
    Ok(())
}
