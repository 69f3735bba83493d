"""basis, basis_r and basis_c, as in the appendix of Eder and Perry's paper."""

from driver import SingularTest

APPENDIX = "ring R = 0,(x,y,z,t),dp;\nideal i = yz3 - x2t2, xz2 - y2t, x2y - z2t;\n"
PUBLISHED_BASIS = [
    "yz3-x2t2",
    "x2y-z2t",
    "xz2-y2t",
    "xy3t-z4t",
    "z6t-y5t2",
    "y3zt-x3t2",
    "z5t-x4t2",
    "y5t2-x4zt2",
    "x5t2-y2z3t2",
    "y6t2-xy2zt4",
]
PROCEDURES = {"basis": "paper-f5", "basis_r": "paper-f5r", "basis_c": "paper-f5c"}


class Paper(SingularTest):
    def test_appendix_example(self):
        lines = self.lines(f"{APPENDIX}ideal B = basis(i);\nB;", prelude='LIB "f5c.so";\n')
        trace, elements = lines[:-10], lines[-10:]
        self.assertCountEqual([line.split("=")[1] for line in elements], PUBLISHED_BASIS)
        self.assertRegex(
            "\n".join(trace),
            r"\AIteration 2\n"
            r"Processing 1 critical pairs of degree 5\n"
            r"Processing 1 critical pairs of degree 7\n"
            r"4 polynomials in basis\n"
            r"Iteration 3\n"
            r"(Processing \d critical pairs of degree \d\n)+"
            r"10 polynomials in basis\n\n"
            r"number of zero reductions: 0\n"
            r"number of elements in g: 10\n"
            r"cpu time for gb computation: \d+/1000 sec\Z",
        )

    def test_each_variant_gives_a_standard_basis(self):
        setups = [
            APPENDIX,
            "ring R = 32003,(w,x,y,z),dp; ideal i = katsura(4);",
            "ring R = 7,(w,x,y,z),lp; ideal i = cyclic(4);",
            "ring R = 0,(x,y,z),dp; qring Q = std(x2-yz); ideal i = xy-z2, y3-1;",
        ]
        for setup in setups:
            for procedure, algorithm in PROCEDURES.items():
                with self.subTest(procedure, setup=setup):
                    self.assert_same(
                        f"{setup} printlevel = -1; ideal B = {procedure}(i);",
                        [
                            ('f5c_statistics("algorithm")', f'"{algorithm}"'),
                            ('attrib(B, "isSB")', "1"),
                            ("std(lead(B))", "std(lead(std(i)))"),
                            ("std(B)", "std(i)"),
                        ],
                    )
