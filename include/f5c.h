/*
 * libf5c: exact Groebner bases over prime fields, the rationals and their extensions.
 *
 * Generated from src/ffi; do not edit. SPDX-License-Identifier: MIT OR Apache-2.0
 *
 * These rules hold for every function, unless its own comment says otherwise.
 *
 * Failure. What can fail returns an `f5c_status` and writes its outputs only on `F5C_OK`. Its last
 * parameter, `error`, may be NULL; otherwise a failure stores a new `f5c_error` there. The inputs of a
 * failed call stay usable.
 *
 * Ownership. A handle that comes through an `out` parameter is the caller's, to be released with its type's
 * `_free`. A handle keeps alive what it needs, so handles can be freed in any order. Arguments are borrowed
 * until the call returns, and none is taken over.
 *
 * NULL. `options` may be NULL for the defaults, and an array may be NULL if it is empty. Any other NULL
 * gives `F5C_INVALID_ARGUMENT`. Given a NULL handle, a function that returns no status does nothing, and
 * returns 0 or NULL.
 *
 * Threads. Threads may share every handle, and call any function on it at once, except `_free` and
 * `f5c_order_add_block`. A call uses one thread unless its options allow more, and leaves none running.
 * Callbacks run on the calling thread. They may call the library, but must return (no `longjmp`, no
 * exception), and must not free an argument of the running call.
 */

#ifndef F5C_H
#define F5C_H

#include <stdint.h>

#define F5C_VERSION "0.1.0"
#define F5C_VERSION_MAJOR 0
#define F5C_VERSION_MINOR 1
#define F5C_VERSION_PATCH 0

