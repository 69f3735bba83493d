import pytest

import f5c


def read(text, variables, **field):
    return f5c.groebner([], variables, **field).normal_forms([text])[0]


def test_a_long_repr_is_cut_between_terms_and_str_is_whole():
    polynomial = read("(x+y+1)^30", ["x", "y"])
    whole = str(polynomial)
    head, tail = repr(polynomial).split(" ... ")
    assert len(head + tail) < 400 and whole.startswith(head) and whole.endswith(tail)
    assert head[-1] == tail[0] == "+"
    assert read(whole, ["x", "y"]) == polynomial
    with pytest.raises(ValueError):
        read(repr(polynomial), ["x", "y"])


def test_one_long_term_is_cut_too():
    assert len(repr(read("-7^5000*x", ["x"]))) < 400


def test_a_long_basis_shows_its_ends():
    basis = f5c.groebner([{(k, 29 - k): 1} for k in range(30)], ["x", "y"])
    assert "x^4*y^25, ... 20 more ..., x^25*y^4" in repr(basis)
    assert r"x^{4} y^{25} \\ \vdots \quad \text{20 more} \\ x^{25} y^{4}" in basis._repr_latex_()


def test_latex():
    polynomial = read("x1^12*y_2-3/4*u[1,2]*long_name+1", ["x1", "y_2", "u[1,2]", "long_name"])
    assert polynomial._repr_latex_() == r"$x_{1}^{12} y_{2}-\frac{3}{4} u_{1,2} \mathit{long\_name}+1$"
    (coefficient,) = read("a^2/(a+1)", ["x"], parameters=["a"]).terms().values()
    assert coefficient._repr_latex_() == r"$\frac{a^{2}}{a+1}$"
    assert r"\cdots" in read("(x+1)^99", ["x"])._repr_latex_()
    vectors = f5c.groebner([["x^2", "y"]], ["x", "y"])
    assert vectors._repr_latex_() == r"$\left[\begin{array}{l}(x^{2}, y)\end{array}\right]$"
