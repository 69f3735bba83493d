/* Every phase stops soon, by each of the four means, and a rerun is right.
 *
 * Delays are asserted in processor time, which other load on the machine does not stretch. */
#include "jobs.h"
#include "process.h"
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>

/* Half as much again as the promise, for slow machines and builds with debug assertions. */
#define BOUND_MS 150.0

typedef enum { FROM_THREAD, FROM_SIGNAL, FROM_CALLBACK, BY_TIME_LIMIT, MEANS } means;

static f5c_cancel *token;
static pthread_t caller;
static clockid_t caller_clock;
static double worst_delay, worst_silence;
static unsigned phases_heard;

typedef struct {
    means means;
    double after, asked_at;
    atomic_int asked;
} request;

typedef struct {
    double last, longest;
} silence;

static double larger(double a, double b) {
    return a > b ? a : b;
}

static void on_signal(int signal) {
    (void)signal;
    f5c_cancel_request(token);
}

static int32_t stop_if_asked(const f5c_progress *progress, void *context) {
    request *stop = context;
    (void)progress;
    return stop->means == FROM_CALLBACK && stop->asked;
}

static void *ask_later(void *context) {
    request *stop = context;
    sleep_for(stop->after);
    stop->asked = 1;
    if (stop->means == FROM_THREAD)
        f5c_cancel_request(token);
    if (stop->means == FROM_SIGNAL)
        pthread_kill(caller, SIGINT);
    stop->asked_at = milliseconds(caller_clock);
    return NULL;
}

/* The callback runs only where a call could stop, so its longest silence bounds the wait at any moment. */
static int32_t end_silence(const f5c_progress *progress, void *context) {
    silence *quiet = context;
    double now = milliseconds(caller_clock);
    quiet->longest = larger(quiet->longest, now - quiet->last);
    quiet->last = now;
    if (progress)
        phases_heard |= 1u << f5c_progress_phase(progress);
    return 0;
}

/* Whether the call was stopped; it may also end before the request. */
static int interrupt(task *task, request *stop, double *delay) {
    int timed = stop->means == BY_TIME_LIMIT;
    pthread_t asker;
    OK(f5c_options_set_progress, task->options, stop_if_asked, stop);
    OK(f5c_options_set_time_limit, task->options, timed ? (uint64_t)stop->after : F5C_NO_LIMIT);
    CHECK(pthread_create(&asker, NULL, ask_later, stop) == 0);
    f5c_status status = run(task);
    double ended_at = milliseconds(caller_clock);
    CHECK(pthread_join(asker, NULL) == 0);
    f5c_cancel_reset(token);
    OK(f5c_options_set_time_limit, task->options, F5C_NO_LIMIT);
    OK(f5c_options_set_progress, task->options, NULL, NULL);

    *delay = larger(*delay, ended_at - stop->asked_at);
    CHECK(status == F5C_OK || status == (timed ? F5C_TIME_LIMIT : F5C_CANCELLED));
    CHECK((take_result(task) != 0) == (status == F5C_OK));
    return status != F5C_OK;
}

static void test(task *task) {
    double start = milliseconds(caller_clock), delay = 0;
    silence quiet = {start, 0};
    OK(f5c_options_set_cancel, task->options, token);
    OK(f5c_options_set_progress, task->options, end_silence, &quiet);
    CHECK(run(task) == F5C_OK);
    end_silence(NULL, &quiet);
    uint64_t expected = take_result(task);

    static int turn;
    int stopped = 0, usable = is_one_call(task) ? MEANS : FROM_SIGNAL + 1;
    for (int attempt = 0; attempt < MEANS; attempt++) {
        request stop = {.means = (attempt + turn) % usable, .after = (quiet.last - start) * (attempt + 1) / 8};
        OK(f5c_options_set_threads, task->options, 1 + attempt % 2);
        stopped += interrupt(task, &stop, &delay);
    }
    turn++;
    printf("%-26s runs %4.0f ms, longest silence %3.0f ms; stopped %d times, within %5.1f ms\n", current_case,
           quiet.last - start, quiet.longest, stopped, delay);
    CHECK(stopped > 0 && solve(task) == expected);
    worst_delay = larger(worst_delay, delay);
    worst_silence = larger(worst_silence, quiet.longest);
}

static int32_t stop_at_once(const f5c_progress *progress, void *context) {
    (void)progress, (void)context;
    return 1;
}

/* Only a huge buffer takes long to fill, and this one's pages are mostly never touched. */
static void writing_arrays_stops(void) {
    enum { VARIABLES = 2000, TERMS = 100000 };
    static char text[3 * TERMS];
    static uint64_t term_counts[TERMS], residues[TERMS];
    for (size_t i = 0; i + 1 < sizeof text; i++)
        text[i] = "x1,"[i % 3];
    uint32_t *exponents = calloc(TERMS, VARIABLES * sizeof *exponents);
    f5c_options *options = new_options();
    f5c_ring *ring;
    OK(f5c_ring_new, NULL, VARIABLES, 7, NULL, &ring);
    f5c_ideal *ideal = parse(ring, text);
    OK(f5c_options_set_progress, options, stop_at_once, NULL);
    ENDS(F5C_CANCELLED, "", f5c_ideal_to_residues, ideal, 0, TERMS, term_counts, TERMS, exponents, residues,
         options);
    CHECK(residues[TERMS - 1] == 0);
    f5c_ideal_free(ideal);
    f5c_ring_free(ring);
    f5c_options_free(options);
    free(exponents);
}

int main(void) {
    caller = pthread_self();
    CHECK(pthread_getcpuclockid(caller, &caller_clock) == 0);
    CHECK(signal(SIGINT, on_signal) != SIG_ERR);
    OK(f5c_cancel_new, &token);
    for_each_job(LARGE, test);
    f5c_cancel_free(token);
    writing_arrays_stops();
    printf("worst delay %.1f ms, longest silence %.1f ms\n", worst_delay, worst_silence);
    CHECK(worst_delay < BOUND_MS && worst_silence < BOUND_MS);
    CHECK(getenv("F5C_JOB") || phases_heard == (2u << F5C_PHASE_WRITING) - 1);
    return 0;
}
