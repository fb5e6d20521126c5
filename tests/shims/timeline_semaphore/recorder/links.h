/* Steps and checks for the tests of the program's binary semaphores, each of which is called `link`. */
#ifndef SYNC2_TESTS_TIMELINE_LINKS_H
#define SYNC2_TESTS_TIMELINE_LINKS_H

#include "program.h"

#define OPAQUE_FD VK_EXTERNAL_SEMAPHORE_HANDLE_TYPE_OPAQUE_FD_BIT
#define TEMPORARY VK_SEMAPHORE_IMPORT_TEMPORARY_BIT
#define PERMANENT 0

/* Lets every queue run as far as it can. */
void expect_finished_by_now(const char *works);

/* `link` has one signal that no wait has taken. Work 2 signals it again, once work 1 has waited. */
void expect_wait_takes_the_earlier_signal(enum command command, VkSemaphore link);

/* `link` has none. The simulator reports a wait that reaches it ahead of its signal. */
void expect_wait_takes_the_held_signal(VkSemaphore link);

VkSemaphore signalled(VkSemaphore link);
VkResult acquire(VkSemaphore link, uint64_t timeout, bool by_second_command);

/* The simulator learns what was imported from simulator_lend. */
void import(VkSemaphore link, VkExternalSemaphoreHandleTypeFlagBits type, VkSemaphoreImportFlags flags);

/* A submit that the layer refuses. It takes the place of the batch's second wait. */
void send_in_vain(struct batch batch);

#endif
