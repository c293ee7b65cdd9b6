#include "http/transport/listener.h"

#include <arpa/inet.h>
#include <errno.h>
#include <netdb.h>
#include <netinet/tcp.h>
#include <string.h>
#include <unistd.h>

/* The host before the last colon, without an IPv6 address's brackets. The caller frees it. */
static char *host_of(const char *text, const char *colon) {
    if (!colon) {
        return g_strdup("127.0.0.1");
    }
    size_t length = (size_t)(colon - text);
    if (length > 2 && text[0] == '[' && colon[-1] == ']') {
        return g_strndup(text + 1, length - 2);
    }
    return length ? g_strndup(text, length) : g_strdup("0.0.0.0");
}

/* Most clients try a name's IPv4 address, and not all try its IPv6 one. */
static const struct addrinfo *prefer_ipv4(const struct addrinfo *found) {
    for (const struct addrinfo *at = found; at; at = at->ai_next) {
        if (at->ai_family == AF_INET) {
            return at;
        }
    }
    return found;
}

bool listen_address_parse(const char *text, listen_address *address, gasket_error *error) {
    const char *colon = strrchr(text, ':');
    const char *port = colon ? colon + 1 : text;
    g_autofree char *host = host_of(text, colon);
    if (strchr(text, '/') || !g_ascii_string_to_unsigned(port, 10, 0, UINT16_MAX, NULL, NULL)) {
        return error_invalid(error, NULL,
                             "Cannot listen on `%s`. Give HOST:PORT, such as 127.0.0.1:8080, with "
                             "a port from 0 to 65535.",
                             text);
    }
    struct addrinfo hints = {.ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV};
    struct addrinfo *found = NULL;
    int failure = getaddrinfo(host, port, &hints, &found);
    if (failure) {
        return error_invalid(error, NULL, "Cannot listen on `%s`: %s.", text,
                             gai_strerror(failure));
    }
    const struct addrinfo *chosen = prefer_ipv4(found);
    *address = (listen_address){.size = chosen->ai_addrlen};
    memcpy(&address->socket, chosen->ai_addr, chosen->ai_addrlen);
    freeaddrinfo(found);
    return true;
}

bool listen_address_is_loopback(const listen_address *address) {
    const struct sockaddr_in *v4 = (const void *)&address->socket;
    const struct sockaddr_in6 *v6 = (const void *)&address->socket;
    return address->socket.ss_family == AF_INET ? ntohl(v4->sin_addr.s_addr) >> 24 == IN_LOOPBACKNET
                                                : IN6_IS_ADDR_LOOPBACK(&v6->sin6_addr);
}

char *listen_address_url(const listen_address *address) {
    char host[NI_MAXHOST] = "";
    char port[NI_MAXSERV] = "";
    getnameinfo((const void *)&address->socket, address->size, host, sizeof host, port, sizeof port,
                NI_NUMERICHOST | NI_NUMERICSERV);
    return g_strdup_printf(strchr(host, ':') ? "http://[%s]:%s" : "http://%s:%s", host, port);
}

/* Accepted sockets inherit these. Keep-alive probes find a waiting client whose machine is gone. */
static void set_options(int fd) {
    static const int options[][3] = {
        {SOL_SOCKET, SO_REUSEADDR, 1},   {SOL_SOCKET, SO_KEEPALIVE, 1},
        {IPPROTO_TCP, TCP_KEEPIDLE, 30}, {IPPROTO_TCP, TCP_KEEPINTVL, 10},
        {IPPROTO_TCP, TCP_KEEPCNT, 3},   {IPPROTO_TCP, TCP_NODELAY, 1},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(options); i++) {
        setsockopt(fd, options[i][0], options[i][1], &options[i][2], sizeof(int));
    }
}

static void explain_failure(const listen_address *address, int cause, gasket_error *error) {
    g_autofree char *url = listen_address_url(address);
    const char *advice = cause == EADDRINUSE      ? "another program is using that port"
                         : cause == EACCES        ? "this user may not use that port"
                         : cause == EADDRNOTAVAIL ? "this machine does not have that address"
                                                  : g_strerror(cause);
    error_set(error, GASKET_UNAVAILABLE, "cannot_listen", NULL,
              "Cannot listen on %s: %s. Choose another with --listen HOST:PORT.",
              url + strlen("http://"), advice);
}

int listener_open(listen_address *address, gasket_error *error) {
    struct sockaddr *name = (void *)&address->socket;
    int fd = socket(name->sa_family, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
    if (fd < 0) {
        explain_failure(address, errno, error);
        return -1;
    }
    set_options(fd);
    if (bind(fd, name, address->size) != 0 || listen(fd, SOMAXCONN) != 0 ||
        getsockname(fd, name, &address->size) != 0) {
        explain_failure(address, errno, error);
        close(fd);
        return -1;
    }
    return fd;
}
