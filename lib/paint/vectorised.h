/* Starts the definition of a hot function that is compiled for AVX2 as well, and chooses at each call. GCC's own clones
 * need a loader that Windows lacks. `static` may come before it. */
#pragma once

#include "config.h"

/* NOLINTBEGIN(bugprone-macro-parentheses) */
#ifdef HAVE_AVX2
#define RA_VECTORISED(Type, name, parameters, arguments)                                                               \
  Type name parameters;                                                                                                \
  __attribute__((always_inline)) static inline Type name##_loops parameters;                                           \
  __attribute__((target("avx2"))) static Type name##_avx2 parameters {                                                 \
    return name##_loops arguments;                                                                                     \
  }                                                                                                                    \
  Type name parameters {                                                                                               \
    return __builtin_cpu_supports("avx2") ? name##_avx2 arguments : name##_loops arguments;                            \
  }                                                                                                                    \
  static inline Type name##_loops parameters
#else
#define RA_VECTORISED(Type, name, parameters, arguments) Type name parameters
#endif
/* NOLINTEND(bugprone-macro-parentheses) */
