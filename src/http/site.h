/* What every request shares. It does not change while the server runs, but for its counters. */
#ifndef HTTP_SITE_H
#define HTTP_SITE_H

#include "http/server.h"

typedef struct site {
    const server_config *config;
    service *jobs;
    const struct access_rules *access;
    struct documents *documents;
    struct traffic *traffic;
    struct helpers *helpers;
    struct mailbox *mailbox;
    uint64_t connection_limit; /* the configured one, or what the descriptor limit allows */
} site;

#endif
