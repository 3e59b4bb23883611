/* A locale for each thread. POSIX has those in <locale.h>, and macOS in a header of their own. */
#ifndef FDDS_OS_LOCALES_H
#define FDDS_OS_LOCALES_H

#include <locale.h>

#ifdef __APPLE__
#include <xlocale.h>
#endif

#endif
