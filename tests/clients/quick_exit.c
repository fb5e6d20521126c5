/*
 * Preloaded into piglit's tests, which destroy their context in an exit handler. By then the validation layer
 * has destroyed its static tables, and a command that Zink still records hangs in them, on any driver.
 */
#include <stdio.h>
#include <stdlib.h>

void exit(int status)
{
    fflush(NULL);
    _Exit(status);
}
