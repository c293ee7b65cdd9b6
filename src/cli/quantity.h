/* Whole numbers with a unit, as operators write them: 16MiB, 10m, 5_000_000. */
#ifndef CLI_QUANTITY_H
#define CLI_QUANTITY_H

#include <stdbool.h>
#include <stdint.h>

/* A kind of thing that is measured, with the units that it may be written in. */
typedef struct quantity {
    const char *noun; /* for messages: "a size" */
    const struct quantity_unit *units;
} quantity;

extern const quantity QUANTITY_COUNT, QUANTITY_BYTES, QUANTITY_SECONDS;

/* Reads `text` as a number of bytes, seconds or things. Returns false if it is not one. */
bool quantity_read(const quantity *kind, const char *text, uint64_t *value);

/* `value` in the largest unit that divides it, such as "16MiB". The caller frees it. */
char *quantity_write(const quantity *kind, uint64_t value);

#endif
