//! The programs in `examples/` and in the manual print what they should.

use crate::toolchain::{command, compiler, link, scratch, source, stdout_of};
use std::fs;
use std::path::Path;

fn output_of(code: &Path, name: &str) -> String {
    stdout_of(&mut command(link(
        compiler("c99").arg("-pedantic").arg(code),
        name,
    )))
}

fn example(name: &str) -> String {
    output_of(
        &source(format!("examples/{name}.c")),
        &format!("example-{name}"),
    )
}

#[test]
fn the_basis_example_solves_cyclic_4() {
    let expected = "a,b,c,d\n0\n\
        a+b+c+d,\n\
        b^2+2*b*d+d^2,\n\
        b*c^2+c^2*d-b*d^2-d^3,\n\
        b*c*d^2+c^2*d^2-b*d^3+c*d^3-d^4-1,\n\
        b*d^4+d^5-b-d,\n\
        c^3*d^2+c^2*d^3-c-d,\n\
        c^2*d^4+b*c-b*d+c*d-2*d^2\n";
    assert_eq!(example("basis"), expected);
}

#[test]
fn the_extend_example_cuts_a_sphere_down_to_points() {
    let expected = "with x^2 + y^2 + z^2 - 4: dimension 2, degree 2\n\
        with x*y - z: dimension 1, degree 4\n\
        with x + y + z - 1: dimension 0, degree 4\n";
    assert_eq!(example("extend"), expected);
}

#[test]
fn the_arrays_example_prints_a_lex_basis() {
    assert_eq!(
        example("arrays"),
        "1 x^0 y^3 + 1 x^0 y^0\n1 x^1 y^0 + 1 x^0 y^2\n"
    );
}

#[test]
fn the_syzygies_example_resolves_the_twisted_cubic() {
    let expected = "generators of degrees 2 2 2 have 2 syzygies, proved\n\
        generators of degrees 3 3 have 0 syzygies, proved\n";
    assert_eq!(example("syzygies"), expected);
}

/// Each block of C in the pages is a program, and the next block is its output.
#[test]
fn the_programs_in_the_manual_print_what_it_shows() {
    let pages = ["docs/c-api.md", "docs/modules.md", "docs/fields.md"];
    let page = pages
        .map(|page| fs::read_to_string(source(page)).unwrap())
        .concat();
    let mut blocks = page.split("```").skip(1).step_by(2);
    let mut programs = 0;
    while let Some(code) = blocks.find_map(|block| block.strip_prefix("c\n")) {
        let name = format!("manual-{programs}");
        let expected = blocks.next().unwrap().strip_prefix("text\n");
        let file = scratch(&name).with_extension("c");
        fs::write(&file, code).unwrap();
        assert_eq!(Some(output_of(&file, &name).as_str()), expected);
        programs += 1;
    }
    assert!(programs > 0);
}

#[test]
fn the_lines_in_the_readme_print_a_basis() {
    let page = fs::read_to_string(source("README.md")).unwrap();
    let lines = page
        .split("```")
        .find_map(|block| block.strip_prefix("c\n"))
        .unwrap();
    let file = scratch("readme").with_extension("c");
    let headers = "#include <f5c.h>\n#include <stdio.h>\n#include <string.h>\n";
    fs::write(&file, format!("{headers}int main(void) {{\n{lines}}}\n")).unwrap();
    assert_eq!(
        output_of(&file, "readme"),
        "x,y\n7\ny^2+x,\nx*y+6,\nx^2+y\n"
    );
}
