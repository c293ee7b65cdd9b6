/* sRGB as an ICC profile, for the formats that cannot simply name it. */
#ifndef RENDER_SRGB_H
#define RENDER_SRGB_H

#include <glib.h>

/* Always the same bytes. The caller frees them. */
GString *srgb_profile(void);

#endif
