// Uses every member of f5c.hpp.
#include <f5c.hpp>

#include <algorithm>
#include <cstdlib>
#include <iostream>
#include <limits>

using f5c::Basis, f5c::Ideal, f5c::Options, f5c::Polynomial, f5c::Ring;
using Words = std::vector<std::uint64_t>;
using namespace std::chrono_literals;

#define CHECK(...) check((__VA_ARGS__), #__VA_ARGS__, __LINE__)
#define STATUS_OF(...) error_of([&] { __VA_ARGS__; }).status()

static void check(bool holds, const char *condition, int line) {
    if (!holds) {
        std::cerr << "line " << line << ": " << condition << '\n';
        std::exit(1);
    }
}

static f5c::Error error_of(const std::function<void()> &action) {
    try {
        action();
    } catch (const f5c::Error &error) {
        return error;
    }
    return {F5C_OK, ""};
}

static bool is(const Ideal &ideal, const char *polynomials) {
    return ideal.text() == Ideal::parse(ideal.ring(), polynomials).text();
}

static Ideal three_points() { return Ideal::parse_system("x,y\n7\nx^2+y, x*y-1"); }

static void questions() {
    const Basis basis = f5c::groebner(three_points());
    const Ring ring = basis.ideal().ring();
    CHECK(ring.characteristic() == 7 && ring.variables() == std::vector<std::string>{"x", "y"});
    CHECK(basis.ideal().text() == "x,y\n7\ny^2+x,\nx*y+6,\nx^2+y\n");
    CHECK(basis.ideal().is_groebner() && !three_points().is_groebner());
    CHECK(basis.contains(three_points()) && !basis.contains(Ideal::parse(ring, "x")));
    CHECK(is(basis.normal_forms(Ideal::parse(ring, "x^3, x^2+y")), "-1, 0"));
    CHECK(is(basis.leading_ideal(), "y^2, x*y, x^2") && is(basis.standard_monomials(), "1, y, x"));
    CHECK(is(basis.hilbert_numerator(), "(1+2*t)*(1-t)^2"));
    CHECK(basis.dimension() == 0 && basis.degree() == 3);
    CHECK(is(basis.eliminate({0}).ideal(), "y^3+1"));
    CHECK(is(basis.extend(Ideal::parse(ring, "y+1")).ideal(), "y+1, x+1"));
}

static void solving() {
    const Basis basis = f5c::groebner(three_points());
    const Ideal lex = basis.convert("lex").ideal();
    CHECK(is(lex, "y^3+1, x+y^2") && lex.ring().order() == "lex");
    CHECK(is(f5c::eliminate(three_points(), {0}).ideal(), "y^3+1"));
    CHECK(basis.points() == std::vector<Words>{{3, 5}, {5, 3}, {6, 6}});
    CHECK(f5c::groebner(Ideal::parse_system("x\n7\nx^2+1")).points().empty());
    CHECK(STATUS_OF(basis.eliminate({0}).points()) == F5C_INVALID_ARGUMENT);
}

static double value_of(const f5c::RealSolution::Bound &bound) {
    const double size = bound.numerator.words.empty() ? 0 : static_cast<double>(bound.numerator.words[0]);
    return (bound.numerator.negative ? -size : size) / static_cast<double>(bound.denominator.words[0]);
}

static void solutions() {
    const f5c::Solutions circle = f5c::solve(Ideal::parse_system("x,y\n0\nx^2+y^2-1, x-y"));
    const f5c::Representation part = circle.parts().at(0);
    CHECK(!circle.is_proved() && f5c_solutions_part_count(circle.get()) == 1 && part.multiplicity == 1);
    CHECK(is(part.separator, "y") && is(part.polynomials, "t^2-1/2, 2*t, 1, 1"));

    const Ideal ideal = Ideal::parse_system("x,y\n0\nx^2*(x+3), y-x-1");
    const std::vector<f5c::RealSolution> boxes = f5c::solve(ideal, Options().certify(true)).real(10);
    CHECK(boxes.size() == 2 && boxes[0].multiplicity == 1 && boxes[1].multiplicity == 2);
    const double expected[] = {-3, -2, 0, 1};
    for (std::size_t side = 0; side < 4; ++side) {
        const auto &[lower, upper] = boxes[side / 2].intervals.at(side % 2);
        CHECK(value_of(lower) <= expected[side] && expected[side] <= value_of(upper));
        CHECK(value_of(upper) - value_of(lower) <= 1.0 / 1024);
    }
    CHECK(STATUS_OF(f5c::solve(three_points()).real(10)) == F5C_INVALID_ARGUMENT);
}

