/* Specs for tests, written with ' for " so that they need no escapes. */
#ifndef SUPPORT_SPECS_H
#define SUPPORT_SPECS_H

#include "spec/spec.h"

/* A copy of `text` with each ' turned into ". The caller frees it. */
char *specs_requote(const char *text);

/* Parses a spec, and fails the test if it is refused. The caller frees it. */
gasket_spec *specs_accept(const char *text);

/* Returns the error for a spec, and fails the test if the spec is accepted. */
gasket_error specs_refuse(const char *text);

/* A spec that must be refused, and the error that is expected for it. */
typedef struct refused_spec {
    const char *spec;
    const char *code;
    const char *pointer;
    const char *words; /* must occur in the error's `detail` */
} refused_spec;

void specs_assert_refusal(const refused_spec *expected, const gasket_error *error);
void specs_assert_refused(const refused_spec *rows, size_t count);

/* Both must have the same canonical form, apart from a seed that was chosen at random. */
void specs_assert_same(const char *text, const char *other);

#endif
