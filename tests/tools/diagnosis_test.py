"""What the summary says of a program that does not start, and of the layer's other work."""
from sandbox import LEAK, SUBJECT, Sandbox, counts

HEADING = "what the program asked for, and what it found"
THEN_FAIL = "sh", "-c", '"$0"; exit 1'


class Diagnosis(Sandbox):
    def test_a_failed_program_learns_what_would_help(self) -> None:
        summary = self.sync2_run("--legacy", "adreno-6xx", *THEN_FAIL, LEAK, status=1).stderr
        self.assertIn(f"{HEADING}:\nsync2-run:   the application asks for Vulkan 1.3", summary)
        self.assertIn("the driver has Vulkan 1.1", summary)
        self.assertRegex(summary, "lacks .*VK_KHR_dynamic_rendering.*; --provide extensions would add that")
        self.assertTrue(summary.endswith("sync2-run: try --provide vulkan_1_3\n"), summary)

    def test_advice_is_a_guess_when_the_program_showed_no_wish(self) -> None:
        summary = self.sync2_run("--legacy", "adreno-6xx", *THEN_FAIL, SUBJECT, status=1).stderr
        self.assertIn("if the program needs one of those extensions, try --provide extensions", summary)

    def test_no_advice_that_has_been_taken(self) -> None:
        summary = self.sync2_run("--legacy", "adreno-6xx", "--provide", "vulkan_1_3", *THEN_FAIL, LEAK,
                                 status=1).stderr
        self.assertIn("no value of --provide would add anything", summary)

    def test_a_program_that_asks_for_less_than_is_provided(self) -> None:
        hint = "unless the program asks for that version"
        for provide, is_hinted in ("vulkan_1_3", True), ("extensions", False):
            summary = self.sync2_run("--legacy", "adreno-6xx", "--provide", provide, *THEN_FAIL, SUBJECT,
                                     status=1).stderr
            self.assertEqual(hint in summary, is_hinted, summary)

    def test_a_program_that_gives_up_quietly(self) -> None:
        summary = self.sync2_run("--legacy", "powervr", SUBJECT, "give-up").stderr
        self.assertIn("the program created no device", summary)
        self.assertNotIn("made no synchronization2 call", summary)
        self.assertIn(HEADING, summary)

    def test_a_program_that_works_is_not_nagged(self) -> None:
        summary = self.sync2_run("--legacy", "adreno-6xx", LEAK).stderr
        self.assertNotIn(HEADING, summary)
        self.assertNotIn("--provide", summary)

    def test_the_log_has_the_findings_of_any_program(self) -> None:
        log = self.sync2_run("--legacy", "adreno-6xx", "--log", "info", LEAK).stderr
        self.assertRegex(log, "sync2-compat: .* written for Vulkan 1.3; provide = vulkan_1_3 would add that")


class OtherWork(Sandbox):
    def test_it_counts_as_use_and_leaves_the_released_rows_alone(self) -> None:
        result = self.sync2_run("--legacy", "adreno-6xx", "--provide", "vulkan_1_3", LEAK, "spirv", "spirv")
        self.assertEqual(result.stderr, "sync2-run: translated calls: 0\n"
                                        "sync2-run: other work of the layer: 2\n"
                                        "sync2-run:   spirv, vkCreateShaderModule: 2\n")
        self.assertEqual(counts(result), {})
