#!/usr/bin/env python3
"""For ./dev test --gpu.

facts VULKANINFO          prints the device's Vulkan version, and whether it has synchronization2
report VULKANINFO JUNIT   prints a short report of CTest's results, with no path or name of the user's
"""

import platform
import re
import subprocess
import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

MOST_NAMES = 5


class Device:
    """The first one in the output of vulkaninfo. The tests take that one too."""

    def __init__(self, vulkaninfo: str) -> None:
        self.instance, _, devices = vulkaninfo.partition("\nGPU0:")
        self.text = devices.partition("\nGPU1:")[0]
        self.version = first(r"apiVersion .*?(\d+\.\d+\.\d+)", self.text)
        self.has_synchronization2 = bool(re.search(r"\bsynchronization2 += (true|1)", self.text))

    def field(self, name: str) -> str:
        return first(rf"\b{name} *= (.*)", self.text)


def first(pattern: str, text: str) -> str:
    match = re.search(pattern, text)
    return match[1].strip() if match else "unknown"


def some(names: Iterable[str]) -> str:
    listed = list(dict.fromkeys(names))
    rest = len(listed) - MOST_NAMES
    return ", ".join(listed[:MOST_NAMES]) + (f" and {rest} more" if rest > 0 else "")


def revision() -> str:
    command = "git", "-C", str(Path(__file__).parent), "describe", "--always", "--dirty"
    return subprocess.run(command, capture_output=True, text=True, check=False).stdout.strip() or "unknown"


def heading(device: Device) -> Iterator[str]:
    loader = first(r"Vulkan Instance Version: (\S+)", device.instance)
    validation = first(r"VK_LAYER_KHRONOS_validation .*Vulkan version ([\d.]+)", device.instance)
    yield f"sync2-compat {revision()}"
    yield f"Device   {device.field('deviceName')}, {device.field('vendorID')}:{device.field('deviceID')}"
    yield "Driver   " + ", ".join(map(device.field, ("driverName", "driverInfo", "driverVersion")))
    yield f"Vulkan   {device.version}, with{'' if device.has_synchronization2 else 'out'} synchronization2"
    yield f"System   {platform.system()} {platform.machine()}, loader {loader}, validation {validation}"


def describe_run(run: Element) -> Iterator[str]:
    output = run.findtext("system-out", "")
    # cmocka lists the skipped and failed cases a second time, so each name counts once.
    lines = re.findall(r"(?m)^\[ +(RUN|OK|SKIPPED|FAILED) +\] (\S+)$", output)
    cases = {name: verdict for verdict, name in lines}
    totals = Counter(cases.values())
    words = {"OK": "passed", "SKIPPED": "skipped", "FAILED": "failed"}
    tally = ", ".join(f"{totals[verdict]} {word}" for verdict, word in words.items() if totals[verdict])
    verdict = {"run": "ok", "fail": "FAILED"}.get(run.get("status", ""), "not run")
    yield f"{verdict:9}{run.attrib['name'].removeprefix('lavapipe.'):40} {tally}".rstrip()
    if verdict == "FAILED":
        for title, names in (("failed", [name for name in cases if cases[name] == "FAILED"]),
                             ("ended in", [name for name in cases if cases[name] == "RUN"]),
                             ("errors", re.findall(r"\b(?:VUID|SYNC|UNASSIGNED|LEGACY)-[\w-]+", output))):
            if names:
                yield f"{'':11}{title}: {some(names)}"


def report(device: Device, results: Element) -> Iterator[str]:
    yield from heading(device)
    yield ""
    runs = sorted(results.iter("testcase"), key=lambda run: run.attrib["name"])
    for run in runs:
        yield from describe_run(run)
    yield ""
    yield f"{sum(run.get('status') == 'run' for run in runs)} of {len(runs)} runs passed"


def main() -> None:
    if (sys.argv[1:2], len(sys.argv)) not in ((["facts"], 3), (["report"], 4)):
        sys.exit(__doc__)
    device = Device(Path(sys.argv[2]).read_text(errors="replace"))
    if sys.argv[1] == "facts":
        print(device.version.rpartition(".")[0], "ON" if device.has_synchronization2 else "OFF")
    else:
        print(*report(device, ElementTree.parse(sys.argv[3]).getroot()), sep="\n")


if __name__ == "__main__":
    main()
