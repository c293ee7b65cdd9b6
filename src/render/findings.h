/* What will print or cut badly in a picture that can be made all the same. */
#ifndef RENDER_FINDINGS_H
#define RENDER_FINDINGS_H

#include "render/viewport.h"

/* Calls `visit` with each finding. It paints nothing. */
void findings_visit(const gasket_picture *picture, const gasket_layout *layout,
                    const viewport *port, gasket_finding_visitor visit, void *context);

#endif
