/* Reads the limits of control groups from their files.
 *
 * /proc/self/cgroup has a line, "ID:CONTROLLERS:PATH", for each hierarchy of groups. Version 2 has
 * one hierarchy, with no controllers named; version 1 has several. A group is the folder
 * /sys/fs/cgroup/CONTROLLERS/PATH, and its ancestors' limits bind it too.
 *
 * A container may have its own group mounted as the root of the hierarchy, and yet be shown the
 * host's PATH. Then the folders of PATH do not exist, and the walk up finds the root's limits. */
#include "jobs/workers/cgroup.h"

#include <glib.h>
#include <string.h>

/* The file's text, or "" if it cannot be read. The caller frees it. */
static char *read_text(const char *folder, const char *name) {
    g_autofree char *path = g_build_filename(folder, name, NULL);
    char *text = NULL;
    return g_file_get_contents(path, &text, NULL, NULL) ? text : g_strdup("");
}

/* The number that `text` starts with. Anything else, such as "max" or "-1", is no limit. */
static uint64_t parse_limit(const char *text) {
    uint64_t number = g_ascii_isdigit(text[0]) ? g_ascii_strtoull(text, NULL, 10) : 0;
    /* Version 1 writes an absent limit on memory as a number just below 2^63. */
    return number > 0 && number < UINT64_C(1) << 62 ? number : UINT64_MAX;
}

/* The limit that follows the first `label` in `text`. */
static uint64_t parse_limit_after(const char *text, const char *label) {
    const char *found = strstr(text, label);
    return found ? parse_limit(found + strlen(label)) : UINT64_MAX;
}

static void limit_bytes(cgroup_limits *limits, uint64_t bytes) {
    limits->memory_bytes = MIN(limits->memory_bytes, bytes);
}

/* The group may use `quota` microseconds of processor time in each `period`. */
static void limit_cores(cgroup_limits *limits, uint64_t quota, uint64_t period) {
    if (quota != UINT64_MAX && period != UINT64_MAX) {
        limits->cores = MIN(limits->cores, (quota + period - 1) / period);
    }
}

static void apply_version_2_group(cgroup_limits *limits, const char *folder) {
    g_autofree char *memory = read_text(folder, "memory.max");
    limit_bytes(limits, parse_limit(memory));
    g_autofree char *cpu = read_text(folder, "cpu.max"); /* "QUOTA PERIOD" */
    limit_cores(limits, parse_limit(cpu), parse_limit_after(cpu, " "));
}

static void apply_version_1_group(cgroup_limits *limits, const char *folder) {
    g_autofree char *memory = read_text(folder, "memory.limit_in_bytes");
    limit_bytes(limits, parse_limit(memory));
    /* This one includes the ancestors that a container cannot see. */
    g_autofree char *statistics = read_text(folder, "memory.stat");
    limit_bytes(limits, parse_limit_after(statistics, "hierarchical_memory_limit "));
    g_autofree char *quota = read_text(folder, "cpu.cfs_quota_us");
    g_autofree char *period = read_text(folder, "cpu.cfs_period_us");
    limit_cores(limits, parse_limit(quota), parse_limit(period));
}

/* Applies the group at `path` and each of its ancestors. It shortens `path` as it goes. */
static void apply_hierarchy(cgroup_limits *limits, const char *root, const char *controllers,
                            char *path) {
    for (char *end = strchr(path, '\0'); end; end = strrchr(path, '/')) {
        *end = '\0';
        g_autofree char *folder = g_build_filename(root, "sys/fs/cgroup", controllers, path, NULL);
        if (controllers[0] == '\0') {
            apply_version_2_group(limits, folder);
        } else {
            apply_version_1_group(limits, folder);
        }
    }
}

cgroup_limits cgroup_read_limits(const char *root) {
    cgroup_limits limits = {.memory_bytes = UINT64_MAX, .cores = UINT64_MAX};
    g_autofree char *text = read_text(root, "proc/self/cgroup");
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    for (char **line = lines; *line; line++) {
        g_auto(GStrv) fields = g_strsplit(*line, ":", 3);
        if (g_strv_length(fields) == 3) {
            apply_hierarchy(&limits, root, fields[1], fields[2]);
        }
    }
    return limits;
}
