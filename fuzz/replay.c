/* Runs a fuzz target on the files named, without a fuzzer. */
#include "targets/target.h"

int main(int argc, char **argv) {
    static uint8_t bytes[1 << 16];
    for (int i = 1; i < argc; i++) {
        FILE *file = fopen(argv[i], "rb");
        REQUIRE(file);
        size_t length = fread(bytes, 1, sizeof bytes, file);
        REQUIRE(feof(file) && fclose(file) == 0);
        fuzz_one(bytes, length);
    }
    printf("%d inputs\n", argc - 1);
    return 0;
}
