/* 100,000 small computations, and as many failures, leave no block behind. */
#include "allocator.h"
#include "check.h"
#include "process.h"

static void round_trip(int round) {
    f5c_ring *ring = new_ring(round % 16 ? 32003 : 0);
    f5c_options *options = new_options();
    f5c_ideal *ideal;
    OK(f5c_options_set_algorithm, options, round % (F5C_ALGORITHM_BUCHBERGER + 1));
    ENDS(F5C_PARSE_ERROR, "", f5c_ideal_parse, ring, "x+", 2, options, &ideal);
    CHECK_BASIS(compute(ring, "x^2+y, x*y", options), "y^2,x*y,x^2+y");
    f5c_options_free(options);
    f5c_ring_free(ring);
}

int main(void) {
    for (int round = 0; round < 1000; round++)
        round_trip(round);
    long blocks = live_blocks();
    int64_t resident = status_bytes("RssAnon");
    for (int round = 0; round < 100000; round++)
        round_trip(round);
    CHECK(live_blocks() == blocks);
    CHECK(status_bytes("RssAnon") - resident < 2 << 20);

    /* The count does see the library's blocks. */
    f5c_ring *ring = new_ring(7);
    CHECK(live_blocks() > blocks);
    f5c_ring_free(ring);
    return 0;
}
