/* Eight threads compute at once: on shared handles, on their own, and on one lifter. */
#include "jobs.h"
#include <pthread.h>

#define THREADS 8

static uint64_t expected;
static pthread_barrier_t start;

static void on_all_threads(void *(*work)(void *), void *argument) {
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++)
        CHECK(pthread_create(&threads[i], NULL, work, argument) == 0);
    for (int i = 0; i < THREADS; i++)
        CHECK(pthread_join(threads[i], NULL) == 0);
}

static void *use_shared_handles(void *shared) {
    task mine = *(task *)shared;
    pthread_barrier_wait(&start);
    for (uint32_t threads = 1; threads <= 2; threads++) {
        OK(f5c_options_set_threads, mine.options, threads);
        CHECK(solve(&mine) == expected);
    }
    return NULL;
}

static void share(task *task) {
    expected = solve(task);
    on_all_threads(use_shared_handles, task);
}

static uint64_t take_digest(f5c_basis *basis) {
    f5c_ideal *elements = elements_of(basis);
    uint64_t hash = digest(elements);
    f5c_ideal_free(elements);
    f5c_basis_free(basis);
    return hash;
}

static uint64_t solve_system(const char *system) {
    f5c_ideal *ideal = parse_system(system, "grevlex");
    f5c_basis *basis;
    OK(f5c_basis_compute, ideal, NULL, &basis);
    f5c_ideal_free(ideal);
    return take_digest(basis);
}

static void *use_own_handles(void *system) {
    pthread_barrier_wait(&start);
    CHECK(solve_system(system) == expected);
    return NULL;
}

static void *feed_lifter(void *lifter) {
    f5c_basis *lifted = NULL, *modular;
    pthread_barrier_wait(&start);
    while (!lifted) {
        f5c_ideal *image;
        OK(f5c_lifter_next_image, lifter, NULL, &image);
        OK(f5c_basis_compute, image, NULL, &modular);
        f5c_ideal *elements = elements_of(modular);
        OK(f5c_lifter_add, lifter, elements, NULL);
        OK(f5c_lifter_basis, lifter, NULL, &lifted);
        f5c_ideal_free(elements);
        f5c_ideal_free(image);
        f5c_basis_free(modular);
    }
    CHECK(take_digest(lifted) == expected);
    return NULL;
}

int main(void) {
    CHECK(pthread_barrier_init(&start, NULL, THREADS) == 0);
    for_each_job(SMALL, share);

    char *system = katsura(6, 0);
    expected = solve_system(system);
    on_all_threads(use_own_handles, system);

    f5c_ideal *ideal = parse_system(system, "grevlex");
    f5c_lifter *lifter;
    OK(f5c_lifter_new, ideal, NULL, &lifter);
    on_all_threads(feed_lifter, lifter);
    f5c_lifter_free(lifter);
    f5c_ideal_free(ideal);
    free(system);
    return 0;
}
