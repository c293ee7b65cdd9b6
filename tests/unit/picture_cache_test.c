/* What the picture cache keeps when a picture is about as large as the whole cache. */
#include "jobs/cache/picture_cache.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>
#include <unistd.h>

enum { TEST_CACHE_BYTES = 20000 };

static const cache_key SMALL_PICTURE = {.job_id = "one", .picture = "png width=8"};
static const cache_key LARGE_PICTURE = {.job_id = "two", .picture = "png width=4096"};

static void add_picture(picture_cache *cache, cache_key key, size_t size) {
    g_autoptr(cache_writer) writer = cache_writer_new(cache, "image/png", NULL);
    g_autoptr(GBytes) bytes = g_bytes_new_take(g_malloc0(size), size);
    assert_true(cache_writer_write(writer, bytes, NULL));
    cache_writer_commit(writer, "ann", key);
}

static bool has_picture(picture_cache *cache, cache_key key) {
    picture_file file;
    if (!cache_find(cache, "ann", key, &file)) {
        return false;
    }
    close(file.fd);
    return true;
}

static void a_picture_that_is_one_byte_too_large_evicts_nothing(void **state) {
    g_autofree char *root = g_dir_make_tmp("gasket-cache-XXXXXX", NULL);
    picture_cache *cache = cache_open(root, TEST_CACHE_BYTES, NULL);
    add_picture(cache, LARGE_PICTURE, 0);
    size_t largest = TEST_CACHE_BYTES - cache_size(cache);
    cache_remove_pictures(cache, NULL);

    add_picture(cache, SMALL_PICTURE, 100);
    add_picture(cache, LARGE_PICTURE, largest + 1);
    assert_true(has_picture(cache, SMALL_PICTURE));
    assert_false(has_picture(cache, LARGE_PICTURE));

    add_picture(cache, LARGE_PICTURE, largest);
    assert_true(has_picture(cache, LARGE_PICTURE));
    assert_int_equal(cache_size(cache), TEST_CACHE_BYTES);
    cache_close(cache);
    assert_int_equal(rmdir(root), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_picture_that_is_one_byte_too_large_evicts_nothing),
    };
    return cmocka_run_group_tests_name("picture cache", tests, NULL, NULL);
}
