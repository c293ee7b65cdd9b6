/* Fuzzes the reader of control groups' limits. Whatever their files hold, a node must get at least
 * one worker, and its workers must fit in its memory together. */
#include "fuzz/fuzz.h"
#include "jobs/workers/capacity.h"
#include "jobs/workers/cgroup.h"

/* The input is the texts of these files, with a `|` between each two. */
static const char *const FILES[] = {
    "proc/self/cgroup",
    "sys/fs/cgroup/memory.max",
    "sys/fs/cgroup/pod/memory.max",
    "sys/fs/cgroup/pod/cpu.max",
    "sys/fs/cgroup/memory/memory.limit_in_bytes",
    "sys/fs/cgroup/memory/memory.stat",
    "sys/fs/cgroup/cpu/cpu.cfs_quota_us",
    "sys/fs/cgroup/cpu/cpu.cfs_period_us",
};

/* Relative to the repository, where scripts/fuzz runs. */
#define ROOT "build/fuzz/cgroup-root"

enum { MACHINE_CORES = 64 };

static void write_file(const char *name, const char *text) {
    g_autofree char *path = g_build_filename(ROOT, name, NULL);
    g_autofree char *folder = g_path_get_dirname(path);
    g_assert_no_errno(g_mkdir_with_parents(folder, 0777));
    g_assert_true(g_file_set_contents_full(path, text, -1, G_FILE_SET_CONTENTS_NONE, 0666, NULL));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    g_autofree char *input = g_strndup((const char *)data, size);
    g_auto(GStrv) texts = g_strsplit(input, "|", G_N_ELEMENTS(FILES));
    for (size_t i = 0; i < G_N_ELEMENTS(FILES); i++) {
        write_file(FILES[i], i < g_strv_length(texts) ? texts[i] : "");
    }
    cgroup_limits limits = cgroup_read_limits(ROOT);
    node_capacity capacity = {.cores = (unsigned)MIN(limits.cores, MACHINE_CORES),
                              .memory_bytes = limits.memory_bytes};
    unsigned workers = capacity_workers(capacity);
    g_assert_true(workers >= 1 && workers <= limits.cores);
    uint64_t worker_bytes = capacity_worker_bytes(capacity, workers);
    g_assert_true(worker_bytes >= 1 && worker_bytes <= limits.memory_bytes / workers);
    return 0;
}
