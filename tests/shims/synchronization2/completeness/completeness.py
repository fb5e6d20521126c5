"""Checks the built layer against a vk.xml: every stage and access bit, and every way by which an image layout
or a stage mask reaches a command, is translated or is excused in exemptions.txt."""

import argparse
import sys
from collections.abc import Callable, Iterator
from fnmatch import fnmatchcase
from functools import partial
from pathlib import Path
from typing import Any

from arguments import Builder, read
from registry import Registry, Route, spell
from stack import Stack

NEW_STAGE_TYPES = {"VkPipelineStageFlags2", "VkPipelineStageFlagBits2"}
LEGACY_STAGE_TYPES = {"VkPipelineStageFlags", "VkPipelineStageFlagBits"}
CARRIERS = NEW_STAGE_TYPES | LEGACY_STAGE_TYPES | {"VkImageLayout"}
# A template's data is untyped, so the handle beside it is the only sign of the layouts in it.
TEMPLATE = "VkDescriptorUpdateTemplate"

Check = Callable[[], str | None]


class Prober:
    """Each check returns what is wrong, or None."""

    def __init__(self, registry: Registry, stack: Stack) -> None:
        self.registry = registry
        self.stack = stack

    def _number(self, name: str) -> int:
        return self.registry.numbers["VK_" + name]

    def _received(self, command: str, arguments: dict[str, Any], types: set[str]) -> list[tuple[Route, int]]:
        found: list[tuple[Route, int]] = []

        def listen(called: str, given: dict[str, Any]) -> None:
            for route in self.registry.routes(called, types):
                found.extend((route, value) for value in read(self.registry, given, route))

        self.stack.listener = listen
        self.stack.call(command, arguments)
        return found

    def _destination(self, stages: int, accesses: int, wanted: str) -> int:
        build = Builder(self.registry, self.stack.handles)
        barrier = build.struct("VkMemoryBarrier2", srcStageMask=self._number("PIPELINE_STAGE_TRANSFER_BIT"),
                               dstStageMask=stages, dstAccessMask=accesses)
        info = build.struct("VkDependencyInfo", memoryBarrierCount=1,
                            pMemoryBarriers=build.address_of(barrier))
        arguments = {"commandBuffer": self.stack.handles["VkCommandBuffer"],
                     "pDependencyInfo": build.address_of(info)}
        masks = {"VkPipelineStageFlags", "VkAccessFlags"}
        received = self._received("vkCmdPipelineBarrier2", arguments, masks)
        return next((value for route, value in received if route[-1].name == wanted), 0)

    def _is_legacy(self, group: str, mask: int) -> bool:
        return mask != 0 and mask & ~sum(set(self.registry.bits[group].values())) == 0

    def stage_bit(self, bit: int) -> str | None:
        sent = self._destination(bit, 0, "dstStageMask")
        if self._is_legacy("VkPipelineStageFlagBits", bit):
            return None if sent & bit else f"has a legacy twin but becomes {sent:#x}"
        if sent & self._number("PIPELINE_STAGE_ALL_COMMANDS_BIT"):
            return "widens to ALL_COMMANDS, like an unknown bit"
        return None if self._is_legacy("VkPipelineStageFlagBits", sent) else f"becomes {sent:#x}"

    def access_bit(self, name: str, bit: int) -> str | None:
        every_stage = sum(set(self.registry.bits["VkPipelineStageFlagBits2"].values()))
        sent = self._destination(every_stage, bit, "dstAccessMask")
        if self._is_legacy("VkAccessFlagBits", bit):
            return None if sent & bit else f"has a legacy twin but becomes {sent:#x}"
        opposite = "_READ_" if "_WRITE_" in name else "_WRITE_"
        legacy_bits = self.registry.bits["VkAccessFlagBits"]
        if any(sent & value for other, value in legacy_bits.items() if opposite in other):
            return "widens to reads and writes, like an unknown bit"
        return None if self._is_legacy("VkAccessFlagBits", sent) else f"becomes {sent:#x}"

    def _leaks(self, kind: str, value: int) -> bool:
        if kind == "VkImageLayout":
            return value in (self._number("IMAGE_LAYOUT_READ_ONLY_OPTIMAL"),
                             self._number("IMAGE_LAYOUT_ATTACHMENT_OPTIMAL"))
        return not self.stack.is_native and (kind in NEW_STAGE_TYPES or value == 0)

    def interception(self, command: str) -> str | None:
        return None if self.stack.intercepts(command) else f"{command} is not intercepted"

    def route(self, command: str, route: Route) -> str | None:
        """Sends a value that a legacy driver must not see, then a harmless one. Neither may leak, and the
        driver must be able to tell them apart."""
        is_output = route[0].is_pointer and not route[0].is_const
        if is_output or not self.stack.intercepts(command):
            return self.interception(command)
        kind = route[-1].type
        if kind == "VkImageLayout":
            names = ("IMAGE_LAYOUT_READ_ONLY_OPTIMAL", "IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL")
        else:
            names = ("PIPELINE_STAGE_2_COPY_BIT" if kind in NEW_STAGE_TYPES else "PIPELINE_STAGE_NONE",
                     "PIPELINE_STAGE_COMPUTE_SHADER_BIT")
        outcomes = []
        for name in names:
            build = Builder(self.registry, self.stack.handles)
            arguments = build.values(route[0].owner, route, self._number(name))
            received = self._received(command, arguments, CARRIERS)
            for where, value in received:
                if self._leaks(where[-1].type, value):
                    return f"{command} lets {value:#x} reach the driver at {spell(where)}"
            outcomes.append(received)
        return f"{command} loses the value" if outcomes[0] == outcomes[1] else None


