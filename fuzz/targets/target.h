/* What the fuzz targets share. */
#ifndef TARGET_H
#define TARGET_H

#include <f5c.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define REQUIRE(condition)                                                                                   \
    ((condition) ? (void)0 : (fprintf(stderr, "%s:%d: %s\n", __FILE__, __LINE__, #condition), abort()))

/* Aborts if the input shows a bug. */
void fuzz_one(const uint8_t *bytes, size_t length);

/* Options that keep any call short. */
static inline f5c_options *bounded_options(void) {
    f5c_options *options;
    REQUIRE(f5c_options_new(&options, NULL) == F5C_OK);
    REQUIRE(f5c_options_set_time_limit(options, 10, NULL) == F5C_OK);
    REQUIRE(f5c_options_set_memory_limit(options, 32 << 20, NULL) == F5C_OK);
    return options;
}

/* Whether a call succeeded. It may have failed, with a message, but not through a bug. Frees the error. */
static inline int succeeded(f5c_status status, f5c_error **error) {
    if (status == F5C_INTERNAL_ERROR)
        fprintf(stderr, "%s\n", f5c_error_message(*error));
    REQUIRE(status != F5C_INTERNAL_ERROR && (status == F5C_OK) == !*error && *f5c_error_message(*error));
    REQUIRE((status == F5C_PARSE_ERROR) == (f5c_error_line(*error) > 0 && f5c_error_column(*error) > 0));
    f5c_error_free(*error);
    *error = NULL;
    return status == F5C_OK;
}

/* Requires equal canonical texts, unless a limit stops the writing. */
static inline void require_equal(const f5c_ideal *left, const f5c_ideal *right, const f5c_options *options) {
    char *texts[2] = {NULL, NULL};
    f5c_error *error = NULL;
    if (succeeded(f5c_ideal_to_text(left, options, &texts[0], NULL, &error), &error) &&
        succeeded(f5c_ideal_to_text(right, options, &texts[1], NULL, &error), &error) &&
        strcmp(texts[0], texts[1])) {
        fprintf(stderr, "%s\ndiffers from\n%s", texts[0], texts[1]);
        abort();
    }
    f5c_text_free(texts[0]);
    f5c_text_free(texts[1]);
}

#endif
