/* Any bytes are read as a system or refused with a position, and what is read survives writing and reading. */
#include "target.h"

void fuzz_one(const uint8_t *bytes, size_t length) {
    f5c_options *options = bounded_options();
    f5c_ideal *first = NULL, *second = NULL;
    f5c_error *error = NULL;
    char *text = NULL;
    uint64_t written;
    if (succeeded(f5c_ideal_parse_system((const char *)bytes, length, NULL, options, &first, &error), &error) &&
        succeeded(f5c_ideal_to_text(first, options, &text, &written, &error), &error)) {
        f5c_status status = f5c_ideal_parse_system(text, written, NULL, options, &second, &error);
        REQUIRE(status == F5C_OK || status == F5C_TIME_LIMIT || status == F5C_MEMORY_LIMIT);
        if (succeeded(status, &error))
            require_equal(first, second, options);
    }
    f5c_text_free(text);
    f5c_ideal_free(first);
    f5c_ideal_free(second);
    f5c_options_free(options);
}
