"""The feature and property structs, member by member: in queries, and in the request for a device."""

import ctypes
from functools import cache
from typing import Any

import promotions
from raised_stack import RaisedStack, chain_of
from scene import Findings, Scene, gathered_structs

FEATURE_NOT_PRESENT = "returned -8"


def member_bytes(struct: Any, name: str) -> bytes:
    member = getattr(type(struct), name)
    return ctypes.string_at(ctypes.addressof(struct) + member.offset, member.size)


class MemberChecks:
    def __init__(self, scene: Scene) -> None:
        self.scene, self.registry = scene, scene.registry

    def _structs(self, kind: str) -> list[str]:
        return [link.type for link in self.registry.links[f"VkPhysicalDevice{kind}2"]
                if self.scene.is_usable(link.type)]

    @cache
    def _twin_of(self, kind: str, member: str) -> tuple[str, str] | None:
        """The older struct and its member. They are found by name, unlike those in the layer's tables."""
        stem = member.removeprefix("subgroup")
        return next(((struct, name) for name in (member, stem[0].lower() + stem[1:])
                     for struct in self._structs(kind) if struct not in gathered_structs(kind)
                     if any(field.name == name for field in self.scene.members(struct))), None)

    def _queries(self, stack: RaisedStack, kind: str) -> Findings:
        asked: set[str] = set()

        def note(command: str, arguments: dict[str, Any]) -> None:
            if command == f"vkGetPhysicalDevice{kind}2":
                chain = chain_of(self.registry, arguments["p" + kind])
                asked.update(stack.structs[each.sType] for each in chain)

        stack.heard = note
        for name in (each for each in self._structs(kind) if each in self.scene.added):
            answer = stack.query(kind, name)
            unwritten = [field.name for field in self.scene.members(name)
                         if set(member_bytes(answer, field.name)) == {0xEE}]
            yield name, f"leaves {unwritten} unwritten" if unwritten else None
        for name in sorted(asked):
            yield name, None if stack.knows_any_spelling(name) else "is asked of a driver that lacks it"

    def _agreement(self, stack: RaisedStack, kind: str, struct: str, member: str) -> str | None:
        twin = self._twin_of(kind, member)
        if not twin:
            return "has no twin"
        own = member_bytes(stack.query(kind, twin[0]), twin[1])
        if own != member_bytes(stack.query(kind, struct), member):
            return f"differs from {twin[0]}"
        return "loses the driver's answer" if stack is self.scene.rich and not any(own) else None

    def _ask_for(self, stack: RaisedStack, struct: str, member: str) -> tuple[str, dict[str, Any], list[str]]:
        """The outcome, and the structs and extensions that the driver was given before it refused."""
        outcome = ""
        structs: dict[str, Any] = {}
        extensions: list[str] = []

        def note(command: str, arguments: dict[str, Any]) -> None:
            if command != "vkCreateDevice":
                return
            info = self.registry.c_type("VkDeviceCreateInfo").from_address(arguments["pCreateInfo"])
            names = (ctypes.c_char_p * info.enabledExtensionCount).from_address(info.ppEnabledExtensionNames)
            extensions.extend(name.decode() for name in names)
            for header in chain_of(self.registry, info.pNext):
                if name := stack.structs.get(header.sType):
                    layout = self.registry.c_type(name)
                    structs[name] = layout.from_buffer_copy(layout.from_address(ctypes.addressof(header)))

        stack.heard, stack.refuses_devices = note, True
        try:
            stack.create_device(stack.builder.address_of(stack.builder.struct(struct, **{member: 1})))
        except RuntimeError as error:
            outcome = str(error)
        stack.refuses_devices = False
        return outcome, structs, extensions

    def _request(self, stack: RaisedStack, struct: str, member: str) -> str | None:
        is_offered = bool(getattr(stack.query("Features", struct), member))
        outcome, structs, extensions = self._ask_for(stack, struct, member)
        if outcome.endswith(FEATURE_NOT_PRESENT) == is_offered:
            return f"reads {is_offered}, but {outcome}"
        unknown = [name for name in structs if not stack.knows_any_spelling(name)]
        if unknown := unknown + [name for name in extensions if name not in stack.extensions]:
            return f"sends {unknown}"
        twin = self._twin_of("Features", member)
        if not twin or not stack.knows_any_spelling(twin[0]):
            return None
        has_extension = promotions.extension_of(self.scene.origins, twin[0]) in ["", *extensions]
        is_enabled = twin[0] in structs and getattr(structs[twin[0]], twin[1])
        return None if has_extension and is_enabled else "is not passed on"

    def findings(self) -> Findings:
        for stack in self.scene.bare, self.scene.rich:
            for kind in "Features", "Properties":
                yield from self._queries(stack, kind)
                for struct in gathered_structs(kind):
                    for field in self.scene.members(struct):
                        yield f"{struct}.{field.name}", self._agreement(stack, kind, struct, field.name)
            for struct in (each for each in self._structs("Features") if each in self.scene.added):
                for field in self.scene.members(struct):
                    yield f"{struct}.{field.name} enabled", self._request(stack, struct, field.name)
