#include "layer/reports/reports.h"

#include "layer/reports/log_files.h"

struct reports {
    FILE *calls;
    FILE *work;
};

static void close_logs(const struct reports *reports)
{
    sync2_close_log_file(reports->calls);
    sync2_close_log_file(reports->work);
}

bool sync2_open_reports(struct device *device)
{
    struct reports reports = {sync2_open_log_file("SYNC2_COMPAT_CALL_LOG", device->settings.log),
                              sync2_open_log_file("SYNC2_COMPAT_WORK_LOG", device->settings.log)};
    if (!reports.calls && !reports.work)
        return true;
    device->reports = sync2_allocate(&device->allocator, sizeof(reports), VK_SYSTEM_ALLOCATION_SCOPE_DEVICE);
    if (device->reports)
        *device->reports = reports;
    else
        close_logs(&reports);
    return device->reports != NULL;
}

void sync2_close_reports(struct device *device)
{
    if (device->reports)
        close_logs(device->reports);
    sync2_free(&device->allocator, device->reports);
}

void sync2_note_provided_call(const struct device *device, const struct shim *shim, const char *command)
{
    if (shim->level == PROVIDE_SYNCHRONIZATION2)
        sync2_append_line(device->reports->calls, NULL, command);
    else
        sync2_append_line(device->reports->work, shim->name, command);
}

void sync2_write_work(const struct device *device, unsigned slot, const char *what)
{
    for (uint32_t i = 0; i < device->links.count; i++) {
        const struct shim *shim = device->links.top_down[i].shim;
        if (shim->slot == slot)
            sync2_append_line(device->reports->work, shim->name, what);
    }
}
