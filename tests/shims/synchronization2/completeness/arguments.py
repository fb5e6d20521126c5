"""Builds the arguments of any command from the registry, and reads values back out of them."""

import ctypes
from collections.abc import Iterator, Mapping
from types import SimpleNamespace
from typing import Any

from registry import Field, Registry, Route

# What a field holds when the route does not end at it.
PLAIN_VALUES = {
    "VkImageLayout": "VK_IMAGE_LAYOUT_GENERAL",
    "VkImageAspectFlags": "VK_IMAGE_ASPECT_COLOR_BIT",
    "VkDescriptorType": "VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE",
    "VkPipelineStageFlags": "VK_PIPELINE_STAGE_VERTEX_SHADER_BIT",
    "VkPipelineStageFlags2": "VK_PIPELINE_STAGE_VERTEX_SHADER_BIT",
}
ANY_HANDLE = 0x1000


class Builder:
    """Gives every array one element. What it returns lives as long as the builder."""

    def __init__(self, registry: Registry, handles: Mapping[str, int]) -> None:
        self.registry = registry
        self.handles = handles
        self.kept: list[Any] = []

    def address_of(self, value: Any) -> int:
        self.kept.append(value)
        return ctypes.addressof(value)

    def struct(self, name: str, **members: Any) -> Any:
        first = self.registry.fields[name][0]
        if first.value:
            members[first.name] = self.registry.numbers[first.value]
        return self.registry.c_type(name)(**members)

    def values(self, owner: str, route: Route, value: int) -> dict[str, Any]:
        """The fields of a command or struct, with `value` at the end of `route`."""
        fields = self.registry.fields[owner]
        if owner in self.registry.types and self.registry.category(owner) == "union":
            fields = list(route[:1])
        values: dict[str, Any] = {}
        for field in fields:
            if route and route[0].name == field.name:
                values[field.name] = self._build(route[0], route, value)
                if field.selector:
                    values[field.selector] = self.registry.numbers[route[1].selection]
            elif not field.dimensions:
                values.setdefault(field.name, self._build(field, (), 0))
            if field.length in (each.name for each in fields if not each.is_pointer):
                values[field.length] = 1
        return values

    def _build(self, field: Field, route: Route, value: int) -> Any:
        registry = self.registry
        if field.type in ("void", "VkAllocationCallbacks"):
            return None
        if field.type in registry.fields:
            content = registry.c_type(field.type)(**self.values(field.type, route[1:], value))
            return self.address_of(content) if field.is_pointer else content
        if route:
            number = value
        elif registry.category(field.type) == "handle":
            number = self.handles.get(field.type, ANY_HANDLE)
        else:
            number = registry.numbers.get(field.value or PLAIN_VALUES.get(field.type, ""), 0)
        return self.address_of(registry.c_type(field.type)(number)) if field.is_pointer else number


def _elements(registry: Registry, holder: Any, field: Field) -> list[Any]:
    content = getattr(holder, field.name)
    if not field.is_pointer:
        return [content]
    if field.name == "pNext":
        wanted = registry.numbers[registry.fields[field.type][0].value]
        header = registry.c_type("VkBaseInStructure")
        while content and header.from_address(content).sType != wanted:
            content = header.from_address(content).pNext
    count = getattr(holder, field.length, 1) if content else 0
    return list((registry.c_type(field.type) * count).from_address(content)) if count else []


def _follow(registry: Registry, holder: Any, route: Route) -> Iterator[int]:
    field = route[0]
    if field.selector and getattr(holder, field.selector) != registry.numbers[route[1].selection]:
        return
    for element in _elements(registry, holder, field):
        yield from _follow(registry, element, route[1:]) if route[1:] else [element]


def read(registry: Registry, arguments: dict[str, Any], route: Route) -> list[int]:
    """The values at the end of `route` in a command's arguments."""
    return list(_follow(registry, SimpleNamespace(**arguments), route))
