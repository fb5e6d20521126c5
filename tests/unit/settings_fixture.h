/* A clean place for settings tests: no variable of ours, an empty working folder, and the log captured. */
#ifndef SYNC2_TESTS_SETTINGS_FIXTURE_H
#define SYNC2_TESTS_SETTINGS_FIXTURE_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "settings/settings.h"

#define SETTINGS_TEST(test) cmocka_unit_test_setup_teardown(test, fixture_enter, fixture_leave)

int fixture_enter(void **state);
int fixture_leave(void **state);

/* The fixture undoes each of these three. A null value unsets the variable. */
void set_variable(const char *name, const char *value);
void make_folder(const char *path);
void write_bytes(const char *path, const void *bytes, size_t size);
void write_text(const char *path, const char *text);

void capture_log(void);
/* Ends the capture. The text lasts until the next one. */
const char *captured_log(void);

/* Fails the test unless the log of this load is empty. */
struct settings load_quietly(const void *chain);
/* Fails the test unless the log of this load is one warning that holds both texts. */
struct settings load_with_warning(const void *chain, const char *subject, const char *source);

#endif
