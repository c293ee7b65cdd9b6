/* Specs for tests, written with ' for " so that they need no escapes. */
#ifndef SUPPORT_SPECS_H
#define SUPPORT_SPECS_H

#include "spec/spec.h"

/* The caller frees the copy. */
char *specs_requote(const char *text);

/* These fail the test if the outcome is the other one. */
gasket_spec *specs_accept(const char *text);
gasket_error specs_refuse(const char *text);

/* A spec that must be refused, with some words that the detail must hold. */
typedef struct refusal {
    const char *spec;
    const char *code;
    const char *pointer;
    const char *words;
} refusal;

void specs_assert_refusal(const refusal *expected, const gasket_error *error);
void specs_assert_refused(const refusal *rows, size_t count);

/* Both must have the same clean form, but for a seed that was drawn. */
void specs_assert_same(const char *text, const char *other);

#endif
