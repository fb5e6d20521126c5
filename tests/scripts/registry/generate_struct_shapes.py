#!/usr/bin/env python3
"""Prints src/support/struct_shapes.inc, given the path of a vk.xml."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from layouts import ABIS, layout_of
from vk_xml import Member, Registry, registry_from_command_line

# The structs that the layer keeps beyond the call that gave them.
KEPT = ("VkGraphicsPipelineCreateInfo", "VkSubmitInfo", "VkSubmitInfo2", "VkBindSparseInfo")
# The lengths that vk.xml gives as a formula: how to count, and the member to count by.
FORMULAS = {"pCode": ("BYTES_IN_SIZE_T", "codeSize"),
            "pSampleMask": ("BITS_IN_UINT32", "rasterizationSamples")}


@dataclass(frozen=True)
class Pointer:
    path: str
    element: str
    offsets: tuple[int, ...]
    length: str
    length_offsets: tuple[int, ...]


def for_abis(numbers: Iterable[int]) -> str:
    spelled = [str(each) for each in numbers]
    return spelled[0] if len(set(spelled)) == 1 else f"FOR_THIS_ABI({', '.join(spelled)})"


class Shapes:
    def __init__(self, registry: Registry) -> None:
        self.registry = registry
        self.reached: dict[str, list[Pointer]] = {}

    def category(self, name: str) -> str:
        return self.registry.types[self.registry.main_name(name)].get("category", "")

    def own_members(self, name: str) -> list[Member]:
        members = self.registry.members(name) if self.category(name) in ("struct", "union") else []
        return [each for each in members if each.name != "pNext"]

    def can_be_copied(self, name: str) -> bool:
        """Nothing says which member of a union is in use."""
        return self.category(name) != "union" and all(
            self.can_be_copied(each.type) for each in self.own_members(name))

    def length_of(self, struct: str, member: Member) -> tuple[str, str]:
        if member.name in FORMULAS:
            return FORMULAS[member.name]
        if member.length in ("", "null-terminated"):
            return "UP_TO_NUL" if member.length else "JUST_ONE", member.name
        counter = next(each for each in self.own_members(struct) if each.name == member.length)
        if (counter.type, member.type) == ("size_t", "void"):
            return "BYTES_IN_SIZE_T", counter.name
        return {"uint32_t": "ELEMENTS_IN_UINT32"}[counter.type], counter.name

    def pointers(self, struct: str, bases: tuple[int, ...] = (0,) * len(ABIS)) -> Iterator[Pointer]:
        """Also those of the structs that it holds by value, and their chains."""
        def offsets(member: str) -> tuple[int, ...]:
            return tuple(base + layout_of(self.registry, struct, abi).offsets[member]
                         for base, abi in zip(bases, ABIS))

        for member in self.registry.members(struct) if self.category(struct) == "struct" else []:
            if member.name == "pNext":
                if any(bases):
                    yield Pointer(f"{struct}.pNext", "char", offsets("pNext"), "A_CHAIN", offsets("pNext"))
            elif member.is_pointer:
                length, counter = self.length_of(struct, member)
                element = "char" if length == "BYTES_IN_SIZE_T" else self.registry.main_name(member.type)
                yield Pointer(f"{struct}.{member.name}", element, offsets(member.name), length,
                              offsets(counter))
            else:
                yield from self.pointers(member.type, offsets(member.name))

    def reach(self, name: str) -> None:
        if name in self.reached or not self.can_be_copied(name):
            return
        self.reached[name] = list(self.pointers(name))
        for each in self.reached[name]:
            self.reach(each.element)
        for extending in self.registry.structs_extending(name):
            self.reach(extending)


def main() -> None:
    registry = registry_from_command_line("src/support/struct_shapes.inc")
    shapes = Shapes(registry)
    for name in KEPT:
        shapes.reach(name)
    typed = sorted(filter(registry.structure_type, shapes.reached), key=registry.structure_number)
    names = typed + sorted(shapes.reached.keys() - set(typed))

    print(f"\n#define TYPED_SHAPES {len(typed)}\n\nstatic const struct shape shapes[] = {{")
    first = 0
    for name in names:
        number = registry.structure_number(name) if name in typed else 0
        size = for_abis(layout_of(registry, name, abi).size for abi in ABIS)
        print(f"    {{{number}, {size}, {first}, {len(shapes.reached[name])}}}, /* {name} */")
        first += len(shapes.reached[name])
    print("};\n\nstatic const struct pointer_member pointer_members[] = {")
    for name in names:
        for each in shapes.reached[name]:
            print(f"    {{{for_abis(each.offsets)}, {names.index(each.element)}, {each.length}, "
                  f"{for_abis(each.length_offsets)}}}, /* {each.path} */")
    print("};")


if __name__ == "__main__":
    main()
