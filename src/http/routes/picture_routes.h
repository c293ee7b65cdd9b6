/* The routes for the pictures of an existing job: its tile, its zoom tiles, its layout and a
 * preflight. */
#ifndef HTTP_ROUTES_PICTURE_ROUTES_H
#define HTTP_ROUTES_PICTURE_ROUTES_H

#include "http/api.h"

/* Both serve all four routes. The first never blocks, and replies only if the picture is in the
 * cache or the path is wrong. If it returns NULL, the second is called, and has the picture
 * rendered. */
route_handler handle_get_cached_picture;
route_handler handle_get_picture;

/* Two steps of serving a picture, which /v1/render shares. */

/* The usual extension of the image format that `extension` names, such as "tif" for "tiff", or NULL
 * with an error. The result is static. */
const char *find_tile_extension(const char *extension, gasket_error *error);

/* A reply that sends the file, and closes its descriptor. */
http_reply *picture_file_reply(const api_request *request, const picture_file *file);

#endif
