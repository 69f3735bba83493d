/* Workers start only on request, block signals, run no callback, and are gone when the call returns, so that
   a forked child can compute with threads again. */
#include "check.h"
#include "process.h"
#include "systems.h"
#include <dlfcn.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

static atomic_int started, running, reports;

typedef struct {
    void *(*work)(void *), *argument;
} worker;

static void check_signals_are_blocked(int expected) {
    const int signals[] = {SIGINT, SIGTERM, SIGALRM, SIGCHLD, SIGHUP, SIGPIPE, SIGUSR1};
    sigset_t mask;
    CHECK(pthread_sigmask(SIG_BLOCK, NULL, &mask) == 0);
    for (size_t i = 0; i < COUNT(signals); i++)
        CHECK(sigismember(&mask, signals[i]) == expected);
}

static void *watch_worker(void *context) {
    worker inner = *(worker *)context;
    free(context);
    check_signals_are_blocked(1);
    void *result = inner.work(inner.argument);
    check_signals_are_blocked(1);
    running--;
    return result;
}

/* Stands in front of the C library's, and so sees every thread that the library starts. */
int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*work)(void *), void *argument) {
    __typeof__(pthread_create) *create = dlsym(RTLD_NEXT, "pthread_create");
    worker *inner = malloc(sizeof *inner);
    CHECK(create && inner);
    *inner = (worker){work, argument};
    started++;
    running++;
    return create(thread, attributes, watch_worker, inner);
}

static int32_t on_calling_thread(const f5c_progress *progress, void *context) {
    (void)progress, (void)context;
    CHECK(gettid() == getpid());
    check_signals_are_blocked(0);
    reports++;
    return 0;
}

static uint64_t solve_with(const f5c_ideal *ideal, uint32_t threads) {
    f5c_options *options = new_options();
    f5c_basis *basis;
    if (threads > 1)
        OK(f5c_options_set_threads, options, threads);
    OK(f5c_options_set_progress, options, on_calling_thread, NULL);
    started = reports = 0;
    OK(f5c_basis_compute, ideal, options, &basis);
    CHECK(running == 0 && reports > 0);
    CHECK(threads > 1 ? started > 0 && started < (int)threads : started == 0);
    check_signals_are_blocked(0);

    f5c_ideal *elements = elements_of(basis);
    uint64_t hash = digest(elements);
    f5c_ideal_free(elements);
    f5c_basis_free(basis);
    f5c_options_free(options);
    return hash;
}

static void test(char *system) {
    f5c_ideal *ideal = parse_system(system, "grevlex");
    uint64_t expected = solve_with(ideal, 1);
    CHECK(solve_with(ideal, 4) == expected);
    pid_t child = fork();
    if (child == 0) {
        alarm(60);
        CHECK(solve_with(ideal, 4) == expected);
        _exit(0);
    }
    CHECK(exit_status(child) == 0);
    f5c_ideal_free(ideal);
    free(system);
}

int main(void) {
    sigset_t none;
    sigemptyset(&none);
    CHECK(pthread_sigmask(SIG_SETMASK, &none, NULL) == 0);
    struct sigaction before[32] = {0}, after = {0};
    for (int signal = 1; signal < 32; signal++)
        sigaction(signal, NULL, &before[signal]);

    test(katsura(10, 32003));
    test(katsura(7, 0));

    for (int signal = 1; signal < 32; signal++)
        CHECK(sigaction(signal, NULL, &after) == 0 && after.sa_handler == before[signal].sa_handler);
    return 0;
}
