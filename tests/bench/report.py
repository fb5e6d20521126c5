#!/usr/bin/env python3
"""Measures our layer, hand-written legacy calls and other layers, and prints the figures as Markdown."""

import argparse
import json
import os
import subprocess
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

from chart import draw_chart

TIMED_RUNS = 25
CHARTED_WORKLOADS = 6


@dataclass
class Subject:
    """A layer, or with no manifest the floor."""

    label: str
    manifest: Path | None = None
    timings: list[dict[str, float]] = field(default_factory=list)
    instructions: dict[str, float] = field(default_factory=dict)

    def layer(self) -> dict[str, str]:
        return dict(json.loads(self.manifest.read_text())["layer"]) if self.manifest else {}

    def nanoseconds(self, workload: str) -> float:
        # Other load on the machine only ever adds time.
        return min(timing[workload] for timing in self.timings)


def run(command: list[str], subject: Subject, **settings: str) -> dict[str, float]:
    environment = {name: value for name, value in os.environ.items() if not name.startswith("VK_")} | settings
    if subject.manifest:
        environment["VK_LAYER_PATH"] = str(subject.manifest.parent)
        command = [*command, subject.layer()["name"]]
    output = subprocess.run(command, env=environment, check=True, stdout=subprocess.PIPE, text=True).stdout
    return {name: float(number) for name, number in (line.split("\t") for line in output.splitlines())}


def count_instructions(program: str, subject: Subject) -> dict[str, float]:
    with tempfile.TemporaryDirectory() as folder:
        callgrind = ["valgrind", "--quiet", "--tool=callgrind", f"--callgrind-out-file={folder}/dump",
                     "--toggle-collect=counted_calls", "--dump-after=counted_calls"]
        calls = run([*callgrind, program, "count"], subject)
        dumps = [Path(folder, f"dump.{number + 1}").read_text() for number in range(len(calls))]
    return {name: int(dump.rpartition("totals:")[2]) / count
            for (name, count), dump in zip(calls.items(), dumps)}


def stripped_size(subject: Subject) -> str:
    library = subject.manifest.parent / subject.layer()["library_path"] if subject.manifest else Path()
    if not library.is_file():
        return "not beside its manifest"
    with tempfile.NamedTemporaryFile() as copy:
        subprocess.run(["strip", "-o", copy.name, library], check=True)
        return f"{Path(copy.name).stat().st_size / 1024:,.1f} KiB"


def print_table(rows: list[list[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(*rows)]
    rule = ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])]
    for first, *rest in [rows[0], rule, *rows[1:]]:
        print("|", " | ".join([first.ljust(widths[0]), *map(str.rjust, rest, widths[1:])]), "|")
    print()


def print_speed(floor: Subject, ours: Subject, others: list[Subject]) -> None:
    subjects = [floor, ours, *others]
    rows = [["Instructions (ns) per call", *(subject.label for subject in subjects),
             *(f"{other.label} / ours, in time" for other in others)]]
    for name in floor.instructions:
        rows.append([name,
                     *(f"{each.instructions[name]:,.0f} ({each.nanoseconds(name):,.1f})"
                       for each in subjects),
                     *(f"{other.nanoseconds(name) / ours.nanoseconds(name):.1f}" for other in others)])
    print_table(rows)


def print_precision_and_size(program: str, ours: Subject, others: list[Subject]) -> None:
    command = [program, "precision"]
    plain = run(command, ours)
    merged = run(command, ours, VK_SYNCHRONIZATION2_MERGE_BARRIERS="true")
    print_table([
        ["Layer", f"Waits added to the {plain['waits asked for']:.0f} asked for", "Stripped size"],
        [ours.label, f"{plain['added waits']:.0f}", stripped_size(ours)],
        [f"{ours.label}, merge_barriers", f"{merged['added waits']:.0f}", ""],
        *([other.label, f"{run(command, other)['added waits']:.0f}", stripped_size(other)]
          for other in others),
    ])


def other_layer(text: str) -> Subject:
    if not Path(text).is_file():
        raise argparse.ArgumentTypeError(f"{text} is not a file; give the layer's JSON manifest")
    subject = Subject("", Path(text).resolve())
    name = subject.layer()["name"]
    subject.label = name.removeprefix("VK_LAYER_").removesuffix("_synchronization2").title()
    return subject


def main() -> None:
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument("--build", type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument("--chart", type=Path, metavar="FILE.svg", help="where to draw the chart")
    parser.add_argument("others", type=other_layer, nargs="*", metavar="MANIFEST",
                        help="another layer to measure")
    options = parser.parse_args()

    program = str(options.build / "tests/bench/sync2_bench")
    floor, ours = Subject("Floor"), Subject("Ours", next((options.build / "layer").glob("*.json")))
    subjects = [floor, ours, *options.others]
    # In turns, so that a change in the machine's load falls on all alike.
    for subject in subjects * TIMED_RUNS:
        subject.timings.append(run([program, "time"], subject))
    for subject in subjects:
        subject.instructions = count_instructions(program, subject)

    print_speed(floor, ours, options.others)
    print_precision_and_size(program, ours, options.others)
    chart = options.chart or options.build / "performance.svg"
    names = list(floor.instructions)[:CHARTED_WORKLOADS]
    draw_chart(chart, names, {each.label: [each.nanoseconds(name) for name in names] for each in subjects})
    print(f"Chart: {chart}")


if __name__ == "__main__":
    main()
