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
MAIN_SHIM = "synchronization2"
PRECISION_PROGRAM = "tests/shims/synchronization2/bench/sync2_bench_precision"


@dataclass
class Subject:
    """A stack of layers, top first; with none, the floor."""

    label: str
    manifests: list[Path] = field(default_factory=list)
    timings: list[dict[str, float]] = field(default_factory=list)
    instructions: dict[str, float] = field(default_factory=dict)

    def layers(self) -> list[dict[str, str]]:
        return [dict(json.loads(manifest.read_text())["layer"]) for manifest in self.manifests]

    def nanoseconds(self, workload: str) -> float:
        # Other load on the machine only ever adds time.
        return min(timing[workload] for timing in self.timings)


def run(command: list[str], subject: Subject, **settings: str) -> dict[str, float]:
    environment = {name: value for name, value in os.environ.items() if not name.startswith("VK_")} | settings
    if subject.manifests:
        environment["VK_LAYER_PATH"] = ":".join(str(manifest.parent) for manifest in subject.manifests)
        command = [*command, ":".join(layer["name"] for layer in subject.layers())]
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
    library = subject.manifests[0].parent / subject.layers()[0]["library_path"]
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
    command = [program]
    plain = run(command, ours)
    merged = run(command, ours, VK_SYNCHRONIZATION2_MERGE_BARRIERS="true")
    print_table([
        ["Layer", f"Waits added to the {plain['waits asked for']:.0f} asked for", "Stripped size"],
        [ours.label, f"{plain['added waits']:.0f}", stripped_size(ours)],
        [f"{ours.label}, merge_barriers", f"{merged['added waits']:.0f}", ""],
        *([other.label, f"{run(command, other)['added waits']:.0f}", stripped_size(other)]
          for other in others),
    ])


def rival(text: str) -> tuple[str, Subject]:
    shim, _, paths = text.rpartition("=")
    subject = Subject("", [Path(path).resolve() for path in paths.split(",")])
    for manifest in subject.manifests:
        if not manifest.is_file():
            raise argparse.ArgumentTypeError(f"{manifest} is not a file; give the layer's JSON manifest")
    subject.label = subject.layers()[0]["name"].split("_")[2].title()
    return shim or MAIN_SHIM, subject


def measure(program: Path, subjects: list[Subject], runs: int) -> None:
    # In turns, so that a change in the machine's load falls on all alike.
    for subject in subjects * runs:
        subject.timings.append(run([str(program), "time"], subject))
    for subject in subjects:
        subject.instructions = count_instructions(str(program), subject)


def main() -> None:
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument("--build", type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument("--chart", type=Path, metavar="FILE.svg", help="where to draw the chart")
    parser.add_argument("--only", metavar="SHIM", help="measure this shim alone")
    parser.add_argument("--runs", type=int, default=TIMED_RUNS, help="how often to time each workload")
    parser.add_argument("rivals", type=rival, nargs="*", metavar="[SHIM=]MANIFEST[,MANIFEST]",
                        help=f"another layer, or two stacked, for the workloads of SHIM ({MAIN_SHIM})")
    options = parser.parse_args()

    programs = sorted((options.build / "benchmarks").glob(options.only or "*"),
                      key=lambda program: (program.name != MAIN_SHIM, program.name))
    if not programs:
        parser.error(f"{options.only} has no benchmark")
    for program in programs:
        floor, ours = Subject("Floor"), Subject("Ours", [next((options.build / "layer").glob("*.json"))])
        others = [subject for shim, subject in options.rivals if shim == program.name]
        measure(program, [floor, ours, *others], options.runs)
        print(f"{program.name}\n")
        print_speed(floor, ours, others)
        if program.name != MAIN_SHIM:
            continue
        print_precision_and_size(str(options.build / PRECISION_PROGRAM), ours, others)
        chart = options.chart or options.build / "performance.svg"
        names = list(floor.instructions)[:CHARTED_WORKLOADS]
        times = {each.label: [each.nanoseconds(name) for name in names] for each in [floor, ours, *others]}
        draw_chart(chart, names, times)
        print(f"Chart: {chart}\n")


if __name__ == "__main__":
    main()
