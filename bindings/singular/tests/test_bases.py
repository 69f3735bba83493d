"""f5c, f5c_extend and f5c_reduce give what std and reduce give."""

import random

from driver import SingularTest, run

# Singular 4.4 renamed rp to ip.
INVERSE_LEX = "rp" if int(run('system("version");', prelude="")) < 4400 else "ip"
FIELDS = [0, 2, 3, 32003, 2147483647]
ORDERINGS = [
    "dp",
    "Dp",
    "lp",
    INVERSE_LEX,
    "wp(2,1,3,1)",
    "Wp(1,3,2,2)",
    "(a(1,2,0,3),dp)",
    "(a(2,1),lp)",
    "(a(1,1,1,1),a(0,-1,2),Dp)",
    "(a(1,2,3),dp(2),lp(2))",
    "(dp(1),a(2,1),Dp(3))",
    "M(1,1,1,1, 0,0,-1,2, 0,-1,0,0, 1,0,0,0)",
    "(M(1,2,0,-1),dp(2))",
    "(dp(2),dp(2))",
    "(lp(1),wp(1,2,3))",
    "(Wp(2,1),Dp(2))",
    "(c,dp)",
    "(C,lp)",
    "(dp,c)",
    "(dp(2),c,Dp(2))",
    "(lp(1),C,wp(3,1,2))",
]
ALGORITHMS = ["auto", "f5c", "signature", "f4", "buchberger", "paper-f5", "paper-f5r", "paper-f5c"]


def random_polynomials(generator, count, degree=2):
    def term():
        factors = generator.choices("wxyz", k=generator.randint(degree - 1, degree))
        return "*".join([f"({generator.choice([-7, -2, -1, 1, 3, 5])})", *factors])

    def polynomial():
        return "+".join([*(term() for _ in range(3)), str(generator.randint(0, 1))])

    return f"ideal({','.join(polynomial() for _ in range(count))})"


def against_std(*ideals):
    return [(f"f5c({ideal})", f"std({ideal})") for ideal in ideals]


