/* The log: one JSON object a line, on standard error. Any thread may write to it. */
#ifndef JOBS_TELEMETRY_LOG_H
#define JOBS_TELEMETRY_LOG_H

#include "base/error.h"

typedef enum log_level {
    LOG_LEVEL_DEBUG,
    LOG_LEVEL_INFO,
    LOG_LEVEL_WARNING,
    LOG_LEVEL_ERROR,
} log_level;

/* Lines below `level` are dropped. It starts as LOG_LEVEL_INFO. Set it before threads start. */
void log_set_level(log_level level);

/* One member of a line's object. Make it with LOG_TEXT or LOG_NUMBER. */
typedef struct log_attribute {
    const char *name;
    const char *text; /* any bytes; NULL leaves the attribute out */
    double number;
    bool is_number;
} log_attribute;

#define LOG_TEXT(name_, value) ((log_attribute){.name = (name_), .text = (value)})
#define LOG_NUMBER(name_, value) \
    ((log_attribute){.name = (name_), .number = (double)(value), .is_number = true})

/* log_event(LOG_LEVEL_INFO, "request", LOG_TEXT("path", path), LOG_NUMBER("status", 200)) writes
 * {"time":...,"level":"info","event":"request","path":...,"status":200}. */
#define log_event(level, event, ...) \
    log_write(level, event, (const log_attribute[]){__VA_ARGS__, {0}})

/* What log_event calls. `attributes` ends with one that has no name. */
void log_write(log_level level, const char *event, const log_attribute *attributes);

enum { TIMESTAMP_SIZE = 32 };

/* Writes milliseconds since 1970 as RFC 3339, in UTC. Returns `text`. */
const char *timestamp_format(int64_t milliseconds, char text[TIMESTAMP_SIZE]);

#endif
