#!/usr/bin/env python3
"""Prints src/layer/gathered_features.inc, given the path of a vk.xml."""

from promotions import gathered_members, struct_arguments
from vk_xml import registry_from_command_line

# Every build splits the features of 1.3. Of the older ones, it needs only those that a shim provides.
PROVIDED_FROM_1_2 = {"imagelessFramebuffer", "timelineSemaphore"}


def main() -> None:
    registry = registry_from_command_line("src/layer/gathered_features.inc")
    for member in gathered_members(registry, "Features"):
        if member.struct.endswith("Vulkan13Features") or member.name in PROVIDED_FROM_1_2:
            print(f'FEATURE({member.name}, "{member.extension}", {struct_arguments(registry, member.struct)},'
                  f" {struct_arguments(registry, member.own_struct)})")


if __name__ == "__main__":
    main()
