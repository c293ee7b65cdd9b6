/* The routes under /v1/assets: uploading art for specs to use, describing it and deleting it. */
#ifndef HTTP_ROUTES_ASSET_ROUTES_H
#define HTTP_ROUTES_ASSET_ROUTES_H

#include "http/api.h"

route_handler handle_create_asset; /* POST /v1/assets */
route_handler handle_get_asset;    /* GET /v1/assets/{id} */
route_handler handle_delete_asset; /* DELETE /v1/assets/{id} */

#endif
