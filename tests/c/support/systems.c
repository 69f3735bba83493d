#include "systems.h"
#include "check.h"
#include <inttypes.h>

typedef struct {
    FILE *stream;
    char *bytes;
    size_t length;
    uint64_t random;
} draft;

/* Writes the variables, and `field` as the rest of the header. */
static FILE *begin_over(draft *system, int variables, const char *field) {
    system->stream = open_memstream(&system->bytes, &system->length);
    system->random = 1;
    CHECK(system->stream);
    for (int i = 0; i < variables; i++)
        fprintf(system->stream, "x%d%c", i, i + 1 < variables ? ',' : '\n');
    fputs(field, system->stream);
    return system->stream;
}

static FILE *begin(draft *system, int variables, uint64_t characteristic) {
    fprintf(begin_over(system, variables, ""), "%" PRIu64 "\n", characteristic);
    return system->stream;
}

static char *finish(draft *system) {
    CHECK(fclose(system->stream) == 0);
    return system->bytes;
}

static int below(draft *system, int bound) {
    system->random = system->random * 6364136223846793005 + 1442695040888963407;
    return (int)(system->random >> 33) % bound;
}

/* What has been written after the header joins the linear equation, and `extra` the first quadric. */
static char *finish_katsura(draft *system, int size, const char *extra) {
    FILE *out = system->stream;
    fputs("x0-1", out);
    for (int i = 1; i <= size; i++)
        fprintf(out, "+2*x%d", i);
    for (int m = 0; m < size; m++) {
        fprintf(out, ",\n-x%d%s", m, m == 0 ? extra : "");
        for (int i = m - size; i <= size; i++)
            fprintf(out, "+x%d*x%d", abs(i), abs(m - i));
    }
    return finish(system);
}

char *katsura(int size, uint64_t characteristic) {
    draft system;
    begin(&system, size + 1, characteristic);
    return finish_katsura(&system, size, "");
}

char *cyclic(int size, uint64_t characteristic) {
    draft system;
    FILE *out = begin(&system, size, characteristic);
    for (int degree = 1; degree <= size; degree++) {
        for (int start = 0; start < (degree < size ? size : 1); start++)
            for (int i = 0; i < degree; i++)
                fprintf(out, "%cx%d", i ? '*' : '+', (start + i) % size);
        fputs(degree < size ? ",\n" : "-1\n", out);
    }
    return finish(&system);
}

char *long_polynomial(int size, uint64_t characteristic) {
    draft system;
    FILE *out = begin(&system, 8, characteristic);
    for (int term = 0; term < size; term++) {
        fprintf(out, "+%d", 1 + below(&system, 30000));
        for (int i = 0; i < 8; i++)
            fprintf(out, "*x%d^%d", i, below(&system, 9));
    }
    return finish(&system);
}

char *power_of_sum(int size, uint64_t characteristic) {
    draft system;
    fprintf(begin(&system, 4, characteristic), "(x0+2*x1+3*x2+5*x3+7)^%d", size);
    return finish(&system);
}

char *box(int size, uint64_t characteristic) {
    draft system;
    fprintf(begin(&system, 3, characteristic), "x0^%d, x1^%d, x2^%d", size, size, size);
    return finish(&system);
}

char *scattered_monomials(int size, uint64_t characteristic) {
    draft system;
    FILE *out = begin(&system, 14, characteristic);
    for (int monomial = 0; monomial < size; monomial++) {
        fputs(monomial ? ",\n1" : "1", out);
        for (int i = 0; i < 14; i++)
            fprintf(out, "*x%d^%d", i, below(&system, 6));
    }
    return finish(&system);
}

char *many_binomials(int size, uint64_t characteristic) {
    draft system;
    FILE *out = begin(&system, 3, characteristic);
    for (int i = 0; i <= size; i++)
        for (int j = 0; i + j <= size; j++)
            fprintf(out, "%sx0^%d*x1^%d*x2^%d-x2^2", i + j ? ",\n" : "", i, j, size - i - j);
    return finish(&system);
}

