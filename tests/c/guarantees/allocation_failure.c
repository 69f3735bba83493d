/* Fails each growing allocation in turn, once and then for good: no abort, no leak, no wrong answer. */
#include "allocator.h"
#include "jobs.h"

static long refusals;

static void test(task *task) {
    uint64_t expected = solve(task);
    long allowed = 0;
    for (int refused = 1; refused; allowed++) {
        for (int lasting = 0; lasting <= 1; lasting++) {
            long before = live_blocks();
            refuse_growth_after(allowed, lasting);
            f5c_status status = run(task);
            refused = stop_refusing();
            CHECK(status == F5C_OK || (status == F5C_OUT_OF_MEMORY && refused));
            CHECK(take_result(task) == (status == F5C_OK ? expected : 0));
            CHECK(live_blocks() == before);
        }
    }
    CHECK(allowed > 1);
    refusals += allowed - 1;
}

int main(void) {
    for_each_job(SMALL, test);
    printf("%ld allocations failed in turn\n", refusals);
    return 0;
}
