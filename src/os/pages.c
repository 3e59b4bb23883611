/* Without anonymous mappings, which POSIX long lacked, all comes from malloc(). */
#include "os/pages.h"

#include <stdlib.h>

/* malloc() may hold what was freed, and is what GMP asks. */
static bool malloc_has_room(size_t bytes) {
    void *volatile block = malloc(bytes);
    const bool given = block != NULL;
    free(block);
    return given;
}

#if ON_LINUX

#include <malloc.h>
#include <sys/mman.h>

static char *map(size_t bytes) {
    char *mapped = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return mapped == MAP_FAILED ? NULL : mapped;
}

char *huge_page_new(void) {
    char *mapped = map((size_t)2 * HUGE_PAGE);
    if (!mapped) {
        return NULL;
    }
    char *page = mapped + HUGE_PAGE - (uintptr_t)mapped % HUGE_PAGE;
    munmap(mapped, (size_t)(page - mapped));
    munmap(page + HUGE_PAGE, (size_t)(mapped + HUGE_PAGE - page));
    prefer_huge_pages(page, HUGE_PAGE);
    return page;
}

void huge_page_free(char *page) {
    munmap(page, HUGE_PAGE);
}

void prefer_huge_pages(const char *start, size_t bytes) {
    enum { PAGE = 4096 };
    if (bytes >= HUGE_PAGE) {
        const size_t into_page = (uintptr_t)start % PAGE;
        madvise((char *)start - into_page, bytes + into_page, MADV_HUGEPAGE);
    }
}

/* A mapping is tried first, since it leaves malloc() as it was. */
bool has_room_for(size_t bytes) {
    char *mapped = map(bytes);
    return mapped ? munmap(mapped, bytes) == 0 : malloc_has_room(bytes);
}

void keep_one_arena(void) {
#ifdef M_ARENA_MAX
    mallopt(M_ARENA_MAX, 1);
#endif
}

#else

char *huge_page_new(void) {
    return aligned_alloc(HUGE_PAGE, HUGE_PAGE);
}

void huge_page_free(char *page) {
    free(page);
}

void prefer_huge_pages(const char *start, size_t bytes) {
    (void)start;
    (void)bytes;
}

bool has_room_for(size_t bytes) {
    return malloc_has_room(bytes);
}

void keep_one_arena(void) {
}

#endif
