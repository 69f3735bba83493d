/* One call for each phase, algorithm and field, on which the guarantees are tested in turn. */
#ifndef JOBS_H
#define JOBS_H

#include "check.h"
#include "systems.h"

/* A small job takes milliseconds, a large one tenths of a second. */
typedef enum { SMALL, LARGE } scale;

typedef struct task task;

typedef struct {
    const char *name;
    f5c_status (*call)(task *task);
    family *system;
    int size[2];
    uint64_t characteristic;
    const char *order;
    f5c_algorithm algorithm;
    int32_t certify;
} job;

/* A job with its inputs, and the result of its last call. */
struct task {
    const job *job;
    f5c_options *options;
    char *system;
    f5c_ring *ring;
    f5c_order *lex;
    f5c_ideal *ideal, *operand;
    f5c_basis *basis;
    f5c_solutions *solutions;
    f5c_points *points;
    f5c_trace *trace;
    uint32_t bits;
    struct {
        uint64_t polynomials, terms, word_total, *term_counts, *words;
        uint32_t *exponents;
        int64_t *sizes;
    } arrays;
    struct {
        f5c_ideal *ideal, *coefficients;
        f5c_basis *basis;
        f5c_points *points;
        f5c_solutions *solutions;
        f5c_boxes *boxes;
        f5c_trace *trace;
        f5c_ring *ring;
        char *text;
        int32_t answer;
    } result;
};

/* Prepares each job whose name contains $F5C_JOB, or every job, and runs `test` on it. $F5C_SIZE
   replaces the size, for longer measurements. */
void for_each_job(scale scale, void (*test)(task *task));
/* Whether the job is one call. Limits and the callback's heartbeat start afresh with each. */
int is_one_call(const task *task);
/* Makes the job's call, which is all that it does. */
f5c_status run(task *task);
/* Frees the result, and gives a hash of it. */
uint64_t take_result(task *task);
/* Makes the call, which must succeed, and takes its result. */
uint64_t solve(task *task);

#endif
