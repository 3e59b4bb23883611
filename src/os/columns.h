/* How wide a terminal shows a character. */
#ifndef FDDS_OS_COLUMNS_H
#define FDDS_OS_COLUMNS_H

#include "os/platform.h"

/* 0, 1 or 2, whatever the host's locale. It is 1 on a system that has no locale for UTF-8. */
unsigned columns_of_character(uint32_t code);

#endif
