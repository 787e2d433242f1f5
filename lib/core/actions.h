/* What a creature can do. The `action` option has these words for every game. */
#pragma once

/* In the order in which they play. */
typedef enum {
  RA_STAND,
  RA_STAND2,
  RA_WALK,
  RA_READY,
  RA_ATTACK,
  RA_ATTACK2,
  RA_ATTACK3,
  RA_SHOOT,
  RA_CONJURE,
  RA_CAST,
  RA_HIT,
  RA_DIE,
  RA_DEAD,
  RA_SLEEP,
  RA_RISE,
  RA_HIDE,
  RA_ACTIONS
} RaAction;

/* Ends with "all" and NULL. */
extern const char *const ra_action_names[RA_ACTIONS + 2];
