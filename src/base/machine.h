/* What the computer offers: the defaults of the limits. */
#ifndef FDDS_BASE_MACHINE_H
#define FDDS_BASE_MACHINE_H

#include "base/context.h"

/* Three quarters of the least of physical memory, the cgroup's limit and the process's. */
size_t machine_memory_budget(void);

/* The part of the main thread's stack that recursion may use. */
size_t machine_stack_budget(void);

unsigned machine_cores(void);
Simd machine_simd(void);

#endif
