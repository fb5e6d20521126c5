"""Runs sync2-run away from the user's variables, settings and layers."""
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

BUILD_DIR = Path(os.environ["SYNC2_TEST_BUILD_DIR"])
LAYER = os.environ["SYNC2_TEST_LAYER_NAME"]
SUBJECT = str(BUILD_DIR / "tests/tools/sync2_run_subject")
LEAK = str(BUILD_DIR / "tests/tools/legacy_driver/sync2_run_leak")
VALIDATION = "VK_LAYER_KHRONOS_validation"
RIG = ("--legacy", "1.0", "--validate")
BARRIER = "vkCmdPipelineBarrier2"
HAZARD = "SYNC-HAZARD-WRITE-AFTER-WRITE"
VALIDATION_FAILED = 123
CANNOT_RUN = 125

Result = subprocess.CompletedProcess[str]


def counts(result: Result) -> dict[str, int]:
    """The rows of the summary."""
    rows = re.findall(r"^sync2-run: +(\d+)  (\S+)$", result.stderr, re.MULTILINE)
    return {name: int(count) for count, name in rows}


class Sandbox(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory(prefix="sync2 tools ")
        self.addCleanup(folder.cleanup)
        self.home = Path(folder.name)
        self.scratch = self.home / "scratch"
        self.scratch.mkdir()
        self.tool = BUILD_DIR / "tools/sync2-run"
        self.environment = {"PATH": os.environ["PATH"], "HOME": str(self.home), "TMPDIR": str(self.scratch),
                            "XDG_RUNTIME_DIR": str(self.home)}

    def tearDown(self) -> None:
        self.assertEqual(list(self.scratch.glob("sync2-run*")), [], "temporary files were left behind")

    def execute(self, *command: str, status: int = 0, text: str = "") -> Result:
        result = subprocess.run(command, env=self.environment, cwd=self.home, input=text, text=True,
                                capture_output=True, timeout=120, check=False)
        self.assertEqual(result.returncode, status, result.stdout + result.stderr)
        # Newer validation layers name their log file on the program's output.
        result.stdout = re.sub(r"(?m)^Validation Layer Info - .*\n", "", result.stdout)
        return result

    def sync2_run(self, *arguments: str, status: int = 0, text: str = "") -> Result:
        return self.execute(str(self.tool), *arguments, status=status, text=text)

    def assert_refused(self, complaint: str, *arguments: str) -> None:
        """One line says what is wrong, and the program does not start."""
        result = self.sync2_run(*arguments, "--", "echo", "started", status=CANNOT_RUN)
        self.assertRegex(result.stderr, rf"\Async2-run: .*{re.escape(complaint)}.*\n\Z")
        self.assertEqual(result.stdout, "")

    def write(self, name: str, content: bytes = b"") -> Path:
        path = self.home / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
        return path
