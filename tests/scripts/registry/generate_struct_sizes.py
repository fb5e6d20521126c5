#!/usr/bin/env python3
"""Prints src/support/struct_sizes.inc, given the path of a vk.xml."""

import sys

from layouts import ABIS, UnknownLayout, layout_of
from vk_xml import registry_from_command_line

SIZE_BITS = 12


def main() -> None:
    registry = registry_from_command_line("src/support/struct_sizes.inc")
    for name in registry.structs_extending(*registry.types):
        try:
            sizes = [layout_of(registry, name, abi).size for abi in ABIS]
        except UnknownLayout as foreign:
            print(f"/* {name} holds a {foreign}, whose size is the platform's. */")
            continue
        if max(sizes) >= 1 << SIZE_BITS:
            sys.exit(f"{name} is too large for SIZE_BITS in src/support/struct_sizes.c")
        print(f"STRUCT_SIZE({registry.structure_number(name)}, {', '.join(map(str, sizes))}) /* {name} */")


if __name__ == "__main__":
    main()
