/* Frame rates, and exact arithmetic with them. */
#pragma once

#include <glib.h>

typedef struct {
  gint numerator, denominator;
} RaRate;

/* (value * numerator + bias) / denominator, without overflowing on the way. Those two have 32 bits. */
static inline guint64 ra_scale(guint64 value, guint64 numerator, guint64 denominator, guint64 bias) {
  return value / denominator * numerator + (value % denominator * numerator + bias) / denominator;
}

/* When a frame starts, in ticks of which a second has that many. Rounding starts, not lengths, keeps a total right. */
static inline guint64 ra_ticks_at(RaRate rate, guint64 frame, guint ticks_per_second) {
  return ra_scale(frame * ticks_per_second, rate.denominator, rate.numerator, rate.numerator / 2);
}
