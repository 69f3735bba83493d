/* Under a memory limit, the resident size of the process grows by at most a fifth more than the limit. */
#include "jobs.h"
#include "process.h"
#include <malloc.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <unistd.h>

#define MIB (1 << 20)
/* Stacks, the allocator's padding and the kernel's rounding of its counts. */
#define FIXED_BYTES MIB

typedef struct {
    f5c_status status;
    int64_t growth;
} outcome;

static double worst_ratio;

/* Runs in a child, whose peak resident size starts afresh. */
static outcome measure(task *task, uint64_t limit) {
    outcome *shared = mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    CHECK(shared != MAP_FAILED);
    OK(f5c_options_set_memory_limit, task->options, limit);
    malloc_trim(0);
    pid_t child = fork();
    if (child == 0) {
        int64_t before = status_bytes("RssAnon");
        shared->status = run(task);
        shared->growth = status_bytes("VmHWM") - status_bytes("RssFile") - before;
        _exit(0);
    }
    CHECK(exit_status(child) == 0);
    outcome result = *shared;
    munmap(shared, sizeof *shared);
    return result;
}

static void test(task *task) {
    if (!is_one_call(task))
        return;
    outcome unlimited = measure(task, F5C_NO_LIMIT);
    CHECK(unlimited.status == F5C_OK);
    CHECK(measure(task, 64).status == F5C_MEMORY_LIMIT);
    printf("%-26s needs %5.1f MiB", current_case, (double)unlimited.growth / MIB);
    for (int threads = 1; threads <= 2 && unlimited.growth > 4 * MIB; threads++) {
        int64_t limit = unlimited.growth * (threads == 1 ? 0.75 : 0.5);
        OK(f5c_options_set_threads, task->options, threads);
        outcome limited = measure(task, limit);
        double ratio = (double)(limited.growth - FIXED_BYTES) / limit;
        printf("; %s at %.2f of the limit", f5c_status_name(limited.status), (double)limited.growth / limit);
        CHECK(limited.status == F5C_MEMORY_LIMIT || limited.status == F5C_OK);
        worst_ratio = ratio > worst_ratio ? ratio : worst_ratio;
    }
    puts("");
    OK(f5c_options_set_threads, task->options, 1);
    CHECK(measure(task, 3 * unlimited.growth + 8 * MIB).status == F5C_OK);
}

int main(void) {
    /* Huge pages would round these small sizes up by megabytes. */
    CHECK(prctl(PR_SET_THP_DISABLE, 1, 0, 0, 0) == 0);
    for_each_job(LARGE, test);
    CHECK(worst_ratio > 0 && worst_ratio <= 1.2);
    return 0;
}
