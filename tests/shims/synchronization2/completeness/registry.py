"""vk.xml as far as this test needs it: commands, structs, their C layout, and the routes to a type."""

import ctypes
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

SCALARS: dict[str, Any] = {
    "char": ctypes.c_char, "uint8_t": ctypes.c_uint8, "uint16_t": ctypes.c_uint16, "int": ctypes.c_int,
    "int32_t": ctypes.c_int32, "uint32_t": ctypes.c_uint32, "int64_t": ctypes.c_int64,
    "uint64_t": ctypes.c_uint64, "size_t": ctypes.c_size_t, "float": ctypes.c_float,
    "double": ctypes.c_double,
}


@dataclass(frozen=True)
class Field:
    """A struct's member or a command's parameter. A link of a pNext chain has the linked struct's type."""

    owner: str
    name: str
    type: str
    is_pointer: bool
    is_const: bool = True
    dimensions: tuple[str, ...] = ()
    length: str = ""
    value: str = ""
    selector: str = ""
    selection: str = ""


Route = tuple[Field, ...]


def spell(route: Route) -> str:
    return "/".join(f"{field.owner}.{field.name}" for field in route)


def for_vulkan(parent: Element, path: str) -> list[Element]:
    """Leaves out what belongs to Vulkan SC or to a disabled extension."""
    return [element for element in parent.findall(path)
            if "vulkan" in element.get("api", element.get("supported", "vulkan")).split(",")]


def name_of(element: Element) -> str:
    return element.get("name") or element.findtext("name") or element.findtext("proto/name") or ""


class Registry:
    def __init__(self, path: str) -> None:
        root = ElementTree.parse(path).getroot()
        self.types = {name_of(element): element for element in for_vulkan(root, "types/type")}
        self.version = int(re.findall(r"\d+", "".join(self.types["VK_HEADER_VERSION"].itertext()))[-1])
        extensions = for_vulkan(root, "extensions/extension")
        self.device_extensions = [name_of(each) for each in extensions if each.get("type") == "device"]
        self.numbers: dict[str, int] = {}
        self.bits: dict[str, dict[str, int]] = {}
        for group in root.findall("enums"):
            for element in for_vulkan(group, "enum"):
                self._read_enumerant(element, name_of(group), "0")
        required = set()
        for provider in for_vulkan(root, "feature") + extensions:
            for element in (each for block in for_vulkan(provider, "require") for each in block):
                required.add(name_of(element))
                if element.tag == "enum":
                    self._read_enumerant(element, element.get("extends", ""), provider.get("number", "0"))

        self.fields: dict[str, list[Field]] = {}
        self.links: dict[str, list[Field]] = {}
        for name, element in self.types.items():
            if element.get("category") in ("struct", "union") and not element.get("alias"):
                self.fields[name] = [self._read_field(name, each) for each in for_vulkan(element, "member")]
                for base in element.get("structextends", "").split(",") if name in required else []:
                    self.links.setdefault(base, []).append(Field(base, "pNext", name, is_pointer=True))
        self.commands: dict[str, str] = {}  # Each spelling to the main one.
        for element in for_vulkan(root, "commands/command"):
            name = name_of(element)
            self.fields[name] = [self._read_field(name, each) for each in for_vulkan(element, "param")]
            if name in required:
                self.commands[name] = element.get("alias", name)
        self._layouts: dict[str, Any] = {}

    def _read_enumerant(self, element: Element, group: str, extension: str) -> None:
        name = name_of(element)
        if "bitpos" in element.attrib:
            self.numbers[name] = 1 << int(element.attrib["bitpos"])
            self.bits.setdefault(group, {})[name] = self.numbers[name]
        elif "offset" in element.attrib:
            block = int(element.get("extnumber", extension)) - 1
            self.numbers[name] = 1_000_000_000 + 1000 * block + int(element.attrib["offset"])
        elif element.get("value", "").isdigit():
            self.numbers[name] = int(element.attrib["value"])

    def _main_name(self, name: str) -> str:
        alias = self.types[name].get("alias") if name in self.types else None
        return self._main_name(alias) if alias else name

    def _read_field(self, owner: str, element: Element) -> Field:
        text = (element.text or "") + "".join(
            ("" if child.tag == "comment" else child.text or "") + (child.tail or "") for child in element)
        return Field(owner, element.findtext("name", ""), self._main_name(element.findtext("type", "")),
                     "*" in text, "const" in text, tuple(re.findall(r"\[(\w+)\]", text)),
                     element.get("len", "").split(",")[0], element.get("values", ""),
                     element.get("selector", ""), element.get("selection", "").split(",")[0])

    def category(self, name: str) -> str:
        return self.types[name].get("category", "")

    def is_dispatchable(self, name: str) -> bool:
        return self.types[name].findtext("type") == "VK_DEFINE_HANDLE"

    def c_type(self, name: str) -> Any:
        if name in SCALARS:
            return SCALARS[name]
        category = self.category(name)
        if category in ("struct", "union"):
            if name not in self._layouts:
                base = ctypes.Union if category == "union" else ctypes.Structure
                members = [(field.name, self.field_type(field)) for field in self.fields[name]]
                self._layouts[name] = type(name, (base,), {"_fields_": members})
            return self._layouts[name]
        if category == "funcpointer" or self.is_dispatchable(name):
            return ctypes.c_void_p
        if category == "handle":
            return ctypes.c_uint64
        if category == "enum":
            return ctypes.c_uint64 if re.search(r"FlagBits\d", name) else ctypes.c_uint32
        return self.c_type(self.types[name].findtext("type", ""))

    def field_type(self, field: Field) -> Any:
        if field.is_pointer:
            return ctypes.c_void_p
        result = self.c_type(field.type)
        for dimension in field.dimensions:
            result = result * (int(dimension) if dimension.isdigit() else self.numbers[dimension])
        return result

    def routes(self, owner: str, targets: set[str], passed: Route = ()) -> Iterator[Route]:
        """Every way from a command or struct, through members and pNext chains, to one of these types."""
        for field in self.fields.get(owner, []) + self.links.get(owner, []):
            if field.type in targets:
                yield (*passed, field)
            elif field.type in self.fields and all(field.type != each.owner for each in (*passed, field)):
                yield from self.routes(field.type, targets, (*passed, field))
