"""The commands, and each route by which a new struct or enum can travel through a command to the driver."""

from functools import cache
from typing import Any

from arguments import Builder, read
from raised_stack import RaisedStack
from registry import Field, Route, spell
from scene import CARRIERS, Findings, Scene, gathered_structs

# member_checks.py covers the structs of these.
CHECKED_BY_MEMBER = ("vkCreateDevice", "vkGetPhysicalDeviceFeatures2", "vkGetPhysicalDeviceProperties2")


class DepthBuilder(Builder):
    """The layouts of one aspect mean nothing for a colour image."""

    def _build(self, field: Field, route: Route, value: int) -> Any:
        if field.type == "VkImageAspectFlags" and not route and not field.is_pointer:
            return self.registry.numbers["VK_IMAGE_ASPECT_DEPTH_BIT"]
        return super()._build(field, route, value)


class RouteChecks:
    def __init__(self, scene: Scene) -> None:
        self.scene, self.registry = scene, scene.registry
        self.enabled: dict[RaisedStack, dict[str, int]] = {}

    def _open_device(self, stack: RaisedStack) -> None:
        stack.heard = None
        chain, self.enabled[stack] = None, {}
        for name in gathered_structs("Features"):
            struct = stack.builder.struct(name) if stack is self.scene.bare else stack.query("Features", name)
            struct.pNext, chain = chain, stack.builder.address_of(struct)
            for field in self.scene.members(name):
                self.enabled[stack][field.name] = getattr(struct, field.name)
        extensions = self.scene.origins.extensions
        stack.create_device(chain, [name for name in CARRIERS if extensions[name].is_for_devices])
        stack.allocate_secondary_command_buffer()

    @cache
    def _routes(self, command: str, kind: str) -> list[Route]:
        return [route for route in self.registry.routes(command, {kind})
                if all(self.scene.is_usable(field.owner) for field in route[1:])]

    @cache
    def _commands_and_routes(self, kind: str) -> list[tuple[str, Route]]:
        """A command goes by its main name where it can."""
        is_usable = self.scene.is_usable
        return [(command, route) for command, main in self.registry.commands.items()
                if is_usable(command) and (command == main or not is_usable(main))
                if command not in CHECKED_BY_MEMBER for route in self._routes(main, kind)]

    def _send(self, stack: RaisedStack, command: str, route: Route, value: int) -> dict[str, list[Any]]:
        """For each command that the driver hears, what it holds of the type at the end of the route."""
        heard: dict[str, list[Any]] = {}

        def note(called: str, arguments: dict[str, Any]) -> None:
            found = heard.setdefault(called, [])
            for each in self._routes(called, route[-1].type) if route else []:
                found.extend(read(self.registry, arguments, each))

        stack.heard = note
        build = DepthBuilder(self.registry, stack.handles)
        stack.call(command, build.values(self.registry.commands[command], route, value))
        return heard

    def _arrives(self, stack: RaisedStack, command: str, route: Route, value: int | None) -> bool:
        found = [each for values in self._send(stack, command, route, value or 0).values() for each in values]
        if value is None:
            return bool(found)
        return any(each & value if "Flag" in route[-1].type else each == value for each in found)

    def _travel(self, name: str, kind: str, value: int | None) -> Findings:
        """Sends a value, or with None a struct, along each route."""
        scene = self.scene
        lacking = [stack for stack in (scene.bare, scene.emulating)
                   if not stack.knows(name) and not stack.knows_any_spelling(name)]
        for command, route in self._commands_and_routes(kind):
            if value is not None and route[0].is_pointer and not route[0].is_const:
                continue  # An answer, which only the driver writes.
            subject = f"{name} at {spell(route)}"
            guard = scene.guard_of(subject)
            allowing = [stack for stack in lacking if not guard or self.enabled[stack][guard]]
            if guard == "":
                yield subject, None
            elif not self._arrives(scene.rich, command, route, value):
                yield subject, "does not reach a driver that has it"
            else:
                leaks = any(self._arrives(stack, command, route, value) for stack in allowing)
                yield subject, "reaches a driver that lacks it" if leaks else None

    def _command(self, command: str) -> str | None:
        if not all(stack.has_command(command) for stack in self.enabled):
            return "is null"
        return None if command in self._send(self.scene.rich, command, (), 0) else "is not passed on"

    def _carried_type(self, name: str) -> str | None:
        """A type that cannot be chained may travel only inside a new command or struct."""
        old = [owner for owner, fields in self.registry.fields.items()
               if self.scene.bare.knows(owner) and owner not in self.scene.added
               if any(field.type == name for field in fields)]
        return f"is a part of {old}" if old else None

    def _enumerants(self, kind: str) -> Findings:
        for each in self.scene.origins.added_enumerants(kind):
            if each.name in self.scene.added:
                findings = [finding for carrier in sorted({kind, kind.replace("FlagBits", "Flags")})
                            for finding in self._travel(each.name, carrier, each.value)]
                yield from findings or [(each.name, "is in no command")]

    def findings(self) -> Findings:
        for stack in self.scene.bare, self.scene.emulating, self.scene.rich:
            self._open_device(stack)
        chained = {link.type for base, links in self.registry.links.items() if base for link in links}
        for name in self.scene.added:
            if name in self.registry.commands:
                yield name, self._command(name)
            elif name in chained:
                yield from self._travel(name, name, None)
            elif name in self.registry.types:
                yield name, self._carried_type(name)
        for kind in self.registry.types:
            if kind != "VkStructureType" and kind not in self.scene.added:
                yield from self._enumerants(kind)
