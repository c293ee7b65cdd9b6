/* Gives a scene's motifs and painted keep-outs their colours. */
#ifndef RENDER_SCENE_COLORS_H
#define RENDER_SCENE_COLORS_H

#include "render/scene.h"

/* Sets the coloring, background and styles. The picture's colourway overrides the spec's. */
bool scene_color_motifs(scene *self, const gasket_picture *picture, gasket_asset_source assets,
                        gasket_error *error);

/* The last painted keep-out that a later one lies on, as a name does on a plaque; or NULL. */
const placement *keep_out_beneath(const gasket_layout *layout, const placement *keep_out);

#endif
