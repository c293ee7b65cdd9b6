/* Only an upload has the field `holes`. */
#include "spec/solid_motif.h"

#include "base/field.h"

bool spec_motif_is_solid(const gasket_spec *spec, size_t entry) {
    return g_strcmp0(field_text(json_array_get(spec->motifs, entry), "holes"), "filled") == 0;
}
