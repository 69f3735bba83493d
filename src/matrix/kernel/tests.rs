use super::*;
use crate::field::{LONG, PackedField, SHORT};
use crate::index::Id;
use crate::random::Random;
use num_bigint::BigUint;

/// Compares updates with plain modular arithmetic, on random and on extreme residues.
fn agrees_with_the_field<K: Kernel<Field = PrimeField>>(kernel: K) {
    reduced_rows_agree_with_the_field(kernel);
    let field = kernel.field();
    let control = Control::unlimited();
    let mut random = Random::new(5);
    // The residue whose internal form is largest.
    let bits = 8 * size_of::<K::Coef>() as u64;
    let radix = field.power(2, bits);
    let largest = if bits == 64 { field.p - 1 } else { field.p / 2 };
    let extreme = if field.p == 2 {
        1
    } else {
        field.product(largest, field.reciprocal(radix))
    };
    for (lanes, count, width) in [
        (8, 1, 1),
        (16, 2, 30),
        (24, 1, 13),
        (32, 2, 20),
        (16, 7, 17),
        (24, 9, 33),
        (32, 4, 16),
        (32, 64, 5),
        (32, 131, 37),
    ] {
        for constant in [None, Some(extreme), Some(field.negative(extreme))] {
            let mut draw = |len: usize, constant: Option<u64>| -> Vec<u64> {
                (0..len)
                    .map(|_| constant.unwrap_or_else(|| random.next() % field.p))
                    .collect()
            };
            let rows: Vec<Vec<u64>> = (0..count).map(|_| draw(width + 3, constant)).collect();
            let factors: Vec<Vec<u64>> = (0..count)
                .map(|_| draw(lanes, constant.map(|_| extreme)))
                .collect();
            let mut panel = Panel::new(kernel, &control);
            panel
                .reshape(2 * width + 6 + count, lanes, &control)
                .unwrap();
            let encoded: Vec<Vec<K::Coef>> = rows
                .iter()
                .map(|row| row.iter().map(|&v| kernel.encode(v)).collect())
                .collect();
            let mut terms = vec![];
            for (index, factors) in factors.iter().enumerate() {
                let multiplier = Column::new(2 * width + 6 + index);
                for (sum, &factor) in panel.column(multiplier).iter_mut().zip(factors) {
                    *sum = kernel.to_sum(kernel.encode(factor));
                }
                let nonzero = kernel.settle(panel.column(multiplier));
                assert!(
                    (0..lanes).all(|lane| (nonzero.0 >> lane & 1 == 1) == (factors[lane] != 0))
                );
                terms.push(Term {
                    values: &encoded[index],
                    multiplier,
                });
            }
            let columns: Vec<Column> = (0..width + 3).map(|t| Column::new(2 * t)).collect();
            for terms in terms.chunks(TERMS).chain(terms.chunks(TERMS)) {
                panel
                    .subtract(
                        Ascending::new(&columns[..]),
                        3..width + 3,
                        terms,
                        LaneSet::ALL,
                        &control,
                    )
                    .unwrap();
            }
            for (t, &column) in columns[3..].iter().enumerate() {
                kernel.settle(panel.column(column));
                for (lane, &found) in panel.column(column).iter().enumerate() {
                    let once = (0..count).fold(0, |sum, i| {
                        field.sum(sum, field.product(rows[i][t + 3], factors[i][lane]))
                    });
                    assert_eq!(
                        kernel.decode(K::of_multiplier(found)),
                        field.negative(field.sum(once, once))
                    );
                }
            }
        }
    }
}

fn reduced_rows_agree_with_the_field<K: Kernel<Field = PrimeField>>(kernel: K) {
    let field = kernel.field();
    let mut random = Random::new(3);
    let extremes = [0, 1, field.p / 2, field.negative(field.p / 2), field.p - 1];
    let numbers: Vec<u64> = extremes
        .into_iter()
        .chain((0..40).map(|_| random.next() % field.p))
        .collect();
    let values: Vec<K::Coef> = numbers.iter().map(|&value| kernel.encode(value)).collect();
    for &own in &numbers {
        for &factor in &numbers {
            let mut row = vec![kernel.encode(own); values.len()];
            kernel.subtract_and_reduce(&mut row, kernel.encode(factor), &values);
            for (&found, &value) in row.iter().zip(&numbers) {
                let expected = field.sum(own, field.negative(field.product(factor, value)));
                assert!(found == kernel.encode(expected));
            }
        }
    }
}

