#include "systems.h"
#include "check.h"
#include <inttypes.h>

typedef struct {
    FILE *stream;
    char *bytes;
    size_t length;
    uint64_t random;
} draft;

static FILE *begin(draft *system, int variables, uint64_t characteristic) {
    system->stream = open_memstream(&system->bytes, &system->length);
    system->random = 1;
    CHECK(system->stream);
    for (int i = 0; i < variables; i++)
        fprintf(system->stream, "x%d%c", i, i + 1 < variables ? ',' : '\n');
    fprintf(system->stream, "%" PRIu64 "\n", characteristic);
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

char *katsura(int size, uint64_t characteristic) {
    draft system;
    FILE *out = begin(&system, size + 1, characteristic);
    fputs("x0-1", out);
    for (int i = 1; i <= size; i++)
        fprintf(out, "+2*x%d", i);
    for (int m = 0; m < size; m++) {
        fprintf(out, ",\n-x%d", m);
        for (int i = m - size; i <= size; i++)
            fprintf(out, "+x%d*x%d", abs(i), abs(m - i));
    }
    return finish(&system);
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
