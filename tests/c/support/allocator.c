#include "allocator.h"
#include <errno.h>
#include <stdatomic.h>
#include <stdlib.h>

/* Handles, messages and the digits of short integers are smaller, and live in the room that the library
   checks for in advance. */
#define GROWING_BYTES 1024

void *__libc_malloc(size_t), *__libc_calloc(size_t, size_t), *__libc_realloc(void *, size_t);
void *__libc_memalign(size_t, size_t), __libc_free(void *);

static atomic_long live, countdown;
static atomic_int armed, keeps_refusing;

long live_blocks(void) {
    return live;
}

void refuse_growth_after(long allowed, int lasting) {
    countdown = allowed;
    keeps_refusing = lasting;
    armed = 1;
}

int stop_refusing(void) {
    armed = 0;
    return countdown < 0;
}

static int refuses(size_t size) {
    if (!armed || size < GROWING_BYTES)
        return 0;
    long left = countdown--;
    if (left > 0 || (left < 0 && !keeps_refusing))
        return 0;
    errno = ENOMEM;
    return 1;
}

static void *counted(void *block) {
    live += block != NULL;
    return block;
}

void *malloc(size_t size) {
    return refuses(size) ? NULL : counted(__libc_malloc(size));
}

void *calloc(size_t count, size_t size) {
    return refuses(count * size) ? NULL : counted(__libc_calloc(count, size));
}

void *realloc(void *block, size_t size) {
    if (!block)
        return malloc(size);
    return refuses(size) ? NULL : __libc_realloc(block, size);
}

int posix_memalign(void **block, size_t alignment, size_t size) {
    *block = refuses(size) ? NULL : counted(__libc_memalign(alignment, size));
    return *block ? 0 : ENOMEM;
}

void free(void *block) {
    live -= block != NULL;
    __libc_free(block);
}
