//! The header and the library keep all that `tests/abi/libf5c.so.0.c` records, and it records all that they have.

use crate::exports::exported;
use crate::toolchain::{compiler, link, scratch, source};
use std::collections::BTreeSet;
use std::fs;

const RECORD: &str = "tests/abi/libf5c.so.0.c";

fn read(path: &str) -> String {
    fs::read_to_string(source(path)).unwrap()
}

/// The identifier after `prefix` on each line that starts with it.
fn names_after(text: &str, prefix: &str) -> BTreeSet<String> {
    let rests = text.lines().filter_map(|line| line.strip_prefix(prefix));
    rests
        .filter_map(|rest| rest.split([' ', ',']).next())
        .map(String::from)
        .collect()
}

#[test]
fn nothing_recorded_is_removed_or_changed() {
    link(
        compiler("c11")
            .arg(source(RECORD))
            .args(["-shared", "-Wl,--no-undefined"]),
        "abi.so",
    );
}

#[test]
fn everything_is_recorded() {
    assert_eq!(names_after(&read(RECORD), "FUNCTION("), exported());
    let mut constants = names_after(&read("include/f5c.h"), "#define ");
    constants.retain(|name| name != "F5C_H" && !name.starts_with("F5C_VERSION"));
    assert_eq!(names_after(&read(RECORD), "CONSTANT("), constants);
}

#[test]
fn the_record_notices_a_break() {
    let breaks = [
        ("", "", true),
        ("#define F5C_CANCELLED 4", "#define F5C_CANCELLED 40", false),
        ("#define F5C_BLOCK_LEX 1", "", false),
        ("uint32_t threads", "uint64_t threads", false),
        (
            "typedef int32_t f5c_phase",
            "typedef int64_t f5c_phase",
            false,
        ),
        ("uint64_t length, void *context", "void *context", false),
        ("void f5c_text_free(char *text);", "", false),
    ];
    for (old, new, compiles) in breaks {
        // The guard of the changed header keeps the real one out.
        let changed = scratch("changed.h");
        fs::write(&changed, read("include/f5c.h").replace(old, new)).unwrap();
        let mut compiler = compiler("c11");
        let output = compiler
            .args(["-fsyntax-only", "-include"])
            .arg(changed)
            .arg(source(RECORD))
            .output();
        assert_eq!(output.unwrap().status.success(), compiles, "{old}");
    }
}
