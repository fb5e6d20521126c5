"""Reads vk.xml for the generators in this folder. Vulkan SC and disabled extensions are left out."""

import re
import sys
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

# Alternatives, each a set of versions and extensions that are needed together.
Condition = frozenset[frozenset[str]]
ALWAYS: Condition = frozenset({frozenset()})
NEVER: Condition = frozenset()


def needs(name: str) -> Condition:
    """The parts of a version, such as VK_BASE_VERSION_1_1, count as that version."""
    name = re.sub(r"^VK_[A-Z]+_VERSION_(?=\d)", "VK_VERSION_", name)
    return ALWAYS if name == "VK_VERSION_1_0" else frozenset({frozenset({name})})


def is_version(name: str) -> bool:
    return name.startswith("VK_VERSION_")


def either(*conditions: Condition) -> Condition:
    alternatives = NEVER.union(*conditions)
    return frozenset(each for each in alternatives if not any(other < each for other in alternatives))


def both(first: Condition, second: Condition) -> Condition:
    return either(frozenset(one | other for one in first for other in second))


def parse_condition(text: str) -> Condition:
    """A depends attribute. '+' is and, ',' is or, and both bind alike, from left to right."""
    tokens = iter(re.findall(r"[\w:]+|[+,()]", text))

    def group() -> Condition:
        result, operator = ALWAYS, "+"
        for token in tokens:
            if token == ")":
                break
            if token in "+,":
                operator = token
                continue
            operand = group() if token == "(" else needs(token)
            result = both(result, operand) if operator == "+" else either(result, operand)
        return result

    return group()


def for_vulkan(parent: Element, path: str) -> list[Element]:
    return [element for element in parent.iterfind(path)
            if "vulkan" in element.get("api", element.get("supported", "vulkan")).split(",")]


def name_of(element: Element) -> str:
    return element.get("name") or element.findtext("name") or element.findtext("proto/name") or ""


@dataclass(frozen=True)
class Extension:
    name: str
    number: int
    is_for_devices: bool
    depends: Condition
    promoted_to: str  # a version, an extension, or empty


@dataclass(frozen=True)
class Member:
    """A struct's member or a command's parameter."""

    name: str
    type: str
    is_pointer: bool
    dimensions: tuple[str, ...]
    length: str  # the len attribute
    origin: str  # where a gathered struct's member comes from: "VkStruct::member", an extension, or empty
    is_const: bool
    has_own_rules: bool  # noautovalidity: such a pointer may be ignored, and then hold anything
    declaration: str  # in C


@dataclass(frozen=True)
class Enumerant:
    name: str
    value: int
    providers: Condition  # under any of its names


def read_member(element: Element) -> Member:
    text = "".join((part.text or "") + (part.tail or "") for part in element if part.tag != "comment")
    declaration = " ".join(((element.text or "") + text).split())
    origin = element.find("name[@alias]")
    return Member(element.findtext("name", ""), element.findtext("type", ""), "*" in text,
                  tuple(re.findall(r"\[(\w+)\]", text)), element.get("len", ""),
                  "" if origin is None else origin.attrib["alias"], declaration.startswith("const "),
                  "noautovalidity" in element.attrib, declaration)


class Registry:
    def __init__(self, path: str) -> None:
        self.root = ElementTree.parse(path).getroot()
        self.types = {name_of(each): each for each in for_vulkan(self.root, "types/type")}
        self.commands = {name_of(each): each for each in for_vulkan(self.root, "commands/command")}
        self.header_version = "".join(self.types["VK_HEADER_VERSION"].itertext()).split()[-1]
        self.values = {name_of(each): each.attrib["value"] for each in self.root.iterfind(".//enum[@value]")}
        self.extensions: dict[str, Extension] = {}
        # What brings each spelling of a command, type or enumerant. One that nothing brings is absent.
        self.providers: dict[str, Condition] = {}
        self._additions: dict[str, list[Element]] = {}
        for version in for_vulkan(self.root, "feature"):
            self._read_requirements(version)
        for each in for_vulkan(self.root, "extensions/extension"):
            self.extensions[name_of(each)] = Extension(
                name_of(each), int(each.attrib["number"]), each.get("type") == "device",
                parse_condition(each.get("depends", "")), each.get("promotedto", ""))
            self._read_requirements(each)

    def _read_requirements(self, provider: Element) -> None:
        for block in for_vulkan(provider, "require"):
            condition = both(needs(name_of(provider)), parse_condition(block.get("depends", "")))
            for item in for_vulkan(block, "*"):
                name = name_of(item)
                if item.tag in ("command", "type", "enum"):
                    self.providers[name] = either(self.providers.get(name, NEVER), condition)
                if "offset" in item.attrib:
                    number = int(item.get("extnumber") or provider.attrib["number"])
                    self.values[name] = str(1_000_000_000 + (number - 1) * 1000 + int(item.attrib["offset"]))
                if "extends" in item.attrib:
                    self._additions.setdefault(item.attrib["extends"], []).append(item)

    def main_name(self, name: str) -> str:
        """The type or command that this name is an alias of, or else the name itself."""
        alias = (self.types[name] if name in self.types else self.commands[name]).get("alias")
        return self.main_name(alias) if alias else name

    def spellings(self, name: str) -> list[str]:
        """All names of a type or command."""
        main = self.main_name(name)
        return [each for each in (self.types if name in self.types else self.commands)
                if each in self.providers and self.main_name(each) == main]

    def members(self, struct: str) -> list[Member]:
        return [read_member(each) for each in for_vulkan(self.types[self.main_name(struct)], "member")]

    def parameters(self, command: str) -> list[Member]:
        return [read_member(each) for each in for_vulkan(self.commands[self.main_name(command)], "param")]

    def added_enumerants(self, enum: str) -> list[Enumerant]:
        """What versions and extensions have added to an enum or to flag bits, in the order of the values."""
        items = self._additions.get(enum, [])
        aliases = {name_of(each): each.attrib["alias"] for each in items if "alias" in each.attrib}
        values = {name_of(each): 1 << int(each.attrib["bitpos"]) if "bitpos" in each.attrib
                  else int(self.values[name_of(each)], 0) for each in items if "alias" not in each.attrib}
        providers = {name: self.providers[name] for name in values}
        for alias, name in aliases.items():
            while name in aliases:
                name = aliases[name]
            if name in providers:
                providers[name] = either(providers[name], self.providers[alias])
        return sorted((Enumerant(name, values[name], providers[name]) for name in values),
                      key=lambda each: each.value)

    def structure_type(self, struct: str) -> str:
        """The name of a struct's sType, or empty."""
        tag = self.types[self.main_name(struct)].find("member[@values]")
        return "" if tag is None else tag.attrib["values"]

    def structure_number(self, struct: str) -> int:
        return int(self.values[self.structure_type(struct)])

    def structs_extending(self, *bases: str) -> list[str]:
        """The structs that can be chained to any of these, in the order of their sType."""
        found = [name for name, node in self.types.items()
                 if set(bases) & set(node.get("structextends", "").split(","))
                 and name in self.providers and self.structure_type(name) in self.values]
        return sorted(found, key=self.structure_number)


def registry_from_command_line(output: str) -> Registry:
    """Opens the vk.xml that a generator was given, and prints the first line of the file `output`."""
    if len(sys.argv) != 2:
        sys.exit(f"Usage: {sys.argv[0]} VK_XML > {output}")
    registry = Registry(sys.argv[1])
    generator = f"tests/scripts/registry/{Path(sys.argv[0]).name}"
    print(f"/* Generated by {generator} from vk.xml {registry.header_version}. */")
    return registry