def read_patterns(name: str) -> list[str]:
    path = Path(__file__).with_name(name)
    patterns = []
    for paragraph in path.read_text(encoding="utf-8").split("\n\n"):
        lines = paragraph.strip().splitlines()
        if not lines[0].startswith("# "):
            raise ValueError(f"{path}: no reason is given for {lines[0]}")
        patterns += [line for line in lines if not line.startswith("#")]
    return patterns


def matches(subject: str, patterns: list[str]) -> bool:
    return any(fnmatchcase(subject, pattern) for pattern in patterns)


def subjects(registry: Registry, prober: Prober, forced: Prober) -> Iterator[tuple[str, Check]]:
    native_only = read_patterns("native_only.txt")
    for group, bits in registry.bits.items():
        for name, bit in bits.items():
            if group == "VkPipelineStageFlagBits2":
                yield name, partial(prober.stage_bit, bit)
            elif group == "VkAccessFlagBits2":
                yield name, partial(prober.access_bit, name, bit)
            elif group.startswith(("VkPipelineStageFlagBits3", "VkAccessFlagBits3")):
                yield name, lambda: "lies beyond the 64 bits that this test can send"
    for command, main in registry.commands.items():
        for route in registry.routes(main, CARRIERS):
            chosen = forced if matches(spell(route), native_only) else prober
            yield spell(route), partial(chosen.route, command, route)
        for route in registry.routes(main, {TEMPLATE}):
            if any(field.name == "pData" for field in registry.fields[route[-1].owner]):
                yield spell(route), partial(prober.interception, command)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("layer", help="the layer's library")
    parser.add_argument("registry", help="vk.xml, no newer than the headers that the layer was built with")
    options = parser.parse_args()
    registry = Registry(options.registry)
    prober = Prober(registry, Stack(registry, options.layer, is_native=False))
    forced = Prober(registry, Stack(registry, options.layer, is_native=True))
    exemptions = read_patterns("exemptions.txt")

    handled, excused, faults = 0, 0, 0
    for subject, check in subjects(registry, prober, forced):
        if matches(subject, exemptions):
            excused += 1
        elif fault := check():
            print(f"{subject}: {fault}")
            faults += 1
        else:
            handled += 1
    print(f"vk.xml revision {registry.version}: {handled} handled, {excused} exempt, {faults} neither")
    return 1 if faults or not handled else 0


if __name__ == "__main__":
    sys.exit(main())
