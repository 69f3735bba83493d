#include "process.h"
#include "check.h"
#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

double milliseconds(clockid_t clock) {
    struct timespec now;
    CHECK(clock_gettime(clock, &now) == 0);
    return now.tv_sec * 1e3 + now.tv_nsec / 1e6;
}

void sleep_for(double milliseconds) {
    int64_t nanoseconds = milliseconds * 1e6;
    struct timespec left = {nanoseconds / 1000000000, nanoseconds % 1000000000};
    while (nanosleep(&left, &left))
        continue;
}

/* Allocates nothing, so that it does not disturb what it measures. */
static int64_t status_number(const char *field) {
    char status[8192] = "";
    int file = open("/proc/self/status", O_RDONLY);
    CHECK(read(file, status, sizeof status - 1) > 0 && close(file) == 0);
    const char *line = strstr(status, field);
    CHECK(line);
    return atoll(line + strlen(field) + 1);
}

int64_t status_bytes(const char *field) {
    return 1024 * status_number(field);
}

int settled_thread_count(void) {
    for (int wait = 0; wait < 2000 && status_number("Threads") > 1; wait++)
        sleep_for(1);
    return (int)status_number("Threads");
}

int exit_status(pid_t child) {
    int status;
    CHECK(child > 0 && waitpid(child, &status, 0) == child);
    if (WIFSIGNALED(status))
        fail(__FILE__, __LINE__, "a child that exits", strsignal(WTERMSIG(status)));
    CHECK(WEXITSTATUS(status) != EXIT_FAILURE);
    return WEXITSTATUS(status);
}
