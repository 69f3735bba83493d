#include "check.h"

void test_names(void) {
    char version[64];
    snprintf(version, sizeof version, "%d.%d.%d", F5C_VERSION_MAJOR, F5C_VERSION_MINOR, F5C_VERSION_PATCH);
    CHECK_TEXT(f5c_version(), F5C_VERSION);
    CHECK(strncmp(f5c_version(), version, strlen(version)) == 0);

    CHECK_TEXT(f5c_status_name(F5C_TIME_LIMIT), "time limit");
    CHECK_TEXT(f5c_status_name(-1), "unknown status");
    for (f5c_status status = F5C_OK; status <= F5C_OTHER_COURSE; status++)
        for (f5c_status other = -1; other < status; other++)
            CHECK(strcmp(f5c_status_name(status), f5c_status_name(other)));

    CHECK_TEXT(f5c_algorithm_name(F5C_ALGORITHM_PAPER_F5R), "paper-f5r");
    CHECK_TEXT(f5c_counter_name(F5C_COUNTER_ZERO_REDUCTIONS), "zero_reductions");
    CHECK_TEXT(f5c_phase_name(F5C_PHASE_CHANGE_OF_ORDER), "change of order");
    CHECK(!f5c_algorithm_name(-1) && !f5c_algorithm_name(F5C_ALGORITHM_BUCHBERGER + 1));
    CHECK(!f5c_counter_name(-1) && !f5c_counter_name(F5C_COUNTER_INTERREDUCTIONS + 1));
    CHECK(!f5c_phase_name(INT32_MIN) && !f5c_phase_name(F5C_PHASE_WRITING + 1));
}