char *long_coefficients(int size, uint64_t characteristic) {
    draft system;
    FILE *out = begin(&system, 2, characteristic);
    const char *ends[] = {"*x0+", "*x1-1,\n", "*x0+", "*x1-1\n"};
    for (size_t i = 0; i < COUNT(ends); i++) {
        for (int digit = 0; digit < size; digit++)
            fputc('1' + below(&system, 9), out);
        fputs(ends[i], out);
    }
    return finish(&system);
}

char *quadric_vectors(int size, uint64_t characteristic) {
    draft system;
    FILE *out = begin(&system, size, characteristic);
    fputs("rank 2\n", out);
    for (int entry = 0; entry < 10; entry++) {
        fputs(entry % 2 ? "," : "[", out);
        for (int i = 0; i < size; i++)
            for (int j = 0; j <= i; j++)
                fprintf(out, "+%d*x%d*x%d", 1 + below(&system, 30000), i, j);
        fputs(entry % 2 ? "],\n" : "", out);
    }
    return finish(&system);
}

char *surface(int size, uint64_t characteristic) {
    draft system;
    FILE *out = begin(&system, 3, characteristic);
    for (int image = 0; image < 3; image++) {
        for (int i = 0; i <= size; i++)
            for (int j = 0; i + j <= size; j++)
                fprintf(out, "+%d*x0^%d*x1^%d", 1 + below(&system, 30000), i, j);
        fputs(",\n", out);
    }
    return finish(&system);
}

char *katsura_254_bits(int size, uint64_t characteristic) {
    draft system;
    (void)characteristic;
    begin_over(&system, size + 1,
               "21888242871839275222246405745257275088548364400416034343698204186575808495617\n");
    return finish_katsura(&system, size, "");
}

char *katsura_1024_bits(int size, uint64_t characteristic) {
    draft system;
    (void)characteristic;
    begin_over(&system, size + 1,
               "17976931348623159077293051907890247336179769789423065727343008115773267580550096"
               "31327084773224075360211201138798713933576587897688144166224928474306394741243777"
               "67893424865485276302219601246094119453082952085005768838150682342462881473913110"
               "540827237163350510684586298239947245938479716304835356329624224137111\n");
    return finish_katsura(&system, size, "");
}

char *quadrics_over_gf256(int size, uint64_t characteristic) {
    draft system;
    (void)characteristic;
    FILE *out = begin_over(&system, size, "2\nparameters a\nminpoly a^8+a^4+a^3+a+1\n");
    for (int quadric = 0; quadric < size; quadric++) {
        for (int i = 0; i < size; i++)
            for (int j = 0; j <= i; j++)
                fprintf(out, "(a+1)^%d*x%d*x%d+", below(&system, 255), i, j);
        fprintf(out, "x%d+1,\n", quadric);
    }
    return finish(&system);
}

char *katsura_with_root(int size, uint64_t characteristic) {
    draft system;
    fputs("parameters a\nminpoly a^2-2\na+", begin(&system, size + 1, characteristic));
    return finish_katsura(&system, size, "");
}

char *katsura_with_parameters(int size, uint64_t characteristic) {
    draft system;
    fputs("parameters a,b\na+", begin(&system, size + 1, characteristic));
    return finish_katsura(&system, size, "+b*x1");
}

char *long_fractions(int size, uint64_t characteristic) {
    draft system;
    FILE *out = begin(&system, 2, characteristic);
    fputs("parameters a,b\n", out);
    for (int term = 0; term < 2 * size; term++)
        fprintf(out, "%c(a+%d)/(%d*b)*x0^%d", term == size ? ',' : '+', term, 1 + below(&system, 99), term);
    return finish(&system);
}

char *hypercube(int size, uint64_t characteristic) {
    draft system;
    FILE *out = begin(&system, size, characteristic);
    for (int i = 0; i < size; i++)
        fprintf(out, "x%d^2-1,\n", i);
    return finish(&system);
}

char *trinomial(int size, uint64_t characteristic) {
    draft system;
    fprintf(begin(&system, 1, characteristic), "x0^%d-x0-1", size);
    return finish(&system);
}
