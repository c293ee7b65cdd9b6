/* A spec's `pins` put motifs where they say, and disturb only the motifs that are in their way. */
#include "support/copies.h"
#include "support/prints.h"

static const placement *find_pinned(const gasket_layout *layout, size_t shape) {
    for (size_t k = 0; k < layout->result.count; k++) {
        if (layout->placements[k].is_pinned && layout->placements[k].shape == shape) {
            return &layout->placements[k];
        }
    }
    fail_msg("No motif %zu is pinned in %s", shape, gasket_spec_json(layout->spec));
    abort();
}

static double span_of(const gasket_layout *layout, const placement *motif) {
    return reference_span(layout->shapes[motif->shape]->outline) * motif->scale;
}

static void a_pin_has_its_place_size_angle_and_flip(void **state) {
    const char *const processes[] = {"'c':1.15,'N':8", "'c':1.15,'N':8,'arrange':'even'",
                                     "'spacing':0.01,'arrange':'even'"};
    for (size_t k = 0; k < G_N_ELEMENTS(processes); k++) {
        gasket_layout *layout = pattern_make(
            "{%s,'size':'12in','region':{'type':'rectangle','aspect':2},'motif':['arrow','ell'],"
            "'count':20,'seed':1,'pins':[{'at':[0.8,0.3],'size':0.1},"
            "{'motif':1,'at':[0.3,0.6],'size':'3in','angle':20,'flip':true}]}",
            processes[k]);
        const placement *ell = find_pinned(layout, 1);
        assert_near(ell->position.x, 300, 1e-9);
        assert_near(ell->position.y, 0.6 * 500, 1e-9);
        assert_near(span_of(layout, ell), 250, 1e-6);
        assert_near(print_angle(ell), 20, 1e-6);
        assert_true(transform_determinant(placement_transform(ell)) < 0);
        assert_near(span_of(layout, find_pinned(layout, 0)), 100, 1e-6);
        assert_int_equal(layout->result.count, 20);
        pattern_assert_sound(layout);
    }
}

static void a_group_repeats_a_pin_and_others_keep_clear_of_every_copy(void **state) {
    for (size_t g = 1; g < GROUP_COUNT; g++) {
        gasket_layout *layout =
            pattern_make("{'symmetry':'%s','motif':'ell','spacing':0.01,'count':8,'seed':1,"
                         "'pins':[{'at':[0.19,0.045],'size':0.04,'angle':10}]}",
                         GROUPS[g].name);
        transform copies[TILING_MAX_COPIES];
        assert_int_equal(layout_copies(layout, find_pinned(layout, 0), copies),
                         layout->tiling.operation_count);
        print_assert_spacing(layout, 10);
        pattern_assert_sound(layout);
    }
}

static void a_symmetric_motif_may_be_pinned_on_a_rotation_point(void **state) {
    gasket_layout *layout =
        pattern_make("{'symmetry':'p4m','motif':'square','spacing':0.01,"
                     "'count':8,'seed':1,'pins':[{'at':[0.5,0.5],'size':0.3}]}");
    transform copies[TILING_MAX_COPIES];
    assert_int_equal(layout_copies(layout, find_pinned(layout, 0), copies), 1);
    assert_near(span_of(layout, find_pinned(layout, 0)), 300, 1e-6);
    print_assert_spacing(layout, 10);
    pattern_assert_sound(layout);
}

static void a_pin_belongs_to_the_region_that_it_lies_in(void **state) {
    gasket_layout *layout =
        pattern_make("{'region':['circle','square'],'spacing':0.01,'count':8,'seed':1,"
                     "'pins':[{'at':[0.75,0.5],'size':0.1}]}");
    assert_true(find_pinned(layout, 0) >= layout->placements + layout->regions[1].first);
    print_assert_spacing(layout, 10);
    pattern_assert_sound(layout);
}

static void pinned_text_is_not_flipped(void **state) {
    g_autoptr(gasket_layout) layout =
        pattern_make("{'motif':{'type':'text','text':'F'},'spacing':0.01,'count':3,'seed':1,"
                     "'pins':[{'at':[0.5,0.5],'flip':true}]}");
    assert_int_equal(print_measure_entry(layout, 0).flipped_count, 0);
    assert_non_null(gasket_layout_warning(layout, 0));
}

