use crate::support::*;
use crate::systems::Case;
use f5c::{Error, ErrorKind, Ideal, Options, Order};

fn parse(bytes: impl AsRef<[u8]>) -> Result<String, Error> {
    Ideal::parse_system(bytes, &Order::GrevLex, Options::new().memory_limit(Some(16 << 20)))
        .map(|ideal| written(&ideal))
}

#[test]
fn files_as_people_save_them_read_like_the_clean_one() {
    let clean = "x,y\n0\nx^2-3/4*y,\nx*y-1\n";
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    let marked = format!("\u{feff}{clean}");
    let mut files = vec![
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(clean, u16::to_le_bytes),
    ];
    files.push([b"# Gr\xf6bner\n", clean.as_bytes()].concat());
    let texts = [
        marked,
        clean.replace('\n', "\r\n"),
        clean.replace('\n', "\r"),
        format!("\n{}", clean.replace('\n', "\n \n")),
        clean.replace(',', "\t,\t"),
        clean.replace(',', ",\u{a0}"),
        clean.replace('-', " − "),
        clean.replace('*', "·").replace("^2", "²"),
        "x,y,\n0,\nx**2-0.75*y,\nx*y-1,\n".into(),
        "x,\ny # variables\n0\nx^(2)-7.5e-1*y,y*x-1;".into(),
        "x,y\n0\n#Reduced basis\n#---\n[1*x^2+-3/4*y^1,\n1*x^1*y^1+-1]:\n".into(),
        "x,y\n0\n(x-1)*(x+1)+1-3*y/2^2, -(1-x*y)".into(),
    ];
    for file in files.into_iter().chain(texts.map(String::into_bytes)) {
        assert_eq!(parse(&file).unwrap(), clean, "{}", String::from_utf8_lossy(&file));
    }
}

#[test]
fn names_and_their_spacing_are_kept() {
    for text in ["x_1,x(1),x[1,2],α,y'\n7\nx_1*x(1)^2+x[1,2]*α+y'\n", "u, v\n7\nu+v\n"] {
        assert_eq!(parse(text).unwrap(), text);
    }
}

#[test]
fn numbers_are_exact() {
    assert_eq!(parse("x\n5\n0.5*x+1.50").unwrap(), "x\n5\n3*x+4\n");
    assert_eq!(parse("x\n2\n0.2*x+12.0e1").unwrap(), "x\n2\nx\n");
    let long = format!("x\n0\n-{}/7*x\n", "1234567890".repeat(1001) + "1");
    assert!(parse(&long).unwrap() == long);
}

#[test]
fn faults_name_their_place_and_cause() {
    let nested = format!("x\n7\n{}x", "(".repeat(100_000));
    for (text, line, column, cause) in [
        ("", 1, 1, "expected a variable"),
        ("My system\nx,y\n7\nx", 1, 4, "title"),
        ("Katsura\nx,y\n7\nx", 2, 1, "title"),
        ("x,x\n7\nx", 1, 1, "twice"),
        ("x\n32001\nx", 2, 1, "not a prime"),
        ("x\n18446744073709551629\nx", 2, 1, "too large"),
        ("x\n32,003\nx", 2, 4, "alone"),
        ("x,y\r\n7\r\nx^2\r\ny", 4, 1, "comma is missing"),
        ("α,y\n7\nα+2y", 3, 4, "missing"),
        ("x\n7\nx+z", 3, 3, "not one of the variables"),
        ("x\n7\nx+\n", 3, 3, "end of the input"),
        ("x\n7\nx,,x", 3, 3, "found `,`"),
        ("x\n7\nx;x", 3, 3, "after the end"),
        ("x\n7\n[x", 3, 3, "`]`"),
        ("x\n7\n2*(x+1", 3, 3, "not closed"),
        ("x\n7\nx^2^3", 3, 4, "needs brackets"),
        ("x\n7\nx^-1", 3, 3, "whole number"),
        ("x\n7\n1/x", 3, 3, "only a constant"),
        ("x\n7\nx/14", 3, 3, "vanishes"),
        ("x\n7\nx^2147483648", 3, 3, "exceeds"),
        ("x\n7\nx^2147483647*x", 3, 14, "exceeds"),
        ("x,y,z\n7\n(x+y+z)^1000000", 3, 1, "too large"),
        ("x\n0\n9^2000000000", 3, 1, "digits"),
        (&nested, 3, 1001, "nest"),
    ] {
        let error = parse(text).unwrap_err();
        assert_eq!((error.kind(), error.position()), (ErrorKind::Parse, Some((line, column))), "{error}");
        assert!(error.message().contains(cause), "{error}");
    }
}

#[test]
fn the_output_is_an_input_that_prints_the_same() {
    for case in (0..200).map(|seed| Case::new(seed, 3, &[0, 2, 32003, u64::MAX - 58])) {
        let text = written(solve(&case.system(), &case.order, &Options::new()).ideal());
        assert_eq!(written(&read(&text, &case.order)), text);
    }
}

#[test]
fn orders_that_are_not_well_orders_are_refused() {
    for order in ["weight:1,0", "weight:1", "block:1,2", "matrix:1,1;2,2", "matrix:1,-1;0,1"] {
        let refused = Ideal::parse_system("x,y\n7\nx", &order.parse().unwrap(), &Options::new());
        assert_eq!(refused.unwrap_err().kind(), ErrorKind::InvalidArgument, "{order}");
    }
}
