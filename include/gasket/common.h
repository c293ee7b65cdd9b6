/* What every part of libgasket shares: errors, limits, output and progress. */
#ifndef GASKET_COMMON_H
#define GASKET_COMMON_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The broad class of a failure. The service maps each to one HTTP status. */
typedef enum gasket_failure {
    GASKET_OK,
    GASKET_UNREADABLE, /* not JSON, not an image, damaged */
    GASKET_INVALID,    /* readable but wrong, or a search that halted */
    GASKET_TOO_LARGE,  /* more bytes or pixels than a limit allows */
    GASKET_NOT_FOUND,
    GASKET_CONFLICT,
    GASKET_CANCELED,
    GASKET_BUSY,        /* a queue is full */
    GASKET_UNAVAILABLE, /* a disk or a database failed */
    GASKET_INTERNAL,
} gasket_failure;

/* Belongs to the caller and holds no allocation. Its strings are valid UTF-8. */
typedef struct gasket_error {
    gasket_failure failure;
    char code[32];      /* stable, such as "unknown_field" or "halted" */
    char detail[640];   /* what is wrong and what to change */
    char pointer[160];  /* a JSON pointer into the spec, or "" */
    double suggested_c; /* with suggested_n, an area rule that works; 0 if there is none */
    double suggested_n;
} gasket_error;

/* The picture option that an error is about, such as "width", or NULL. It points into `error`. */
const char *gasket_error_parameter(const gasket_error *error);

typedef struct gasket_limits {
    uint64_t spec_bytes;
    uint64_t upload_bytes;
    uint64_t upload_pixels;
    uint64_t motifs;
    uint64_t picture_pixels;
    uint64_t picture_side;
} gasket_limits;

/* Takes output piece by piece. `write` returns false to fail the call that is writing. */
typedef struct gasket_sink {
    bool (*write)(void *context, const void *bytes, size_t size);
    void *context;
} gasket_sink;

/* Hears of progress, from 0 to 1, on the calling thread. `report` may be NULL; it returns false to
 * cancel the work. */
typedef struct gasket_monitor {
    bool (*report)(void *context, double progress);
    void *context;
} gasket_monitor;

gasket_limits gasket_limits_default(void);

/* The release, such as "1.0.0". */
const char *gasket_version(void);

#ifdef __cplusplus
}
#endif

#endif
