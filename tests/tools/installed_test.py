"""sync2-run in an installed tree that was moved."""
import os

from sandbox import BARRIER, BUILD_DIR, RIG, SUBJECT, Sandbox, counts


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
