/* Memory straight from the system. */
#ifndef FDDS_OS_PAGES_H
#define FDDS_OS_PAGES_H

#include "os/platform.h"

enum { HUGE_PAGE = 2 << 20 };

/* HUGE_PAGE bytes at a multiple of that, or NULL. They need not be zero. */
char *huge_page_new(void);
void huge_page_free(char *page);

/* Large tables are read at random, where page-table misses cost more than cache misses. */
void prefer_huge_pages(const char *start, size_t bytes);

/* Whether the process could take this many more bytes now. */
bool has_room_for(size_t bytes);

/* For a program of ours: threads then reserve no address space outside the budget. */
void keep_one_arena(void);

#endif
