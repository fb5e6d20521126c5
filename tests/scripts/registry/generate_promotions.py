#!/usr/bin/env python3
"""Prints src/shims/core_versions/promotions.inc, given the path of a vk.xml."""

from collections.abc import Iterable

from promotions import (GatheredMember, extension_of, gathered_members, is_added_by, promoted_extensions,
                        promoted_structs, struct_arguments)
from vk_xml import Registry, registry_from_command_line


def print_list(head: str, lines: Iterable[str]) -> None:
    print(" \\\n    ".join([f"\n#define {head}", *lines]))


def short(extension: str) -> str:
    return extension.removeprefix("VK_") or "NO_EXTENSION"


def member_line(registry: Registry, member: GatheredMember) -> str:
    common = f"{struct_arguments(registry, member.struct)}, {member.name}, {short(member.extension)}"
    if not member.own_struct:
        return f"ALONE({common})"
    return f"TWIN({common}, {struct_arguments(registry, member.own_struct)}, {member.own_name})"


def suffixed_commands(registry: Registry) -> Iterable[str]:
    for command in registry.commands:
        extension = extension_of(registry, command) if is_added_by(registry, command) else ""
        if extension:
            yield f'DO("{command}{extension.split("_")[1]}", {short(extension)})'


def main() -> None:
    registry = registry_from_command_line("src/shims/core_versions/promotions.inc")
    print_list("PROMOTED_EXTENSIONS(DO)", (f"DO({short(name)}, {version.removeprefix('VK_VERSION_')})"
                                           for name, version in promoted_extensions(registry).items()))
    print_list("PROMOTED_STRUCTS(DO)", (f"DO({registry.structure_type(name)}, {short(extension)})"
                                        for name, extension in promoted_structs(registry).items()))
    print_list("SUFFIXED_COMMANDS(DO)", suffixed_commands(registry))
    for kind in ("Features", "Properties"):
        print_list(f"GATHERED_{kind.upper()}(TWIN, ALONE)",
                   (member_line(registry, member) for member in gathered_members(registry, kind)))


if __name__ == "__main__":
    main()
