/* What can be done with a shape once it is built: freeing it, storing it, and warning that its
 * outline may differ on other machines. The stored form is outline, art and symmetry: the order of
 * its rotation, whether it has a mirror, and that mirror's direction. */
#include "shapes/shape.h"

#include "geometry/geos_check.h"
#include "geometry/multipolygon.h"
#include "import/warnings.h"

void shape_free(shape *self) {
    if (self) {
        outline_free(self->outline);
        art_clear(&self->art);
        g_free(self);
    }
}

void shape_warn_if_geos_differs(const shape *self, const shape_context *context) {
    if (!self->outline_uses_geos || !context->warnings) {
        return;
    }
    if (geos_gives_golden_results()) {
        return;
    }
    g_autofree char *version = multipolygon_geos_version();
    g_autofree char *warning = g_strdup_printf(
        "This machine's GEOS library (%s) gives other results than the build of GEOS %s that "
        "outlines were recorded with, so the motifs may lie differently than on other machines.",
        version, GOLDEN_GEOS_VERSION);
    warnings_add_once(context->warnings, warning);
}

void shape_pack(const shape *self, GString *out) {
    outline_pack(self->outline, out);
    art_pack(&self->art, out);
    pack_uint(out, self->symmetry.order);
    pack_uint(out, self->symmetry.mirrored);
    pack_double(out, self->symmetry.axis.x);
    pack_double(out, self->symmetry.axis.y);
}

shape *shape_unpack(unpacker *in) {
    g_autoptr(shape) self = g_new0(shape, 1);
    self->outline = outline_unpack(in);
    art_unpack(&self->art, in);
    self->symmetry.order = (unsigned)unpack_uint(in, UINT16_MAX);
    self->symmetry.mirrored = unpack_uint(in, 1);
    self->symmetry.axis.x = unpack_double(in);
    self->symmetry.axis.y = unpack_double(in);
    return in->failed ? NULL : g_steal_pointer(&self);
}
