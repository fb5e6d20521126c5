"""sync2-run --legacy CLASS."""
import re
import signal

from sandbox import BARRIER, BUILD_DIR, LEAK, SUBJECT, VALIDATION_FAILED, Sandbox, counts

DEMO = str(BUILD_DIR / "tests/demo/vulkan_1_3/sync2-demo-1.3")
VERSIONS = {"adreno-5xx": "1.1", "adreno-6xx": "1.1", "mali-bifrost": "1.1", "mali-valhall": "1.1",
            "powervr": "1.1", "desktop-1.2": "1.2", "kepler": "1.2"}


class Classes(Sandbox):
    def test_list(self) -> None:
        listing = self.sync2_run("--legacy", "list").stdout
        self.assertEqual(dict(re.findall(r"(?m)^(\S+) +Vulkan (\S+)  \S", listing)),
                         {"1.0": "1.0", "1.1": "1.1", "1.2": "1.2", **VERSIONS})
        self.assertIn("vulkan.gpuinfo.org (CC BY 4.0)", listing)

    def test_each_class(self) -> None:
        for name, version in VERSIONS.items():
            with self.subTest(name):
                result = self.sync2_run("--legacy", name, SUBJECT, "barrier")
                self.assertIn(f"Vulkan {version}\n", result.stdout)
                self.assertEqual(counts(result), {} if name == "kepler" else {BARRIER: 1})

    def test_the_vulkan_1_3_demo_runs_on_each(self) -> None:
        # Validation 1.3.239 is older than the struct in which the demo sets `provide`.
        self.write("vk_layer_settings.txt",
                   b"khronos_validation.message_id_filter = VUID-VkInstanceCreateInfo-pNext-pNext")
        for name in VERSIONS:
            with self.subTest(name):
                result = self.sync2_run("--legacy", name, "--validate", DEMO, "picture.png")
                self.assertIn("Pixels: 65536 of 65536 are right", result.stdout)
                if name == "adreno-6xx":
                    for shim in "spirv", "dynamic_state", "dynamic_rendering", "timeline_semaphore":
                        self.assertIn(f"  {shim}, vk", result.stderr)

    def test_a_misspelt_extension_stops_the_program(self) -> None:
        self.environment["SYNC2_AGED_HIDE"] = "VK_KHR_multiveiw"
        result = self.sync2_run("--legacy", "powervr", SUBJECT, status=1)
        self.assertIn("names VK_KHR_multiveiw", result.stderr)


class Leaks(Sandbox):
    """What is newer than the class, and reaches it all the same."""

    def test_each_is_reported(self) -> None:
        # That also gives validation the chance to remember the shader as valid.
        self.sync2_run("--driver", "lavapipe", "--validate", LEAK, "struct", "enum", "command", "spirv")
        for name in "adreno-5xx", "kepler":
            for leak, error, status in (("struct", "pNext-pNext|newer-struct", VALIDATION_FAILED),
                                        ("enum", "storeOp-parameter|newer-enum", VALIDATION_FAILED),
                                        ("spirv", "InconsistentSpirv|pCode-08737", 1)):
                with self.subTest(name=name, leak=leak):
                    result = self.sync2_run("--legacy", name, "--validate", LEAK, leak, status=status)
                    self.assertRegex(" ".join(counts(result)), error)

    def test_a_command_is_null_as_on_a_real_driver(self) -> None:
        result = self.sync2_run("--legacy", "mali-valhall", "--validate", LEAK, "command",
                                status=128 + signal.SIGSEGV)
        self.assertIn("a command that the driver lacks", result.stderr)

    def test_without_validation_the_driver_complains(self) -> None:
        result = self.sync2_run("--legacy", "powervr", LEAK, *["enum"] * 30)
        self.assertEqual(result.stderr.count("vkCreateRenderPass is given VK_ATTACHMENT_STORE_OP_NONE"), 20)
        self.assertIn("no more of these", result.stderr)

    def test_they_are_not_counted_as_the_programs_errors(self) -> None:
        result = self.sync2_run("--legacy", "powervr", "--validate-above",
                                "sh", "-c", '"$0" enum; exit 5', LEAK, status=5)
        self.assertNotIn("LEGACY-DRIVER-newer-enum", counts(result))

    def test_a_plain_version_lets_them_pass(self) -> None:
        self.assertNotIn("legacy driver:", self.sync2_run("--legacy", "1.1", LEAK, "enum", "spirv").stderr)
