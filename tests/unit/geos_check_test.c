/* A layout warns if its outlines came from a GEOS whose results differ from the pinned ones.
 *
 * This program defines some of GEOS's functions itself, so the library's calls come here first.
 * Each calls the real one, and one chosen function then moves its result slightly. The check runs
 * once in a process, so every case runs in a child process of its own. */
#include "geometry/geos_check.h"
#include "support/shapes.h"

#define GEOS_USE_ONLY_R_API
#include <dlfcn.h>
#include <geos_c.h>
#include <setjmp.h>
#include <stdarg.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cmocka.h>

/* The name of the function whose results are moved, or NULL. */
static const char *perturbed_function;

/* In these layouts only the reference computation takes a convex hull, so this counts its runs. */
static int check_count;

/* Moves a point by a few steps of the grid that results are rounded to. */
static int nudge_point(double *x, double *y, void *data) {
    *x += 0x1p-24;
    return 1;
}

static GEOSGeometry *perturb(const char *function, GEOSContextHandle_t geos, GEOSGeometry *result) {
    if (!result || g_strcmp0(function, perturbed_function) != 0) {
        return result;
    }
    GEOSGeometry *moved = GEOSGeom_transformXY_r(geos, result, nudge_point, NULL);
    GEOSGeom_destroy_r(geos, result);
    return moved;
}

/* The definition of `function` in GEOS itself. */
#define REAL_GEOS(function) ((__typeof__(&function))dlsym(RTLD_NEXT, #function))

/* These have the parameter names of geos_c.h. */
GEOSGeometry *GEOSUnaryUnionPrec_r(GEOSContextHandle_t handle, const GEOSGeometry *g,
                                   double gridSize) {
    return perturb(__func__, handle, REAL_GEOS(GEOSUnaryUnionPrec_r)(handle, g, gridSize));
}

GEOSGeometry *GEOSPolygonize_r(GEOSContextHandle_t handle, const GEOSGeometry *const geoms[],
                               unsigned ngeoms) {
    return perturb(__func__, handle, REAL_GEOS(GEOSPolygonize_r)(handle, geoms, ngeoms));
}

GEOSGeometry *GEOSUnionPrec_r(GEOSContextHandle_t handle, const GEOSGeometry *g1,
                              const GEOSGeometry *g2, double gridSize) {
    return perturb(__func__, handle, REAL_GEOS(GEOSUnionPrec_r)(handle, g1, g2, gridSize));
}

GEOSGeometry *GEOSIntersectionPrec_r(GEOSContextHandle_t handle, const GEOSGeometry *g1,
                                     const GEOSGeometry *g2, double gridSize) {
    return perturb(__func__, handle, REAL_GEOS(GEOSIntersectionPrec_r)(handle, g1, g2, gridSize));
}

GEOSGeometry *GEOSDifferencePrec_r(GEOSContextHandle_t handle, const GEOSGeometry *g1,
                                   const GEOSGeometry *g2, double gridSize) {
    return perturb(__func__, handle, REAL_GEOS(GEOSDifferencePrec_r)(handle, g1, g2, gridSize));
}

GEOSGeometry *GEOSBuffer_r(GEOSContextHandle_t handle, const GEOSGeometry *g, double width,
                           int quadsegs) {
    return perturb(__func__, handle, REAL_GEOS(GEOSBuffer_r)(handle, g, width, quadsegs));
}

GEOSGeometry *GEOSTopologyPreserveSimplify_r(GEOSContextHandle_t handle, const GEOSGeometry *g,
                                             double tolerance) {
    return perturb(__func__, handle,
                   REAL_GEOS(GEOSTopologyPreserveSimplify_r)(handle, g, tolerance));
}

GEOSGeometry *GEOSConvexHull_r(GEOSContextHandle_t handle, const GEOSGeometry *g) {
    check_count++;
    return perturb(__func__, handle, REAL_GEOS(GEOSConvexHull_r)(handle, g));
}

const char *GEOSversion(void) {
    return "9.8.7-CAPI-6.5.4";
}

/* What a child process saw after it had made the same layout twice. */
typedef struct geos_case_result {
    int check_count;
    unsigned warning_count; /* of the second layout */
    char first_warning[512];
} geos_case_result;

