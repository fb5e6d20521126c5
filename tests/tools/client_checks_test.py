"""Each check that ./dev clients makes of a run can fail."""
from pathlib import Path

from sandbox import HAZARD, LEAK, SUBJECT, Sandbox

COMPARE = str(Path(__file__).parent.parent / "clients/compare.sh")
QUIET = '"$0" >/dev/null'
# Only the run with validation below the layer has a fill to spare.
EXTRA_FILL = '$(echo "$VK_INSTANCE_LAYERS" | sed -n "s/.*synchronization2:.*/fill/p")'
EXTRA_BAD_FILL = EXTRA_FILL.replace("/fill/", "/empty-fill/")
# A program's own error, on an old driver with the layer only.
OWN_BAD_FILL = '$(echo "$VK_INSTANCE_LAYERS" | sed -n "s/.*synchronization2.*/empty-fill/p")'


class ClientChecks(Sandbox):
    def expect(self, verdict: str, check: str, script: str, program: str = SUBJECT) -> None:
        self.environment.update(sync2_run=str(self.tool), logs=str(self.home))
        with self.subTest(check=check, script=script):
            result = self.execute("bash", "-c", f'source "$0"; {check} "$@"; exit "$failed_runs"', COMPARE,
                                  "sh", "-c", script, program, status=int("FAIL" in verdict))
            self.assertRegex(result.stdout, verdict)

    def test_verdicts(self) -> None:
        for script, verdict in (
            (f"{QUIET} barrier; echo done", "^ok .* 1 calls translated, same output, 0 validation"),
            (f"{QUIET} barrier fill fill; echo done", "^ok .* 1 validation errors accounted for"),
            (f"{QUIET} barrier", "^FAIL .* does not work on the native driver"),
            (f'{QUIET} barrier; echo done; [ -z "$SYNC2_AGED_VERSION" ]', "^FAIL .* the program failed"),
            (f"{QUIET} fill; echo done", "^FAIL .* the layer did no work"),
            ('"$0" barrier; echo done', "^FAIL .* output differs"),
            (f"VK_LAYER_SETTINGS_PATH= {QUIET} barrier; echo done", "^FAIL .* validation did not run"),
            (f"{QUIET} barrier fill {EXTRA_FILL}; echo done", f"^FAIL .* new validation error {HAZARD}"),
            (f"{QUIET} barrier fill fill {EXTRA_FILL}; echo done", f"^FAIL .* new validation error {HAZARD}"),
            (f"{QUIET} barrier {EXTRA_BAD_FILL}; echo done", "^FAIL .* new validation error VUID-vkCmdFill"),
            (f"{QUIET} barrier empty-fill {EXTRA_BAD_FILL}; echo done", "^ok .* 2 validation errors"),
            (f"{QUIET} barrier {OWN_BAD_FILL}; echo done", "^ok .* 1 validation errors"),
        ):
            self.expect(verdict, "check name 1.2 done", script)

    def test_a_leak_counts_unless_it_is_declared_the_programs(self) -> None:
        check = "provide=synchronization2 idle_on=powervr; check name powervr done"
        script = '"$0" enum; echo done'
        self.expect("^FAIL .* LEGACY-DRIVER-newer-enum", check, script, LEAK)
        self.expect("^ok ", f"own_leaks=vkCreateRenderPass; {check}", script, LEAK)

    def test_only_the_excused_error_passes(self) -> None:
        check = f"excused_error={HAZARD}; check name 1.2 done"
        self.expect("^ok ", check, f"{QUIET} barrier fill {EXTRA_FILL}; echo done")
        self.expect("^FAIL ", check, f"{QUIET} barrier {EXTRA_BAD_FILL}; echo done")

    def test_only_the_chosen_drivers_are_tried(self) -> None:
        self.expect(r"\Aok .* powervr .*\n\Z", "chosen_drivers=power.*; check name '1.2 powervr kepler' done",
                    f"{QUIET} barrier; echo done")

    def test_a_lack_must_show(self) -> None:
        check = "check_lack name powervr wings 'no wings'"
        self.expect("^no .* it needs wings", check, "echo no wings >&2; exit 1")
        self.expect("^FAIL .* expected to miss wings", check, "exit 1")
