"""Options, and what passes between sync2-run and its program."""
import signal
import subprocess

from sandbox import CANNOT_RUN, LAYER, RIG, SUBJECT, VALIDATION, VALIDATION_FAILED, Sandbox

# With no summary to print, sync2-run becomes the program. Otherwise it stays as its parent.
MODES = ((), RIG)


class Options(Sandbox):
    def test_help_names_every_option(self) -> None:
        usage = self.sync2_run("--help").stdout
        for option in "force", "provide", "validate", "log", "legacy", "driver", "without-layer", "version":
            self.assertIn(f"--{option}", usage)

    def test_version(self) -> None:
        self.assertRegex(self.sync2_run("--version").stdout, r"\d+\.\d+\.\d+")

    def test_misuse_is_named(self) -> None:
        self.write("empty.json", b"{}")
        self.write("stale.json", b'{"ICD": {"library_path": "./gone.so"}}')
        for complaint, *arguments in (
            ("unknown option '--forse'", "--forse"),
            ("--log needs a value", "--log"),
            ("--legacy needs a value", "--legacy="),
            ("not 'loud'", "--log", "loud"),
            ("not '1.3'", "--legacy", "1.3"),
            ("not '1x0'", "--legacy=1x0"),
            ("not 'mali'", "--legacy", "mali"),
            ("not 'kepler|1.2'", "--legacy", "kepler|1.2"),
            ("not 'vulkan_1_4'", "--provide", "vulkan_1_4"),
            ("--provide contradicts", "--provide=extensions", "--without-layer"),
            ("not 'radv'", "--driver", "radv"),
            ("no library_path", "--legacy", "1.0", "--driver", "empty.json"),
            ("gone.so is missing", "--driver", "stale.json"),
            ("contradicts", "--force", "--without-layer"),
        ):
            with self.subTest(arguments):
                self.assert_refused(complaint, *arguments)

    def test_a_program_is_needed(self) -> None:
        for arguments in (), ("--force",), ("--",):
            self.assertIn("no program", self.sync2_run(*arguments, status=CANNOT_RUN).stderr)

    def test_missing_system_parts_name_their_package(self) -> None:
        self.environment.update(XDG_DATA_DIRS=str(self.home), XDG_CONFIG_DIRS=str(self.home))
        self.assert_refused("vulkan-validationlayers", "--validate")
        self.assert_refused("mesa-vulkan-drivers", "--legacy", "1.2")

    def test_provide(self) -> None:
        for value in "synchronization2", "extensions", "vulkan_1_3":
            result = self.sync2_run("--provide", value, "printenv", "VK_COMPAT_SYNCHRONIZATION2_PROVIDE")
            self.assertEqual(result.stdout, f"{value}\n")

    def test_log(self) -> None:
        self.assertEqual(self.sync2_run("--driver", "lavapipe", SUBJECT).stderr, "")
        self.assertIn("llvmpipe", self.sync2_run("--driver", "lavapipe", "--log", "info", SUBJECT).stderr)


class Program(Sandbox):
    def test_arguments_and_input_arrive_unchanged(self) -> None:
        for mode in MODES:
            result = self.sync2_run(*mode, "sh", "-c", 'printf "[%s]" "$@"; cat', "sh", "a  b", "", "--force",
                                    "*", "--log=x", text="input")
            self.assertEqual(result.stdout, "[a  b][][--force][*][--log=x]input")

    def test_status_is_the_programs(self) -> None:
        for mode in MODES:
            self.sync2_run(*mode, "sh", "-c", "exit 42", status=42)

    def test_programs_that_cannot_start(self) -> None:
        for mode in MODES:
            for name in "no-such-program", "./no-such-program":
                self.assertIn(f"not found: {name}", self.sync2_run(*mode, name, status=127).stderr)
            self.sync2_run(*mode, str(self.write("not-executable")), status=126)

    def test_a_killed_program_still_gets_its_summary(self) -> None:
        result = self.sync2_run(*RIG, "sh", "-c", "kill -KILL $$", status=128 + signal.SIGKILL)
        self.assertRegex(result.stderr, r"\Async2-run: .*SIGKILL\nsync2-run: translated calls: 0")

    def test_signals_reach_the_program(self) -> None:
        script = "trap 'exit 7' HUP INT TERM; echo ready; for i in $(seq 600); do sleep 0.1; done"
        for number in signal.SIGHUP, signal.SIGINT, signal.SIGTERM:
            # The test runner may have been started with the signal ignored.
            command = ["env", "--default-signal", str(self.tool), *RIG, "sh", "-c", script]
            with self.subTest(number), subprocess.Popen(command, env=self.environment, stdout=subprocess.PIPE,
                                                        stderr=subprocess.DEVNULL) as process:
                assert process.stdout
                process.stdout.readline()
                process.send_signal(number)
                self.assertEqual(process.wait(), 7)

    def test_a_process_left_running_does_not_hold_the_summary_back(self) -> None:
        script = 'mkfifo stop; (exec 3>"$(ls -d scratch/*)/pipe"; cat stop) >/dev/null 2>&1 &'
        self.sync2_run(*RIG, "sh", "-c", script)
        (self.home / "stop").write_bytes(b"")

    def test_variables_with_common_names_are_kept(self) -> None:
        names = "name", "file", "library", "manifest", "program", "signal", "interrupted", "status", "log"
        self.environment.update(dict.fromkeys(names, "mine"))
        for mode in MODES:
            self.assertEqual(self.sync2_run(*mode, "printenv", *names).stdout, "mine\n" * len(names))


