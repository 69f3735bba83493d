#include "statistics.h"

#include <optional>
#include <variant>

namespace binding {
namespace {

Handle<f5c_statistics> remembered;
std::optional<bool> remembered_is_proved;

struct Figure {
    const char *name;
    std::variant<const char *, uint64_t> value;
};

std::vector<Figure> last_figures() {
    if (!remembered && remembered_is_proved)
        return {{"proved", uint64_t{*remembered_is_proved}}};
    const f5c_statistics *statistics = last_statistics();
    std::vector<Figure> figures = {
        {"algorithm", f5c_algorithm_name(f5c_statistics_algorithm(statistics))},
        {"proved", uint64_t{*remembered_is_proved}},
        {"milliseconds", f5c_statistics_nanoseconds(statistics) / 1000000},
        {"primes", f5c_statistics_prime_count(statistics)},
    };
    for (f5c_counter counter = 0; const char *name = f5c_counter_name(counter); ++counter) {
        uint64_t total = 0;
        call(f5c_statistics_total, statistics, counter, &total);
        figures.push_back({name, total});
    }
    return figures;
}

void store(const char *text, leftv target) {
    target->rtyp = STRING_CMD;
    target->data = omStrDup(text);
}

// Singular does not assign a bigint to an int, so a count is one only where it has to be.
void store(uint64_t count, leftv target) {
    const bool fits = count <= INT_MAX;
    target->rtyp = fits ? INT_CMD : BIGINT_CMD;
    target->data = fits ? reinterpret_cast<void *>(count) : n_Init(count, coeffs_BIGINT);
}

void store_value(const Figure &figure, leftv target) {
    std::visit([&](auto value) { store(value, target); }, figure.value);
}

// Returns the list's entries.
leftv store_list(int length, leftv target) {
    const lists list = static_cast<lists>(omAllocBin(slists_bin));
    list->Init(length);
    target->rtyp = LIST_CMD;
    target->data = list;
    return list->m;
}

} // namespace

void remember_statistics(const f5c_basis *basis) {
    remembered = make<f5c_statistics>(f5c_basis_statistics, basis);
    remembered_is_proved = f5c_basis_is_proved(basis);
}

void remember_only_proof(bool is_proved) {
    remembered = nullptr;
    remembered_is_proved = is_proved;
}

const f5c_statistics *last_statistics() {
    if (!remembered)
        throw Failure("no basis has been computed yet");
    return remembered.get();
}

void store_all_figures(leftv result) {
    const std::vector<Figure> figures = last_figures();
    leftv entry = store_list(figures.size(), result);
    for (const Figure &figure : figures) {
        const leftv pair = store_list(2, entry++);
        store(figure.name, &pair[0]);
        store_value(figure, &pair[1]);
    }
}

void store_figure(const std::string &name, leftv result) {
    std::string known;
    for (const Figure &figure : last_figures()) {
        if (name == figure.name)
            return store_value(figure, result);
        known += (known.empty() ? "" : ", ") + std::string(figure.name);
    }
    throw Failure("unknown figure \"" + name + "\"; the figures are " + known);
}

} // namespace binding