static void terms() {
    const Ring ring({"x", "y"}, 0, "lex");
    const Ideal ideal = Ideal::parse(ring, "2^64*y^5 - 3/4*x, 0, 7");
    const Polynomial first = ideal[0];
    CHECK(ideal.size() == 3 && first.size() == 2 && ideal[1].empty());
    CHECK(first[0].exponents == std::vector<std::uint32_t>{1, 0} && first[0].numerator.negative);
    CHECK(first[0].numerator.words == Words{3} && first[0].denominator.words == Words{4});
    CHECK(!first[1].numerator.negative && first[1].numerator.words == Words{0, 1});
    CHECK(Ideal(ring, std::vector<Polynomial>(ideal.begin(), ideal.end())).text() == ideal.text());
    CHECK(std::count_if(ideal.begin(), ideal.end(), [](const Polynomial &p) { return p.empty(); }) == 1);
    auto position = ideal.begin();
    CHECK((*position++).size() == 2 && position == std::next(ideal.begin()));

    const Polynomial extremes = {{{0, 0}, std::numeric_limits<std::int64_t>::min()},
                                 {{1, 0}, std::numeric_limits<std::uint64_t>::max(), -2},
                                 {{0, 1}},
                                 {{0, 2}, 0}};
    CHECK(is(Ideal(ring, {extremes}), "-2^63 - (2^64-1)/2*x + y"));
    CHECK(f5c::groebner(Ideal(ring, {})).ideal().size() == 0);
}

static void errors() {
    const Ring ring({"x", "y"}, 7);
    const f5c::Error error = error_of([&] { Ideal::parse(ring, "x,\ny*w"); });
    CHECK(error.status() == F5C_PARSE_ERROR && error.line() == 2 && error.column() == 3);
    CHECK(std::string(error.what()).find("`w`") != std::string::npos);
    CHECK(STATUS_OF(Ring({"x"}, 8)) == F5C_INVALID_ARGUMENT);
    CHECK(STATUS_OF(Ring({"x"}, 7, "sideways")) == F5C_INVALID_ARGUMENT);
    CHECK(STATUS_OF(Ring({std::string("x\0y", 3)}, 7)) == F5C_INVALID_ARGUMENT);
    CHECK(STATUS_OF(Ideal(ring, {Polynomial{f5c::Term{{1}}}})) == F5C_INVALID_ARGUMENT);
    CHECK(STATUS_OF(three_points()[2]) == F5C_INVALID_ARGUMENT);
    CHECK(STATUS_OF(Options().time_limit(-1ms)) == F5C_INVALID_ARGUMENT);
}

static void options() {
    const Ideal forms = Ideal::parse(Ring({"x", "y"}, 0), "x^2+y^2, x*y");
    CHECK(!f5c::groebner(forms).is_proved() && f5c::groebner(forms).truncation() == F5C_NO_LIMIT);
    CHECK(f5c::groebner(forms, Options().certify(true).seed(5).threads(2).time_limit(1h)).is_proved());
    const Basis truncated = f5c::groebner(forms, Options().max_degree(2));
    CHECK(truncated.truncation() == 2 && truncated.ideal().size() == 2);
    CHECK(STATUS_OF(f5c::groebner(forms, Options().memory_limit(1))) == F5C_MEMORY_LIMIT);
    CHECK(STATUS_OF(f5c::groebner(forms, Options().time_limit(0ms))) == F5C_TIME_LIMIT);

    const Basis basis = f5c::groebner(forms, Options().algorithm(F5C_ALGORITHM_F4));
    f5c_statistics *statistics = nullptr;
    CHECK(f5c_basis_statistics(basis.get(), &statistics, nullptr) == F5C_OK);
    CHECK(f5c_statistics_algorithm(statistics) == F5C_ALGORITHM_F4);
    f5c_statistics_free(statistics);
}

static void stopping() {
    const Ideal ideal = three_points();
    const f5c::CancelToken token;
    Options original;
    int reports = 0;
    original.cancel(token).progress([&](const f5c_progress *) { ++reports; });
    Options moved = std::move(original);

    token.request();
    CHECK(STATUS_OF(f5c::groebner(ideal, moved)) == F5C_CANCELLED);
    token.reset();
    CHECK(f5c::groebner(ideal, moved).degree() == 3 && reports > 0);

    moved.progress([](const f5c_progress *) { throw f5c::Error(1234, "from the callback"); });
    CHECK(STATUS_OF(f5c::groebner(ideal, moved)) == 1234);
    CHECK(STATUS_OF(f5c::groebner(ideal, moved.progress(nullptr))) == F5C_OK);
}

