/* What the tests ask of the operating system. */
#ifndef PROCESS_H
#define PROCESS_H

#include <stdint.h>
#include <sys/types.h>
#include <time.h>

double milliseconds(clockid_t clock);
void sleep_for(double milliseconds);
/* A size in /proc/self/status, such as "VmRSS", in bytes. */
int64_t status_bytes(const char *field);
/* The threads of this process, once those that were joined have left /proc. */
int settled_thread_count(void);
/* Waits for a child, which must neither crash nor fail a check. */
int exit_status(pid_t child);

#endif
