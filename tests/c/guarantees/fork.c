/* A child that is forked while threads wait for a lifter and for options can share handles of its own. */
#include "check.h"
#include "process.h"
#include <pthread.h>
#include <stdatomic.h>
#include <unistd.h>

enum { PARENT_THREADS = 4, CHILD_THREADS = 8, FORKS = 24, CHILD_CALLS = 300 };

typedef struct {
    f5c_lifter *lifter;
    f5c_options *options;
    atomic_int calls_left;
} shared;

static void *take_turns(void *argument) {
    shared *handles = argument;
    while (atomic_fetch_sub(&handles->calls_left, 1) > 0) {
        f5c_ideal *image;
        OK(f5c_options_set_seed, handles->options, 1);
        OK(f5c_lifter_next_image, handles->lifter, handles->options, &image);
        f5c_ideal_free(image);
    }
    return NULL;
}

static void start(shared *handles, const f5c_ideal *ideal, int calls, pthread_t *threads, int count) {
    OK(f5c_lifter_new, ideal, NULL, &handles->lifter);
    handles->options = new_options();
    handles->calls_left = calls;
    for (int index = 0; index < count; index++)
        CHECK(pthread_create(&threads[index], NULL, take_turns, handles) == 0);
}

static void finish(shared *handles, pthread_t *threads, int count) {
    for (int index = 0; index < count; index++)
        CHECK(pthread_join(threads[index], NULL) == 0);
    f5c_lifter_free(handles->lifter);
    f5c_options_free(handles->options);
}

static void run_child(const f5c_ideal *ideal) {
    shared handles;
    pthread_t threads[CHILD_THREADS];
    alarm(60);
    start(&handles, ideal, CHILD_CALLS, threads, CHILD_THREADS);
    finish(&handles, threads, CHILD_THREADS);
    _exit(0);
}

int main(void) {
    /* Many terms make each turn long, so that the other threads come to wait. */
    f5c_ideal *ideal = parse_system("x,y,z\n0\n(x+y/3+z+1)^12", "grevlex");
    shared handles;
    pthread_t threads[PARENT_THREADS];
    start(&handles, ideal, INT32_MAX, threads, PARENT_THREADS);
    for (int round = 0; round < FORKS; round++) {
        sleep_for(2);
        pid_t child = fork();
        if (child == 0)
            run_child(ideal);
        CHECK(exit_status(child) == 0);
    }
    handles.calls_left = 0;
    finish(&handles, threads, PARENT_THREADS);
    f5c_ideal_free(ideal);
    return 0;
}
