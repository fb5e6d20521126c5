#!/usr/bin/env python3
"""Prints src/tools/legacy_driver/registry.inc, given the path of a vk.xml."""

from collections.abc import Iterable, Iterator

from vk_xml import (ALWAYS, Condition, Member, Registry, either, is_version, needs,
                    registry_from_command_line)

FEATURES = "VkPhysicalDeviceFeatures2"
# The chains that a query of a physical device fills.
QUERIES = (FEATURES, "VkPhysicalDeviceProperties2", "VkFormatProperties2", "VkImageFormatProperties2",
           "VkPhysicalDeviceMemoryProperties2", "VkQueueFamilyProperties2")
# The legacy driver poses as Vulkan 1.2 at most.
GATHERED = "VkPhysicalDeviceVulkan11", "VkPhysicalDeviceVulkan12"
# Features that stand for an extension which has no struct of its own, where vk.xml does not say so.
EXTENSION_OF_FEATURE = {"shaderDrawParameters": "VK_KHR_shader_draw_parameters",
                        "pushDescriptor": "VK_KHR_push_descriptor"}


class Tables:
    def __init__(self, registry: Registry) -> None:
        self.registry = registry
        self.device_extensions = {name for name, each in registry.extensions.items() if each.is_for_devices}

    def of_device(self, condition: Condition) -> Condition:
        """Instance extensions are never hidden, so they count as present."""
        return either(frozenset(
            frozenset(name for name in names if is_version(name) or name in self.device_extensions)
            for names in condition))

    def spell(self, condition: Condition) -> str:
        alternatives = sorted("+".join(sorted(names)) for names in self.of_device(condition))
        return f'"{",".join(alternatives)}"'

    def providers_of_struct(self, struct: str) -> Condition:
        return either(*(self.registry.providers[name] for name in self.registry.spellings(struct)))

    def extensions_of_member(self, struct: str, member: Member) -> Condition:
        """What a member belongs to even where a version has the struct. ALWAYS if that is no extension."""
        origin = EXTENSION_OF_FEATURE.get(member.name) or member.origin.split("::")[0] or struct
        if origin in self.device_extensions:
            return needs(origin)
        return frozenset(names for names in self.providers_of_struct(origin)
                         if not any(map(is_version, names))) or ALWAYS

    def is_of_device(self, command: str) -> bool:
        return self.registry.parameters(command)[0].type in ("VkDevice", "VkQueue", "VkCommandBuffer")

    def own_members(self, struct: str) -> list[Member]:
        return [each for each in self.registry.members(struct) if each.name not in ("sType", "pNext")]

    def extensions(self) -> Iterator[str]:
        for name in sorted(self.device_extensions):
            yield f'"{name}", {self.spell(self.registry.extensions[name].depends)}'

    def commands(self) -> Iterator[str]:
        """The core commands of instances and physical devices follow the instance's version, which stays."""
        for name in sorted(self.registry.commands.keys() & self.registry.providers.keys()):
            condition = self.of_device(self.registry.providers[name])
            is_core = all(is_version(each) for names in condition for each in names)
            if condition != ALWAYS and (self.is_of_device(name) or not is_core):
                yield f'"{name}", {self.spell(condition)}'

    def structs(self) -> Iterator[str]:
        for name in self.registry.structs_extending(*QUERIES):
            condition = self.providers_of_struct(name)
            yield f'{self.registry.structure_number(name)}, "{name}", {self.spell(condition)}'

    def features(self) -> Iterator[str]:
        for struct in self.registry.structs_extending(FEATURES):
            for index, member in enumerate(self.own_members(struct)):
                condition = self.spell(self.extensions_of_member(struct, member))
                yield f'{self.registry.structure_number(struct)}, {index}, "{member.name}", {condition}'

    def optional_properties(self) -> Iterator[str]:
        """Those of a promoted extension that has a feature bit. A version has all its others for certain."""
        with_features = {self.extensions_of_member(f"{stem}Features", member) for stem in GATHERED
                         for member in self.own_members(f"{stem}Features")} - {ALWAYS}
        for gathered in (f"{stem}Properties" for stem in GATHERED):
            for member in self.own_members(gathered):
                condition = self.extensions_of_member(gathered, member)
                for struct in (gathered, member.origin.split("::")[0]) if condition in with_features else ():
                    yield (f"{self.registry.structure_number(struct)}, MEMBER({struct}, {member.name}), "
                           f"{self.spell(condition)}")


def print_table(row_type: str, name: str, rows: Iterable[str]) -> None:
    print(f"\nstatic const struct {row_type} {name}[] = {{")
    for row in rows:
        print(f"    {{{row}}},")
    print("};")


def main() -> None:
    tables = Tables(registry_from_command_line("src/tools/legacy_driver/registry.inc"))
    print_table("named_entry", "extensions", tables.extensions())
    print_table("named_entry", "commands", tables.commands())
    print_table("struct_entry", "structs", tables.structs())
    print_table("feature_entry", "features", tables.features())
    print_table("property_entry", "optional_properties", tables.optional_properties())


if __name__ == "__main__":
    main()
