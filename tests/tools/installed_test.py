"""sync2-run in an installed tree that was moved."""
import os
from pathlib import Path

from sandbox import BARRIER, BUILD_DIR, RIG, SUBJECT, VALIDATION, VALIDATION_FAILED, Sandbox, counts


class Installed(Sandbox):
    def install(self, *components: str, folder: str = "moved [to] a & b") -> None:
        for component in components:
            self.execute(os.environ["SYNC2_TEST_CMAKE"], "--install", str(BUILD_DIR),
                         "--component", component, "--prefix", str(self.home / "first"))
        self.prefix = (self.home / "first").rename(self.home / folder)
        self.tool = self.prefix / "bin/sync2-run"

    def assert_translates_once(self) -> None:
        self.assertEqual(counts(self.sync2_run(*RIG, SUBJECT, "barrier")), {BARRIER: 1})

    def test_moved_and_through_a_link(self) -> None:
        self.install("layer", "legacy_driver")
        self.assert_translates_once()
        link = self.home / "link"
        link.symlink_to(self.tool)
        self.tool = link
        self.assert_translates_once()

    def test_with_the_implicit_layer_on(self) -> None:
        self.install("layer", "legacy_driver")
        self.environment.update(XDG_DATA_HOME=str(self.prefix / "share"), ENABLE_SYNC2_COMPAT="1")
        self.assert_translates_once()
        self.sync2_run("--legacy", "1.2", "--without-layer", "sh", "-c", '! "$0"', SUBJECT)

    def share_the_folder(self) -> Path:
        """Puts the validation layer's manifest beside ours, under names that come first in any order."""
        folder = self.prefix / "share/vulkan/explicit_layer.d"
        manifest = Path("/usr/share/vulkan/explicit_layer.d/VkLayer_khronos_validation.json").read_bytes()
        for name in "A.json", "VkLayer_khronos_validation.json", "z.json":
            (folder / name).write_bytes(manifest)
        self.environment["VK_LAYER_PATH"] = str(folder)
        return folder

    def test_the_order_holds_in_a_shared_folder(self) -> None:
        """From above, validation would name VkBufferMemoryBarrier2."""
        self.install("layer", "legacy_driver", folder='"quoted" & back\\slash')
        self.share_the_folder()
        error = "VUID-VkBufferMemoryBarrier-size-01188"
        self.assertIn(error, counts(self.sync2_run(*RIG, SUBJECT, "empty-range", status=VALIDATION_FAILED)))
        self.environment["VK_INSTANCE_LAYERS"] = VALIDATION
        self.assertIn(error, self.sync2_run("--legacy", "1.0", SUBJECT, "empty-range").stdout)

    def test_a_shared_folder_serves_a_process_that_outlives_the_run(self) -> None:
        self.install("layer")
        folder = self.share_the_folder()
        self.environment["VK_LAYER_PATH"] = "/elsewhere"
        places = self.sync2_run("printenv", "VK_LAYER_PATH").stdout.strip().split(":")
        self.assertEqual([Path(place).resolve() for place in places], [Path("/elsewhere"), folder.resolve()])

    def test_another_copy_of_the_layer_does_not_win(self) -> None:
        self.install("layer", "legacy_driver")
        ours = next(self.share_the_folder().glob("VkLayer_compat_*.json"))
        stale = self.write(f"stale/{ours.name}", ours.read_bytes())
        self.environment["VK_LAYER_PATH"] = str(stale.parent)
        self.assertEqual(counts(self.sync2_run("--legacy", "1.0", SUBJECT, "barrier")), {BARRIER: 1})

    def test_missing_parts_are_named(self) -> None:
        self.install("layer")
        self.sync2_run("true")
        self.assert_refused("SYNC2_COMPAT_LEGACY_DRIVER=ON", "--legacy", "1.0")
        for part in "libVkLayer_*.so", "explicit_layer.d/*.json":
            path = next(self.prefix.rglob(part))
            path.unlink()
            self.assert_refused(f"{path.name} is missing")

    def test_a_colon_in_the_path_is_refused(self) -> None:
        self.install("layer", folder="a:b")
        self.assert_refused("colon")
