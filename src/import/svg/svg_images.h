/* The bitmaps that an SVG embeds. */
#ifndef IMPORT_SVG_SVG_IMAGES_H
#define IMPORT_SVG_SVG_IMAGES_H

#include "base/error.h"
#include "import/svg/xml_tree.h"

/* Makes each embedded bitmap one that librsvg paints rightly. Sets `has_lossy` if any has the noise
 * of lossy compression. Fails if together they have more pixels than `limits` allows. */
bool svg_images_prepare(xmlDoc *document, const gasket_limits *limits, bool *has_lossy,
                        GPtrArray *warnings, gasket_error *error);

#endif
