/* Counts the free slots of each kind of task, and hands them out. A general slot takes any task. A
 * short slot is reserved for tasks that are not known to be long, so that those can pass long ones.
 * scheduler.h has the promises that this keeps. */
#include "jobs/workers/scheduler.h"

enum { SHORT_SLOTS_PER_KIND = 2 };

unsigned scheduler_init(task_scheduler *self, unsigned workers) {
    *self = (task_scheduler){.waiting = G_QUEUE_INIT};
    /* A node with no workers leaves jobs to other nodes, but still renders and imports. */
    if (workers > 0) {
        self->available[TASK_PLACE] =
            (slot_counts){.general_slots = workers, .short_slots = SHORT_SLOTS_PER_KIND};
    }
    self->available[TASK_RENDER] =
        (slot_counts){.general_slots = MAX(workers, 1), .short_slots = SHORT_SLOTS_PER_KIND};
    self->available[TASK_IMPORT] = (slot_counts){.general_slots = MAX(workers, 2)};

    unsigned total = 0;
    for (task_kind kind = 0; kind < TASK_KIND_COUNT; kind++) {
        total += self->available[kind].general_slots + self->available[kind].short_slots;
    }
    return total;
}

/* Prefers a general slot, which leaves the short ones for tasks that come later. */
static bool take_slot(slot_counts *available, worker_task *task) {
    if (available->general_slots > 0) {
        available->general_slots--;
        task->has_general_slot = true;
        return true;
    }
    if (available->short_slots > 0 && !task->is_long) {
        available->short_slots--;
        task->has_general_slot = false;
        return true;
    }
    return false;
}

worker_task *scheduler_start_next(task_scheduler *self) {
    for (GList *link = self->waiting.head; link; link = link->next) {
        worker_task *task = link->data;
        if (take_slot(&self->available[task->kind], task)) {
            g_queue_delete_link(&self->waiting, link);
            return task;
        }
    }
    return NULL;
}

bool scheduler_promote(task_scheduler *self, worker_task *task) {
    g_assert(!task->has_general_slot);
    if (self->available[task->kind].general_slots == 0) {
        return false;
    }
    scheduler_release(self, task);
    return take_slot(&self->available[task->kind], task);
}

void scheduler_release(task_scheduler *self, const worker_task *task) {
    if (task->has_general_slot) {
        self->available[task->kind].general_slots++;
    } else {
        self->available[task->kind].short_slots++;
    }
}
