/* What the computer offers: the defaults of the limits. */
#ifndef FDDS_OS_MACHINE_H
#define FDDS_OS_MACHINE_H

#include "os/platform.h"

typedef enum { SIMD_PORTABLE, SIMD_AVX2, SIMD_AVX512 } Simd;

double clock_seconds(void);

/* Three quarters of the least of physical memory, the cgroup's limit and the process's. */
size_t machine_memory_budget(void);

/* The part of the main thread's stack that recursion may use. */
size_t machine_stack_budget(void);

/* The same for what is left below the caller, on any thread. */
size_t machine_stack_left(void);

/* What counts towards RLIMIT_DATA now; 0 where that cannot be learnt. */
size_t machine_data_in_use(void);

/* Those that the process may run on, or as many as its cgroup's share of time keeps busy. */
unsigned machine_cores(void);
/* The latter alone, or UINT_MAX. `root` is "", or a folder that stands for / in a test. */
unsigned cgroup_cores(const char *root);
Simd machine_simd(void);

#endif
