//! Baillie, Pomerance, Selfridge and Wagstaff's test for primes above 2^64. No composite is known to pass it.

use super::is_prime;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

fn is_strong_probable_prime(n: &BigUint) -> bool {
    let minus_one = n - 1u8;
    let twos = minus_one.trailing_zeros().unwrap_or(0);
    let odd_power = BigUint::from(2u8).modpow(&(&minus_one >> twos), n);
    let is_one = odd_power.is_one();
    let squares = std::iter::successors(Some(odd_power), |x| Some(x * x % n));
    is_one || squares.take(twos as usize).any(|x| x == minus_one)
}

/// The Jacobi symbol of `a`, which is 1 modulo 4, over an odd `n`. By reciprocity it is that of `n` over `|a|`.
fn jacobi(a: i64, n: &BigUint) -> i8 {
    let mut bottom = a.unsigned_abs();
    let mut top = (n % bottom).to_u64().expect("it is below a word");
    let mut sign = 1;
    while top != 0 {
        let twos = top.trailing_zeros();
        top >>= twos;
        if (twos % 2 == 1 && matches!(bottom % 8, 3 | 5)) != (top % 4 == 3 && bottom % 4 == 3) {
            sign = -sign;
        }
        (top, bottom) = (bottom % top, top);
    }
    if bottom == 1 { sign } else { 0 }
}

/// With Selfridge's parameters. `n` is odd and no square.
fn is_strong_lucas_probable_prime(n: &BigUint) -> bool {
    let mut candidates = (5i64..)
        .step_by(2)
        .map(|size| if size % 4 == 1 { size } else { -size });
    let d = candidates
        .find(|&d| jacobi(d, n) != 1)
        .expect("only a square has none");
    if jacobi(d, n) == 0 {
        return false;
    }
    let q = (1 - d) / 4;
    let twos = (n + 1u8).trailing_zeros().unwrap_or(0);
    let odd = (n + 1u8) >> twos;
    let n = &BigInt::from(n.clone());
    let halved = |x: BigInt| (if x.is_odd() { x + n } else { x } >> 1u8).mod_floor(n);
    let mut u = BigInt::zero();
    let mut v = BigInt::from(2);
    let mut q_power = BigInt::one();
    for bit in (0..odd.bits()).rev() {
        u = &u * &v % n;
        v = (&v * &v - &q_power * 2) % n;
        q_power = &q_power * &q_power % n;
        if odd.bit(bit) {
            (u, v) = (halved(&u + &v), halved(u * d + v));
            q_power *= q;
        }
    }
    let doublings = std::iter::successors(Some((v, q_power)), |(v, q)| {
        Some(((v * v - q * 2) % n, q * q % n))
    });
    u.is_zero() || doublings.take(twos as usize).any(|(v, _)| v.is_zero())
}

pub(crate) fn is_large_prime(n: &BigUint) -> bool {
    match n.to_u64() {
        Some(word) => is_prime(word),
        None => {
            n.is_odd()
                && is_strong_probable_prime(n)
                && n.sqrt().pow(2) != *n
                && is_strong_lucas_probable_prime(n)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_half_of_the_test_catches_the_other_halfs_pseudoprimes() {
        let mut liars = [vec![], vec![]];
        for n in (101u64..20000)
            .step_by(2)
            .filter(|n| n.isqrt().pow(2) != *n)
        {
            for (liars, passes) in liars
                .iter_mut()
                .zip([is_strong_probable_prime, is_strong_lucas_probable_prime])
            {
                assert!(passes(&n.into()) || !is_prime(n), "{n}");
                liars.extend((passes(&n.into()) && !is_prime(n)).then_some(n));
            }
        }
        assert_eq!(
            liars,
            [
                vec![2047, 3277, 4033, 4681, 8321, 15841],
                vec![5459, 5777, 10877, 16109, 18971]
            ]
        );
        // Every composite 2^p - 1 is a strong pseudoprime to the base 2.
        let mersenne = |p: u32| is_large_prime(&((BigUint::one() << p) - 1u8));
        assert_eq!(
            (65..700).filter(|&p| mersenne(p)).collect::<Vec<_>>(),
            [89, 107, 127, 521, 607]
        );
    }
}
