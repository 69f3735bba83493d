//! Seeded random ideals, and the classical families.

pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self
            .0
            .wrapping_mul(6364136223846793005)
            .wrapping_add(1442695040888963407);
        ((self.0 ^ self.0 >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 32) as usize % bound
    }

    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }

    /// Terms of at most this degree, or of exactly this degree.
    pub fn polynomial(
        &mut self,
        variables: usize,
        terms: usize,
        degree: usize,
        homogeneous: bool,
    ) -> String {
        let mut term = |_| {
            let degree = if homogeneous {
                degree
            } else {
                degree - self.below(degree + 1) * self.below(2)
            };
            let factors: String = (0..degree)
                .map(|_| format!("*x{}", self.below(variables)))
                .collect();
            format!("{}{}{factors}", self.pick(&["+", "-"]), 1 + self.below(9))
        };
        (0..terms).map(&mut term).collect()
    }
}

pub fn system(variables: usize, characteristic: u64, generators: &[String]) -> String {
    let names: Vec<String> = (0..variables).map(|index| format!("x{index}")).collect();
    format!(
        "{}\n{characteristic}\n{}\n",
        names.join(","),
        generators.join(",\n")
    )
}

/// A small ideal that is sparse, binomial, overdetermined, homogeneous, or has common factors.
pub struct Case {
    pub variables: usize,
    pub characteristic: u64,
    pub generators: Vec<String>,
    pub homogeneous: bool,
    pub order: String,
    /// The order as Singular writes it.
    pub ordering: String,
}

impl Case {
    pub fn new(seed: u64, most_variables: usize, characteristics: &[u64]) -> Self {
        let random = &mut Random(seed);
        let variables = 2 + random.below(most_variables - 1);
        let homogeneous = random.below(4) == 0;
        let (count, terms, degree, factor) = match random.below(5) {
            0 => (1 + random.below(variables + 1), 2, 4, false),
            1 => (variables + 1 + random.below(3), 3, 3, false),
            2 => (2 + random.below(variables), 2, 2, true),
            3 => (variables, 5, 2, false),
            _ => (1 + random.below(variables), 3, 3, false),
        };
        let common = random.polynomial(variables, 2, 1, homogeneous);
        let mut generator = |_| {
            let degree = degree - random.below(2);
            let own = random.polynomial(variables, terms, degree, homogeneous);
            if factor && random.below(3) > 0 {
                format!("({own})*({common})")
            } else {
                own
            }
        };
        let generators = (0..count).map(&mut generator).collect();
        let weights: Vec<String> = (0..variables)
            .map(|_| (1 + random.below(4)).to_string())
            .collect();
        let weights = weights.join(",");
        let first = 1 + random.below(variables - 1);
        let rest = variables - first;
        // Weights with a zero, then the exponents from the second variable on, each for or against.
        let mut matrix = vec![
            (0..variables)
                .map(|v| {
                    if v == 1 {
                        0
                    } else {
                        1 + random.below(3) as i32
                    }
                })
                .collect(),
        ];
        for row in 1..variables {
            let sign = if row == 1 { 1 } else { random.pick(&[1, -1]) };
            matrix.push(
                (0..variables)
                    .map(|v| if v == row { sign } else { 0 })
                    .collect::<Vec<i32>>(),
            );
        }
        let rows: Vec<String> = matrix
            .iter()
            .map(|row| format!("{row:?}").replace(['[', ']', ' '], ""))
            .collect();
        let (order, ordering) = match random.below(9) {
            0 => ("lex".into(), "lp".into()),
            1 => ("deglex".into(), "Dp".into()),
            2 => (format!("weight:{weights}"), format!("wp({weights})")),
            3 => (
                format!("block:{first},{rest}"),
                format!("(dp({first}),dp({rest}))"),
            ),
            4 => (
                format!("block:lex{first},deglex{rest}"),
                format!("(lp({first}),Dp({rest}))"),
            ),
            5 => (
                format!("matrix:{}", rows.join(";")),
                format!("M({})", rows.join(",")),
            ),
            _ => ("grevlex".into(), "dp".into()),
        };
        Self {
            variables,
            characteristic: random.pick(characteristics),
            generators,
            homogeneous,
            order,
            ordering,
        }
    }

    pub fn system(&self) -> String {
        system(self.variables, self.characteristic, &self.generators)
    }
}

pub fn katsura(n: usize, characteristic: u64) -> String {
    let range = || -(n as isize)..=n as isize;
    let quadric = |m: isize| {
        let products = range()
            .filter(|l| (m - l).unsigned_abs() <= n)
            .map(|l| format!("+x{}*x{}", l.abs(), (m - l).abs()));
        format!("{}-x{m}", products.collect::<String>())
    };
    let linear = range()
        .map(|l| format!("+x{}", l.abs()))
        .collect::<String>()
        + "-1";
    system(
        n + 1,
        characteristic,
        &[linear]
            .into_iter()
            .chain((0..n as isize).map(quadric))
            .collect::<Vec<_>>(),
    )
}

pub fn cyclic(n: usize, characteristic: u64) -> String {
    let product = |start: usize, len: usize| {
        (start..start + len)
            .map(|v| format!("*x{}", v % n))
            .collect::<String>()
    };
    let sums = (1..n).map(|len| {
        (0..n)
            .map(|start| format!("+1{}", product(start, len)))
            .collect()
    });
    system(
        n,
        characteristic,
        &sums
            .chain([format!("1{}-1", product(0, n))])
            .collect::<Vec<_>>(),
    )
}
