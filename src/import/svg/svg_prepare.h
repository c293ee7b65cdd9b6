/* Making a parsed SVG one that librsvg draws as Chromium draws the original. */
#ifndef IMPORT_SVG_SVG_PREPARE_H
#define IMPORT_SVG_SVG_PREPARE_H

#include "base/error.h"
#include "import/svg/text/svg_text.h"

/* What is learnt about an SVG on the way. */
typedef struct svg_findings {
    text_zoom text;
    bool has_lossy_image;
    char *bitmap_causes; /* such as "filters and masks", or empty */
} svg_findings;

static inline void svg_findings_clear(svg_findings *self) {
    g_free(self->bitmap_causes);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(svg_findings, svg_findings_clear)

/* Changes a repaired and checked document in place, and adds to `warnings` what it leaves out. */
bool svg_prepare(xmlDoc *document, const gasket_limits *limits, svg_findings *findings,
                 GPtrArray *warnings, gasket_error *error);

#endif
