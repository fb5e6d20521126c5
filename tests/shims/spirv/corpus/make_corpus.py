#!/usr/bin/env python3
"""Makes the tests' modules, all for Vulkan 1.3. Those named run-* are also run on a driver."""

import argparse
import shutil
import subprocess
from pathlib import Path

import generated
from cases import CASES
from written import Case

STAGES = ["comp", "frag", "comp", "frag", "vert"]


def file_of(case: Case) -> str:
    return f"{'run' if case.runs else 'case'}-{case.name}.{case.stage}.spv"


def compile_all(folder: Path, sources: dict[str, str], *options: str) -> None:
    """One process takes them all, since setting glslang up costs more than a shader does."""
    for name, text in sources.items():
        (folder / name).write_text(text)
    subprocess.run(["glslc", "-c", "-w", "--target-env=vulkan1.3", *options, *sources],
                   cwd=folder, check=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="is emptied first")
    parser.add_argument("--count", type=int, default=300, help="how many shaders to generate")
    arguments = parser.parse_args()
    folder: Path = arguments.folder
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)

    for case in CASES:
        subprocess.run(["spirv-as", "--target-env", f"spv1.{case.minor}", "-o", folder / file_of(case), "-"],
                       input=case.text(), text=True, check=True)
    plain, optimized, hlsl = {}, {}, {}
    for seed in range(arguments.count):
        stage = STAGES[seed % len(STAGES)]
        runs = seed < arguments.count // 12 and stage != "vert"
        name = f"{'run' if runs else 'glsl'}-{seed}.{stage}"
        if seed % 20 == 19:
            hlsl[f"hlsl-{seed}.frag"] = generated.hlsl(seed)
        elif seed % 7 == 6:
            optimized[name] = generated.glsl(seed, stage, runs)
        else:
            plain[name] = generated.glsl(seed, stage, runs)
    compile_all(folder, plain)
    compile_all(folder, optimized, "-O", "-g")
    compile_all(folder, hlsl, "-x", "hlsl", "-fhlsl_functionality1", "-fauto-bind-uniforms")
    (folder / "complete").touch()


if __name__ == "__main__":
    main()
