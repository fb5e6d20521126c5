#!/usr/bin/env python3
"""Lowers the corpus, and has spirv-val judge the results. Usage: judge_test.py LOWER_PROGRAM CORPUS"""

import re
import struct
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from cases import CASES
from make_corpus import file_of

PROGRAM, CORPUS = sys.argv[1], Path(sys.argv[2])
HEADER = Path(__file__).resolve().parents[4] / "src/shims/spirv/lowering/lower.h"
ENVIRONMENTS = {3: "vulkan1.1", 4: "vulkan1.1spv1.4", 5: "vulkan1.2", 6: "vulkan1.3"}
ABILITIES = {name: 1 << int(bit) for name, bit in re.findall(r"SPIRV_(\w+) = 1 << (\d+)", HEADER.read_text())}


def opcodes(module: Path) -> set[int]:
    words = [word for word, in struct.iter_unpack("<I", module.read_bytes())]
    found, position = set(), 5
    while position < len(words):
        found.add(words[position] & 0xffff)
        position += words[position] >> 16
    return found


class Lowering(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.output = Path(folder.name)

    def run_tool(self, *command: str | Path) -> str:
        done = subprocess.run(command, capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, f"{command[-1]}: {done.stderr}")
        return done.stdout

    def lower(self, modules: list[Path], minor: int, abilities: str) -> list[str]:
        mask = sum(ABILITIES[name] for name in abilities.split())
        return self.run_tool(PROGRAM, str(minor), str(mask), self.output, *modules).splitlines()

    def validate(self, module: Path, minor: int, abilities: str) -> None:
        options = ["--allow-localsizeid"] if "LOCAL_SIZE_ID" in abilities else []
        self.run_tool("spirv-val", "--target-env", ENVIRONMENTS[minor], *options, module)

    def test_written_modules(self) -> None:
        for case in CASES:
            source = CORPUS / file_of(case)
            for expect in case.expect:
                with self.subTest(case.name, minor=expect.minor, abilities=expect.abilities):
                    if case.valid:
                        self.validate(source, 6, "")
                    outcome, = self.lower([source], expect.minor, expect.abilities)
                    if expect.refused:
                        self.assertRegex(outcome, f"^refused: {expect.refused} [a-z]")
                        continue
                    self.assertEqual(outcome, "untouched" if expect.untouched else "lowered")
                    if expect.untouched:
                        continue
                    self.validate(self.output / source.name, expect.minor, expect.abilities)
                    text = self.run_tool("spirv-dis", "--no-indent", self.output / source.name)
                    for pattern in expect.has:
                        self.assertRegex(text, pattern)
                    for pattern in expect.lacks:
                        self.assertNotRegex(text, pattern)

    def test_compiled_modules(self) -> None:
        modules = sorted(set(CORPUS.glob("*.spv")) - {CORPUS / file_of(case) for case in CASES})
        self.assertGreaterEqual(len(modules), 300)
        # CopyLogical, TerminateInvocation, DemoteToHelperInvocation, ExecutionModeId, DecorateString.
        self.assertLessEqual({400, 4416, 5380, 331, 5632}, set().union(*map(opcodes, modules)))
        everything = " ".join(ABILITIES)
        for minor, abilities, share in [(3, "", modules), (3, everything, modules[::3]),
                                        (4, "NON_SEMANTIC", modules[1::3]), (5, "TERMINATE", modules[2::3])]:
            with self.subTest(minor=minor, abilities=abilities):
                self.assertEqual(set(self.lower(share, minor, abilities)), {"lowered"})
                lowered = [self.output / module.name for module in share]
                for module in lowered:
                    self.validate(module, minor, abilities)
                # spirv-val takes any extension, so a second lowering shows that none was left.
                self.assertEqual(set(self.lower(lowered, minor, abilities)), {"untouched"})


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