class Bases(SingularTest):
    def test_every_field_and_ordering(self):
        for field in FIELDS:
            for ordering in ORDERINGS:
                with self.subTest(field=field, ordering=ordering):
                    generator = random.Random(f"{field} {ordering}")
                    ideals = [random_polynomials(generator, count) for count in (2, 3, 3)]
                    dividends = random_polynomials(generator, 3, degree=3)
                    self.assert_same(
                        f"ring r = {field},(w,x,y,z),{ordering}; ideal G = std({ideals[0]});",
                        [
                            *against_std("cyclic(4)", "katsura(4)", *ideals),
                            ("f5c_extend(G, wx-z)", "std(G + (wx-z))"),
                            (f"f5c_reduce({dividends}, G)", f"reduce({dividends}, G)"),
                        ],
                    )

    def test_residue_rings_that_are_fields(self):
        fields = ["integer,32003", "ZZ/4294967311", "integer,2", "integer,2,1", "integer,7,1"]
        for field in [*fields, f"integer,{2**64 - 59}"]:
            with self.subTest(field):
                self.assert_same(
                    f"ring r = ({field}),(w,x,y,z),dp; ideal I = 3x2-y, 5xy-z+1; ideal G = std(I);",
                    [
                        *against_std("cyclic(4)", "I", "0", "bigint(3)^70"),
                        ("f5c_extend(G, wx-z)", "std(G + (wx-z))"),
                        ("f5c_reduce(x5-w, G)", "reduce(x5-w, G)"),
                    ],
                )

    def test_quotient_rings(self):
        for field in (0, 32003):
            for ordering in ("dp", "lp", "(a(1,2,3),dp(2),lp(2))"):
                with self.subTest(field=field, ordering=ordering):
                    generator = random.Random(f"{field} {ordering}")
                    ideals = [random_polynomials(generator, count) for count in (1, 1, 2)]
                    self.assert_same(
                        f"ring r = {field},(w,x,y,z),{ordering}; qring q = std(ideal(w2-xy, x2-z+1));"
                        f"ideal G = std({ideals[0]});",
                        [
                            *against_std("ideal(0)", "ideal(w2-xy)", "ideal(w)", "ideal(x,z)", *ideals),
                            ("f5c_extend(G, y2-w)", "std(G + (y2-w))"),
                            ("f5c_reduce(w3x3+y, G)", "reduce(w3x3+y, G)"),
                            ("f5c_reduce(w3x3+y, 0)", "reduce(w3x3+y, std(0))"),
                        ],
                    )

    def test_every_algorithm_and_threads(self):
        calls = [f'f5c(I, "algorithm", "{name}")' for name in ALGORITHMS]
        calls += [f'f5c_extend(G, I[5], "algorithm", "{name}")' for name in ALGORITHMS]
        calls += ['f5c(I, "threads", 0)', 'f5c(I, "certify", 1, "threads", 2)', 'f5c(I, list("threads", 2))']
        for field in (0, 32003):
            self.assert_same(
                f"ring r = {field},(a,b,c,d,e),dp; ideal I = katsura(5); ideal G = std(ideal(I[1..4]));",
                [(call, "std(I)") for call in calls],
            )

    def test_degenerate_input(self):
        ideals = ["0", "3", "bigint(2)^70", "poly(2)/3", "2xy-1", "ideal(0,0)", "ideal(x,0,x,x+1)"]
        for field in (0, 7):
            self.assert_same(
                f"ring r = {field},(x,y),dp;", [*against_std(*ideals), ("f5c(number(2)/3)", "1")]
            )

    def test_coefficients_around_word_boundaries(self):
        numbers = [f"(number(2)^{bits}{offset:+})" for bits in (28, 60, 63, 64, 200) for offset in (-1, 0, 1)]
        ideals = [f"ideal(x2-{n}*y, {n}*y2+x/3, z-1/{n}*xy+(6/{n})*({n}/4))" for n in numbers]
        self.assert_same("ring r = 0,(x,y,z),dp;", against_std(*ideals))

    def test_basis_is_monic_without_int_strategy(self):
        self.assert_same(
            "ring r = 0,(w,x,y,z),dp; ideal G = simplify(std(katsura(4)), 1); option(nointStrategy);",
            [("f5c(katsura(4))", "G")],
        )

    def test_many_variables_and_large_exponents(self):
        self.assert_same("ring r = 101,(x(1..300)),dp;", against_std("ideal(x(1)*x(300)-1, x(1)^2-x(150))"))
        self.assert_same("ring r = 101,(x,y),lp;", against_std("ideal(x-y^70000, x2-y)"))

    def test_names_of_variables_do_not_matter(self):
        self.assert_same("ring r = 0,(@t,I,x(1)(2)),dp;", against_std("ideal(@t*I-1, I^2-x(1)(2))"))

    def test_singular_takes_the_result_for_a_standard_basis(self):
        questions = ["dim", "vdim", "kbase", "mult"]
        self.assert_same(
            'option(noredefine); LIB "primdec.lib"; ring r = 0,(w,x,y,z),dp; ideal I = katsura(4);'
            "ideal G = f5c(I); ideal S = std(I);",
            [
                ('attrib(G, "isSB")', "1"),
                ("reduce(w5, G)", "reduce(w5, S)"),
                ("std(radical(G))", "std(radical(S))"),
                ("I", "katsura(4)"),
                *((f"{question}(f5c(I))", f"{question}(S)") for question in questions),
            ],
        )

    def test_generators_that_are_no_basis_are_not_taken_for_one(self):
        self.assert_same(
            'ring r = 0,(x,y,z),dp; ideal I = x2-y, xy-z; ideal forged = I; attrib(forged, "isSB", 1);',
            [
                ("f5c_reduce(y2, I)", "reduce(y2, std(I))"),
                ('f5c_reduce(y2, forged, "certify", 1)', "reduce(y2, std(I))"),
                ("f5c_extend(I, 0)", "std(I)"),
                ('f5c_extend(forged, 0, "certify", 1)', "std(I)"),
            ],
        )

    def test_homogeneity_is_passed_on(self):
        calls = {
            "f5c(I)": "3",
            "f5c(L[1])": "3",
            "basis(I)": "3",
            "f5c_extend(I, y3)": "3",
            "f5c_extend(I, y3+x)": "",
            "f5c(I + 0)": "",
        }
        self.assert_same(
            "ring r = 0,(x,y),wp(2,1); ideal I = x+y2, xy; printlevel = -1;"
            'attrib(I, "isHomog", intvec(3)); list L = I;',
            [(f'attrib({call}, "isHomog")', f'"{weights}"') for call, weights in calls.items()],
        )

    def test_dividends_below_part_of_the_basis(self):
        dividends = ["0", "1", "G[2]", "lead(G[3])", "ideal(0, z, lead(G[4]), y2)", "maxideal(2)"]
        for field in (0, 32003):
            for ordering in ("dp", "lp"):
                self.assert_same(
                    f"ring r = {field},(w,x,y,z),{ordering}; ideal G = std(katsura(4));",
                    [(f"f5c_reduce({f}, G)", f"reduce({f}, G)") for f in dividends],
                )

    def test_normal_forms_keep_type_and_places(self):
        lines = self.lines(
            "ring r = 0,(x,y),dp; ideal G = f5c(2x-1);"
            "typeof(f5c_reduce(x, G)); typeof(f5c_reduce(ideal(x), G));"
            "string(f5c_reduce(ideal(2x-1, xy, 0), G));"
        )
        self.assertEqual(lines, ["poly", "ideal", "0,1/2y,0"])

    def test_degree_bound(self):
        setup = (
            "ring r = 32003,(v,w,x,y,z),dp; ideal I = homog(katsura(4), z); ideal S = std(I);"
            "ideal low = simplify(jet(S, 3), 2); ideal G = std(ideal(I[1..3])); degBound = 3;"
        )
        self.assert_same(
            setup,
            [
                ("size(low) < size(S)", "1"),
                ("f5c(I)", "low"),
                ("f5c_extend(G, I[4])", "low"),
                ('attrib(f5c(I), "isSB")', "0"),
                ("f5c_reduce(S[size(S)], I)", "0"),
            ],
        )

    def test_degree_bound_keeps_the_generators_above_it(self):
        ideals = [
            "ideal(x2, y5)",
            "ideal(3y5)",
            "ideal(x2, 0, x3)",
            "ideal(y6+z6, x2, 2y5+z5, y5+x2y3+z5, xy4, xy4+3y4z)",
            "ideal(x2-yz, 2y4+3z4+x2y2)",
        ]
        rings = [f"ring r = {field},(x,y,z),{order};" for field in (0, 32003) for order in ("dp", "lp")]
        for ring in [*rings, "ring r = 0,(x,y,z),dp; qring q = std(z4);"]:
            with self.subTest(ring):
                self.assert_same(
                    f"{ring} ideal G = std(ideal(x2, y5)); degBound = 2; printlevel = -1;",
                    [
                        *against_std(*ideals),
                        ("f5c_extend(G, xz3)", "std(G + xz3)"),
                        ("f5c_extend(x2, y5)", "std(G)"),
                        ("basis_c(G)", "std(G)"),
                    ],
                )
