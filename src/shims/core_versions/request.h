/* Rewording a request for a Vulkan 1.2 or 1.3 device as one for extensions. */
#ifndef SYNC2_CORE_VERSIONS_REQUEST_H
#define SYNC2_CORE_VERSIONS_REQUEST_H

#include "layer/device_request.h"
#include "shims/core_versions/promotions.h"

/* The extensions of which the create info enables a feature, in either struct. */
promotion_set sync2_promotions_with_features(const VkDeviceCreateInfo *info);

/* Fails, and logs its name, for each feature that is asked for and reads false. */
VkResult sync2_check_features(const struct device_request *request);

/* Moves the features of gathered structs that are too new for the driver into their older structs. */
void sync2_split_features(struct device_request *request);

/* Enables what of these extensions is there below, and the features that a version has without a bit. */
void sync2_request_promotions(struct device_request *request, promotion_set wanted);

/* Lets shaders use the storage images that VkFormatProperties3 says need no format. */
void sync2_request_storage_without_format(struct device_request *request);

#endif