static void modules() {
    const Ring ring({"x", "y"}, 7);
    const Ring plane = ring.free_module({0, 2}, F5C_MODULE_POSITION_OVER_TERM);
    CHECK(plane.rank() == 2 && plane.shift(1) == 2 && plane.module_order() == F5C_MODULE_POSITION_OVER_TERM);
    CHECK(plane.scalars().rank() == -1);
    const Ideal vectors(plane, {Polynomial{{{0, 1}, 3, 1, 1}, {{1, 0}}}});
    CHECK(vectors.text() == "x,y\n7\nrank 2 pot shifts 0,2\n[x,3*y]\n");
    CHECK(vectors[0][0].component == 0 && vectors[0][1].component == 1);
    CHECK(f5c::sum(vectors, Ideal::parse(ring, "x^2")).size() == 3);
    CHECK(STATUS_OF(Ideal(ring, {vectors[0]})) == F5C_INVALID_ARGUMENT);
}

static void operations() {
    const Ring ring({"x", "y"}, 7);
    const auto ideal = [&](const char *text) { return Ideal::parse(ring, text); };
    CHECK(f5c::quotient(ideal("x^2*y"), ideal("x")).ideal().text() == ideal("x*y").text());
    CHECK(f5c::saturation(ideal("x^2*y"), ideal("x")).ideal().text() == ideal("y").text());
    CHECK(f5c::intersection(ideal("x"), ideal("y")).ideal().text() == ideal("x*y").text());
    CHECK(f5c::kernel(ideal("x, x"), ring).ideal().text() == ideal("x-y").text());
    const f5c::Assured<bool> verdict = f5c::radical_contains(ideal("x^2"), ideal("x"));
    CHECK(verdict.value && verdict.is_proved);
    CHECK(f5c::syzygies(ideal("x")).value.size() == 0);
    CHECK(f5c::syzygies(ideal("x"), ideal("x*y")).value.size() == 1);
    CHECK(f5c::cofactors(ideal("x"), ideal("x*y")).text() == "x,y\n7\nrank 1 shifts 1\n[y]\n");
    const auto [basis, cofactors] = f5c::groebner_with_cofactors(ideal("2*x+2"));
    CHECK(cofactors.text() == "x,y\n7\nrank 1\n[4]\n");
    const f5c::Division division = basis.divide(ideal("x*y"));
    CHECK(division.quotients.text() == "x,y\n7\nrank 1\n[y]\n");
    CHECK(division.remainders.text() == ideal("-y").text());
}

static void fields() {
    f5c::Integer prime;
    prime.words = {13, 1};
    const Ring large = Ring::with_characteristic({"x"}, prime);
    CHECK(large.characteristic() == 1 && large.whole_characteristic().words == prime.words);
    CHECK(!large.parameters() && !large.minimal_polynomial());
    CHECK(STATUS_OF(Ring::with_characteristic({"x"}, -7)) == F5C_INVALID_ARGUMENT);
    const Basis root = f5c::groebner(Ideal::parse(large, "x+1"));
    CHECK(root.point_coordinates()[0][0].numerator.words == Words{12, 1});
    CHECK(STATUS_OF(root.points()) == F5C_INVALID_ARGUMENT);

    const Ring rooted = Ring::with_root({"x"}, Ideal::parse_system("a\n0\na^2/2-1"));
    CHECK(rooted.minimal_polynomial()->text() == "a\n0\na^2-2\n");
    CHECK(rooted.whole_characteristic().words.empty());

    const Ring functions = Ring::with_parameters({"x"}, Ring({"a", "b"}, 0));
    const Ideal ideal = Ideal::parse(functions, "0, x/(2*a) + b");
    const std::vector<f5c::FractionTerm> terms = ideal.fraction_terms(1);
    CHECK(terms.size() == 2 && terms[0].denominator[0].numerator.words == Words{2});
    CHECK(Ideal::from_fractions(functions, {{}, terms}).text() == ideal.text());
    CHECK(ideal.denominators().text() == Ideal::parse(*functions.parameters(), "a").text());
    CHECK(STATUS_OF(ideal[1]) == F5C_INVALID_ARGUMENT);
    CHECK(STATUS_OF(Ideal::from_fractions(large, {})) == F5C_INVALID_ARGUMENT);
}

static void traces() {
    const auto [basis, trace] = f5c::learn(Ideal::parse_system("x,y\n101\nx^2+3*y, x*y-1"));
    CHECK(basis.degree() == 3);
    CHECK(trace.replay(three_points())->ideal().text() == f5c::groebner(three_points()).ideal().text());
    CHECK(!trace.replay(Ideal::parse_system("x,y\n7\nx^2, x*y-1")));
    CHECK(STATUS_OF(trace.replay(Ideal::parse_system("x\n7\nx"))) == F5C_INVALID_ARGUMENT);
}

int main() {
    questions();
    solving();
    solutions();
    modules();
    operations();
    fields();
    traces();
    terms();
    errors();
    options();
    stopping();
    std::cout << "all checks passed\n";
}
