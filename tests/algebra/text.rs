use crate::support::*;
use crate::systems::Case;
use f5c::{Error, ErrorKind, Ideal, Options, Order};

fn parse(bytes: impl AsRef<[u8]>) -> Result<String, Error> {
    Ideal::parse_system(
        bytes,
        &Order::GrevLex,
        Options::new().memory_limit(Some(16 << 20)),
    )
    .map(|ideal| written(&ideal))
}

#[test]
fn files_as_people_save_them_read_like_the_clean_one() {
    let clean = "x,y\n0\nx^2-3/4*y,\nx*y-1\n";
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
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
        "x,y\n0\nx^2 = 3/4*y, x*y+x == x+1".into(),
    ];
    for file in files.into_iter().chain(texts.map(String::into_bytes)) {
        assert_eq!(
            parse(&file).unwrap(),
            clean,
            "{}",
            String::from_utf8_lossy(&file)
        );
    }
}

#[test]
fn names_are_kept_and_their_spacing_is_not() {
    let text = "x_1,x(1),x[1,2],α,y'\n7\nx_1*x(1)^2+x[1,2]*α+y'\n";
    assert_eq!(parse(text).unwrap(), text);
    assert_eq!(parse("u, v\n7\nu+v\n").unwrap(), "u,v\n7\nu+v\n");
}

#[test]
fn a_power_is_the_product_of_its_factors() {
    for characteristic in [0, 2, 3, 7, 32003] {
        for base in ["x-2*y", "5*x*y+y^2-x+1", "x^3+x^2-x+11", "x*y"] {
            for exponent in [0, 1, 2, 6, 7, 8, 15, 49, 52] {
                let product = format!("*({base})").repeat(exponent);
                let text = format!("x,y\n{characteristic}\n({base})^{exponent} = 1{product}");
                assert_eq!(
                    parse(&text).unwrap(),
                    format!("x,y\n{characteristic}\n0\n"),
                    "{text}"
                );
            }
        }
    }
}

#[test]
fn a_high_power_with_few_terms_is_read() {
    assert_eq!(
        parse("x,y,z\n7\n(x+y+2*z)^2401").unwrap(),
        "x,y,z\n7\nx^2401+y^2401+2*z^2401\n"
    );
    assert_eq!(
        parse("x\n2\n(x+1)^1073741825").unwrap(),
        "x\n2\nx^1073741825+x^1073741824+x+1\n"
    );
    assert_eq!(
        parse("x\n32003\n(x+1)^32002*(x+1)").unwrap(),
        "x\n32003\nx^32003+1\n"
    );
}

/// As exponent vectors, the monomials of this text would take 400 MB.
#[test]
fn monomials_on_the_way_cost_only_their_text() {
    let names: Vec<String> = (0..10_000).map(|index| format!("x{index}")).collect();
    let sum = names.join("+");
    let header = format!("{}\n7\n", names.join(","));
    assert!(parse(format!("{header}{sum}+x5 = {sum}")).unwrap() == format!("{header}x5\n"));
}

#[test]
fn a_weighted_degree_has_its_own_limit() {
    let order = "weight:2147483647,2147483647".parse().unwrap();
    let read = |polynomials| {
        Ideal::parse_system(format!("x,y\n7\n{polynomials}"), &order, &Options::new())
    };
    let in_the_input = read("x^1073741825").unwrap_err();
    let in_a_pair = read("x^1073741000*y-1, x*y^1000-1")
        .unwrap()
        .groebner(&Options::new())
        .unwrap_err();
    for error in [in_the_input, in_a_pair] {
        assert_eq!(error.kind(), ErrorKind::Overflow);
        assert_eq!(
            error.message(),
            "a weighted degree in the order reaches 2^61"
        );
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
        ("x\n18446744073709551631\nx", 2, 1, "not a prime"),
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
        ("x,y,z\n0\n(x+y+z)^1000000", 3, 1, "too large"),
        ("x,y,z\n32003\n(x+y+z)^1000000", 3, 1, "too large"),
        ("x\n7\n(x^2+1)^1977326743", 3, 1, "exceeds"),
        ("x\n7\nx=1=x", 3, 4, "one `=`"),
        ("x\n7\n(x=1)", 3, 1, "not closed"),
        ("x\n7\nx=", 3, 3, "end of the input"),
        ("x\n0\n9^2000000000", 3, 1, "digits"),
        (&nested, 3, 1001, "nest"),
    ] {
        let error = parse(text).unwrap_err();
        assert_eq!(
            (error.kind(), error.position()),
            (ErrorKind::Parse, Some((line, column))),
            "{error}"
        );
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
    for order in [
        "weight:1,0",
        "weight:1",
        "block:1,2",
        "matrix:1,1;2,2",
        "matrix:1,-1;0,1",
    ] {
        let refused = Ideal::parse_system("x,y\n7\nx", &order.parse().unwrap(), &Options::new());
        assert_eq!(
            refused.unwrap_err().kind(),
            ErrorKind::InvalidArgument,
            "{order}"
        );
    }
}
