/* Real exhaustion, under RLIMIT_AS, gives a status: for big integers and new threads too. */
#include "jobs.h"
#include "process.h"
#include <sys/resource.h>
#include <unistd.h>

#define KIB 1024

static int refusals;

static void limit_address_space(rlim_t bytes) {
    struct rlimit limit;
    CHECK(getrlimit(RLIMIT_AS, &limit) == 0);
    limit.rlim_cur = bytes < limit.rlim_max ? bytes : limit.rlim_max;
    CHECK(setrlimit(RLIMIT_AS, &limit) == 0);
}

/* Leaves the process exactly `room` bytes, by taking what is free in its heap as well. */
static void leave_only(int64_t room) {
    int64_t size = status_bytes("VmSize");
    limit_address_space(size);
    for (size_t piece = 1024 * KIB; piece >= 16; piece /= 4)
        for (void *volatile block = &size; block;)
            block = malloc(piece);
    limit_address_space(size + room);
}

static f5c_status run_with_room(task *task, int64_t room, uint32_t threads) {
    OK(f5c_options_set_threads, task->options, threads);
    pid_t child = fork();
    if (child == 0) {
        leave_only(room);
        f5c_status status = run(task);
        CHECK(status == F5C_OK || status == F5C_OUT_OF_MEMORY);
        _exit(status);
    }
    return exit_status(child);
}

static void sweep(task *task, uint32_t threads, int64_t base) {
    for (int64_t room = 1200 * KIB; room < 30000 * KIB; room *= 2, refusals++)
        if (run_with_room(task, base + room, threads) == F5C_OK)
            return;
}

static void test(task *task) {
    CHECK(run_with_room(task, 0, 1) == F5C_OUT_OF_MEMORY);
    sweep(task, 1, 0);
    /* Workers start only with about this much room. */
    sweep(task, 4, 34 * 1024 * KIB);
}

static void constructors_fail_in_a_full_process(void) {
    f5c_cancel *cancel;
    f5c_options *options;
    f5c_order *order;
    f5c_ring *ring;
    f5c_error *error = (f5c_error *)&error;
    pid_t child = fork();
    if (child == 0) {
        leave_only(0);
        CHECK(f5c_cancel_new(&cancel, NULL) == F5C_OUT_OF_MEMORY);
        CHECK(f5c_options_new(&options, NULL) == F5C_OUT_OF_MEMORY);
        CHECK(f5c_order_parse("lex", &order, NULL) == F5C_OUT_OF_MEMORY);
        CHECK(f5c_ring_new(NULL, 3, 7, NULL, &ring, &error) == F5C_OUT_OF_MEMORY && !error);
        _exit(0);
    }
    CHECK(exit_status(child) == 0);
}

int main(void) {
    constructors_fail_in_a_full_process();
    for_each_job(LARGE, test);
    printf("%d calls ran out of memory\n", refusals);
    CHECK(refusals > 0);
    return 0;
}