static bool has_motif_at(const gasket_layout *layout, const placement *wanted) {
    for (size_t k = 0; k < layout->result.count; k++) {
        const placement *motif = &layout->placements[k];
        if (motif->shape == wanted->shape && motif->is_flipped == wanted->is_flipped &&
            vec2_is_within(motif->position, wanted->position, 1e-6) &&
            vec2_is_within(motif->rotation, wanted->rotation, 1e-9) &&
            fabs(motif->scale - wanted->scale) < 1e-6) {
            return true;
        }
    }
    return false;
}

/* The layout once a motif of `before` is pinned, as an editor would, at `shift` from where it is.
 */
static gasket_layout *move_motif(const char *fields, const gasket_layout *before, size_t index,
                                 vec2 shift) {
    const placement *motif = &before->placements[index];
    vec2 at = vec2_add(motif->position, shift);
    return pattern_make("{%s,'pins':[{'motif':%d,'at':[%.17g,%.17g],'size':%.17g,'angle':%.17g,"
                        "'flip':%s}]}",
                        fields, motif->shape, at.x / before->tiling.size.x,
                        at.y / before->tiling.size.y, span_of(before, motif) / 1000,
                        print_angle(motif), motif->is_flipped ? "true" : "false");
}

/* The least distance from a motif of one layout to any copy of a pinned motif of another. */
static double gap_to_pins(const gasket_layout *layout, const placement *motif,
                          const gasket_layout *pinned, const GArray *pinned_copies) {
    g_autoptr(reference) unmoved = reference_new(layout->shapes[motif->shape]->outline);
    g_autoptr(reference) polygon = reference_moved(unmoved, placement_transform(motif));
    double gap = INFINITY;
    for (guint k = 0; k < pinned_copies->len; k++) {
        const checked_copy *copy = &g_array_index(pinned_copies, checked_copy, k);
        if (pinned->placements[copy->motif].is_pinned) {
            gap = fmin(gap, reference_gap(copy->polygon, polygon));
        }
    }
    return gap;
}

/* Returns how many motifs, other than fillers, were in the moved one's way. */
static size_t assert_move_is_local(const char *fields, const gasket_layout *before, size_t moved,
                                   vec2 shift, double spacing) {
    g_autoptr(gasket_layout) after = move_motif(fields, before, moved, shift);
    g_autoptr(GArray) copies = copies_around_tile(after, 300);
    print_assert_spacing(after, spacing);
    assert_in_layout(!has_motif_at(after, &before->placements[moved]), after,
                     "motif %zu is still where it was", moved);
    size_t displaced_count = 0;
    for (size_t k = 0; k < before->result.count; k++) {
        const placement *motif = &before->placements[k];
        if (k != moved && layout_role(before, motif) != ROLE_FILLER &&
            !has_motif_at(after, motif)) {
            double gap = gap_to_pins(before, motif, after, copies);
            assert_in_layout(gap <= spacing + 1e-3, after,
                             "motif %zu has moved, though it was %g from the pin", k, gap);
            displaced_count++;
        }
    }
    for (size_t k = 0; k < before->shape_count; k++) {
        assert_in_layout(print_measure_entry(after, k).count > 0, after, "motif %zu is gone", k);
    }
    return displaced_count;
}

static void moving_a_hero_of_a_commission_moves_only_what_is_in_its_way(void **state) {
    g_autofree char *fields = g_strdup_printf("%s,'seed':1", PRINT_COMMISSION);
    g_autoptr(gasket_layout) before = pattern_make("{%s}", fields);
    const double spacing = 3 * MM_IN_12_INCHES;
    assert_move_is_local(fields, before, 0, (vec2){15, -10}, spacing);
    assert_true(assert_move_is_local(fields, before, 1, (vec2){380, 290}, spacing) > 0);
}

static void so_does_moving_a_motif_of_the_papers_search_or_of_a_group(void **state) {
    const char *const specs[] = {
        "'symmetry':'p1','motif':['arrow','ell'],'c':1.2,'N':6,'count':40,'seed':1",
        "'symmetry':'p1','motif':'ell','c':1.2,'N':6,'count':30,'arrange':'even','seed':1",
        "'symmetry':'p1','motif':{'type':'ell','min_size':0.1,'max_size':0.1},'count':30,"
        "'orientation':'random','seed':1",
        "'symmetry':'pg','motif':'ell','c':1.2,'N':12,'count':20,'orientation':'random','seed':1",
    };
    for (size_t k = 0; k < G_N_ELEMENTS(specs); k++) {
        g_autoptr(gasket_layout) before = pattern_make("{%s}", specs[k]);
        assert_move_is_local(specs[k], before, 2, (vec2){0, 210}, 0);
    }
}

