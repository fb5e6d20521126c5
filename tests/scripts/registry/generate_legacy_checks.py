#!/usr/bin/env python3
"""Prints src/tools/legacy_driver/checks.inc, given the path of a vk.xml.

For each device command that some class offers, a wrapper looks through the arguments for the enumerants,
flags and chained structs that a version or an extension added.
"""

import re
from functools import cache
from pathlib import Path

from generate_legacy_tables import Tables, print_table
from vk_xml import ALWAYS, Condition, Enumerant, Member, for_vulkan, name_of, registry_from_command_line

CLASSES = Path(__file__).parents[3] / "src/tools/legacy_driver/classes.inc"
VERSIONS = {"VK_VERSION_1_1", "VK_VERSION_1_2"}

# A pointer with rules of its own may hold anything while it is ignored. Only these are followed, under the
# given condition.
FOLLOWED_WHEN = {
    "VkCommandBufferBeginInfo.pInheritanceInfo":
        "s->flags & VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT",
    "VkGraphicsPipelineCreateInfo.pInputAssemblyState": "",
    "VkGraphicsPipelineCreateInfo.pRasterizationState": "",
    "VkGraphicsPipelineCreateInfo.pStages": "",
    "VkWriteDescriptorSet.pImageInfo": "has_image_layout(s->descriptorType)",
}
# Only input attachments use this, and programs leave it unset elsewhere.
MOSTLY_IGNORED = {"VkAttachmentReference2.aspectMask"}


class Checks:
    def __init__(self, tables: Tables) -> None:
        self.tables, self.registry = tables, tables.registry
        # The headers declare the extensions of a platform only there.
        of_platforms = set(map(name_of, for_vulkan(self.registry.root, "extensions/extension[@platform]")))
        of_classes = set(re.findall(r"VK_\w+", CLASSES.read_text())) & tables.device_extensions
        self.offered = VERSIONS | (of_classes - of_platforms)
        self.values: dict[str, list[Enumerant]] = {}
        self.bodies: dict[str, list[str]] = {}  # of each struct's function, after those that it calls
        self.links: set[str] = set()

    def is_offered(self, condition: Condition) -> bool:
        return any(names <= self.offered for names in condition)

    def old_spelling(self, type_name: str) -> str:
        """The oldest headers that we build with lack the names that later promotions gave."""
        offered = (name for name in self.registry.spellings(type_name)
                   if self.is_offered(self.registry.providers[name]))
        return next(offered, type_name)

    def declare(self, parameter: Member) -> str:
        return parameter.declaration.replace(parameter.type, self.old_spelling(parameter.type), 1)

    def check_value(self, type_name: str, value: str) -> str:
        node = self.registry.types[self.registry.main_name(type_name)]
        is_mask = node.get("category") == "bitmask"
        enum = node.get("requires", node.get("bitvalues", "")) if is_mask else name_of(node)
        added = [each for each in self.registry.added_enumerants(enum)
                 if each.value and self.tables.of_device(each.providers) != ALWAYS]
        if not added:
            return ""
        self.values[enum] = added
        return f"{'FLAGS' if is_mask else 'ENUM'}({enum}, {value})"

    def check_struct(self, struct: str, value: str) -> str:
        struct = self.registry.main_name(struct)
        # The links of a chain are walked by the struct at its head.
        links = self.registry.structs_extending(struct)
        self.links.update(links)
        checks = [f"STRUCT({self.old_spelling(struct)}, {value})"] if self.body_of(struct) else []
        return " ".join(checks + [f"CHAIN({value})"] * bool(links))

    @cache
    def body_of(self, struct: str) -> list[str]:
        body = self.check_members(struct, self.tables.own_members(struct), "s->")
        if body:
            self.bodies[struct] = body
        return body

    def check_member(self, owner: str, member: Member, prefix: str) -> str:
        if f"{owner}.{member.name}" in MOSTLY_IGNORED:
            return ""
        condition = FOLLOWED_WHEN.get(f"{owner}.{member.name}")
        if member.is_pointer and (not member.is_const or member.has_own_rules and condition is None):
            return ""
        value = prefix + member.name + ("[i]" if member.is_pointer else "")
        category = self.registry.types[member.type].get("category")
        check = (self.check_struct(member.type, value) if category == "struct" and not member.dimensions
                 else self.check_value(member.type, value) if category in ("enum", "bitmask") else "")
        if check and member.is_pointer:
            count = prefix + member.length if member.length else "1"
            check = f"EACH({prefix}{member.name}, {count}, {check})"
        return f"WHEN({condition}, {check})" if check and condition else check

    def check_members(self, owner: str, members: list[Member], prefix: str) -> list[str]:
        return list(filter(None, (self.check_member(owner, each, prefix) for each in members)))

    def wrappers(self) -> dict[str, list[str]]:
        """The checks of each command, under each of its names that is offered."""
        result = {}
        for command in sorted(self.registry.commands.keys() & self.registry.providers.keys()):
            if self.is_offered(self.registry.providers[command]) and self.tables.is_of_device(command):
                result[command] = self.check_members(command, self.registry.parameters(command), "")
        return {command: checks for command, checks in result.items() if checks}

    def link_rows(self) -> list[str]:
        """Checking a link's members may bring further chains in, so this goes on until there are no more."""
        rows: dict[str, str] = {}
        while self.links - rows.keys():
            link = min(self.links - rows.keys())
            providers = self.tables.providers_of_struct(link)
            has_check = self.is_offered(providers) and self.body_of(link)
            function = f"check_{self.old_spelling(link)}" if has_check else "NULL"
            rows[link] = (f'{self.registry.structure_number(link)}, "{link}", '
                          f"{self.tables.spell(providers)}, {function}")
        return [rows[link] for link in sorted(rows, key=self.registry.structure_number)]


def print_macro(opening: str, checks: list[str]) -> None:
    print(f"\n{opening},\n" + "\n".join(f"    {check}" for check in checks) + ")")


def main() -> None:
    checks = Checks(Tables(registry_from_command_line("src/tools/legacy_driver/checks.inc")))
    registry = checks.registry
    wrappers, link_rows = checks.wrappers(), checks.link_rows()
    for enum, added in sorted(checks.values.items()):
        rows = (f'{each.value}U, "{each.name}", {checks.tables.spell(each.providers)}' for each in added)
        print_table("added_value", f"values_of_{enum}", rows)
    for struct, body in checks.bodies.items():
        print_macro(f"STRUCT_CHECK({checks.old_spelling(struct)}", body)
    print_table("link", "links", link_rows)
    for command, body in wrappers.items():
        parameters = registry.parameters(command)
        result = registry.commands[registry.main_name(command)].findtext("proto/type")
        print_macro(f"WRAPPER({result}, {'' if result == 'void' else 'return'}, {command},\n"
                    f"    ({', '.join(map(checks.declare, parameters))}),\n"
                    f"    ({', '.join(each.name for each in parameters)})", body)
    print_table("wrapper", "wrappers", (f"WRAPPER_ROW({command})" for command in wrappers))


if __name__ == "__main__":
    main()
