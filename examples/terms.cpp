// Computes a basis modulo 7 through the C++ wrapper, and walks its terms.
#include <f5c.hpp>
#include <iostream>

int main() try {
    const f5c::Ring ring({"x", "y"}, 7);
    const f5c::Basis basis = f5c::groebner(f5c::Ideal::parse(ring, "x^2+y, x*y-1"));

    for (const f5c::Polynomial &polynomial : basis.ideal()) {
        for (const f5c::Term &term : polynomial)
            std::cout << term.numerator.words[0] << "*(" << term.exponents[0] << ',' << term.exponents[1] << ") ";
        std::cout << "= 0\n";
    }
    std::cout << basis.degree() << " solutions\n";
} catch (const f5c::Error &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
