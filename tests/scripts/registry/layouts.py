"""Where a C compiler puts the members of Vulkan's structs, on each ABI that the layer is built for."""

from dataclasses import dataclass

from vk_xml import Registry

SCALAR_SIZES = {"char": 1, "int8_t": 1, "uint8_t": 1, "uint16_t": 2, "float": 4, "int": 4, "int32_t": 4,
                "uint32_t": 4, "int64_t": 8, "uint64_t": 8, "DWORD": 4, "zx_handle_t": 4}
POINTER_SIZED = {"size_t", "HANDLE", "HMONITOR", "LPCWSTR"}
# Of the types of the video headers, only these enums are held by value.
VIDEO_ENUM_ENDINGS = ("Idc", "Profile", "Level")


@dataclass(frozen=True)
class Abi:
    pointer_size: int
    largest_alignment: int


# In the order of FOR_THIS_ABI in src/support/abi.h.
ABIS = (Abi(8, 8), Abi(4, 8), Abi(4, 4))


@dataclass(frozen=True)
class Layout:
    size: int
    alignment: int
    offsets: dict[str, int]


class UnknownLayout(Exception):
    """A type that vk.xml takes from a platform's header."""


def round_up(value: int, multiple: int) -> int:
    return -(-value // multiple) * multiple


def layout_of(registry: Registry, name: str, abi: Abi) -> Layout:
    if name in SCALAR_SIZES:
        return Layout(SCALAR_SIZES[name], min(SCALAR_SIZES[name], abi.largest_alignment), {})
    node = registry.types[registry.main_name(name)]
    category = node.get("category")
    if category in ("struct", "union"):
        return layout_of_members(registry, name, abi, overlap=category == "union")
    is_opaque_pointer = category == "basetype" and "*" in "".join(node.itertext())
    is_dispatchable = node.findtext("type") == "VK_DEFINE_HANDLE"
    if name in POINTER_SIZED or category == "funcpointer" or is_opaque_pointer or is_dispatchable:
        return Layout(abi.pointer_size, abi.pointer_size, {})
    if category in ("basetype", "bitmask"):
        return layout_of(registry, node.findtext("type", ""), abi)
    if category == "handle":
        return layout_of(registry, "uint64_t", abi)
    if category == "enum" or name.startswith("StdVideo") and name.endswith(VIDEO_ENUM_ENDINGS):
        is_wide = registry.root.find(f"enums[@name='{registry.main_name(name)}'][@bitwidth='64']") is not None
        return layout_of(registry, "uint64_t" if is_wide else "uint32_t", abi)
    raise UnknownLayout(name)


def layout_of_members(registry: Registry, struct: str, abi: Abi, overlap: bool) -> Layout:
    end, alignment, offsets = 0, 1, {}
    for member in registry.members(struct):
        element = layout_of(registry, "size_t" if member.is_pointer else member.type, abi)
        size = element.size
        for length in member.dimensions:
            size *= int(registry.values.get(length, length))
        offsets[member.name] = 0 if overlap else round_up(end, element.alignment)
        end = max(end, offsets[member.name] + size)
        alignment = max(alignment, element.alignment)
    return Layout(round_up(end, alignment), alignment, offsets)
