#include "takeover_policy.h"

#include "computation.h"
#include "order.h"
#include "signals.h"

#include <algorithm>

namespace binding {
namespace {

// These steer Singular's own work, or ask for what the library's results have anyway. Any other, such as prot,
// degBound or multBound, changes what a command prints or returns.
constexpr unsigned harmless_options =
    Sy_bit(OPT_REDSB) | Sy_bit(OPT_REDTAIL) | Sy_bit(OPT_REDTAIL_SYZ) | Sy_bit(OPT_INFREDTAIL) |
    Sy_bit(OPT_REDTHROUGH) | Sy_bit(OPT_INTSTRATEGY) | Sy_bit(OPT_RETURN_SB) | Sy_bit(OPT_NOT_BUCKETS) |
    Sy_bit(OPT_NOT_SUGAR) | Sy_bit(OPT_SUGARCRIT) | Sy_bit(OPT_FASTHC) | Sy_bit(OPT_OLDSTD) |
    Sy_bit(OPT_NOTREGULARITY) | Sy_bit(OPT_WEIGHTM);

// The second word of options is mostly about messages, but these change results.
constexpr unsigned harmful_verbose_options =
    Sy_bit(V_MODPSOLVSB) | Sy_bit(V_UPTORADICAL) | Sy_bit(V_FINDMONOM) | Sy_bit(V_IDLIFT) | Sy_bit(V_DEG_STOP);

int count_terms(const poly *polynomials, long count, int enough) {
    int terms = 0;
    for (long index = 0; index < count && terms < enough; ++index)
        for (poly term = polynomials[index]; term && terms < enough; pIter(term))
            ++terms;
    return terms;
}

int count_terms(leftv argument, int enough) {
    switch (argument->Typ()) {
    case IDEAL_CMD:
    case MODUL_CMD:
    case MATRIX_CMD: {
        const matrix entries = static_cast<matrix>(argument->Data());
        const long rows = argument->Typ() == MATRIX_CMD ? MATROWS(entries) : 1;
        return entries ? count_terms(entries->m, rows * MATCOLS(entries), enough) : 0;
    }
    case POLY_CMD:
    case VECTOR_CMD: {
        const poly polynomial = static_cast<poly>(argument->Data());
        return count_terms(&polynomial, 1, enough);
    }
    default:
        return 0;
    }
}

// No pair then needs a reduction, by the product criterion.
bool have_coprime_leads(const Polynomials &generators) {
    std::vector<bool> is_used(rVar(currRing) + 1);
    for (poly generator : generators) {
        for (int variable = 1; generator && variable <= rVar(currRing); ++variable) {
            if (p_GetExp(generator, variable, currRing) == 0)
                continue;
            if (is_used[variable])
                return false;
            is_used[variable] = true;
        }
    }
    return true;
}

// Reducing it would take a row of a matrix for each of its terms, for the sake of one result.
bool has_dominant_generator(const Polynomials &generators) {
    constexpr size_t least_terms = 1000;
    constexpr size_t least_ratio_to_rest = 10;
    size_t longest = 0;
    size_t total = 0;
    for (poly generator : generators) {
        const size_t terms = pLength(generator);
        longest = std::max(longest, terms);
        total += terms;
    }
    return longest >= least_terms && longest >= least_ratio_to_rest * (total - longest);
}

// Singular takes a few milliseconds for this much. Counts, unlike times, decide alike in every run.
constexpr uint64_t most_trial_reductions = 4000;
constexpr uint64_t most_trial_primes = 4;

int32_t end_long_trial(const f5c_progress *progress, void *context) noexcept {
    uint64_t &total = static_cast<ProgressState *>(context)->reductions;
    uint64_t reductions = 0;
    if (f5c_progress_phase(progress) == F5C_PHASE_BASIS && f5c_progress_has_step(progress))
        f5c_progress_step(progress, F5C_COUNTER_REDUCTIONS, &reductions, nullptr);
    total += reductions;
    return total > most_trial_reductions;
}

} // namespace

bool is_tiny(leftv first_argument, const Policy &policy) {
    int missing = policy.threshold;
    for (leftv argument = first_argument; argument && missing > 0; argument = argument->next)
        missing -= count_terms(argument, missing);
    return missing > 0;
}

bool can_match_host() {
    if ((si_opt_1 & ~harmless_options) || (si_opt_2 & harmful_verbose_options))
        return false;
    // Singular treats (integer,p) as a ring even for a prime, and has other rules for rings.
    return rHasGlobalOrdering(currRing) && !rIsNCRing(currRing) && !rField_is_Ring(currRing);
}

// With parameters a proof can take a hundred times as long as the answer.
bool suits_field(const Policy &policy) {
    return policy.threshold == 0 || !policy.settings.certify || !nCoeff_is_transExt(currRing->cf);
}

bool has_easy_basis(const Polynomials &generators, const Policy &policy) {
    if (policy.threshold == 0)
        return false;
    const auto is_term = [](poly generator) { return !generator || !pNext(generator); };
    const auto is_unit = [](poly generator) { return generator && p_IsConstant(generator, currRing); };
    if (std::any_of(generators.begin(), generators.end(), is_unit) || has_dominant_generator(generators))
        return true;
    return !currRing->qideal &&
           (std::all_of(generators.begin(), generators.end(), is_term) || have_coprime_leads(generators));
}

bool is_not_worth_proving(const Polynomials &generators, int rank, const Policy &policy) {
    // In other orderings Singular's numbers can swell on the way to a small basis.
    if (policy.threshold == 0 || !policy.settings.certify || !rField_is_Q(currRing) || !orders_by_degree())
        return false;
    Computation trial;
    trial.work_in_rank(rank);
    trial.report_to(end_long_trial);
    try {
        const auto statistics = make<f5c_statistics>(f5c_basis_statistics, trial.compute(generators).get());
        uint64_t reductions = 0;
        call(f5c_statistics_total, statistics.get(), F5C_COUNTER_REDUCTIONS, &reductions);
        return reductions <= most_trial_reductions &&
               f5c_statistics_prime_count(statistics.get()) <= most_trial_primes;
    } catch (const Failure &) {
        fail_if_interrupted();
        return false;
    }
}

bool gives_head_start(const IdealArgument &operand, const Policy &policy) {
    return policy.threshold > 0 && operand.is_standard_basis && !orders_by_degree();
}

} // namespace binding
