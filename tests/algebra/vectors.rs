//! Random submodules, and arithmetic on their vectors by way of text.

use crate::support::*;
use crate::systems::Random;
use f5c::{Basis, Ideal, ModuleOrder, Ring};

pub const FIELDS: [u64; 5] = [2, 7, 32003, u64::MAX - 58, 0];

pub fn parse(ring: &Ring, members: &[String]) -> Ideal {
    Ideal::parse(ring, members.join(","), &plain())
        .unwrap_or_else(|error| panic!("{error}: {members:?}"))
}

pub fn basis(ideal: &Ideal) -> Basis {
    ideal.groebner(&plain()).unwrap()
}

/// The entries of each vector. A polynomial is its own only entry.
pub fn entries(ideal: &Ideal) -> Vec<Vec<String>> {
    let split = |line: &String| {
        line.trim_matches(['[', ']'])
            .split(',')
            .filter(|entry| !entry.is_empty())
            .map(String::from)
            .collect()
    };
    lines(ideal).iter().map(split).collect()
}

pub fn of_entries(ring: &Ring, vectors: impl IntoIterator<Item = Vec<String>>) -> Ideal {
    let join = |entries: Vec<String>| {
        if ring.rank().is_some() {
            format!("[{}]", entries.join(","))
        } else {
            entries[0].clone()
        }
    };
    parse(ring, &vectors.into_iter().map(join).collect::<Vec<_>>())
}

/// `Σ t_i f_i` for each vector `t`.
pub fn combinations(generators: &Ideal, factors: &Ideal) -> Ideal {
    let ring = generators.ring();
    let generators = entries(generators);
    let combine = |factors: Vec<String>| {
        assert_eq!(factors.len(), generators.len());
        let entry = |component: usize| {
            let products = factors
                .iter()
                .zip(&generators)
                .map(|(t, f)| format!("+({t})*({})", f[component]));
            format!("0{}", products.collect::<String>())
        };
        (0..ring.rank().unwrap_or(1)).map(entry).collect()
    };
    of_entries(ring, entries(factors).into_iter().map(combine))
}

pub struct Draw {
    pub random: Random,
    pub ring: Ring,
    pub is_homogeneous: bool,
}

impl Draw {
    pub fn new(seed: u64) -> Self {
        let mut random = Random(seed);
        let variables = 2 + random.below(2);
        let order = random
            .pick(&["grevlex", "grevlex", "deglex", "lex", "weight:2,1,3"][..3 + variables - 1]);
        let names = (0..variables).map(|index| format!("x{index}"));
        let mut ring = Ring::new(names, random.pick(&FIELDS), &order.parse().unwrap()).unwrap();
        if random.below(2) == 0 {
            let shifts: Vec<u32> = (0..random.pick(&[0, 1, 2, 2, 2, 3]))
                .map(|_| random.below(3) as u32 / 2)
                .collect();
            let order =
                random.pick(&[ModuleOrder::TermOverPosition, ModuleOrder::PositionOverTerm]);
            ring = ring.free_module(&shifts, order).unwrap();
        }
        Self {
            is_homogeneous: random.below(2) == 0,
            random,
            ring,
        }
    }

    pub fn members(&mut self, ring: &Ring, most: usize) -> Ideal {
        let shifts = ring
            .shifts_and_order()
            .map_or(vec![0], |(shifts, _)| shifts.to_vec());
        let random = &mut self.random;
        let vectors: Vec<Vec<String>> = (0..random.below(most + 1))
            .map(|_| {
                let degree = 1 + random.below(2);
                let entry = |&shift: &u32| match random.below(5) {
                    0 => "0".to_string(),
                    terms => random.polynomial(
                        ring.variables().len(),
                        terms.min(2),
                        degree - shift as usize,
                        self.is_homogeneous,
                    ),
                };
                shifts.iter().map(entry).collect()
            })
            .collect();
        of_entries(ring, vectors)
    }

    pub fn vectors(&mut self, most: usize) -> Ideal {
        self.members(&self.ring.clone(), most)
    }

    pub fn scalars(&mut self, most: usize) -> Ideal {
        self.members(&self.ring.scalars(), most)
    }
}
