/* What this folder may assume. Only here is anything beyond POSIX used, always under ON_LINUX and
 * with a fallback. FDDS_PORTABLE takes the fallbacks on Linux too, so that they are tested. */
#ifndef FDDS_OS_PLATFORM_H
#define FDDS_OS_PLATFORM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if defined(__linux__) && !defined(FDDS_PORTABLE)
#define ON_LINUX 1
#else
#define ON_LINUX 0
#endif

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

#endif
