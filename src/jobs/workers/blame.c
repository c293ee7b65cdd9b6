#include "jobs/workers/blame.h"

enum {
    CALM_MILLISECONDS = 10000, /* with no death, which end a run of them */
    MANY_VICTIMS = 3,
};

int64_t blame_for(recent_deaths *self, const job *victim, death cause, int64_t now) {
    if (now - atomic_exchange(&self->last_at, now) > CALM_MILLISECONDS) {
        self->victims = 0;
    }
    if (atomic_exchange(&self->last_victim, victim->sequence) != victim->sequence) {
        self->victims++;
    }
    switch (cause) {
    case DEATH_BY_CRASH:
        return BLAME_LIMIT / 3;
    case DEATH_BY_KILL:
        return self->victims < MANY_VICTIMS ? BLAME_LIMIT / 5 : BLAME_LIMIT / 20;
    default:
        return victim->priority == PRIORITY_LONG ? BLAME_LIMIT / 20 : BLAME_LIMIT / 60;
    }
}
