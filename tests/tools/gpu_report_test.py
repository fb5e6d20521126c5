"""The report of ./dev test --gpu, for results that a healthy driver never gives."""
import sys
from pathlib import Path

from sandbox import Sandbox

REPORT = sys.executable, "-B", str(Path(__file__).parent.parent / "scripts/gpu_report.py")
VULKANINFO = b"""Vulkan Instance Version: 1.2.162
VK_LAYER_KHRONOS_validation (Khronos Validation Layer) Vulkan version 1.2.141, layer version 1:
GPU0:
\tapiVersion     = 4198531 (1.1.131)
\tdeviceName     = Old GPU
GPU1:
\tapiVersion     = 1.3.230 (4206822)
\tsynchronization2 = true
"""
RESULTS = b"""<testsuite>
<testcase name="lavapipe.sound" status="run"><system-out>[ RUN      ] one
[       OK ] one
[ RUN      ] two
[  SKIPPED ] two
[  SKIPPED ] 1 test(s), listed below:
[  SKIPPED ] two
</system-out></testcase>
<testcase name="lavapipe.broken" status="fail"><system-out>[ RUN      ] wrong
/home/somebody/file.c: VUID-vkCmdDraw-None-02699 and again VUID-vkCmdDraw-None-02699
[  FAILED  ] wrong
[ RUN      ] crashing
</system-out></testcase>
<testcase name="lavapipe.waiting" status="notrun"/>
</testsuite>"""


class GpuReport(Sandbox):
    def test_facts_are_the_first_devices(self) -> None:
        facts = self.execute(*REPORT, "facts", str(self.write("info", VULKANINFO))).stdout
        self.assertEqual(facts, "1.1 OFF\n")

    def test_failures_are_named(self) -> None:
        files = self.write("info", VULKANINFO), self.write("results", RESULTS)
        report = self.execute(*REPORT, "report", *map(str, files)).stdout
        for line in ("Device +Old GPU, .*", "Vulkan +1.1.131, without synchronization2",
                     "System .* loader 1.2.162, validation 1.2.141", "ok +sound +1 passed, 1 skipped",
                     "FAILED +broken +1 failed", " +failed: wrong", " +ended in: crashing",
                     " +errors: VUID-vkCmdDraw-None-02699", "not run +waiting", "1 of 3 runs passed"):
            self.assertRegex(report, f"(?m)^{line}$")
        self.assertNotIn("somebody", report)
