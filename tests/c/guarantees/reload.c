/* dlopen, compute with threads and dlclose, in a loop. This program is not linked to the library. */
#include <assert.h>
#include <dlfcn.h>
#include <f5c.h>
#include <limits.h>
#include <malloc.h>
#include <pthread.h>
#include <string.h>

#define CALL(function, ...) ((__typeof__(function) *)dlsym(library, #function))(__VA_ARGS__)

static void *compute(void *library) {
    /* The coefficient needs enough primes for a worker to start. */
    const char *system = "x,y\n0\n3^2500*x^2+y, x*y-1";
    f5c_options *options;
    f5c_ideal *ideal;
    f5c_basis *basis;
    uint64_t degree;
    assert(CALL(f5c_options_new, &options, NULL) == F5C_OK);
    assert(CALL(f5c_options_set_threads, options, 2, NULL) == F5C_OK);
    assert(CALL(f5c_ideal_parse_system, system, strlen(system), NULL, options, &ideal, NULL) == F5C_OK);
    assert(CALL(f5c_basis_compute, ideal, options, &basis, NULL) == F5C_OK);
    assert(CALL(f5c_basis_degree, basis, options, &degree, 1, NULL) == F5C_OK && degree == 3);
    CALL(f5c_basis_free, basis);
    CALL(f5c_ideal_free, ideal);
    CALL(f5c_options_free, options);
    return NULL;
}

static void reload(char *path, int rounds) {
    for (int round = 0; round < rounds; round++) {
        pthread_t thread;
        void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
        assert(library);
        assert(pthread_create(&thread, NULL, compute, library) == 0 && pthread_join(thread, NULL) == 0);
        assert(dlclose(library) == 0);
    }
}

int main(int argc, char **argv) {
    pthread_key_t key;
    assert(argc == 2 && !dlopen(argv[1], RTLD_NOW | RTLD_NOLOAD));
    reload(argv[1], 50);
    size_t used = mallinfo2().uordblks;
    /* More rounds than there are thread-local keys, in case each load takes one. */
    reload(argv[1], PTHREAD_KEYS_MAX + 1);
    assert(pthread_key_create(&key, NULL) == 0);
    assert(mallinfo2().uordblks < used + (256 << 10));

    void *library = dlopen(argv[1], RTLD_NOW | RTLD_LOCAL);
    assert(library);
    compute(library);
    assert(dlclose(library) == 0);
    /* Unlike a return, this runs the thread's destructors, now that the library is closed. */
    pthread_exit(NULL);
}
