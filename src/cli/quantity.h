/* Whole numbers with a unit, as operators write them: 16MiB, 10m, 5_000_000. */
#ifndef CLI_QUANTITY_H
#define CLI_QUANTITY_H

#include <stdbool.h>
#include <stdint.h>

typedef struct quantity {
    const char *noun;                  /* for messages: "a size" */
    const struct quantity_unit *units; /* the first that divides a value is used to write it */
} quantity;

extern const quantity QUANTITY_COUNT, QUANTITY_BYTES, QUANTITY_SECONDS;

bool quantity_read(const quantity *kind, const char *text, uint64_t *value);

/* The caller frees it. */
char *quantity_write(const quantity *kind, uint64_t value);

#endif
