"""What all checks share: the registry, the drivers and the exemptions."""

from collections.abc import Iterator
from fnmatch import fnmatchcase
from pathlib import Path

import promotions
import vk_xml
from raised_stack import RaisedStack
from registry import Field, Registry

# The extensions of old drivers through whose commands an addition can reach them.
CARRIERS = ("VK_KHR_surface", "VK_KHR_swapchain", "VK_KHR_display_swapchain", "VK_KHR_push_descriptor",
            "VK_KHR_create_renderpass2", "VK_KHR_depth_stencil_resolve", "VK_KHR_ray_tracing_pipeline",
            "VK_NV_ray_tracing")

# Each is what was checked, and what is wrong with it, if anything.
Findings = Iterator[tuple[str, str | None]]


def gathered_structs(kind: str) -> list[str]:
    """`kind` is Features or Properties."""
    return [f"VkPhysicalDeviceVulkan1{minor}{kind}" for minor in (1, 2, 3)]


def read_exemptions() -> Iterator[tuple[str, str]]:
    """Each pattern, with the feature that guards it or an empty string."""
    for paragraph in Path(__file__).with_name("exemptions.txt").read_text(encoding="utf-8").split("\n\n"):
        lines = paragraph.strip().splitlines()
        if not lines[0].startswith("# "):
            raise ValueError(f"exemptions.txt gives no reason for {lines[0]}")
        guard = next((line.removeprefix("needs ") for line in lines if line.startswith("needs ")), "")
        yield from ((line, guard) for line in lines if not line.startswith(("#", "needs ")))


class Scene:
    def __init__(self, layer: str, path: str) -> None:
        self.registry, self.origins = Registry(path), vk_xml.Registry(path)
        self.added = dict.fromkeys(name for name in self.origins.providers
                                   if promotions.is_added_by(self.origins, name))
        self._exemptions = list(read_exemptions())
        every_extension = sorted({*CARRIERS, *promotions.promoted_extensions(self.origins)})
        # The first two differ only in the features that their devices get: none, or all that read true.
        self.bare, self.emulating, self.rich = (RaisedStack(self.registry, self.origins, layer, extensions)
                                                for extensions in (CARRIERS, CARRIERS, every_extension))

    def guard_of(self, subject: str) -> str | None:
        """A feature; empty for a plain exemption; None if there is neither."""
        return next((guard for pattern, guard in self._exemptions if fnmatchcase(subject, pattern)), None)

    def members(self, struct: str) -> list[Field]:
        """Those behind sType and pNext."""
        return self.registry.fields[struct][2:]

    def is_usable(self, name: str) -> bool:
        """Whether an application may use a command or struct on every one of the drivers."""
        return name in self.added or self.bare.knows(name)
