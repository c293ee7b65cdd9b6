/* Parses and resolves the --listen address, and opens a TCP socket on it. */
#include "http/transport/listener.h"

#include <arpa/inet.h>
#include <errno.h>
#include <netdb.h>
#include <netinet/tcp.h>
#include <string.h>
#include <unistd.h>

/* The host before `colon`, without an IPv6 address's brackets. A bare port means loopback, and an
 * empty host means every interface. The caller frees it. */
static char *parse_host(const char *text, const char *colon) {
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
static const struct addrinfo *prefer_ipv4(const struct addrinfo *addresses) {
    for (const struct addrinfo *entry = addresses; entry; entry = entry->ai_next) {
        if (entry->ai_family == AF_INET) {
            return entry;
        }
    }
    return addresses;
}

bool listen_address_parse(const char *text, listen_address *address, gasket_error *error) {
    const char *colon = strrchr(text, ':');
    const char *port = colon ? colon + 1 : text;
    g_autofree char *host = parse_host(text, colon);
    if (strchr(text, '/') || !g_ascii_string_to_unsigned(port, 10, 0, UINT16_MAX, NULL, NULL)) {
        return error_invalid(error, NULL,
                             "Cannot listen on `%s`. Give HOST:PORT, such as 127.0.0.1:8080, with "
                             "a port from 0 to 65535.",
                             text);
    }
    struct addrinfo hints = {.ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV};
    struct addrinfo *addresses = NULL;
    int failure = getaddrinfo(host, port, &hints, &addresses);
    if (failure) {
        return error_invalid(error, NULL, "Cannot listen on `%s`: %s.", text,
                             gai_strerror(failure));
    }
    const struct addrinfo *chosen = prefer_ipv4(addresses);
    *address = (listen_address){.size = chosen->ai_addrlen};
    memcpy(&address->socket, chosen->ai_addr, chosen->ai_addrlen);
    freeaddrinfo(addresses);
    return true;
}

bool listen_address_is_loopback(const listen_address *address) {
    if (address->socket.ss_family == AF_INET) {
        const struct sockaddr_in *ipv4 = (const void *)&address->socket;
        return ntohl(ipv4->sin_addr.s_addr) >> IN_CLASSA_NSHIFT == IN_LOOPBACKNET; /* 127.x.x.x */
    }
    const struct sockaddr_in6 *ipv6 = (const void *)&address->socket;
    return IN6_IS_ADDR_LOOPBACK(&ipv6->sin6_addr);
}

char *listen_address_url(const listen_address *address) {
    char host[NI_MAXHOST] = "";
    char port[NI_MAXSERV] = "";
    getnameinfo((const void *)&address->socket, address->size, host, sizeof host, port, sizeof port,
                NI_NUMERICHOST | NI_NUMERICSERV);
    if (address->socket.ss_family == AF_INET6) {
        return g_strdup_printf("http://[%s]:%s", host, port);
    }
    return g_strdup_printf("http://%s:%s", host, port);
}

static void set_socket_option(int fd, int level, int name, int value) {
    setsockopt(fd, level, name, &value, sizeof value);
}

/* Accepted sockets inherit these options. */
static void set_socket_options(int fd) {
    set_socket_option(fd, SOL_SOCKET, SO_REUSEADDR, 1);
    set_socket_option(fd, IPPROTO_TCP, TCP_NODELAY, 1);
    /* A waiting client sends nothing, so only TCP keep-alive can tell that its machine has gone.
     * These settings notice that within a minute: 30 s of silence, then 3 tries 10 s apart. */
    set_socket_option(fd, SOL_SOCKET, SO_KEEPALIVE, 1);
    set_socket_option(fd, IPPROTO_TCP, TCP_KEEPIDLE, 30);
    set_socket_option(fd, IPPROTO_TCP, TCP_KEEPINTVL, 10);
    set_socket_option(fd, IPPROTO_TCP, TCP_KEEPCNT, 3);
}

static const char *describe_errno(int cause) {
    switch (cause) {
    case EADDRINUSE:
        return "another program is using that port";
    case EACCES:
        return "this user may not use that port";
    case EADDRNOTAVAIL:
        return "this machine does not have that address";
    default:
        return g_strerror(cause);
    }
}

static void report_listen_error(const listen_address *address, int cause, gasket_error *error) {
    g_autofree char *url = listen_address_url(address);
    error_set(error, GASKET_UNAVAILABLE, "cannot_listen", NULL,
              "Cannot listen on %s: %s. Choose another with --listen HOST:PORT.",
              url + strlen("http://"), describe_errno(cause));
}

int listener_open(listen_address *address, gasket_error *error) {
    struct sockaddr *name = (void *)&address->socket;
    int fd = socket(name->sa_family, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
    if (fd < 0) {
        report_listen_error(address, errno, error);
        return -1;
    }
    set_socket_options(fd);
    if (bind(fd, name, address->size) != 0 || listen(fd, SOMAXCONN) != 0 ||
        getsockname(fd, name, &address->size) != 0) {
        report_listen_error(address, errno, error);
        close(fd);
        return -1;
    }
    return fd;
}