#ifdef __cplusplus
extern "C" {
#endif

/* ==========================================================================================================
 * Version
 *
 * Under the soname libf5c.so.0, functions and constants are added, and none is removed or changed.
 */

/**
 * The version of the library that is loaded, such as "0.1.0"; `F5C_VERSION` is that of the header. The
 * string is static.
 */
const char *f5c_version(void);

/* ==========================================================================================================
 * Statuses and errors
 */

/**
 * The details of a failure. It never changes. A failed call stores one without reading or freeing what was
 * there, and stores NULL if there is no memory even for this; the functions below accept that NULL.
 */
typedef struct f5c_error f5c_error;

/** How a call ended. Later releases may add failures. */
typedef int32_t f5c_status;

/** Success. */
#define F5C_OK 0

/** An argument makes no sense: a NULL, a composite characteristic, a buffer that is too small. */
#define F5C_INVALID_ARGUMENT 1

/** Text could not be read. The error has the line and the column. */
#define F5C_PARSE_ERROR 2

/** A degree or a count is past what can be represented. */
#define F5C_OVERFLOW 3

/** The cancel token or the progress callback stopped the call. */
#define F5C_CANCELLED 4

/** The call used up its time limit. */
#define F5C_TIME_LIMIT 5

/** The call would have passed its memory limit. */
#define F5C_MEMORY_LIMIT 6

/** The system refused memory. */
#define F5C_OUT_OF_MEMORY 7

/** The write callback failed. */
#define F5C_WRITE_ERROR 8

/** A bug in the library. The process and its handles are unharmed. */
#define F5C_INTERNAL_ERROR 9

/** A system does not follow the trace that it was to replay. `f5c_basis_compute` finds its basis. */
#define F5C_OTHER_COURSE 10

/** A few words for a status, such as "time limit". The string is static, and never NULL. */
const char *f5c_status_name(f5c_status status);

/**
 * The cause in UTF-8, without the position; "out of memory" for NULL. The string belongs to the error. Its
 * wording may change between releases.
 */
const char *f5c_error_message(const f5c_error *error);

/** The line, from 1, of an error in text; otherwise 0. */
uint64_t f5c_error_line(const f5c_error *error);

/** The column, in characters from 1, of an error in text; otherwise 0. */
uint64_t f5c_error_column(const f5c_error *error);

/** Releases an error and its message. No other thread may be using it. */
void f5c_error_free(f5c_error *error);

/* ==========================================================================================================
 * Cancel tokens
 */

/** A flag that stops, with `F5C_CANCELLED`, every call whose options hold it. It stays set until it is reset. */
typedef struct f5c_cancel f5c_cancel;

/** Makes a token that is not set. The caller frees it with `f5c_cancel_free`. */
f5c_status f5c_cancel_new(f5c_cancel **out, f5c_error **error);

/** Sets the flag. Any thread may call this, and so may a signal handler: it is one atomic store. */
void f5c_cancel_request(f5c_cancel *cancel);

/** Clears the flag, so that the token can serve another call. It is safe in a signal handler. */
void f5c_cancel_reset(f5c_cancel *cancel);

/** 1 if the flag is set, otherwise 0. It is safe in a signal handler. */
int32_t f5c_cancel_is_requested(const f5c_cancel *cancel);

/** Releases a token; options that hold it keep the flag. No thread or signal handler may be using the handle. */
void f5c_cancel_free(f5c_cancel *cancel);

/* ==========================================================================================================
 * Counters
 *
 * A run is a sequence of steps, each the work on one degree of one generator. A step with no pairs and
 * degree 0 closes a generator, or the run, and holds the work of interreduction.
 */

/** A figure that is kept for every step. The constants count up from 0, and later releases may add some. */
typedef int32_t f5c_counter;

/** The generator being added, from 1; 0 where all are taken at once. */
#define F5C_COUNTER_GENERATOR 0

/** The degree of the step's pairs, or of their signatures. */
#define F5C_COUNTER_DEGREE 1

/** Critical pairs that were selected. */
#define F5C_COUNTER_PAIRS 2

/** Pairs that Faugere's criterion or another known syzygy removed. */
#define F5C_COUNTER_SYZYGY_CRITERION 3

/** Pairs that the rewritten criterion removed. */
#define F5C_COUNTER_REWRITTEN_CRITERION 4

/** Pairs that F4 removed by Buchberger's criteria or by the Hilbert function. */
#define F5C_COUNTER_BUCHBERGER_CRITERIA 5

/** Polynomials made. */
#define F5C_COUNTER_POLYNOMIALS 6

/** Subtractions of a multiple of one polynomial from another, in reducing pairs and generators. */
#define F5C_COUNTER_REDUCTIONS 7

/** Polynomials that reduced to zero. */
#define F5C_COUNTER_ZERO_REDUCTIONS 8

/** Polynomials in the basis after the step. */
#define F5C_COUNTER_BASIS_SIZE 9

/** Rows of the step's matrix, reducers included. */
#define F5C_COUNTER_MATRIX_ROWS 10

/** Columns of the step's matrix. */
#define F5C_COUNTER_MATRIX_COLUMNS 11

/** Multiply-adds of coefficients in the matrix kernel. */
#define F5C_COUNTER_MULTIPLY_ADDS 12

/** Subtractions of a multiple of one polynomial from another, in interreducing a basis. */
#define F5C_COUNTER_INTERREDUCTIONS 13

/** A static name such as "zero_reductions", or NULL if there is no such counter. */
const char *f5c_counter_name(f5c_counter counter);

/* ==========================================================================================================
 * Progress
 */

/** One report to the progress callback. It belongs to the library, and lasts until the callback returns. */
typedef struct f5c_progress f5c_progress;

/** What a call is busy with. Later releases may add phases. */
typedef int32_t f5c_phase;

/** Reading text or arrays. */
#define F5C_PHASE_READING 0

/** Computing a basis. */
#define F5C_PHASE_BASIS 1

/** Converting a basis to another order. */
#define F5C_PHASE_CHANGE_OF_ORDER 2

/** Computing modulo further primes and reconstructing rationals. */
#define F5C_PHASE_LIFTING 3

/** Proving a basis over the rationals. */
#define F5C_PHASE_CERTIFYING 4

/** Normal forms and the other questions about an ideal. */
#define F5C_PHASE_QUERY 5

/** Writing text or arrays. */
#define F5C_PHASE_WRITING 6

/** A static name such as "change of order", or NULL if there is no such phase. */
const char *f5c_phase_name(f5c_phase phase);

/** What the call is busy with. */
f5c_phase f5c_progress_phase(const f5c_progress *progress);

/** The units of the phase that are finished: generators, polynomials or monomials. */
uint64_t f5c_progress_done(const f5c_progress *progress);

/** The units in the whole phase, or 0 if that is unknown. */
uint64_t f5c_progress_total(const f5c_progress *progress);

/** 1 if the report marks the end of a step, and so has counters; otherwise 0. */
int32_t f5c_progress_has_step(const f5c_progress *progress);

/** A counter of the step that has just ended. It is an error if the report has no step. */
f5c_status f5c_progress_step(const f5c_progress *progress,
                             f5c_counter counter,
                             uint64_t *value,
                             f5c_error **error);

/* ==========================================================================================================
 * Options
 */

/** No bound on the degree, the time or the memory. The default for all three. */
#define F5C_NO_LIMIT UINT64_MAX

/**
 * How to compute, and within which limits. The limits apply to each call on its own. A call copies its
 * options as it starts, so a setter, from any thread, affects only later calls.
 */
typedef struct f5c_options f5c_options;

/**
 * A way to compute a basis; all give the same reduced basis. The constants count up from 0, and later
 * releases may add some.
 */
typedef int32_t f5c_algorithm;

/**
 * Called after every step and about every 20 ms in between, on the thread that made the call. It returns 0
 * to go on, and anything else to stop the call with `F5C_CANCELLED`.
 */
typedef int32_t (*f5c_progress_callback)(const f5c_progress *progress, void *context);

/** Lets the next three and Buchberger's take turns, with most for the one that is doing best. The default. */
#define F5C_ALGORITHM_AUTO 0

/** F5C with matrices: one generator at a time. */
#define F5C_ALGORITHM_F5C 1

/** F5C's step, taken once for all generators. */
#define F5C_ALGORITHM_SIGNATURE 2

/** Faugere's F4. */
#define F5C_ALGORITHM_F4 3

/** F5 as Eder and Perry print it, one polynomial at a time. */
#define F5C_ALGORITHM_PAPER_F5 4

/** F5R as Eder and Perry print it. */
#define F5C_ALGORITHM_PAPER_F5R 5

/** F5C as Eder and Perry print it. */
#define F5C_ALGORITHM_PAPER_F5C 6

/** Buchberger's algorithm, term by term, with sugar. */
#define F5C_ALGORITHM_BUCHBERGER 7

/** A static name such as "paper-f5c", or NULL if there is no such algorithm. */
const char *f5c_algorithm_name(f5c_algorithm algorithm);

/**
 * Makes the default options: `F5C_ALGORITHM_AUTO` on one thread, without limits. The caller frees them with
 * `f5c_options_free`.
 */
f5c_status f5c_options_new(f5c_options **out, f5c_error **error);

/** Chooses the algorithm. */
f5c_status f5c_options_set_algorithm(f5c_options *options, f5c_algorithm algorithm, f5c_error **error);

/**
 * Allows up to `threads` threads (at most 1024), the caller's included; 0 means one per core. The result
 * does not depend on it.
 */
f5c_status f5c_options_set_threads(f5c_options *options, uint32_t threads, f5c_error **error);

/** Seeds the choice of primes over the rationals. The default is 0. */
f5c_status f5c_options_set_seed(f5c_options *options, uint64_t seed, f5c_error **error);

/**
 * If `certify` is not 0, a result over an infinite field is proved, which can take much longer than
 * finding it.
 */
f5c_status f5c_options_set_certify(f5c_options *options, int32_t certify, f5c_error **error);

/**
 * If `raw` is not 0, a paper variant gives its basis as it leaves it, with signatures. A computation by any
 * other algorithm is then refused.
 */
f5c_status f5c_options_set_raw(f5c_options *options, int32_t raw, f5c_error **error);

/** Stops at a total degree (below 2^31), and gives a truncated basis. The generators must be homogeneous. */
f5c_status f5c_options_set_max_degree(f5c_options *options, uint64_t degree, f5c_error **error);

/** Limits the wall-clock time of a call, which then ends with `F5C_TIME_LIMIT`. */
f5c_status f5c_options_set_time_limit(f5c_options *options, uint64_t milliseconds, f5c_error **error);

/**
 * Limits the memory that a call holds at once, its result included and its input not. A call that needs
 * more ends with `F5C_MEMORY_LIMIT`.
 */
f5c_status f5c_options_set_memory_limit(f5c_options *options, uint64_t bytes, f5c_error **error);

/** Lets a token stop calls; NULL removes it. The options keep the token's flag alive. */
f5c_status f5c_options_set_cancel(f5c_options *options, const f5c_cancel *cancel, f5c_error **error);

/**
 * Sets the progress callback; NULL removes it. `context` stays the caller's, and must be valid during every
 * call that uses these options. Threads that share the options run the callback at once.
 */
f5c_status f5c_options_set_progress(f5c_options *options,
                                    f5c_progress_callback callback,
                                    void *context,
                                    f5c_error **error);

/** Releases options. No other thread may be using them. */
void f5c_options_free(f5c_options *options);

/* ==========================================================================================================
 * Monomial orders
 *
 * The first variable is the largest. An order is checked against the variables when a ring is made from it,
 * and one that is not a well-order is refused then.
 */

/** The description of a global monomial order. Wherever one is read, NULL stands for grevlex. */
typedef struct f5c_order f5c_order;

/** The order within one block of variables. */
typedef int32_t f5c_block;

/** Degree, then reverse lexicographic (Singular's dp). It takes no weights. */
#define F5C_BLOCK_GREVLEX 0

/** Lexicographic (lp). It takes no weights. */
#define F5C_BLOCK_LEX 1

/** Degree, then lexicographic (Dp). It takes no weights. */
#define F5C_BLOCK_DEGLEX 2

/** Weighted degree, then reverse lexicographic (wp). It takes a positive weight per variable. */
#define F5C_BLOCK_WEIGHTED 3

/**
 * Rows of weights, compared in turn (M). It takes the rows one after another, and there may be more rows
 * than variables. They must have full rank, and the first nonzero entry of every column must be positive.
 */
#define F5C_BLOCK_MATRIX 4

/** Makes an order with no blocks yet, which stands for grevlex. The caller frees it with `f5c_order_free`. */
f5c_status f5c_order_new(f5c_order **out, f5c_error **error);

/**
 * Appends a block of the next `variable_count` variables to an order from `f5c_order_new`. Earlier blocks
 * are compared first, and together the blocks must cover the ring's variables. The weights are copied. No
 * other thread may be using the order.
 */
f5c_status f5c_order_add_block(f5c_order *order,
                               f5c_block kind,
                               uint64_t variable_count,
                               const int32_t *weights,
                               uint64_t weight_count,
                               f5c_error **error);

/**
 * Reads "grevlex", "lex", "deglex", "weight:1,2,3", "block:2,3", "block:lex2,deglex3" or "matrix:1,1;0,-1"
 * from a NUL-terminated string. The caller frees the order with `f5c_order_free`.
 */
f5c_status f5c_order_parse(const char *text, f5c_order **out, f5c_error **error);

/**
 * Gives NUL-terminated text that `f5c_order_parse` reads as an order that makes the same ring.
 *
 * The syntax has no weighted or matrix block, so an order with one among several blocks is written as one
 * matrix, and is an error if no ring could have it. `length`, which may be NULL, gets the number of bytes
 * before the NUL. The caller frees the text with `f5c_text_free`.
 */
f5c_status f5c_order_to_text(const f5c_order *order,
                             const f5c_options *options,
                             char **out,
                             uint64_t *length,
                             f5c_error **error);

/** Releases an order. No other thread may be using it. */
void f5c_order_free(f5c_order *order);

/* ==========================================================================================================
 * Rings
 */

/**
 * Variables, a field and a monomial order. It never changes. Rings that agree in all three are the same
 * ring, whichever handles they came from. It may also be a free module; see below.
 */
typedef struct f5c_ring f5c_ring;

/**
 * Makes the ring in 1 to 32767 variables over the rationals (characteristic 0) or modulo a prime below 2^64.
 * The functions `f5c_ring_new_with_*` make those over other fields.
 *
 * `names` has a NUL-terminated UTF-8 name such as "x", "x_1", "x(1)" or "x[1]" for each variable, largest
 * first; NULL names them x1, x2 and so on. `order` may be NULL for grevlex. Both are copied. The caller
 * frees the ring with `f5c_ring_free`.
 */
f5c_status f5c_ring_new(const char *const *names,
                        uint64_t variable_count,
                        uint64_t characteristic,
                        const f5c_order *order,
                        f5c_ring **out,
                        f5c_error **error);

/** The number of variables. */
uint64_t f5c_ring_variable_count(const f5c_ring *ring);

/** The name of a variable, counted from 0, or NULL if there is none. The string belongs to this handle. */
const char *f5c_ring_variable_name(const f5c_ring *ring, uint64_t index);

/**
 * The characteristic; 0 for the rationals and their extensions. It is 1 for a prime above 2^64, which
 * `f5c_ring_whole_characteristic` gives.
 */
uint64_t f5c_ring_characteristic(const f5c_ring *ring);

/**
 * A copy of the order as it was given. Equal rings may describe their order differently. The caller frees it
 * with `f5c_order_free`.
 */
f5c_status f5c_ring_order(const f5c_ring *ring, f5c_order **out, f5c_error **error);

/** Releases a ring; its ideals stay valid. No other thread may be using the handle. */
void f5c_ring_free(f5c_ring *ring);

/* ==========================================================================================================
 * Free modules
 *
 * An `f5c_ring` may be a free module over a polynomial ring. The polynomials of its ideals are then vectors,
 * and its ideals and bases are those of submodules. Components count from 0, and the first is the largest.
 * Solving, points and the paper's variants refuse vectors.
 */

/** How the terms of vectors compare: one of `F5C_MODULE_*`. */
typedef int32_t f5c_module_order;

/**
 * By monomial, and on a tie by component. If the ring's order starts with a degree in which every variable
 * counts, the component's shift is added to that.
 */
#define F5C_MODULE_TERM_OVER_POSITION 0

/** By component, and on a tie by monomial. */
#define F5C_MODULE_POSITION_OVER_TERM 1

/**
 * Makes the free module of a rank from 0 to 2^24 over the polynomials of `ring`. `shifts` has the degree of
 * each component's generator, up to 2^30, and is copied; NULL makes them all 0. Modules are the same if
 * their rings, shifts and orders are. The caller frees it with `f5c_ring_free`.
 */
f5c_status f5c_ring_new_module(const f5c_ring *ring,
                               uint64_t rank,
                               const uint32_t *shifts,
                               f5c_module_order order,
                               f5c_ring **out,
                               f5c_error **error);

/** The number of components of a free module; -1 for a polynomial ring. */
int64_t f5c_ring_rank(const f5c_ring *ring);

/** The degree of a component's generator; 0 if there is no such component. */
uint32_t f5c_ring_shift(const f5c_ring *ring, uint64_t component);

/** How a free module orders its components; -1 for a polynomial ring. */
f5c_module_order f5c_ring_module_order(const f5c_ring *ring);

/**
 * A new handle to the polynomial ring under a free module, or to a polynomial ring itself. The caller frees
 * it with `f5c_ring_free`.
 */
f5c_status f5c_ring_scalars(const f5c_ring *ring, f5c_ring **out, f5c_error **error);

/* ==========================================================================================================
 * Ideals
 */

/**
 * A list of polynomials of one ring: generators, the elements of a basis, remainders. It never changes.
 * Zero and repeated polynomials keep their places. It is made from arrays or from text; see below.
 * In a free module its polynomials are vectors.
 */
typedef struct f5c_ideal f5c_ideal;

/** The number of polynomials. */
uint64_t f5c_ideal_polynomial_count(const f5c_ideal *ideal);

/** A new handle to the ring of the polynomials. The caller frees it with `f5c_ring_free`. */
f5c_status f5c_ideal_ring(const f5c_ideal *ideal, f5c_ring **out, f5c_error **error);

/** Releases an ideal; what was computed from it stays valid. No other thread may be using the handle. */
void f5c_ideal_free(f5c_ideal *ideal);

/* ==========================================================================================================
 * Ideals from arrays
 *
 * `term_counts` has the number of terms of each polynomial, and its sum is `term_total`. The terms follow
 * each other through all polynomials, and each has one entry of `exponents` per variable. So x^2+y, x*y-1 is
 *
 *     term_counts {2, 2}    exponents {2,0, 0,1,  1,1, 0,0}    coefficients {1, 1,  1, -1}
 *
 * Terms may be unsorted, repeated or zero, and their total degree is below 2^31. Every form of coefficient
 * serves every field, and is reduced modulo a prime characteristic. The arrays are copied. The caller frees
 * the ideal with `f5c_ideal_free`. Coefficients in which a parameter occurs need `f5c_ideal_from_fractions`.
 *
 * Vectors need the functions with `vector` in their names. These also take `components`, with the index from
 * 0 of each term's component. They serve polynomial rings too, where it is all 0, or NULL.
 */

/** Makes polynomials with one signed coefficient per term. */
f5c_status f5c_ideal_from_integers(const f5c_ring *ring,
                                   uint64_t polynomial_count,
                                   const uint64_t *term_counts,
                                   uint64_t term_total,
                                   const uint32_t *exponents,
                                   const int64_t *coefficients,
                                   const f5c_options *options,
                                   f5c_ideal **out,
                                   f5c_error **error);

/** Makes polynomials with one unsigned coefficient per term, as `f5c_ideal_to_residues` gives them. */
f5c_status f5c_ideal_from_residues(const f5c_ring *ring,
                                   uint64_t polynomial_count,
                                   const uint64_t *term_counts,
                                   uint64_t term_total,
                                   const uint32_t *exponents,
                                   const uint64_t *coefficients,
                                   const f5c_options *options,
                                   f5c_ideal **out,
                                   f5c_error **error);

/**
 * Makes polynomials whose coefficients are fractions of any size, in lowest terms or not.
 *
 * Each term has two entries of `sizes`, for its numerator and its denominator. An entry is the number of
 * 64-bit words of that integer, negated if the integer is negative. `words` has the magnitudes one after
 * another, each least significant word first, `word_total` in all. So -3/4, 2^64 is
 *
 *     sizes {-1,1, 2,1}    words {3, 4,  0,1, 1}
 *
 * A denominator that is zero in the ring's field is an error.
 */
f5c_status f5c_ideal_from_rationals(const f5c_ring *ring,
                                    uint64_t polynomial_count,
                                    const uint64_t *term_counts,
                                    uint64_t term_total,
                                    const uint32_t *exponents,
                                    const int64_t *sizes,
                                    uint64_t word_total,
                                    const uint64_t *words,
                                    const f5c_options *options,
                                    f5c_ideal **out,
                                    f5c_error **error);

/** `f5c_ideal_from_integers` with the component of each term. */
f5c_status f5c_ideal_from_vector_integers(const f5c_ring *ring,
                                          uint64_t polynomial_count,
                                          const uint64_t *term_counts,
                                          uint64_t term_total,
                                          const uint32_t *exponents,
                                          const uint32_t *components,
                                          const int64_t *coefficients,
                                          const f5c_options *options,
                                          f5c_ideal **out,
                                          f5c_error **error);

/** `f5c_ideal_from_residues` with the component of each term. */
f5c_status f5c_ideal_from_vector_residues(const f5c_ring *ring,
                                          uint64_t polynomial_count,
                                          const uint64_t *term_counts,
                                          uint64_t term_total,
                                          const uint32_t *exponents,
                                          const uint32_t *components,
                                          const uint64_t *coefficients,
                                          const f5c_options *options,
                                          f5c_ideal **out,
                                          f5c_error **error);

/** `f5c_ideal_from_rationals` with the component of each term. */
f5c_status f5c_ideal_from_vector_rationals(const f5c_ring *ring,
                                           uint64_t polynomial_count,
                                           const uint64_t *term_counts,
                                           uint64_t term_total,
                                           const uint32_t *exponents,
                                           const uint32_t *components,
                                           const int64_t *sizes,
                                           uint64_t word_total,
                                           const uint64_t *words,
                                           const f5c_options *options,
                                           f5c_ideal **out,
                                           f5c_error **error);

/* ==========================================================================================================
 * Ideals to arrays
 *
 * These functions take the `polynomial_count` polynomials from index `first` on, in the layout above. Terms
 * are nonzero, and go from the largest down. The buffers are the caller's, sized by `f5c_ideal_measure`, and
 * must not overlap: `term_counts` has an entry per polynomial, and the others have room for `term_capacity`
 * terms. Too little room is an error that writes nothing. A call that is cancelled or out of time may have
 * written part of the buffers.
 *
 * Vectors need the functions with `vector` in their names. These also fill `components`, which may be NULL
 * in a polynomial ring. The terms of a vector are in the order of its module, so components may alternate.
 *
 * A ring with parameters or a root needs `f5c_ideal_to_fractions`.
 */

/**
 * Counts the terms, and the words that `f5c_ideal_to_rationals` needs. Either output may be NULL. In a ring
 * with parameters or a root there are no such words, so `word_total` must be NULL.
 */
f5c_status f5c_ideal_measure(const f5c_ideal *ideal,
                             uint64_t first,
                             uint64_t polynomial_count,
                             uint64_t *term_total,
                             uint64_t *word_total,
                             f5c_error **error);

/**
 * Writes polynomials modulo a prime below 2^64, with one coefficient from 1 to p-1 per term. Over any other
 * field it is an error.
 */
f5c_status f5c_ideal_to_residues(const f5c_ideal *ideal,
                                 uint64_t first,
                                 uint64_t polynomial_count,
                                 uint64_t *term_counts,
                                 uint64_t term_capacity,
                                 uint32_t *exponents,
                                 uint64_t *coefficients,
                                 const f5c_options *options,
                                 f5c_error **error);

/**
 * Writes polynomials over the rationals or any prime field, with coefficients as `f5c_ideal_from_rationals`
 * reads them: in lowest terms, with a positive denominator and no leading zero word. A residue has the
 * denominator 1.
 */
f5c_status f5c_ideal_to_rationals(const f5c_ideal *ideal,
                                  uint64_t first,
                                  uint64_t polynomial_count,
                                  uint64_t *term_counts,
                                  uint64_t term_capacity,
                                  uint32_t *exponents,
                                  int64_t *sizes,
                                  uint64_t word_capacity,
                                  uint64_t *words,
                                  const f5c_options *options,
                                  f5c_error **error);

/** `f5c_ideal_to_residues` with the component of each term. */
f5c_status f5c_ideal_to_vector_residues(const f5c_ideal *ideal,
                                        uint64_t first,
                                        uint64_t polynomial_count,
                                        uint64_t *term_counts,
                                        uint64_t term_capacity,
                                        uint32_t *exponents,
                                        uint32_t *components,
                                        uint64_t *coefficients,
                                        const f5c_options *options,
                                        f5c_error **error);

/** `f5c_ideal_to_rationals` with the component of each term. */
f5c_status f5c_ideal_to_vector_rationals(const f5c_ideal *ideal,
                                         uint64_t first,
                                         uint64_t polynomial_count,
                                         uint64_t *term_counts,
                                         uint64_t term_capacity,
                                         uint32_t *exponents,
                                         uint32_t *components,
                                         int64_t *sizes,
                                         uint64_t word_capacity,
                                         uint64_t *words,
                                         const f5c_options *options,
                                         f5c_error **error);

/* ==========================================================================================================
 * Large primes, extensions and parameters
 *
 * A field is the rationals or a prime field, perhaps with parameters or with one root adjoined. A root counts
 * as a parameter. The functions that make a ring take `names`, `variable_count` and `order` as `f5c_ring_new`
 * does, and the caller frees every ring with `f5c_ring_free`.
 *
 * Over a finite field every result is exact. Over the rationals with a root, and with parameters, results
 * are probable unless the options certify, and that includes normal forms and membership.
 */

/**
 * Makes the ring over the rationals or modulo a prime of up to 1024 bits. The characteristic has
 * `word_count` of `words`, least significant first.
 */
f5c_status f5c_ring_new_with_characteristic(const char *const *names,
                                            uint64_t variable_count,
                                            const uint64_t *words,
                                            uint64_t word_count,
                                            const f5c_order *order,
                                            f5c_ring **out,
                                            f5c_error **error);

/**
 * Makes the ring whose coefficients are the rational functions in the variables of `parameters`, which is a
 * ring over the rationals or a prime field. No name may be both a variable and a parameter.
 */
f5c_status f5c_ring_new_with_parameters(const char *const *names,
                                        uint64_t variable_count,
                                        const f5c_ring *parameters,
                                        const f5c_order *order,
                                        f5c_ring **out,
                                        f5c_error **error);

/**
 * Makes the ring over Q(a) or GF(p^k). `minimal_polynomial` is one polynomial of degree 1 to 1024, in the one
 * variable that names the root, over the rationals or a prime field. It is an error if it is reducible.
 */
f5c_status f5c_ring_new_with_root(const char *const *names,
                                  uint64_t variable_count,
                                  const f5c_ideal *minimal_polynomial,
                                  const f5c_order *order,
                                  const f5c_options *options,
                                  f5c_ring **out,
                                  f5c_error **error);

/**
 * The characteristic, whatever its length. It fills all `word_count` of the caller's `words`, least
 * significant first. One that does not fit gives `F5C_OVERFLOW`; 16 words hold 1024 bits.
 */
f5c_status f5c_ring_whole_characteristic(const f5c_ring *ring,
                                         uint64_t *words,
                                         uint64_t word_count,
                                         f5c_error **error);

/**
 * The ring, in lex, whose variables are the field's parameters or its root. If the field has neither, the
 * call succeeds and stores NULL.
 */
f5c_status f5c_ring_parameters(const f5c_ring *ring, f5c_ring **out, f5c_error **error);

/**
 * The minimal polynomial of the field's root, in the ring of `f5c_ring_parameters`: monic modulo a prime,
 * and otherwise with coprime integers for coefficients. If there is no root, the call succeeds and stores
 * NULL. The caller frees it with `f5c_ideal_free`.
 */
f5c_status f5c_ring_minimal_polynomial(const f5c_ring *ring,
                                       const f5c_options *options,
                                       f5c_ideal **out,
                                       f5c_error **error);

/* ==========================================================================================================
 * Coefficients with parameters or a root
 *
 * In such a ring, monomials cross as the arrays above, and coefficients as an `f5c_ideal` in the ring of
 * `f5c_ring_parameters`. It has a numerator and then a denominator for each term of each polynomial in turn,
 * and itself crosses as arrays or text. So (a+1)/b*x + 3 has the fractions a+1, b, 3, 1.
 *
 * These functions serve polynomials and vectors; in a polynomial ring `components` may be NULL. In a ring
 * with neither parameters nor a root they are an error. The caller frees every result with `f5c_ideal_free`.
 */

/**
 * Makes polynomials or vectors. `fractions` has twice `term_total` polynomials, which need not be in lowest
 * terms, nor below the degree of a root. A denominator that is zero in the field is an error.
 */
f5c_status f5c_ideal_from_fractions(const f5c_ring *ring,
                                    uint64_t polynomial_count,
                                    const uint64_t *term_counts,
                                    uint64_t term_total,
                                    const uint32_t *exponents,
                                    const uint32_t *components,
                                    const f5c_ideal *fractions,
                                    const f5c_options *options,
                                    f5c_ideal **out,
                                    f5c_error **error);

/**
 * Writes the monomials of polynomials or vectors as `f5c_ideal_to_vector_rationals` does, and gives their
 * fractions. A numerator and its denominator are coprime, and in characteristic 0 have integer coefficients.
 * A denominator leads with a positive number, which modulo a prime is 1. With a root it is a number, and the
 * numerator has a degree below the root's.
 */
f5c_status f5c_ideal_to_fractions(const f5c_ideal *ideal,
                                  uint64_t first,
                                  uint64_t polynomial_count,
                                  uint64_t *term_counts,
                                  uint64_t term_capacity,
                                  uint32_t *exponents,
                                  uint32_t *components,
                                  const f5c_options *options,
                                  f5c_ideal **out,
                                  f5c_error **error);

/**
 * The different denominators in which a parameter occurs, without their numerical factors, in the ring of
 * `f5c_ring_parameters`. The polynomials of `ideal` have a value wherever none of these vanishes.
 */
f5c_status f5c_ideal_denominators(const f5c_ideal *ideal,
                                  const f5c_options *options,
                                  f5c_ideal **out,
                                  f5c_error **error);

/* ==========================================================================================================
 * Ideals as text
 *
 * A system is a line of variables, a line with the characteristic, and polynomials separated by commas:
 *
 *     x,y
 *     7
 *     x^2+y,
 *     x*y-1
 *
 * Next may come a line such as `parameters a,b`, and after one parameter a line such as `minpoly a^2-2`.
 * A free module has a further line such as `rank 3 pot shifts 0,1,1`, and vectors such as `[x,0,y]`.
 *
 * Text that is read has `length` bytes of UTF-8 or UTF-16, needs no NUL, and is not kept.
 */

/**
 * Takes the next `length` bytes of the text, which have no NUL and last until it returns. It runs on the
 * thread that made the call, and returns 0 to go on, or anything else to end it with `F5C_WRITE_ERROR`.
 */
typedef int32_t (*f5c_write_callback)(const char *bytes, uint64_t length, void *context);

/** Reads polynomials of `ring`, separated by commas. The caller frees the ideal with `f5c_ideal_free`. */
f5c_status f5c_ideal_parse(const f5c_ring *ring,
                           const char *text,
                           uint64_t length,
                           const f5c_options *options,
                           f5c_ideal **out,
                           f5c_error **error);

/**
 * Reads a system, whose ring gets `order`; NULL is grevlex. The caller frees the ideal with
 * `f5c_ideal_free`.
 */
f5c_status f5c_ideal_parse_system(const char *text,
                                  uint64_t length,
                                  const f5c_order *order,
                                  const f5c_options *options,
                                  f5c_ideal **out,
                                  f5c_error **error);

/**
 * Gives the system in canonical form, as NUL-terminated UTF-8: one polynomial a line, terms decreasing, no
 * spaces. `length`, which may be NULL, gets the number of bytes before the NUL. The caller frees the text
 * with `f5c_text_free`.
 */
f5c_status f5c_ideal_to_text(const f5c_ideal *ideal,
                             const f5c_options *options,
                             char **out,
                             uint64_t *length,
                             f5c_error **error);

/**
 * Passes the same text to `callback` piece by piece, without holding all of it. A call that fails may have
 * passed a part.
 */
f5c_status f5c_ideal_write(const f5c_ideal *ideal,
                           f5c_write_callback callback,
                           void *context,
                           const f5c_options *options,
                           f5c_error **error);

/** Releases a text from `f5c_ideal_to_text` or `f5c_order_to_text`. */
void f5c_text_free(char *text);

/* ==========================================================================================================
 * Statistics
 */

/**
 * What the computation of a basis took, from `f5c_basis_statistics`. It never changes. Over the rationals
 * the counters are those of the first prime. They may differ with the threads and between releases.
 */
typedef struct f5c_statistics f5c_statistics;

/** The algorithm that finished the basis. It is `F5C_ALGORITHM_AUTO` only for an assumed or a lifted one. */
f5c_algorithm f5c_statistics_algorithm(const f5c_statistics *statistics);

/** The wall-clock time of the call. */
uint64_t f5c_statistics_nanoseconds(const f5c_statistics *statistics);

/** How many primes a basis over the rationals was computed at. */
uint64_t f5c_statistics_prime_count(const f5c_statistics *statistics);

/** The number of steps. */
uint64_t f5c_statistics_step_count(const f5c_statistics *statistics);

/** A counter of one step; the steps are counted from 0 in the order in which they ran. */
f5c_status f5c_statistics_step(const f5c_statistics *statistics,
                               uint64_t step,
                               f5c_counter counter,
                               uint64_t *value,
                               f5c_error **error);

/**
 * The sum of a counter over the steps; for the generator, the degree, the basis size and the matrix's rows
 * and columns, its maximum.
 */
f5c_status f5c_statistics_total(const f5c_statistics *statistics,
                                f5c_counter counter,
                                uint64_t *value,
                                f5c_error **error);

/** Releases statistics. No other thread may be using the handle. */
void f5c_statistics_free(f5c_statistics *statistics);

/* ==========================================================================================================
 * Groebner bases
 */

/** A Groebner basis. It never changes. */
typedef struct f5c_basis f5c_basis;

/**
 * Computes the reduced basis: monic, by increasing leading monomial, and empty for the zero ideal. The
 * caller frees it with `f5c_basis_free`.
 */
f5c_status f5c_basis_compute(const f5c_ideal *ideal,
                             const f5c_options *options,
                             f5c_basis **out,
                             f5c_error **error);

/**
 * Takes polynomials for a Groebner basis without checking, so it does not count as proved. If they are not
 * one, the answers that come from it are wrong. The caller frees it with `f5c_basis_free`.
 */
f5c_status f5c_basis_assume(const f5c_ideal *ideal,
                            const f5c_options *options,
                            f5c_basis **out,
                            f5c_error **error);

/**
 * Computes the basis of the ideal of `basis` and further generators of its ring, without redoing the work
 * on `basis`. The result is proved only if `basis` is. The caller frees it with `f5c_basis_free`.
 */
f5c_status f5c_basis_extend(const f5c_basis *basis,
                            const f5c_ideal *generators,
                            const f5c_options *options,
                            f5c_basis **out,
                            f5c_error **error);

/**
 * Computes the basis of the same ideal in `order`; NULL is grevlex. It belongs to the ring with that order,
 * and is proved only if `basis` is. The caller frees it with `f5c_basis_free`.
 */
f5c_status f5c_basis_convert(const f5c_basis *basis,
                             const f5c_order *order,
                             const f5c_options *options,
                             f5c_basis **out,
                             f5c_error **error);

/**
 * Computes the basis, in the same ring, of the members of the ideal in which none of `variables` (indices
 * from 0) occurs. The result is proved only if `basis` is. The caller frees it with `f5c_basis_free`.
 */
f5c_status f5c_basis_eliminate(const f5c_basis *basis,
                               const uint32_t *variables,
                               uint64_t variable_count,
                               const f5c_options *options,
                               f5c_basis **out,
                               f5c_error **error);

/**
 * Computes the same basis as `f5c_basis_eliminate`, from any generators. It needs no basis of the whole
 * ideal in the ring's order. The caller frees the result with `f5c_basis_free`.
 */
f5c_status f5c_ideal_eliminate(const f5c_ideal *ideal,
                               const uint32_t *variables,
                               uint64_t variable_count,
                               const f5c_options *options,
                               f5c_basis **out,
                               f5c_error **error);

/**
 * A new handle to the polynomials of the basis, which are shared and not copied. The caller frees it with
 * `f5c_ideal_free`.
 */
f5c_status f5c_basis_ideal(const f5c_basis *basis, f5c_ideal **out, f5c_error **error);

/** 1 if the basis is proved; 0 if it is assumed, or probable: lifted and not certified, or from a pruned trace. */
int32_t f5c_basis_is_proved(const f5c_basis *basis);

/**
 * The degree bound that the basis was computed under, or `F5C_NO_LIMIT`. A truncated basis may lack elements
 * of higher degree, and refuses the questions whose answers depend on them.
 */
uint64_t f5c_basis_truncation(const f5c_basis *basis);

/** A new handle to what the computation took. The caller frees it with `f5c_statistics_free`. */
f5c_status f5c_basis_statistics(const f5c_basis *basis, f5c_statistics **out, f5c_error **error);

/**
 * The signatures of a raw basis (see `f5c_options_set_raw`); any other basis is an error.
 *
 * Element k has monomial k of `out` times the module generator `indices[k]`, numbered from 1 as in the
 * paper. A homogenising variable is set to 1. `indices` is the caller's, with room for `capacity` entries,
 * and needs one per element. The caller frees the monomials with `f5c_ideal_free`.
 */
f5c_status f5c_basis_signatures(const f5c_basis *basis,
                                uint32_t *indices,
                                uint64_t capacity,
                                f5c_ideal **out,
                                f5c_error **error);

/** Releases a basis; what came from it stays valid. No other thread may be using the handle. */
void f5c_basis_free(f5c_basis *basis);

/* ==========================================================================================================
 * Questions about an ideal
 *
 * The caller frees every ideal that comes from here with `f5c_ideal_free`.
 */

/**
 * Sets `answer` to 1 if the polynomials are a Groebner basis, reduced or not, and otherwise to 0. It is
 * exact over any field.
 */
f5c_status f5c_ideal_is_groebner(const f5c_ideal *ideal,
                                 const f5c_options *options,
                                 int32_t *answer,
                                 f5c_error **error);

/**
 * The remainder of each of `polynomials`, which belong to the same ring, on division by the basis. A
 * remainder is zero exactly for a member of the ideal. A truncated basis answers up to its degree. Over
 * Q(a) and with parameters the remainders are probable unless the options certify.
 */
f5c_status f5c_basis_normal_forms(const f5c_basis *basis,
                                  const f5c_ideal *polynomials,
                                  const f5c_options *options,
                                  f5c_ideal **out,
                                  f5c_error **error);

/**
 * Sets `answer` to 1 if all of `polynomials` are in the ideal, and otherwise to 0. It is as sure as
 * `f5c_basis_normal_forms`.
 */
f5c_status f5c_basis_contains(const f5c_basis *basis,
                              const f5c_ideal *polynomials,
                              const f5c_options *options,
                              int32_t *answer,
                              f5c_error **error);

/** The minimal generators of the leading ideal, increasing. */
f5c_status f5c_basis_leading_ideal(const f5c_basis *basis,
                                   const f5c_options *options,
                                   f5c_ideal **out,
                                   f5c_error **error);

/** The monomials outside the leading ideal, increasing. It is an error if they are infinitely many. */
f5c_status f5c_basis_standard_monomials(const f5c_basis *basis,
                                        const f5c_options *options,
                                        f5c_ideal **out,
                                        f5c_error **error);

/** The Krull dimension of the quotient ring; -1 for the unit ideal. */
f5c_status f5c_basis_dimension(const f5c_basis *basis,
                               const f5c_options *options,
                               int64_t *dimension,
                               f5c_error **error);

/**
 * The degree of the leading ideal; 0 for the unit ideal. In dimension 0 it is the number of solutions, with
 * multiplicity. Under a degree order, or for homogeneous generators, it is the ideal's own degree.
 *
 * It fills all `word_count` of the caller's `words`, least significant first, so one `uint64_t` takes a
 * degree below 2^64. A degree that does not fit gives `F5C_OVERFLOW`; a word per variable always suffices.
 */
f5c_status f5c_basis_degree(const f5c_basis *basis,
                            const f5c_options *options,
                            uint64_t *words,
                            uint64_t word_count,
                            f5c_error **error);

/**
 * The one polynomial N in `Q[t]` for which N / (1-t)^n is the Hilbert series of the quotient by the leading
 * ideal, where all n variables have degree 1.
 */
f5c_status f5c_basis_hilbert_numerator(const f5c_basis *basis,
                                       const f5c_options *options,
                                       f5c_ideal **out,
                                       f5c_error **error);

/* ==========================================================================================================
 * Operations on ideals and submodules
 *
 * These take any generators, and no degree bound. `relations` may be NULL; otherwise it holds polynomials,
 * and the operation takes place modulo them. Where there is no such parameter, add them with
 * `f5c_ideal_sum`. Over an infinite field a result is probable unless the options certify: a basis says which
 * through `f5c_basis_is_proved`, and other results through `proved`, which may be NULL. The caller frees
 * every result, with `f5c_ideal_free` or `f5c_basis_free`.
 */

/**
 * The generators of `ideal`, and then those of `other`. If the first are vectors and the second polynomials,
 * each polynomial comes in every component, which makes a submodule over the quotient ring by them.
 */
f5c_status f5c_ideal_sum(const f5c_ideal *ideal,
                         const f5c_ideal *other,
                         const f5c_options *options,
                         f5c_ideal **out,
                         f5c_error **error);

/**
 * The basis of `ideal` : `divisor`. By polynomials, that is all that they multiply into the ideal or
 * submodule. By vectors, it is the ideal of the polynomials that multiply them into the submodule.
 */
f5c_status f5c_ideal_quotient(const f5c_ideal *ideal,
                              const f5c_ideal *divisor,
                              const f5c_options *options,
                              f5c_basis **out,
                              f5c_error **error);

/** The basis of all that some power of the ideal `divisor` multiplies into the ideal or submodule. */
f5c_status f5c_ideal_saturation(const f5c_ideal *ideal,
                                const f5c_ideal *divisor,
                                const f5c_options *options,
                                f5c_basis **out,
                                f5c_error **error);

/** The basis of the intersection of two ideals of one ring, or of two submodules of one free module. */
f5c_status f5c_ideal_intersection(const f5c_ideal *ideal,
                                  const f5c_ideal *other,
                                  const f5c_options *options,
                                  f5c_basis **out,
                                  f5c_error **error);

/** Sets `answer` to 1 if each of `polynomials` has a power in the ideal, and otherwise to 0. */
f5c_status f5c_ideal_radical_contains(const f5c_ideal *ideal,
                                      const f5c_ideal *polynomials,
                                      const f5c_options *options,
                                      int32_t *answer,
                                      int32_t *proved,
                                      f5c_error **error);

/**
 * Generators of the vectors s for which the sum of s_i f_i is 0, where the f_i are those of `ideal`. Their
 * free module has a component for each f_i, under term over position. For homogeneous input they are
 * minimal, and the shifts are the degrees of the f_i.
 */
f5c_status f5c_ideal_syzygies(const f5c_ideal *ideal,
                              const f5c_ideal *relations,
                              const f5c_options *options,
                              f5c_ideal **out,
                              int32_t *proved,
                              f5c_error **error);

/**
 * The basis, in `source`, of the kernel of the map that takes each variable of `source` to one of `images`.
 * `relations` belong to the ring of the images, and make the result the preimage of their ideal.
 */
f5c_status f5c_ideal_kernel(const f5c_ideal *images,
                            const f5c_ring *source,
                            const f5c_ideal *relations,
                            const f5c_options *options,
                            f5c_basis **out,
                            f5c_error **error);

/**
 * For each of `members`, a vector t for which it is the sum of t_i f_i, in the free module of
 * `f5c_ideal_syzygies`. The vectors are exact over a finite field and the rationals, and over other fields
 * are probable unless the options certify. It is an error if something is no member; over
 * an infinite field that verdict is probable unless the options certify.
 */
f5c_status f5c_ideal_cofactors(const f5c_ideal *ideal,
                               const f5c_ideal *members,
                               const f5c_ideal *relations,
                               const f5c_options *options,
                               f5c_ideal **out,
                               f5c_error **error);

/**
 * The reduced basis of `ideal` together with any `relations`, and the cofactors of each of its elements, as
 * `f5c_ideal_cofactors` gives them.
 */
f5c_status f5c_basis_compute_with_cofactors(const f5c_ideal *ideal,
                                            const f5c_ideal *relations,
                                            const f5c_options *options,
                                            f5c_basis **out,
                                            f5c_ideal **cofactors,
                                            f5c_error **error);

/**
 * For each of `dividends`, a vector q with a component for each element g_i of the basis, and the normal
 * form r, so that it is r plus the sum of q_i g_i. No q_i g_i has a leading monomial above the dividend's.
 * The division is exact over any field.
 */
f5c_status f5c_basis_divide(const f5c_basis *basis,
                            const f5c_ideal *dividends,
                            const f5c_options *options,
                            f5c_ideal **quotients,
                            f5c_ideal **remainders,
                            f5c_error **error);

/* ==========================================================================================================
 * Solutions in a finite field
 */

/**
 * Different points, in increasing lexicographic order of their residues. In an extension those compare as
 * polynomials in the root. It never changes.
 */
typedef struct f5c_points f5c_points;

/**
 * Finds the solutions whose coordinates are all in the ring's field, from a basis in any order. It is an
 * error if that field is infinite, or if the ideal has positive dimension. The caller frees the points with
 * `f5c_points_free`.
 */
f5c_status f5c_basis_points(const f5c_basis *basis,
                            const f5c_options *options,
                            f5c_points **out,
                            f5c_error **error);

/** The number of points. */
uint64_t f5c_points_count(const f5c_points *points);

/**
 * Writes one point after another, each as a residue from 0 to p-1 for every variable of the ring. Any
 * field but that of a prime below 2^64 is an error, and needs `f5c_points_coordinates`.
 *
 * `coordinates` is the caller's, with room for `capacity` residues. Too little room is an error that writes
 * nothing. A call that is cancelled or out of time may have written a part.
 */
f5c_status f5c_points_to_residues(const f5c_points *points,
                                  uint64_t *coordinates,
                                  uint64_t capacity,
                                  const f5c_options *options,
                                  f5c_error **error);

/**
 * The coordinates in any field, as constants of the basis's ring. With n variables, polynomial kn + i is
 * variable i of point k. A coordinate of 0 has no term. The caller frees them with `f5c_ideal_free`.
 */
f5c_status f5c_points_coordinates(const f5c_points *points,
                                  const f5c_options *options,
                                  f5c_ideal **out,
                                  f5c_error **error);

/** Releases points; what came from them stays valid. No other thread may be using the handle. */
void f5c_points_free(f5c_points *points);

/* ==========================================================================================================
 * Solutions in the algebraic closure
 *
 * Finitely many solutions come in parts, each a rational univariate representation of some solutions of one
 * multiplicity. Each solution is in exactly one part. Over the rationals there is one part for each
 * multiplicity, by increasing multiplicity; a small field may need several. Parts are numbered from 0.
 */

/** All solutions of an ideal over the algebraic closure of its field. It never changes. */
typedef struct f5c_solutions f5c_solutions;

/**
 * Finds the solutions and their multiplicities, from any generators. It is an error if they are infinitely
 * many, or if `options` have a degree bound or a paper's variant. The caller frees the solutions with
 * `f5c_solutions_free`.
 */
f5c_status f5c_ideal_solve(const f5c_ideal *ideal,
                           const f5c_options *options,
                           f5c_solutions **out,
                           f5c_error **error);

/** 1 if the parts are proved; 0 if they are probable: lifted from primes and not certified. */
int32_t f5c_solutions_is_proved(const f5c_solutions *solutions);

/** The number of parts, which is 0 if there is no solution. */
uint64_t f5c_solutions_part_count(const f5c_solutions *solutions);

/** The multiplicity of each solution of a part. */
f5c_status f5c_solutions_multiplicity(const f5c_solutions *solutions,
                                      uint64_t part,
                                      uint64_t *out,
                                      f5c_error **error);

/**
 * A new handle to one polynomial of the ideal's ring, whose value at a solution of the part is its t. Over
 * the rationals it is a linear form. The caller frees it with `f5c_ideal_free`.
 */
f5c_status f5c_solutions_separator(const f5c_solutions *solutions,
                                   uint64_t part,
                                   f5c_ideal **out,
                                   f5c_error **error);

/**
 * A new handle to a part's f, f' and a numerator v_i for each variable, in a ring with the one variable t.
 * Its name has as many `_` after it as keep it from being that of a parameter.
 * f is monic and has no repeated root. Each root gives one solution, whose coordinates are v_i(t) / f'(t).
 * The caller frees the polynomials with `f5c_ideal_free`.
 */
f5c_status f5c_solutions_polynomials(const f5c_solutions *solutions,
                                     uint64_t part,
                                     f5c_ideal **out,
                                     f5c_error **error);

/** Releases solutions; what came from them stays valid. No other thread may be using the handle. */
void f5c_solutions_free(f5c_solutions *solutions);

/* ==========================================================================================================
 * Real solutions
 */

/**
 * Closed boxes that do not meet, with one real solution in each and none outside. They are numbered from 0,
 * in increasing lexicographic order of their lower corners. It never changes.
 */
typedef struct f5c_boxes f5c_boxes;

/**
 * Finds a box around each real solution, with sides of at most 2^-bits. The boxes are proved if the
 * solutions are. It is an error over any field but the rationals. The caller frees the boxes with
 * `f5c_boxes_free`.
 */
f5c_status f5c_solutions_real(const f5c_solutions *solutions,
                              uint32_t bits,
                              const f5c_options *options,
                              f5c_boxes **out,
                              f5c_error **error);

/** The number of boxes, and so of different real solutions. */
uint64_t f5c_boxes_count(const f5c_boxes *boxes);

/** The multiplicity of the solution in a box. */
f5c_status f5c_boxes_multiplicity(const f5c_boxes *boxes, uint64_t index, uint64_t *out, f5c_error **error);

/**
 * A new handle to the bounds, as constants of the ideal's ring for `f5c_ideal_to_rationals`. With n
 * variables, polynomial 2(kn + i) is the lower bound of variable i in box k, and the next is its upper
 * bound. A bound of 0 has no term, and denominators are powers of two. The caller frees the bounds with
 * `f5c_ideal_free`.
 */
f5c_status f5c_boxes_bounds(const f5c_boxes *boxes, f5c_ideal **out, f5c_error **error);

/** Releases boxes; what came from them stays valid. No other thread may be using the handle. */
void f5c_boxes_free(f5c_boxes *boxes);

/* ==========================================================================================================
 * Lifting from primes
 *
 * Work over the rationals splits by prime: take an image, compute its basis on any machine, add that, and
 * ask for the result, until there is one.
 */

/**
 * Finds the basis of an ideal over the rationals from its bases modulo primes, given in any order. Threads
 * that share one take turns. A callback that uses the lifter of its own call gets `F5C_INVALID_ARGUMENT`.
 * What it keeps stays counted against the memory limits of the calls that gave it, so use one limit for all.
 */
typedef struct f5c_lifter f5c_lifter;

/**
 * Makes a lifter for the reduced basis of an ideal over the rationals. The seed of `options` decides the
 * primes that it proposes. The caller frees it with `f5c_lifter_free`.
 */
f5c_status f5c_lifter_new(const f5c_ideal *ideal,
                          const f5c_options *options,
                          f5c_lifter **out,
                          f5c_error **error);

/**
 * The generators modulo a prime that has not been proposed before, which is their ring's characteristic.
 * The caller frees them with `f5c_ideal_free`.
 */
f5c_status f5c_lifter_next_image(f5c_lifter *lifter,
                                 const f5c_options *options,
                                 f5c_ideal **out,
                                 f5c_error **error);

/**
 * Takes the reduced basis modulo any prime below 2^64, proposed or not, in a ring with the same variables
 * and order. A prime that was given before is ignored, and unlucky ones are outvoted. `image` stays the
 * caller's.
 */
f5c_status f5c_lifter_add(f5c_lifter *lifter,
                          const f5c_ideal *image,
                          const f5c_options *options,
                          f5c_error **error);

/**
 * The basis, once the images determine it and a further one confirms it. Until then the call succeeds and
 * stores NULL. The basis is proved if `options` ask to certify, and otherwise probable. The caller frees it
 * with `f5c_basis_free`.
 */
f5c_status f5c_lifter_basis(f5c_lifter *lifter,
                            const f5c_options *options,
                            f5c_basis **out,
                            f5c_error **error);

/** Releases a lifter; what came from it stays valid. No other thread may be using it. */
void f5c_lifter_free(f5c_lifter *lifter);

/* ==========================================================================================================
 * Learning and replaying
 *
 * A trace is the course of one computation over a finite field, without its numbers. Replaying it gives the
 * basis of another system with the same terms, and spares the search for pairs and reducers. The field is a
 * prime field, GF(2^k) for k up to 64, or GF(p^k) for an odd p below 2^31 and k up to 32.
 */

/** The course of a computation. It never changes, so any number of threads may replay it at once. */
typedef struct f5c_trace f5c_trace;

/** How much of a computation is repeated: one of `F5C_REPLAY_*`. */
typedef int32_t f5c_replay;

/** All of its arithmetic. A basis that comes of it is proved. */
#define F5C_REPLAY_WHOLE 0

/**
 * Not what reduced to zero, which can be most of it. A basis is then only probable: it is wrong if the system
 * that was learned from was special in a way that the new one is not.
 */
#define F5C_REPLAY_PRUNED 1

/**
 * Computes the reduced basis, and the trace of that computation. It is an error if `options` have a degree
 * bound or a paper's variant. The caller frees them with `f5c_basis_free` and `f5c_trace_free`.
 */
f5c_status f5c_trace_learn(const f5c_ideal *ideal,
                           f5c_replay replay,
                           const f5c_options *options,
                           f5c_basis **basis,
                           f5c_trace **out,
                           f5c_error **error);

/**
 * The reduced basis of a system with the trace's variables, order and free module, over the same or another
 * finite field. A system that takes another course, as it does if it has other terms, gives
 * `F5C_OTHER_COURSE`. The caller frees the basis with `f5c_basis_free`.
 */
f5c_status f5c_trace_replay(const f5c_trace *trace,
                            const f5c_ideal *ideal,
                            const f5c_options *options,
                            f5c_basis **out,
                            f5c_error **error);

/** Releases a trace; what came from it stays valid. No other thread may be using the handle. */
void f5c_trace_free(f5c_trace *trace);

#ifdef __cplusplus
}
#endif

#endif /* F5C_H */
