"""--legacy, --driver and --validate on real drivers, and the summary."""
import os
import platform
import re
from pathlib import Path

from sandbox import BARRIER, HAZARD, RIG, SUBJECT, VALIDATION, VALIDATION_FAILED, Sandbox, counts

NO_CALL = "made no synchronization2 call"


class Drivers(Sandbox):
    def test_each_legacy_version(self) -> None:
        for version in "1.0", "1.1", "1.2":
            result = self.sync2_run("--legacy", version, "--validate", SUBJECT,
                                    "fill", "barrier", "fill", "barrier", "submit")
            self.assertRegex(result.stdout, rf"\Allvmpipe.*\nVulkan {version}\n\Z")
            self.assertEqual(result.stderr, "sync2-run: translated calls: 3\n"
                                            "sync2-run:          2  vkCmdPipelineBarrier2\n"
                                            "sync2-run:          1  vkQueueSubmit2\n"
                                            "sync2-run: validation errors: 0\n")

    def test_a_legacy_driver_needs_the_layer(self) -> None:
        result = self.sync2_run("--legacy", "1.2", "--without-layer", "sh", "-c", '! "$0"', SUBJECT)
        self.assertIn("gpu_open", result.stderr)

    def test_a_native_driver_is_translated_for_only_by_force(self) -> None:
        native = "--driver", "lavapipe", "--validate"
        self.assertIn("see --force", self.sync2_run(*native, SUBJECT, "barrier").stderr)
        self.assertEqual(counts(self.sync2_run(*native, "--force", SUBJECT, "barrier")), {BARRIER: 1})

    def test_drivers_by_path(self) -> None:
        folder = Path("/usr/share/vulkan/icd.d")
        manifest = [*folder.glob(f"lvp_icd.{platform.machine()}.json"), folder / "lvp_icd.json"][0]
        library = next(Path("/usr/lib").glob(f"{platform.machine()}*/libvulkan_lvp.so"))
        (self.home / "a driver.so").symlink_to(library)
        self.write("relative.json",
                   re.sub(rb'"[^"]*libvulkan_lvp.so"', b'"./a driver.so"', manifest.read_bytes()))
        for driver in str(manifest), str(library), "a driver.so", "relative.json":
            for mode in (), ("--legacy", "1.1"):
                with self.subTest(driver=driver, mode=mode):
                    result = self.sync2_run(*mode, "--driver", driver, "sh", "-c", 'cd / && "$0"', SUBJECT)
                    self.assertIn("llvmpipe", result.stdout)

    if os.environ["SYNC2_TEST_SWIFTSHADER_DIR"]:
        def test_swiftshader_by_name(self) -> None:
            library = Path(os.environ["SYNC2_TEST_SWIFTSHADER_DIR"], "libvk_swiftshader.so")
            self.write(".local/share/vulkan/icd.d/vk_swiftshader_icd.json",
                       b'{"ICD": {"library_path": "%s"}}' % bytes(library))
            result = self.sync2_run(*RIG, "--driver", "swiftshader", SUBJECT, "barrier")
            self.assertRegex(result.stdout, r"\ASwiftShader.*\nVulkan 1.0")
            self.assertEqual(counts(result), {BARRIER: 1})


