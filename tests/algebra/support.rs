use f5c::{Algorithm, Basis, Ideal, Options, Order};

pub const TUNED: [Algorithm; 5] = [
    Algorithm::Auto,
    Algorithm::F5c,
    Algorithm::Signature,
    Algorithm::F4,
    Algorithm::Buchberger,
];
pub const PAPER: [Algorithm; 3] = [Algorithm::PaperF5, Algorithm::PaperF5r, Algorithm::PaperF5c];

pub fn plain() -> Options {
    Options::new()
}

pub fn with(algorithm: Algorithm) -> Options {
    Options::new().algorithm(algorithm).clone()
}

pub fn read(system: &str, order: &str) -> Ideal {
    let order: Order = order.parse().unwrap();
    Ideal::parse_system(system, &order, &Options::new())
        .unwrap_or_else(|error| panic!("{error}\n{system}"))
}

pub fn solve(system: &str, order: &str, options: &Options) -> Basis {
    read(system, order)
        .groebner(options)
        .unwrap_or_else(|error| panic!("{error}\n{order}\n{system}"))
}

pub fn lines(ideal: &Ideal) -> Vec<String> {
    ideal
        .polynomials()
        .map(|polynomial| polynomial.to_string())
        .collect()
}

pub fn written(ideal: &Ideal) -> String {
    let mut bytes = vec![];
    ideal.write(&mut bytes, &Options::new()).unwrap();
    String::from_utf8(bytes).unwrap()
}
