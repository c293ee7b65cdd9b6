/* librsvg ignores what it does not know, and says nothing. So the document is first styled, until
 * each element's attributes and ancestors tell all about it. Its text is then set, the features
 * that librsvg lacks are rewritten, and whatever remains is named in a warning. */
#include "import/svg/svg_prepare.h"

#include "import/svg/rewrite/svg_rewrite.h"
#include "import/svg/svg_audit.h"
#include "import/svg/svg_copies.h"
#include "import/svg/svg_drawn.h"
#include "import/svg/svg_images.h"
#include "import/svg/svg_style.h"

static bool set_all_text(xmlDoc *document, text_zoom *zoom, GPtrArray *warnings,
                         gasket_error *error) {
    g_autoptr(GHashTable) by_id = elements_by_id(document);
    g_autoptr(GPtrArray) drawn = svg_drawn_elements(document);
    return svg_text_set(drawn, by_id, zoom, warnings, error);
}

static void rewrite_and_audit(xmlDoc *document, svg_findings *findings, GPtrArray *warnings) {
    g_autoptr(GHashTable) by_id = elements_by_id(document);
    g_autoptr(GPtrArray) drawn = svg_drawn_elements(document);
    for (guint k = drawn->len; k > 0; k--) {
        rewrite_malformed(drawn->pdata[k - 1]);
        rewrite_image(drawn->pdata[k - 1]);
        rewrite_transform(drawn->pdata[k - 1]);
    }
    findings->bitmap_causes = svg_audit_bitmap_causes(drawn, by_id);
    for (guint k = 0; k < drawn->len; k++) {
        xmlNode *element = drawn->pdata[k];
        rewrite_stroke(element);
        rewrite_gradient(element, by_id);
        rewrite_box_units(element, by_id);
        rewrite_clip_shape(element);
        rewrite_filter(element, by_id);
    }
    rewrite_background(xmlDocGetRootElement(document));
    /* Last, since they move elements into new groups. */
    size_t marker_budget = REWRITE_MAX_MARKERS;
    for (guint k = 0; k < drawn->len; k++) {
        rewrite_markers(drawn->pdata[k], &marker_budget);
        rewrite_clip_path(rewrite_turned_effect(drawn->pdata[k], by_id), by_id);
    }
    svg_audit(drawn, warnings);
}

bool svg_prepare(xmlDoc *document, const gasket_limits *limits, svg_findings *findings,
                 GPtrArray *warnings, gasket_error *error) {
    if (!svg_style_cascade(document, warnings, error) ||
        !svg_images_prepare(document, limits, &findings->has_lossy_image, warnings, error)) {
        return false;
    }
    svg_conditions_apply(document);
    svg_copies_make(document);
    if (!svg_style_compute(document, error) ||
        !set_all_text(document, &findings->text, warnings, error)) {
        return false;
    }
    rewrite_and_audit(document, findings, warnings);
    svg_style_finish(document);
    return true;
}