class Summary(Sandbox):
    def test_no_call_is_pointed_out(self) -> None:
        self.assertIn(NO_CALL, self.sync2_run(*RIG, SUBJECT, "fill").stderr)

    def test_nothing_is_counted_without_a_summary(self) -> None:
        self.sync2_run("--force", "printenv", "SYNC2_COMPAT_CALL_LOG", status=1)

    def test_validation_lies_below_the_layer(self) -> None:
        """From above, it would name VkBufferMemoryBarrier2."""
        for users_layers in "", VALIDATION:
            self.environment["VK_INSTANCE_LAYERS"] = users_layers
            result = self.sync2_run(*RIG, SUBJECT, "empty-range", status=VALIDATION_FAILED)
            self.assertEqual(counts(result), {BARRIER: 1, "VUID-VkBufferMemoryBarrier-size-01188": 1})

    def test_validation_above_the_layer_names_the_programs_call(self) -> None:
        for users_layers in "", VALIDATION:
            self.environment["VK_INSTANCE_LAYERS"] = users_layers
            result = self.sync2_run("--legacy", "1.0", "--validate-above", SUBJECT, "empty-range",
                                    status=VALIDATION_FAILED)
            self.assertEqual(counts(result), {BARRIER: 1, "VUID-VkBufferMemoryBarrier2-size-01188": 1})

    def test_every_hazard_is_counted_and_shown(self) -> None:
        result = self.sync2_run(*RIG, SUBJECT, *["fill"] * 301, status=VALIDATION_FAILED)
        self.assertEqual(counts(result), {HAZARD: 300})
        self.assertEqual(result.stderr.count(f"Validation Error: [ {HAZARD} ]"), 300)
        self.assertNotIn("Validation", result.stdout)

    def test_a_shaders_hazard_is_found(self) -> None:
        result = self.sync2_run(*RIG, SUBJECT, "fill", "store", status=VALIDATION_FAILED)
        self.assertEqual(counts(result), {HAZARD: 1})

    def test_errors_are_seen_despite_a_messenger_and_a_sudden_end(self) -> None:
        result = self.sync2_run(*RIG, SUBJECT, "listen", "barrier", "fill", "fill", "vanish",
                                status=VALIDATION_FAILED)
        self.assertEqual(counts(result), {BARRIER: 1, HAZARD: 1})

    def test_child_processes_add_up(self) -> None:
        script = 'cd /; "$0" barrier fill fill; "$0" barrier fill fill & "$0" barrier; wait'
        result = self.sync2_run(*RIG, "sh", "-c", script, SUBJECT, status=VALIDATION_FAILED)
        self.assertEqual(counts(result), {BARRIER: 3, HAZARD: 2})

    def test_the_programs_failure_comes_first(self) -> None:
        self.sync2_run(*RIG, "sh", "-c", '"$0" fill fill; exit 5', SUBJECT, status=5)

    def test_calls_that_escaped_validation_fail_the_run(self) -> None:
        result = self.sync2_run(*RIG, "env", "-u", "VK_LAYER_SETTINGS_PATH", SUBJECT, "barrier",
                                status=VALIDATION_FAILED)
        self.assertIn("nothing was checked", result.stderr)


class Settings(Sandbox):
    def test_the_users_file_still_counts(self) -> None:
        text = ("compat_synchronization2.force_enable = true\r\n"
                "khronos_validation.log_filename = elsewhere.txt\r\n"
                f"khronos_validation.message_id_filter = {HAZARD}")
        for name, variable, encoding in (("vk_layer_settings.txt", "", "utf-8"),
                                         ("folder/vk_layer_settings.txt", "folder", "utf-8-sig"),
                                         ("named.txt", "named.txt", "utf-16")):
            with self.subTest(name):
                file = self.write(name, text.encode(encoding))
                self.environment["VK_LAYER_SETTINGS_PATH"] = variable
                result = self.sync2_run("--driver", "lavapipe", "--validate", SUBJECT,
                                        "barrier", "fill", "fill")
                self.assertEqual(counts(result), {BARRIER: 1})
                file.unlink()

    def test_the_users_checks_join_the_synchronization_checks(self) -> None:
        script = 'grep "^khronos_validation.enables" "$VK_LAYER_SETTINGS_PATH" | tail -n 1; "$0" fill fill'
        for checks in "", "VK_VALIDATION_FEATURE_ENABLE_BEST_PRACTICES_EXT":
            for variable in "VK_LAYER_ENABLES", "VK_KHRONOS_VALIDATION_ENABLES", "":
                with self.subTest(checks=checks, variable=variable):
                    line = "" if variable else f"khronos_validation.enables = {checks} # NOTE\r\n"
                    self.write("vk_layer_settings.txt", line.encode())
                    assignments = [f"{variable}={checks}"] if variable else []
                    result = self.execute("env", *assignments, str(self.tool), *RIG,
                                          "sh", "-c", script, SUBJECT, status=VALIDATION_FAILED)
                    self.assertEqual(counts(result), {HAZARD: 1})
                    self.assertRegex(result.stdout, rf"SYNCHRONIZATION_VALIDATION_EXT,?{checks}\n")

    def test_a_file_that_would_silence_validation_is_refused(self) -> None:
        self.write(".local/share/vulkan/settings.d/vk_layer_settings.txt")
        self.assert_refused("vkconfig", "--validate")