static geos_case_result make_layout_twice(const char *spec_fields) {
    geos_case_result result = {0};
    for (int k = 0; k < 2; k++) {
        g_autoptr(gasket_layout) layout =
            must_make_layout("{%s,'c':1.15,'N':30,'count':3,'seed':1}", spec_fields);
        const char *warning = gasket_layout_warning(layout, 0);
        g_strlcpy(result.first_warning, warning ? warning : "", sizeof result.first_warning);
        result.warning_count = layout->warnings->len;
    }
    result.check_count = check_count;
    return result;
}

/* Runs make_layout_twice in a new process, in which `function` is perturbed. It may be NULL. */
static geos_case_result run_case(const char *function, const char *spec_fields) {
    int pipe_ends[2];
    assert_int_equal(pipe(pipe_ends), 0);
    pid_t child = fork();
    assert_true(child >= 0);
    geos_case_result result;
    if (child == 0) {
        g_setenv("CMOCKA_TEST_ABORT", "1", true); /* a failure must not run the later tests here */
        perturbed_function = function;
        result = make_layout_twice(spec_fields);
        _exit(write(pipe_ends[1], &result, sizeof result) == sizeof result ? 0 : 1);
    }
    close(pipe_ends[1]);
    ssize_t size = read(pipe_ends[0], &result, sizeof result);
    close(pipe_ends[0]);
    assert_int_equal(waitpid(child, NULL, 0), child);
    assert_int_equal(size, sizeof result);
    return result;
}

static void the_pinned_results_give_no_warning_and_are_checked_once(void **state) {
    geos_case_result result = run_case(NULL, "'motif':['heart','leaf'],'region':'heart'");
    assert_string_equal(result.first_warning, "");
    assert_int_equal(result.check_count, 1);
}

static void a_change_in_any_operation_gives_one_warning_that_names_both_versions(void **state) {
    static const char *const FUNCTIONS[] = {
        "GEOSUnaryUnionPrec_r",           "GEOSPolygonize_r",     "GEOSUnionPrec_r",
        "GEOSIntersectionPrec_r",         "GEOSDifferencePrec_r", "GEOSBuffer_r",
        "GEOSTopologyPreserveSimplify_r", "GEOSConvexHull_r"};
    for (size_t k = 0; k < G_N_ELEMENTS(FUNCTIONS); k++) {
        geos_case_result result =
            run_case(FUNCTIONS[k], "'motif':['heart','leaf'],'region':'heart'");
        if (result.warning_count != 1) {
            fail_msg("%s: %u warnings", FUNCTIONS[k], result.warning_count);
        }
        assert_non_null(strstr(result.first_warning, "(9.8.7)"));
        assert_non_null(strstr(result.first_warning, "GEOS " GOLDEN_GEOS_VERSION));
        assert_non_null(strstr(result.first_warning, "other machines"));
        assert_int_equal(result.check_count, 1);
    }
}

static void curves_gaps_text_and_uploads_all_get_the_warning(void **state) {
    static const char *const SPECS[] = {
        "'motif':'heart'",
        "'region':'heart'",
        "'motif':'square','gap':0.1",
        "'motif':{'type':'polygon','points':[[0,0],[5,0],[3,4]]}",
        "'motif':{'type':'text','text':'L'}",
        "'motif':{'type':'asset','id':'example'}",
    };
    for (size_t k = 0; k < G_N_ELEMENTS(SPECS); k++) {
        geos_case_result result = run_case("GEOSBuffer_r", SPECS[k]);
        if (!strstr(result.first_warning, "GEOS")) {
            fail_msg("%s got no warning", SPECS[k]);
        }
    }
}

static void outlines_that_need_no_geos_get_neither_the_check_nor_the_warning(void **state) {
    static const char *const SPECS[] = {
        "'motif':'circle','gap':0.1",
        "'motif':['star','ring','smiley'],'region':'triangle'",
        "'motif':'square','symmetry':'p4m'",
    };
    for (size_t k = 0; k < G_N_ELEMENTS(SPECS); k++) {
        geos_case_result result = run_case("GEOSUnaryUnionPrec_r", SPECS[k]);
        assert_string_equal(result.first_warning, "");
        assert_int_equal(result.check_count, 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_pinned_results_give_no_warning_and_are_checked_once),
        cmocka_unit_test(a_change_in_any_operation_gives_one_warning_that_names_both_versions),
        cmocka_unit_test(curves_gaps_text_and_uploads_all_get_the_warning),
        cmocka_unit_test(outlines_that_need_no_geos_get_neither_the_check_nor_the_warning),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