static void heroes_of_one_size_all_keep_it_whichever_is_moved(void **state) {
    const char *fields = "'symmetry':'p1','spacing':0.01,'arrange':'even','seed':1,'motif':["
                         "{'type':'rose','role':'hero','min_size':0.2,'max_size':0.2},"
                         "{'type':'star','role':'hero','min_size':0.2,'max_size':0.2},'ell',"
                         "{'type':'circle','role':'filler','min_size':0.02}]";
    g_autoptr(gasket_layout) before = pattern_make("{%s}", fields);
    for (size_t moved = 0; moved < 4; moved++) {
        g_autoptr(gasket_layout) after = move_motif(fields, before, moved, (vec2){130, 90});
        print_assert_spacing(after, 10);
        assert_null(gasket_layout_warning(after, 0));
        for (size_t entry = 0; entry < 2; entry++) {
            assert_int_equal(print_measure_entry(after, entry).count,
                             print_measure_entry(before, entry).count);
        }
    }
}

static void a_pin_on_a_motif_replaces_it_and_takes_its_size_if_it_has_none(void **state) {
    const char *fields = "'symmetry':'p1','motif':'ell','c':1.2,'N':6,'count':30,'seed':1";
    g_autoptr(gasket_layout) before = pattern_make("{%s}", fields);
    const placement *under = &before->placements[9];
    g_autofree char *like_another =
        g_strdup_printf(",'size':%.4f", span_of(before, &before->placements[4]) / 1000);
    const char *const sizes[] = {like_another, ""};
    for (size_t k = 0; k < G_N_ELEMENTS(sizes); k++) {
        g_autoptr(gasket_layout) after =
            pattern_make("{%s,'pins':[{'at':[%.3f,%.3f]%s}]}", fields, under->position.x / 1000,
                         under->position.y / 1000, sizes[k]);
        assert_ptr_equal(find_pinned(after, 0), &after->placements[9]);
        assert_true(k == 0 || fabs(after->placements[9].scale / under->scale - 1) < 1e-12);
    }
}

static void a_second_pin_leaves_the_outcome_of_the_first_alone(void **state) {
    const char *first = "{'at':[0.25,0.25],'size':0.25}";
    g_autoptr(gasket_layout) one =
        pattern_make("{%s,'seed':1,'pins':[%s]}", PRINT_COMMISSION, first);
    g_autoptr(gasket_layout) two =
        pattern_make("{%s,'seed':1,'pins':[%s,{'motif':5,'at':[0.75,0.75],'size':'5mm'}]}",
                     PRINT_COMMISSION, first);
    size_t moved_count = 0;
    for (size_t k = 0; k < one->result.count; k++) {
        const placement *motif = &one->placements[k];
        moved_count += layout_role(one, motif) != ROLE_FILLER && !has_motif_at(two, motif) &&
                       vec2_is_within(motif->position, (vec2){250, 250}, 300);
    }
    assert_int_equal(moved_count, 0);
}

static void heroes_that_pins_crowd_out_are_warned_of(void **state) {
    g_autoptr(gasket_layout) layout =
        pattern_make("{'spacing':0.01,'seed':1,'motif':[{'type':'star','role':'hero'},'circle'],"
                     "'pins':[{'motif':1,'at':[0.5,0.5],'size':0.97}]}");
    assert_non_null(g_strrstr(gasket_layout_warning(layout, 0), "the pins displaced"));
}

static void a_mirror_does_not_undo_a_pins_angle(void **state) {
    gasket_error error = pattern_refuse("{'symmetry':'pm','motif':'heart','count':5,'seed':1,"
                                        "'pins':[{'at':[0.5,0.5],'size':0.2,'angle':40}]}");
    assert_string_equal(error.code, "pin_collides");
}

static void a_pin_of_a_motif_that_the_count_leaves_out_is_one_of_the_count(void **state) {
    g_autoptr(gasket_layout) layout =
        pattern_make("{'spacing':0.01,'count':2,'seed':1,'motif':['star','ell','arrow'],"
                     "'pins':[{'motif':2,'at':[0.5,0.5],'size':0.1}]}");
    assert_int_equal(layout->result.count, 2);
}

