"""Checks the built layer against a vk.xml. Each command, struct and enum that Vulkan 1.2 or 1.3 added must
reach a 1.1 driver that has its extension, and never one that has not; or else exemptions.txt says why."""

import argparse
import itertools
import os
import sys
from collections import Counter
from typing import Any

from member_checks import MemberChecks
from route_checks import RouteChecks
from scene import Scene


def give_up(event: Any) -> None:
    """An exception in one of the driver's callbacks would otherwise only be printed."""
    sys.__unraisablehook__(event)
    os._exit(1)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("layer", help="the layer's library")
    parser.add_argument("registry", help="vk.xml")
    options = parser.parse_args()
    sys.unraisablehook = give_up
    scene = Scene(options.layer, options.registry)
    counts: Counter[str] = Counter()
    for subject, fault in itertools.chain(MemberChecks(scene).findings(), RouteChecks(scene).findings()):
        guard = scene.guard_of(subject)
        if fault and guard != "":
            print(f"{subject}: {fault}")
        counts["exempt" if guard == "" else "wrong" if fault else "guarded" if guard else "handled"] += 1
    totals = (f"{counts[each]} {each}" for each in ("handled", "guarded", "exempt", "wrong"))
    print(f"vk.xml revision {scene.registry.version}: {', '.join(totals)}")
    return 1 if counts["wrong"] or not counts["handled"] else 0


if __name__ == "__main__":
    sys.exit(main())
