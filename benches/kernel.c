/* The kernels on a dense matrix, beside the most that the processor's vector multiplies and adds can do. */
#include "bench.h"

/* Binary forms of one degree, truncated at that degree, are the rows of one matrix. */
enum { ROWS = 2048, COLUMNS = 3072 };

static double achieved(uint64_t prime) {
    static uint64_t counts[ROWS], residues[ROWS * COLUMNS];
    static uint32_t exponents[ROWS * COLUMNS][2];
    for (int term = 0; term < ROWS * COLUMNS; term++) {
        counts[term / COLUMNS] = COLUMNS;
        residues[term] = (uint64_t)rand() % prime;
        exponents[term][0] = COLUMNS - 1 - term % COLUMNS;
        exponents[term][1] = term % COLUMNS;
    }
    const char *names[] = {"x", "y"};
    f5c_ring *ring;
    f5c_ideal *ideal;
    f5c_options *options;
    f5c_basis *basis;
    f5c_statistics *statistics;
    uint64_t products;
    require(f5c_ring_new(names, 2, prime, NULL, &ring, NULL));
    require(f5c_ideal_from_residues(ring, ROWS, counts, ROWS * COLUMNS, exponents[0], residues, NULL, &ideal, NULL));
    require(f5c_options_new(&options, NULL));
    require(f5c_options_set_algorithm(options, F5C_ALGORITHM_F4, NULL));
    require(f5c_options_set_max_degree(options, COLUMNS - 1, NULL));
    require(f5c_basis_compute(ideal, options, &basis, NULL));
    require(f5c_basis_statistics(basis, &statistics, NULL));
    require(f5c_statistics_total(statistics, F5C_COUNTER_MULTIPLY_ADDS, &products, NULL));
    double rate = (double)products / (double)f5c_statistics_nanoseconds(statistics);
    f5c_statistics_free(statistics);
    f5c_basis_free(basis);
    f5c_options_free(options);
    f5c_ideal_free(ideal);
    f5c_ring_free(ring);
    return rate;
}

#ifdef __x86_64__
/* Pairs of a multiply and an add per nanosecond, in registers and with no reduction. */
#define PAIR(multiply, add, sum) multiply " %%ymm8,%%ymm9,%%ymm10;" add " %%ymm10,%%ymm" sum ",%%ymm" sum ";"
#define PEAK(name, m, a)                                                                                       \
    static double name(void) {                                                                                 \
        enum { ROUNDS = 100000000 };                                                                           \
        if (!__builtin_cpu_supports("avx2"))                                                                   \
            return 0;                                                                                          \
        double start = now();                                                                                  \
        for (int round = 0; round < ROUNDS; round++)                                                           \
            __asm__ volatile(PAIR(m, a, "0") PAIR(m, a, "1") PAIR(m, a, "2") PAIR(m, a, "3") PAIR(m, a, "4")    \
                                 PAIR(m, a, "5") PAIR(m, a, "6") PAIR(m, a, "7")::                              \
                                     : "xmm0", "xmm1", "xmm2", "xmm3", "xmm4", "xmm5", "xmm6", "xmm7", "xmm10"); \
        __asm__ volatile("vzeroupper");                                                                        \
        return 8e-9 * ROUNDS / (now() - start);                                                                \
    }
#else
#define PEAK(name, m, a)                                                                                       \
    static double name(void) { return 0; }
#endif

PEAK(narrow_pairs, "vpmaddwd", "vpaddd")
PEAK(wide_pairs, "vpmuldq", "vpaddq")

int main(void) {
    const uint64_t primes[] = {251, 32003, 65521, 2147483647};
    const double narrow = 16 * narrow_pairs(), wide = 4 * wide_pairs();
    puts("\n| Prime | Multiply-adds a nanosecond | AVX2 peak | Share |\n|---|--:|--:|--:|");
    for (int index = 0; index < 4; index++) {
        double rate = achieved(primes[index]), peak = primes[index] < 1 << 15 ? narrow : wide;
        printf("| %llu | %.1f | %.1f | %.0f%% |\n", (unsigned long long)primes[index], rate, peak,
               peak > 0 ? 100 * rate / peak : 0);
    }
    return 0;
}
