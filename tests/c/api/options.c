#include "check.h"

static void bad_settings_are_refused(void) {
    f5c_options *options = new_options();
    REFUSED("algorithm", f5c_options_set_algorithm, options, -1);
    REFUSED("algorithm", f5c_options_set_algorithm, options, F5C_ALGORITHM_BUCHBERGER + 1);
    REFUSED("1024", f5c_options_set_threads, options, 1025);
    REFUSED("degree", f5c_options_set_max_degree, options, UINT64_C(1) << 31);
    OK(f5c_options_set_threads, options, 1024);
    OK(f5c_options_set_threads, options, 0);
    OK(f5c_options_set_max_degree, options, INT32_MAX);
    f5c_options_free(options);
}

static void check_computes(const f5c_ideal *ideal, const f5c_options *options) {
    f5c_basis *basis;
    OK(f5c_basis_compute, ideal, options, &basis);
    CHECK_BASIS(basis, "y^2+x,x*y+6,x^2+y");
}

static void limits_apply_until_they_are_lifted(const f5c_ideal *ideal) {
    f5c_options *options = new_options();
    f5c_basis *basis = NULL;
    OK(f5c_options_set_time_limit, options, 0);
    ENDS(F5C_TIME_LIMIT, "time", f5c_basis_compute, ideal, options, &basis);
    OK(f5c_options_set_time_limit, options, F5C_NO_LIMIT - 1);
    check_computes(ideal, options);
    OK(f5c_options_set_time_limit, options, F5C_NO_LIMIT);
    OK(f5c_options_set_memory_limit, options, 16);
    ENDS(F5C_MEMORY_LIMIT, "memory", f5c_basis_compute, ideal, options, &basis);
    OK(f5c_options_set_memory_limit, options, F5C_NO_LIMIT);
    check_computes(ideal, options);
    CHECK(!basis);
    f5c_options_free(options);
}

static void a_token_cancels_until_it_is_reset_or_removed(const f5c_ideal *ideal) {
    f5c_options *options = new_options();
    f5c_cancel *cancel;
    f5c_basis *basis;
    OK(f5c_cancel_new, &cancel);
    OK(f5c_options_set_cancel, options, cancel);
    CHECK(f5c_cancel_is_requested(cancel) == 0);
    f5c_cancel_request(cancel);
    ENDS(F5C_CANCELLED, "cancelled", f5c_basis_compute, ideal, options, &basis);
    CHECK(f5c_cancel_is_requested(cancel) == 1);
    f5c_cancel_reset(cancel);
    check_computes(ideal, options);

    f5c_cancel_request(cancel);
    f5c_cancel_free(cancel);
    ENDS(F5C_CANCELLED, "cancelled", f5c_basis_compute, ideal, options, &basis);
    OK(f5c_options_set_cancel, options, NULL);
    check_computes(ideal, options);
    f5c_options_free(options);
}

static int32_t remove_itself_and_stop(const f5c_progress *progress, void *options) {
    (void)progress;
    OK(f5c_options_set_progress, options, NULL, NULL);
    return -1;
}

static void a_callback_may_change_its_own_options(const f5c_ideal *ideal) {
    f5c_options *options = new_options();
    f5c_basis *basis;
    OK(f5c_options_set_progress, options, remove_itself_and_stop, options);
    ENDS(F5C_CANCELLED, "cancelled", f5c_basis_compute, ideal, options, &basis);
    check_computes(ideal, options);
    f5c_options_free(options);
}

void test_options(void) {
    f5c_ideal *ideal = parse_system("x,y\n7\nx^2+y, x*y-1", "grevlex");
    bad_settings_are_refused();
    limits_apply_until_they_are_lifted(ideal);
    a_token_cancels_until_it_is_reset_or_removed(ideal);
    a_callback_may_change_its_own_options(ideal);
    f5c_ideal_free(ideal);
}