static void a_motif_with_one_mirror_cannot_be_pinned_where_mirrors_cross(void **state) {
    const char *const groups[] = {"pmm", "cmm", "p4m", "p6m"};
    for (size_t k = 0; k < G_N_ELEMENTS(groups); k++) {
        gasket_error error = pattern_refuse("{'symmetry':'%s','motif':'heart','count':5,'seed':1,"
                                            "'pins':[{'at':[0.5,0.5],'size':0.1}]}",
                                            groups[k]);
        assert_string_equal(error.code, "pin_collides");
    }
}

static void upright_motifs_pinned_in_place_with_no_size_all_stay(void **state) {
    const char *fields = "'motif':'ell','spacing':0.01,'arrange':'even','count':20,'seed':1";
    g_autoptr(gasket_layout) before = pattern_make("{%s}", fields);
    g_autoptr(GString) pins = g_string_new(NULL);
    for (size_t k = 1; k < 20; k++) {
        vec2 at = vec2_scale(before->placements[k].position, 0.001);
        g_string_append_printf(pins, "%s{'at':[%.17g,%.17g]}", k > 1 ? "," : "", at.x, at.y);
    }
    g_autoptr(gasket_layout) after = pattern_make("{%s,'pins':[%s]}", fields, pins->str);
    for (size_t k = 0; k < 20; k++) {
        assert_in_layout(has_motif_at(after, &before->placements[k]), after, "motif %zu moved", k);
    }
}

static void a_pinned_filler_is_one_of_its_count(void **state) {
    g_autoptr(gasket_layout) layout =
        pattern_make("{'seed':1,'motif':['star',{'type':'circle','role':'filler','count':7}],"
                     "'pins':[{'motif':1,'at':[0.5,0.5],'size':0.2}]}");
    assert_int_equal(print_measure_entry(layout, 1).count, 7);
}

static void pinning_a_motif_where_it_is_moves_nothing(void **state) {
    const char *fields = "'spacing':0.02,'arrange':'even','orientation':'random','flip':true,"
                         "'seed':1,'motif':[{'type':'ell','role':'hero'},'arrow',"
                         "{'type':'circle','role':'filler','min_size':0.03}]";
    g_autoptr(gasket_layout) before = pattern_make("{%s}", fields);
    g_autoptr(gasket_layout) after = move_motif(fields, before, 1, (vec2){0, 0});
    assert_int_equal(after->result.count, before->result.count);
    for (size_t k = 0; k < before->result.count; k++) {
        assert_in_layout(has_motif_at(after, &before->placements[k]), after, "motif %zu moved", k);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_pin_has_its_place_size_angle_and_flip),
        cmocka_unit_test(a_group_repeats_a_pin_and_others_keep_clear_of_every_copy),
        cmocka_unit_test(a_symmetric_motif_may_be_pinned_on_a_rotation_point),
        cmocka_unit_test(a_pin_belongs_to_the_region_that_it_lies_in),
        cmocka_unit_test(pinned_text_is_not_flipped),
        cmocka_unit_test(moving_a_hero_of_a_commission_moves_only_what_is_in_its_way),
        cmocka_unit_test(so_does_moving_a_motif_of_the_papers_search_or_of_a_group),
        cmocka_unit_test(heroes_of_one_size_all_keep_it_whichever_is_moved),
        cmocka_unit_test(a_pin_on_a_motif_replaces_it_and_takes_its_size_if_it_has_none),
        cmocka_unit_test(a_second_pin_leaves_the_outcome_of_the_first_alone),
        cmocka_unit_test(heroes_that_pins_crowd_out_are_warned_of),
        cmocka_unit_test(a_mirror_does_not_undo_a_pins_angle),
        cmocka_unit_test(a_pin_of_a_motif_that_the_count_leaves_out_is_one_of_the_count),
        cmocka_unit_test(a_motif_with_one_mirror_cannot_be_pinned_where_mirrors_cross),
        cmocka_unit_test(upright_motifs_pinned_in_place_with_no_size_all_stay),
        cmocka_unit_test(a_pinned_filler_is_one_of_its_count),
        cmocka_unit_test(pinning_a_motif_where_it_is_moves_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
