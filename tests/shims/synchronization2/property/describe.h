/* Prints a failing case in the model's words. */
#ifndef SYNC2_PROPERTY_DESCRIBE_H
#define SYNC2_PROPERTY_DESCRIBE_H

#include "model/dependency.h"

void describe_stages(const char *title, uint64_t stages);
void describe_dependency(const char *title, const struct dependency *dependency);

#endif
