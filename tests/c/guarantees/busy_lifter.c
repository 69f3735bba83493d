/* A lifter that is in use neither deadlocks its own callback nor holds another thread past its time limit. */
#include "check.h"
#include "systems.h"
#include <pthread.h>

static void *wait_in_vain(void *lifter) {
    f5c_options *options = new_options();
    f5c_ideal *image;
    OK(f5c_options_set_time_limit, options, 20);
    ENDS(F5C_TIME_LIMIT, "time", f5c_lifter_next_image, lifter, options, &image);
    f5c_options_free(options);
    return NULL;
}

static int32_t use_lifter_and_stop(const f5c_progress *progress, void *lifter) {
    f5c_ideal *image;
    pthread_t other;
    if (f5c_progress_phase(progress) != F5C_PHASE_CERTIFYING)
        return 0;
    REFUSED("in use", f5c_lifter_next_image, lifter, NULL, &image);
    CHECK(pthread_create(&other, NULL, wait_in_vain, lifter) == 0 && pthread_join(other, NULL) == 0);
    return 1;
}

int main(void) {
    char *system = katsura(8, 0);
    f5c_ideal *ideal = parse_system(system, "grevlex"), *image;
    f5c_options *options = new_options();
    f5c_basis *lifted = NULL, *modular;
    f5c_lifter *lifter;
    OK(f5c_lifter_new, ideal, NULL, &lifter);
    while (!lifted) {
        OK(f5c_lifter_next_image, lifter, NULL, &image);
        OK(f5c_basis_compute, image, NULL, &modular);
        f5c_ideal_free(image);
        image = elements_of(modular);
        OK(f5c_lifter_add, lifter, image, NULL);
        OK(f5c_lifter_basis, lifter, NULL, &lifted);
        f5c_ideal_free(image);
        f5c_basis_free(modular);
    }
    f5c_basis_free(lifted);

    OK(f5c_options_set_certify, options, 1);
    OK(f5c_options_set_progress, options, use_lifter_and_stop, lifter);
    ENDS(F5C_CANCELLED, "cancelled", f5c_lifter_basis, lifter, options, &lifted);
    OK(f5c_lifter_basis, lifter, NULL, &lifted);
    CHECK(lifted);
    f5c_basis_free(lifted);
    f5c_lifter_free(lifter);
    f5c_options_free(options);
    f5c_ideal_free(ideal);
    free(system);
    return 0;
}
