/* Properties that the driver has no word for. Each is true of the driver, or promises less than it can do. */
#ifndef SYNC2_CORE_VERSIONS_QUERIES_DEFAULTS_H
#define SYNC2_CORE_VERSIONS_QUERIES_DEFAULTS_H

#include "shims/core_versions/queries/gathering.h"

/*
 * Sets what may not stay zero: in the struct of an extension that the driver lacks, or among a gathered
 * struct's members that no extension has.
 */
void sync2_default_properties(const struct query *query, VkStructureType type, void *properties);

#endif
