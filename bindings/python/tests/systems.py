"""Systems as (polynomials, variables)."""

SMALL = ["x^2+y", "x*y-1"], ["x", "y"]
# Its basis over Q has coefficients of thousands of bits, so it takes many primes.
MANY_PRIMES = ["3^200*x^2 + y - 1", "5^150*y^2 + x*z - 2", "7^100*z^2 + x*y + x"], ["x", "y", "z"]


def cyclic(n):
    names = [f"x{k}" for k in range(n)]
    sums = ["+".join("*".join((names * 2)[k : k + length]) for k in range(n)) for length in range(1, n)]
    return [*sums, "*".join(names) + "-1"], names


# Far more work than any test waits for.
ENDLESS = cyclic(12)
