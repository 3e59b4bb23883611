/* The libFuzzer entry point. FDDS_FUZZ_TARGET chooses the target; see scripts/fuzz. */
#include "fuzz/targets.h"

#include <stdlib.h>

/* NOLINTBEGIN(readability-identifier-naming): the name is libFuzzer's */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const char *target = getenv("FDDS_FUZZ_TARGET");
    if (!feed_target(target ? target : "language", (Span){(const char *)data, size})) {
        abort();
    }
    return 0;
}
/* NOLINTEND(readability-identifier-naming) */
