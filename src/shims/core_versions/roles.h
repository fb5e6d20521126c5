/* The reasons for this shim's hooks to be in a chain. */
#ifndef SYNC2_CORE_VERSIONS_ROLES_H
#define SYNC2_CORE_VERSIONS_ROLES_H

#include "layer/shim.h"

/* The extensions that the shim provides. */
enum own_extension {
    OWN_COPY_COMMANDS2,
    OWN_MAINTENANCE4,
    OWN_FORMAT_FEATURE_FLAGS2,
    OWN_PRIVATE_DATA,
    OWN_CREATION_FEEDBACK,
    OWN_CACHE_CONTROL,
    OWN_IMAGE_FORMAT_LIST,
    OWN_DRIVER_PROPERTIES,
    OWN_EXTENSION_COUNT
};

#define COPY_COMMANDS2 EXTENSION_ROLE(OWN_COPY_COMMANDS2)
#define MAINTENANCE4 EXTENSION_ROLE(OWN_MAINTENANCE4)
#define FORMAT_FEATURE_FLAGS2 EXTENSION_ROLE(OWN_FORMAT_FEATURE_FLAGS2)
#define PRIVATE_DATA EXTENSION_ROLE(OWN_PRIVATE_DATA)
#define CREATION_FEEDBACK EXTENSION_ROLE(OWN_CREATION_FEEDBACK)
#define CACHE_CONTROL EXTENSION_ROLE(OWN_CACHE_CONTROL)
#define IMAGE_FORMAT_LIST EXTENSION_ROLE(OWN_IMAGE_FORMAT_LIST)

/* The application may use more than the driver's version: at least that version. */
#define RAISED_TO_1_2 OWN_ROLE(0)
#define RAISED_TO_1_3 OWN_ROLE(1)

/* The driver's own maintenance4 would be asked about create infos with structs that it does not know. */
#define ASKS_BY_CREATING OWN_ROLE(2)

/* A version has the commands of private data. Only their feature costs any bookkeeping. */
#define KEEPS_PRIVATE_DATA OWN_ROLE(3)

/* The raised version includes an extension that nothing below has on. Its structs and flags stay here. */
#define NO_STENCIL_USAGE OWN_ROLE(4)
#define NO_MINMAX OWN_ROLE(5)
#define NO_INDEXING OWN_ROLE(6)
#define NO_INLINE_BLOCKS OWN_ROLE(7)
#define NO_ADDRESSES OWN_ROLE(8)
#define NO_TIMELINES OWN_ROLE(9)
#define NO_IMAGELESS OWN_ROLE(10)
#define NO_RENDERING OWN_ROLE(11)
#define NO_STORE_OP_NONE OWN_ROLE(12)
#define NO_STENCIL_LAYOUTS OWN_ROLE(13)

/* The two roles on an instance. */
#define ALWAYS OWN_ROLE(0)
#define MAY_RAISE OWN_ROLE(1)

#endif
