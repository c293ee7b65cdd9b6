/* Reading the limits of control groups, from files laid out as Linux lays them out, and the workers
 * that those limits give. */
#include "jobs/workers/capacity.h"
#include "jobs/workers/cgroup.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>
#include <glib.h>

#define GIB (UINT64_C(1) << 30)

typedef struct cgroup_file {
    const char *path; /* under /sys/fs/cgroup */
    const char *text;
} cgroup_file;

static void write_file(const char *root, const char *folder, cgroup_file file) {
    g_autofree char *path = g_build_filename(root, folder, file.path, NULL);
    g_autofree char *parent = g_path_get_dirname(path);
    g_mkdir_with_parents(parent, 0700);
    assert_true(g_file_set_contents_full(path, file.text, -1, 0, 0600, NULL));
}

/* `groups` is the text of /proc/self/cgroup. `files` ends with one that has no path. */
static void assert_limits(const char *groups, const cgroup_file *files, uint64_t bytes,
                          uint64_t cores) {
    g_autofree char *root = g_dir_make_tmp("gasket-cgroup-XXXXXX", NULL);
    write_file(root, "proc/self", (cgroup_file){"cgroup", groups});
    for (; files->path; files++) {
        write_file(root, "sys/fs/cgroup", *files);
    }
    cgroup_limits limits = cgroup_read_limits(root);
    char *command[] = {"rm", "-rf", root, NULL};
    g_spawn_sync(NULL, command, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, NULL, NULL, NULL, NULL);
    assert_int_equal(limits.memory_bytes, bytes);
    assert_int_equal(limits.cores, cores);
}

static void a_version_2_container_has_its_limits_at_the_root(void **state) {
    cgroup_file files[] = {{"memory.max", "8589934592\n"}, {"cpu.max", "150000 100000\n"}, {0}};
    assert_limits("0::/\n", files, 8 * GIB, 2);
}

static void the_tightest_ancestor_counts_and_no_sibling(void **state) {
    cgroup_file files[] = {
        {"system.slice/memory.max", "1073741824\n"},
        {"system.slice/cpu.max", "max 100000\n"},
        {"system.slice/a:b.service/memory.max", "2147483648\n"},
        {"system.slice/a:b.service/cpu.max", "10000 100000\n"},
        {"system.slice/other.service/memory.max", "4096\n"},
        {0},
    };
    assert_limits("0::/system.slice/a:b.service\n", files, GIB, 1);
}

static void a_version_1_container_is_shown_the_hosts_path(void **state) {
    cgroup_file files[] = {
        {"memory/memory.limit_in_bytes", "2147483648\n"},
        {"cpu,cpuacct/cpu.cfs_quota_us", "300000\n"},
        {"cpu,cpuacct/cpu.cfs_period_us", "100000\n"},
        {0},
    };
    const char *groups = "9:name=systemd:/docker/1f\n4:memory:/docker/1f\n"
                         "2:cpu,cpuacct:/docker/1f\n0::/docker/1f\n";
    assert_limits(groups, files, 2 * GIB, 3);
}

static void a_hidden_version_1_ancestor_counts(void **state) {
    cgroup_file files[] = {
        {"memory/memory.limit_in_bytes", "9223372036854771712\n"},
        {"memory/memory.stat", "rss 4096\nhierarchical_memory_limit 1073741824\ntotal_rss 4096\n"},
        {0},
    };
    assert_limits("4:memory:/\n", files, GIB, UINT64_MAX);
}

static void whatever_is_not_a_limit_is_none(void **state) {
    const char *texts[] = {"max\n",
                           "-1\n",
                           "",
                           "0 0\n",
                           "9223372036854771712\n",
                           "\xff 1",
                           "99999999999999999999999 1"};
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++) {
        cgroup_file files[] = {
            {"memory.max", texts[i]},
            {"cpu.max", texts[i]},
            {"memory/memory.limit_in_bytes", texts[i]},
            {"cpu/cpu.cfs_quota_us", texts[i]},
            {"cpu/cpu.cfs_period_us", "100000\n"},
            {0},
        };
        assert_limits("0::/\n1:cpu:\n2:memory:x//\n:\n\n::", files, UINT64_MAX, UINT64_MAX);
    }
    assert_int_equal(cgroup_read_limits("/nowhere").memory_bytes, UINT64_MAX);
}

static void the_default_workers_fit_the_memory_together(void **state) {
    for (uint64_t bytes = GIB / 8; bytes <= 512 * GIB; bytes += bytes / 3) {
        node_capacity capacity = {.cores = 64, .memory_bytes = bytes};
        unsigned workers = capacity_workers(capacity);
        uint64_t each = capacity_worker_bytes(capacity, workers);
        assert_in_range(workers, 1, 64);
        assert_in_range(workers * each, MIN(bytes, 2 * GIB), bytes);
    }
}

static void with_no_limit_each_core_has_a_worker_of_4_gib(void **state) {
    node_capacity capacity = {.cores = 64, .memory_bytes = UINT64_MAX};
    assert_int_equal(capacity_workers(capacity), 64);
    assert_int_equal(capacity_worker_bytes(capacity, 64), 4 * GIB);
    assert_int_equal(capacity_worker_bytes(capacity, 0), 4 * GIB);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_version_2_container_has_its_limits_at_the_root),
        cmocka_unit_test(the_tightest_ancestor_counts_and_no_sibling),
        cmocka_unit_test(a_version_1_container_is_shown_the_hosts_path),
        cmocka_unit_test(a_hidden_version_1_ancestor_counts),
        cmocka_unit_test(whatever_is_not_a_limit_is_none),
        cmocka_unit_test(the_default_workers_fit_the_memory_together),
        cmocka_unit_test(with_no_limit_each_core_has_a_worker_of_4_gib),
    };
    return cmocka_run_group_tests_name("control groups", tests, NULL, NULL);
}
