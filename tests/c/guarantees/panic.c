/* A panic becomes a status, on the calling thread and on a worker. The driver checks that nothing is printed.
 *
 * The library has no switch for this. Rust's runtime panics if the clock fails, and a call with a time limit
 * reads the clock wherever it could stop, so this program brings a clock that fails. */
#include "check.h"
#include "process.h"
#include "systems.h"
#include <errno.h>
#include <stdatomic.h>
#include <sys/syscall.h>
#include <unistd.h>

static atomic_int fails_on_workers, readings_left = -1;

int clock_gettime(clockid_t clock, struct timespec *now) {
    if (gettid() == getpid() ? readings_left >= 0 && readings_left-- == 0 : fails_on_workers) {
        errno = EINVAL;
        return -1;
    }
    return (int)syscall(SYS_clock_gettime, clock, now);
}

static uint64_t digest_of_basis(const f5c_ideal *ideal, const f5c_options *options) {
    f5c_basis *basis;
    OK(f5c_basis_compute, ideal, options, &basis);
    f5c_ideal *elements = elements_of(basis);
    uint64_t hash = digest(elements);
    f5c_ideal_free(elements);
    f5c_basis_free(basis);
    return hash;
}

int main(void) {
    char *system = katsura(6, 0);
    f5c_ideal *ideal = parse_system(system, "grevlex");
    f5c_options *options = new_options();
    f5c_basis *basis = NULL;
    uint64_t expected = digest_of_basis(ideal, NULL);
    OK(f5c_options_set_time_limit, options, 3600000);
    OK(f5c_options_set_threads, options, 4);

    for (int readings = 0; readings < 12; readings++) {
        readings_left = readings;
        ENDS(F5C_INTERNAL_ERROR, "internal error", f5c_basis_compute, ideal, options, &basis);
    }

    /* Long enough for a worker to read the clock, unless the calling thread happens to do all the work. */
    char *long_system = katsura(10, 32003);
    f5c_ideal *long_ideal = parse_system(long_system, "grevlex");
    f5c_status status = F5C_OK;
    fails_on_workers = 1;
    for (int attempt = 0; attempt < 20 && status == F5C_OK; attempt++) {
        basis = NULL;
        status = f5c_basis_compute(long_ideal, options, &basis, NULL);
        f5c_basis_free(basis);
    }
    fails_on_workers = 0;
    CHECK(status == F5C_INTERNAL_ERROR && !basis);
    CHECK(settled_thread_count() == 1);

    CHECK(digest_of_basis(ideal, options) == expected);
    f5c_options_free(options);
    f5c_ideal_free(ideal);
    f5c_ideal_free(long_ideal);
    free(system);
    free(long_system);
    return 0;
}
