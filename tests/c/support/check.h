/* Assertions and shorthands for the C tests. A failed check ends the process. */
#ifndef CHECK_H
#define CHECK_H

#include <f5c.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

#define CHECK(condition) ((condition) ? (void)0 : fail(__FILE__, __LINE__, #condition, "false"))
#define CHECK_TEXT(actual, expected) check_text(__FILE__, __LINE__, actual, expected)
/* Compares the polynomials, joined by commas, and frees the handle. */
#define CHECK_IDEAL(ideal, expected) check_ideal(__FILE__, __LINE__, ideal, expected)
#define CHECK_BASIS(basis, expected) check_basis(__FILE__, __LINE__, basis, expected)

/* These call `function` with an error parameter added. A failure's message must contain `words`. */
#define ENDS(status, words, function, ...)                                                                   \
    do {                                                                                                     \
        f5c_error *error_ = NULL;                                                                            \
        f5c_status actual_ = function(__VA_ARGS__, &error_);                                                 \
        check_status(__FILE__, __LINE__, actual_, error_, status, words);                                    \
    } while (0)
#define OK(...) ENDS(F5C_OK, NULL, __VA_ARGS__)
#define REFUSED(...) ENDS(F5C_INVALID_ARGUMENT, __VA_ARGS__)

/* What a failed check names as the case at hand. */
extern const char *current_case;

_Noreturn void fail(const char *file, int line, const char *expected, const char *actual);
void check_text(const char *file, int line, const char *actual, const char *expected);
void check_ideal(const char *file, int line, f5c_ideal *ideal, const char *expected);
void check_basis(const char *file, int line, f5c_basis *basis, const char *expected);
void check_status(const char *file, int line, f5c_status actual, f5c_error *error, f5c_status expected,
                  const char *words);

f5c_options *new_options(void);
/* The ring in x, y and z, in grevlex. */
f5c_ring *new_ring(uint64_t characteristic);
f5c_ideal *parse(const f5c_ring *ring, const char *polynomials);
f5c_ideal *parse_system(const char *system, const char *order);
f5c_basis *compute(const f5c_ring *ring, const char *polynomials, const f5c_options *options);
f5c_ideal *elements_of(const f5c_basis *basis);
/* A hash of the canonical text. */
uint64_t digest(const f5c_ideal *ideal);

#endif
