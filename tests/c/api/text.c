#include "check.h"

static const char CANONICAL[] = "x,y\n0\nx^2-3/4*y,\nx*y-1\n";

static void check_reads(const char *bytes, uint64_t length) {
    f5c_ideal *ideal;
    char *text;
    OK(f5c_ideal_parse_system, bytes, length, NULL, NULL, &ideal);
    OK(f5c_ideal_to_text, ideal, NULL, &text, &length);
    f5c_ideal_free(ideal);
    CHECK_TEXT(text, CANONICAL);
    CHECK(length == strlen(CANONICAL));
    f5c_text_free(text);
}

static void text_is_read_by_its_length(void) {
    const char loose[] = "x,y\r\n0\r\n-0.75*y + x**2,\r\ny*x - 1 and what follows";
    check_reads(loose, strstr(loose, " and") - loose);

    char utf16[2 * sizeof CANONICAL] = "\xff\xfe";
    for (size_t i = 0; CANONICAL[i]; i++)
        utf16[2 + 2 * i] = CANONICAL[i];
    check_reads(utf16, sizeof utf16);
}

static void an_error_in_text_has_a_position(void) {
    const char *bad = "x,y\n7\nx^2,\ny + w";
    f5c_ideal *ideal = NULL;
    f5c_error *error;
    CHECK(f5c_ideal_parse_system(bad, strlen(bad), NULL, NULL, &ideal, NULL) == F5C_PARSE_ERROR);
    CHECK(f5c_ideal_parse_system(bad, strlen(bad), NULL, NULL, &ideal, &error) == F5C_PARSE_ERROR);
    CHECK(f5c_error_line(error) == 4 && f5c_error_column(error) == 5);
    CHECK(strchr(f5c_error_message(error), 'w'));
    f5c_error_free(error);

    CHECK(f5c_ideal_parse_system(bad, UINT64_MAX, NULL, NULL, &ideal, &error) == F5C_INVALID_ARGUMENT);
    CHECK(f5c_error_line(error) == 0 && f5c_error_column(error) == 0);
    f5c_error_free(error);

    f5c_ring *ring = new_ring(7);
    ENDS(F5C_PARSE_ERROR, "", f5c_ideal_parse, ring, "x y", 3, NULL, &ideal);
    ENDS(F5C_PARSE_ERROR, "", f5c_ideal_parse_system, NULL, 0, NULL, NULL, &ideal);
    CHECK(!ideal);
    f5c_ring_free(ring);
}

static int32_t gather(const char *bytes, uint64_t length, void *text) {
    CHECK(strlen(text) + length < sizeof CANONICAL);
    memcpy(strchr(text, 0), bytes, length);
    return 0;
}

static int32_t refuse(const char *bytes, uint64_t length, void *context) {
    (void)bytes, (void)length, (void)context;
    return 28;
}

static void writing_reports_its_failures(void) {
    f5c_ideal *ideal = parse_system(CANONICAL, "grevlex");
    char gathered[sizeof CANONICAL] = "", *text = NULL;
    OK(f5c_ideal_write, ideal, gather, gathered, NULL);
    CHECK_TEXT(gathered, CANONICAL);
    ENDS(F5C_WRITE_ERROR, "28", f5c_ideal_write, ideal, refuse, NULL, NULL);

    f5c_options *options = new_options();
    OK(f5c_options_set_memory_limit, options, 8);
    ENDS(F5C_MEMORY_LIMIT, "memory", f5c_ideal_to_text, ideal, options, &text, NULL);
    CHECK(!text);
    f5c_options_free(options);
    f5c_ideal_free(ideal);
}

void test_text(void) {
    text_is_read_by_its_length();
    an_error_in_text_has_a_position();
    writing_reports_its_failures();
}
