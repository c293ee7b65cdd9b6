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
    GASKET_UNREADABLE,  /* not JSON, not an image, or damaged */
    GASKET_INVALID,     /* readable but wrong, or a search that halted */
    GASKET_TOO_LARGE,   /* more bytes or pixels than a limit allows */
    GASKET_NOT_FOUND,   /* no such file, asset or job */
    GASKET_CONFLICT,    /* at odds with the present state, as of a job that has not finished */
    GASKET_CANCELED,    /* a monitor asked for the work to stop */
    GASKET_BUSY,        /* a queue is full */
    GASKET_UNAVAILABLE, /* a disk, a database or a sink failed */
    GASKET_INTERNAL,    /* a fault in Gasket or in a library that it uses */
} gasket_failure;

/* Why a call failed. It holds no allocation, so there is nothing to free. Its strings are valid
 * UTF-8. */
typedef struct gasket_error {
    gasket_failure failure;
    char code[32];     /* for programs, and the same in every release: "unknown_field", "halted" */
    char detail[640];  /* for people: what is wrong and what to change */
    char pointer[160]; /* the JSON pointer of the part of the spec that is wrong, or "" */
    /* After a search has halted, a c and an N for the area rule that do work; otherwise 0. */
    double suggested_c;
    double suggested_n;
} gasket_error;

/* Fills in `error`, as a callback must when it fails, and returns false. The detail is formatted as
 * by printf, and cut to fit. `error` and `pointer` may be NULL. */
#ifdef __GNUC__
__attribute__((__format__(__printf__, 5, 6)))
#endif
bool gasket_error_set(gasket_error *error, gasket_failure failure, const char *code,
                      const char *pointer, const char *format, ...);

/* The picture option whose value an error is about, such as "width", or NULL. It points into
 * `error`, which the library or gasket_error_set must have filled in. */
const char *gasket_error_parameter(const gasket_error *error);

/* The largest inputs and outputs that the library accepts. Each limit allows its own value. */
typedef struct gasket_limits {
    uint64_t spec_bytes;     /* of a spec's JSON */
    uint64_t upload_bytes;   /* of an SVG or a bitmap to import */
    uint64_t upload_pixels;  /* in a bitmap to import */
    uint64_t motifs;         /* in a layout, not counting symmetric copies */
    uint64_t picture_pixels; /* a picture's width times its height */
    uint64_t picture_side;   /* a picture's width or its height, in pixels */
} gasket_limits;

gasket_limits gasket_limits_default(void);

/* Receives output piece by piece. If `write` returns false, the call that is writing fails. */
typedef struct gasket_sink {
    bool (*write)(void *context, const void *bytes, size_t size);
    void *context;
} gasket_sink;

/* Receives the progress of long work, from 0 to 1, on the thread that started the work. If `report`
 * returns false, the work fails with GASKET_CANCELED. `report` may be NULL. */
typedef struct gasket_monitor {
    bool (*report)(void *context, double progress);
    void *context;
} gasket_monitor;

/* The release of the library, such as "1.0.0". */
const char *gasket_version(void);

#ifdef __cplusplus
}
#endif

#endif
