/* Android's system properties and log, as a test sees them. */
#ifndef SYNC2_TESTS_ANDROID_SYSTEM_H
#define SYNC2_TESTS_ANDROID_SYSTEM_H

/* Sets one property in place of the last, and empties the log. The strings must live on. */
void android_set_property(const char *name, const char *value);

/* What the layer has logged, in the form of `logcat -v tag`. */
const char *android_logcat(void);

#endif
