#include "check.h"
#include <pthread.h>

static void replay(const f5c_trace *trace, const char *system, f5c_status status, f5c_basis **basis) {
    f5c_ideal *ideal = parse_system(system, "grevlex");
    ENDS(status, "", f5c_trace_replay, trace, ideal, NULL, basis);
    f5c_ideal_free(ideal);
}

static void *replay_often(void *trace) {
    for (int round = 0; round < 20; round++) {
        f5c_basis *basis;
        replay(trace, "x,y\n7\nx^2+y, x*y-1", F5C_OK, &basis);
        CHECK_BASIS(basis, "y^2+x,x*y+6,x^2+y");
    }
    return NULL;
}

static void a_trace_serves_other_systems(const f5c_ideal *ideal, f5c_replay kind) {
    f5c_basis *basis;
    f5c_trace *trace;
    OK(f5c_trace_learn, ideal, kind, NULL, &basis, &trace);
    CHECK(f5c_basis_is_proved(basis));
    CHECK_BASIS(basis, "y^2+34*x,x*y+100,x^2+3*y");
    pthread_t threads[4];
    for (size_t i = 0; i < COUNT(threads); i++)
        CHECK(pthread_create(&threads[i], NULL, replay_often, trace) == 0);
    for (size_t i = 0; i < COUNT(threads); i++)
        CHECK(pthread_join(threads[i], NULL) == 0);

    basis = NULL;
    replay(trace, "x,y\n7\nx^2, x*y-1", F5C_OTHER_COURSE, &basis);
    replay(trace, "x,z\n7\nx^2+z, x*z-1", F5C_INVALID_ARGUMENT, &basis);
    replay(trace, "x,y\n0\nx^2+y, x*y-1", F5C_INVALID_ARGUMENT, &basis);
    CHECK(!basis);
    replay(trace, "x,y\n2\nparameters a\nminpoly a^2+a+1\nx^2+a*y, x*y-1", F5C_OK, &basis);
    f5c_trace_free(trace);
    CHECK(f5c_basis_is_proved(basis) == (kind == F5C_REPLAY_WHOLE));
    CHECK_BASIS(basis, "y^2+(a+1)*x,x*y+1,x^2+(a)*y");
}

void test_traces(void) {
    f5c_ideal *ideal = parse_system("x,y\n101\nx^2+3*y, x*y-1", "grevlex");
    f5c_ideal *rational = parse_system("x\n0\nx", "grevlex");
    f5c_basis *basis;
    f5c_trace *trace;
    a_trace_serves_other_systems(ideal, F5C_REPLAY_WHOLE);
    a_trace_serves_other_systems(ideal, F5C_REPLAY_PRUNED);
    REFUSED("F5C_REPLAY", f5c_trace_learn, ideal, 2, NULL, &basis, &trace);
    REFUSED("prime field", f5c_trace_learn, rational, F5C_REPLAY_WHOLE, NULL, &basis, &trace);
    f5c_ideal_free(rational);
    f5c_ideal_free(ideal);
}
