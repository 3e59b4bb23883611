/* The other side of this job is worker/unzipping.c. */
#include "formats/text/zip.h"

#include "jobs/worker.h"

Unzipped unzip_entry(Context *ctx, const char *name, Span archive, const char *entries) {
    char activity[MESSAGE_CAPACITY / 2];
    snprintf(activity, sizeof activity, "%.400s: unpacking it with libzip", name);
    Packet request = {0};
    pack_bytes(ctx, &request, span_of(name));
    pack_bytes(ctx, &request, span_of(entries));
    pack_bytes(ctx, &request, archive);
    Unzipped unzipped = {.reply = run_job(ctx, JOB_UNZIPPING, activity, &request)};
    unzipped.entry = unpack_bytes(ctx, &unzipped.reply);
    unzipped.others = unpack_bytes(ctx, &unzipped.reply);
    return unzipped;
}
