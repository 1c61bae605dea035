"""Builds mwvc from its Go module, and puts it in the wheel. GOOS and GOARCH choose the platform.

In a clone the module is one folder up. A source distribution has a copy of it in the folder go.
"""

import email
import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface
from hatchling.metadata.plugin.interface import MetadataHookInterface

HERE = Path(__file__).resolve().parent
MODULE = HERE / "go" if (HERE / "PKG-INFO").exists() else HERE.parent
BUILD_FLAGS = ["-buildvcs=auto", "-trimpath", "-ldflags=-s -w"]  # as in scripts/release, so that Go compiles once

# The program is static, so any Linux will do. Go needs macOS 12.
PLATFORMS = {
    "linux/amd64": "manylinux2014_x86_64.manylinux_2_17_x86_64.musllinux_1_1_x86_64",
    "linux/arm64": "manylinux2014_aarch64.manylinux_2_17_aarch64.musllinux_1_1_aarch64",
    "darwin/amd64": "macosx_12_0_x86_64",
    "darwin/arm64": "macosx_12_0_arm64",
    "windows/amd64": "win_amd64",
    "windows/arm64": "win_arm64",
}


def run(*command: str, **environment: str) -> bytes:
    return subprocess.check_output(command, cwd=MODULE, env=os.environ | environment)


def sources() -> list[Path]:
    """Returns the files that building the program for any platform takes."""
    kinds = ("GoFiles", "IgnoredGoFiles", "SFiles", "IgnoredOtherFiles", "EmbedFiles")
    each = "".join("{{range ." + kind + "}}{{$.Dir}}/{{.}}\n{{end}}" for kind in kinds)
    listed = run("go", "list", "-f", each, "./...").decode().splitlines()
    files = [Path(name).resolve() for name in listed if name and not name.endswith("_test.go")]
    return [*files, MODULE / "go.mod", MODULE / "go.sum", MODULE / "scripts/notices.go", *MODULE.glob("LICENSE")]


class Version(MetadataHookInterface):
    def update(self, metadata: dict[str, Any]) -> None:
        """The version is git's latest tag, or 0.0.0, and then the commit if that is another."""
        if (HERE / "PKG-INFO").exists():
            metadata["version"] = email.message_from_bytes((HERE / "PKG-INFO").read_bytes())["Version"]
            return
        try:
            described = run("git", "describe", "--tags", "--match", "v[0-9]*", "--always").decode().strip()
        except (OSError, subprocess.CalledProcessError):
            metadata["version"] = "0.0.0"
        else:
            tagged = described.startswith("v")
            metadata["version"] = re.sub(r"-(\d+-g\w+)$", r"+\1", described) if tagged else f"0.0.0+g{described}"


class Program(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            raise RuntimeError("mwvc bundles a built program, and cannot be installed as editable")
        if not shutil.which("go") or not (MODULE / "go.mod").exists():
            raise RuntimeError("building mwvc takes Go on the PATH, and its whole source; a wheel needs neither")
        self.folder = tempfile.TemporaryDirectory()
        if self.target_name == "sdist":
            build_data["force_include"] |= {
                str(path): f"go/{path.relative_to(MODULE).as_posix()}" for path in sources()
            }
            return
        target = "/".join(run("go", "env", "GOOS", "GOARCH").decode().split())
        run("go", "build", *BUILD_FLAGS, "-o", self.folder.name, ".", CGO_ENABLED="0")
        (program,) = Path(self.folder.name).iterdir()
        notices = program.with_name("THIRD_PARTY_NOTICES.txt")
        notices.write_bytes(run("go", "run", "scripts/notices.go", target, GOOS="", GOARCH=""))

        build_data["force_include"][str(program)] = f"mwvc/bin/{program.name}"
        for terms in [notices, *MODULE.glob("LICENSE")]:
            build_data["extra_metadata"][str(terms)] = terms.name
        build_data["pure_python"] = False
        if target in PLATFORMS:
            build_data["tag"] = f"py3-none-{PLATFORMS[target]}"
        else:
            build_data["infer_tag"] = True

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.folder.cleanup()
