/* Wraps a generated scanner. For each line on standard input, it scans the file
   named by its argument once, and prints the nanoseconds taken and the checksum. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

/* The same as `mix` on the Rust side. */
#define MIX(kind, start, end) \
    (sum = (sum << 5 | sum >> 59) + ((kind) ^ (uint64_t)(start) << 9 ^ (uint64_t)(end) << 34))

/* Two zero bytes follow the text. */
__attribute__((noinline)) uint64_t scan(char *text, size_t length);

static uint64_t now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (uint64_t)time.tv_sec * 1000000000 + time.tv_nsec;
}

int main(int count, char **arguments) {
    FILE *file = count == 2 ? fopen(arguments[1], "rb") : NULL;
    if (!file || fseek(file, 0, SEEK_END)) return 1;
    size_t length = ftell(file);
    rewind(file);
    char *text = calloc(length + 2, 1);
    if (!text || fread(text, 1, length, file) != length) return 1;
    while (getchar() == '\n') {
        uint64_t start = now();
        uint64_t sum = scan(text, length);
        printf("%" PRIu64 " %" PRIu64 "\n", now() - start, sum);
        fflush(stdout);
    }
    return 0;
}
