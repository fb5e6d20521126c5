"""Each check that ./dev clients makes of a run can fail."""
from pathlib import Path

from sandbox import HAZARD, SUBJECT, Sandbox

COMPARE = Path(__file__).parent.parent / "clients/compare.sh"
CHECK = "bash", "-c", 'source "$0"; check name 1.2 done "$@"; exit "$failed_runs"', str(COMPARE)
QUIET = '"$0" >/dev/null'
# Only the run under the layer has a fill to spare.
EXTRA_FILL = '$(echo "$VK_INSTANCE_LAYERS" | sed -n "s/.*synchronization2.*/fill/p")'
EXTRA_BAD_FILL = EXTRA_FILL.replace("/fill/", "/empty-fill/")


class ClientChecks(Sandbox):
    def test_verdicts(self) -> None:
        self.environment.update(sync2_run=str(self.tool), logs=str(self.home))
        for script, verdict in (
            (f"{QUIET} barrier; echo done", "^ok .* 1 calls translated, same output, 0 validation"),
            (f"{QUIET} barrier fill fill; echo done", "^ok .* 1 validation errors of its own"),
            (f"{QUIET} barrier", "^FAIL .* does not work on the native driver"),
            (f'{QUIET} barrier; echo done; [ -z "$SYNC2_AGED_VERSION" ]', "^FAIL .* the program failed"),
            (f"{QUIET} fill; echo done", "^FAIL .* no call was translated"),
            ('"$0" barrier; echo done', "^FAIL .* output differs"),
            (f"VK_LAYER_SETTINGS_PATH= {QUIET} barrier; echo done", "^FAIL .* validation did not run"),
            (f"{QUIET} barrier fill {EXTRA_FILL}; echo done", f"^FAIL .* new validation error {HAZARD}"),
            (f"{QUIET} barrier fill fill {EXTRA_FILL}; echo done", f"^FAIL .* new validation error {HAZARD}"),
            (f"{QUIET} barrier {EXTRA_BAD_FILL}; echo done", "^FAIL .* new validation error VUID-vkCmdFill"),
            (f"{QUIET} barrier empty-fill {EXTRA_BAD_FILL}; echo done", "^ok .* 2 validation errors"),
        ):
            with self.subTest(script):
                result = self.execute(*CHECK, "sh", "-c", script, SUBJECT, status=int("FAIL" in verdict))
                self.assertRegex(result.stdout, verdict)
