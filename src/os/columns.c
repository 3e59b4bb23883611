/* The C library's table is the one that Readline and most terminals go by. */
#include "os/columns.h"

#include "os/locales.h"

#include <pthread.h>
#include <wchar.h>

static locale_t unicode;

static void find_locale(void) {
    static const char *const names[] = {"C.UTF-8", "UTF-8", "en_US.UTF-8"};
    for (size_t i = 0; !unicode && i < COUNT_OF(names); i++) {
        unicode = newlocale(LC_CTYPE_MASK, names[i], (locale_t)0);
    }
}

unsigned columns_of_character(uint32_t code) {
    enum { FIRST_COMBINING = 0x300 };
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    if (code < FIRST_COMBINING || pthread_once(&once, find_locale) != 0 || !unicode) {
        return 1;
    }
    locale_t hosts = uselocale(unicode);
    const int columns = wcwidth((wchar_t)code);
    uselocale(hosts);
    return columns < 0 ? 1 : (unsigned)columns;
}
