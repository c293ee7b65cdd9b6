/* Counts the free slots of each kind and priority, and hands them to tasks. scheduler.h says what a
 * slot is, and what this promises. */
#include "jobs/workers/scheduler.h"

task_scheduler scheduler_make(unsigned workers) {
    unsigned one_if_placing = workers > 0 ? 1 : 0; /* with no workers, other nodes take the jobs */
    return (task_scheduler){
        /* Awaited, short and long. An import needs only the last: --upload-seconds bounds it. */
        .free_slots[TASK_PLACE] = {one_if_placing, one_if_placing, workers},
        .free_slots[TASK_RENDER] = {1, 1, MAX(workers, 1)},
        .free_slots[TASK_IMPORT] = {0, 0, MAX(workers, 2)},
    };
}

/* Takes the least urgent slot that it may, which leaves the others for tasks that come later. */
static bool take_slot(task_scheduler *self, worker_task *task) {
    for (int slot = PRIORITY_LONG; slot >= (int)task->priority; slot--) {
        if (self->free_slots[task->kind][slot] > 0) {
            self->free_slots[task->kind][slot]--;
            task->slot = (job_priority)slot;
            return true;
        }
    }
    return false;
}

worker_task *scheduler_start_next(task_scheduler *self) {
    for (GList *link = self->waiting.head; link; link = link->next) {
        worker_task *task = link->data;
        if (take_slot(self, task)) {
            g_queue_delete_link(&self->waiting, link);
            return task;
        }
    }
    return NULL;
}

bool scheduler_promote(task_scheduler *self, worker_task *task) {
    if (self->free_slots[task->kind][PRIORITY_LONG] == 0) {
        return false;
    }
    scheduler_release(self, task);
    return take_slot(self, task);
}

void scheduler_release(task_scheduler *self, const worker_task *task) {
    self->free_slots[task->kind][task->slot]++;
}
