"""Pickles of everything public, each beside a record of what it held.

With a release installed, `python pickled.py` adds its files to `pickles/`. Those never change afterwards.
"""

import pickle
from fractions import Fraction
from pathlib import Path

import sympy

import f5c

FOLDER = Path(__file__).with_name("pickles")
# The oldest that SymPy allows stores an array as a list, and the newer ones store it as bytes.
PROTOCOLS = [2, 5]


def samples():
    xy = ["x", "y"]
    modular = f5c.groebner(["x^2+y", "x*y-1"], xy, modulus=2**64 - 59)
    probable = f5c.groebner(["3^50*x^2+y", "x*y-2^70"], xy, order="lex")
    symbols = [sympy.Symbol("x", positive=True), sympy.Symbol("y")]
    return {
        "modular basis": modular,
        "probable basis": probable,
        "certified basis": f5c.groebner(["3*x-y", "7*y^2-1"], xy, order="weight:1,2", certify=True),
        "raw basis": f5c.groebner(["x^2+x*y", "x*y+y^2"], xy, modulus=7, algorithm="paper-f5", raw=True),
        "zero ideal": f5c.groebner([], xy, order="block:lex1,deglex1"),
        "unit ideal": f5c.groebner(["1"], xy, order="matrix:1,1;0,-1"),
        "basis in symbols": f5c.groebner(["x^2-y"], symbols),
        "modular polynomial": modular[1],
        "rational polynomial": probable[0],
        "zero polynomial": modular.normal_forms([0])[0],
        "statistics": modular.statistics,
        "modular solutions": f5c.solve(["x^2+y", "x*y-1"], xy, modulus=7),
        "rational solutions": f5c.solve(["x^2*(x^2-2)", "3*y-x"], xy, certify=True),
        "real solution": f5c.RealSolution(((Fraction(1, 4), Fraction(1, 2)),), 2),
    }


def record(value):
    """What the public interface shows of a value, in built-in types."""
    if isinstance(value, f5c.Statistics):
        return value.algorithm, value.seconds, value.primes, value.totals, value.steps
    if isinstance(value, f5c.Polynomial):
        terms = [(exponents, str(coefficient)) for exponents, coefficient in value.terms().items()]
        assumptions = {symbol.name: symbol.is_positive for symbol in value.to_sympy().free_symbols}
        return value.variables, value.modulus, str(value), terms, assumptions
    if isinstance(value, f5c.RealSolution):
        return [(str(low), str(high)) for low, high in value.intervals], value.multiplicity
    if isinstance(value, f5c.Representation):
        polynomials = value.separator, value.eliminant, value.denominator, *value.numerators
        return value.multiplicity, [record(polynomial) for polynomial in polynomials]
    if isinstance(value, f5c.Solutions):
        found = value.points() if value.modulus else [box.multiplicity for box in value.real()]
        return value.variables, value.modulus, value.proved, [record(part) for part in value.parts], found
    return {
        "ring": (value.variables, value.modulus, value.order),
        "elements": [record(element) for element in value],
        "proved": value.proved,
        "truncation": value.truncation,
        "statistics": record(value.statistics),
        "dimension": value.dimension(),
        "degree": value.degree(),
        "remainder": record(value.normal_forms(["x^3+y^3"])[0]),
    }


def write(protocol):
    values = samples()
    contents = {
        "values": values,
        "records": {name: record(value) for name, value in values.items()},
        # A task for an executor refers to a function or a class by its module's name.
        "exports": {name: getattr(f5c, name) for name in f5c.__all__},
    }
    with open(FOLDER / f"{f5c.__version__}-protocol-{protocol}.pickle", "xb") as file:
        pickle.dump(contents, file, protocol)


if __name__ == "__main__":
    for protocol in PROTOCOLS:
        write(protocol)