class WholeLines(Sandbox):
    def run_merged(self, script: str) -> list[str]:
        merge = "sh", "-c", 'exec "$@" 2>&1', "sh"
        command = *merge, str(self.tool), *RIG, "sh", "-c", script, SUBJECT
        return self.execute(*command, status=VALIDATION_FAILED).stdout.splitlines()

    def test_validation_stays_out_of_the_programs_lines(self) -> None:
        # So many messages fill the pipe, and most are out before the subject ends.
        hazards = '"$0" ' + "fill " * 300 + ">/dev/null"
        for stream in "1", "2":
            lines = self.run_merged(f"exec >&{stream}; printf 'first half, '; {hazards}; "
                                    "echo second half; printf end")
            self.assertIn("first half, second half", lines)
            self.assertLess(lines.index("end"), lines.index("sync2-run: translated calls: 0"))

    def test_the_program_stays_out_of_validations_lines(self) -> None:
        lines = self.run_merged('for i in 1 2 3; do "$0" ' + "fill " * 100 + ">/dev/null; echo mine; done")
        self.assertEqual([line for line in lines if "mine" in line], ["mine"] * 3)

    def test_output_that_goes_elsewhere_is_untouched(self) -> None:
        self.assertEqual(self.sync2_run(*RIG, "printf", "no end").stdout, "no end")


class OtherLayers(Sandbox):
    def test_the_search_path_has_only_folders(self) -> None:
        script = 'IFS=:; for place in $VK_LAYER_PATH; do [ ! -f "$place" ] || exit; done'
        for mode in MODES:
            self.sync2_run(*mode, "sh", "-c", script)

    def test_names_are_kept_and_not_repeated(self) -> None:
        self.environment["VK_INSTANCE_LAYERS"] = f"VK_LAYER_A:{VALIDATION}:{LAYER}:VK_LAYER_B"
        for options, wanted in (
            ((), [LAYER, "VK_LAYER_A", VALIDATION, "VK_LAYER_B"]),
            (("--validate",), [LAYER, VALIDATION, "VK_LAYER_A", "VK_LAYER_B"]),
            (("--without-layer",), ["VK_LAYER_A", VALIDATION, "VK_LAYER_B"]),
        ):
            names = self.sync2_run(*options, "printenv", "VK_INSTANCE_LAYERS").stdout
            self.assertEqual(names.strip().split(":"), wanted)

    def test_search_paths_are_kept(self) -> None:
        for variable in "VK_ADD_LAYER_PATH", "VK_LAYER_PATH":
            self.environment[variable] = f"/{variable}/one:/{variable}/t w o"
            self.assertIn(self.environment[variable], self.sync2_run("printenv", "VK_LAYER_PATH").stdout)

    def test_a_layer_from_the_system_folders_still_runs(self) -> None:
        self.environment["VK_INSTANCE_LAYERS"] = VALIDATION
        self.assertIn("size-01188", self.sync2_run("--legacy", "1.1", SUBJECT, "empty-range").stdout)