#[test]
fn portable_and_vector_kernels_agree_with_the_field() {
    for p in [2, 3, 251, 2039, 2053, 32003, 32749] {
        let mut kernel = Narrow::new(PrimeField { p });
        agrees_with_the_field(kernel);
        kernel.has_vectors = false;
        agrees_with_the_field(kernel);
    }
    for p in [32771, 65521, 134217689, 134217757, (1 << 31) - 1] {
        let mut kernel = Wide::new(PrimeField { p });
        agrees_with_the_field(kernel);
        kernel.has_vectors = false;
        agrees_with_the_field(kernel);
    }
    for p in [
        2147483659,
        4294967291,
        4294967311,
        (1 << 44) - 17,
        (1 << 50) - 27,
        (1 << 50) + 55,
        (1 << 61) - 1,
        u64::MAX - 58,
    ] {
        for vectors in Vectors::available() {
            agrees_with_the_field(Word::new(PrimeField { p }, vectors));
        }
    }
}

fn packed_agrees_with_single_products<const N: usize>(p: &BigUint)
where
    [u64; N]: Default,
{
    let field = PackedField::<N>::prime(p).unwrap();
    let control = Control::unlimited();
    let mut random = Random::new(7);
    let largest = field.neg(&std::array::from_fn(|word| u64::from(word == 0)));
    for (ifma, count) in [false, has_ifma()]
        .into_iter()
        .flat_map(|ifma| [1, 3, TERMS].map(|count| (ifma, count)))
    {
        let mut draw = || match random.next() % 4 {
            0 => largest,
            _ => field
                .natural((0..=N).fold(BigUint::ZERO, |number, _| (number << 64) + random.next())),
        };
        let rows: Vec<Vec<[u64; N]>> = (0..count)
            .map(|_| (0..5).map(|_| draw()).collect())
            .collect();
        let mut panel = Panel::new(packed::Packed { field, ifma }, &control);
        panel.reshape(5 + count, 16, &control).unwrap();
        let number = |element: &[u64; N]| field.coordinates(element).swap_remove(0);
        let mut expected = vec![vec![BigUint::ZERO; 16]; 5];
        let mut terms = vec![];
        for (row, multiplier) in rows.iter().zip((5..).map(Column::new)) {
            for (lane, factor) in panel.column(multiplier).iter_mut().enumerate() {
                *factor = draw();
                for (sums, value) in expected.iter_mut().zip(row) {
                    sums[lane] += number(factor) * number(value);
                }
            }
            terms.push(Term {
                values: row,
                multiplier,
            });
        }
        let columns: Vec<Column> = Column::first(5).collect();
        panel
            .subtract(
                Ascending::new(&columns[..]),
                0..5,
                &terms,
                LaneSet::ALL,
                &control,
            )
            .unwrap();
        for (&column, sums) in columns.iter().zip(expected) {
            for (found, sum) in panel.column(column).iter().zip(sums) {
                assert_eq!(*found, field.neg(&field.natural(sum)), "{p}");
            }
        }
    }
}

#[test]
fn portable_and_vector_kernels_of_large_primes_agree_with_big_integers() {
    let below = |bits: u32, less: u32| (BigUint::from(1u8) << bits) - less;
    for p in [
        below(89, 1),
        below(128, 159),
        below(255, 19),
        below(256, 189),
    ] {
        packed_agrees_with_single_products::<SHORT>(&p);
    }
    for p in [
        below(127, 1),
        below(384, 317),
        below(512, 569),
        below(521, 1),
        below(1024, 105),
    ] {
        packed_agrees_with_single_products::<LONG>(&p);
    }
}
