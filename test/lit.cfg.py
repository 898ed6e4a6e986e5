"""Configures lit: where the tests are, and which features they may require."""

import os
import shutil
from typing import Any

import lit.formats

config: Any  # Given by lit.

config.name = "lamtm"
config.test_format = lit.formats.ShTest(execute_external=True)
config.suffixes = [".test", ".lam", ".ski", ".tm", ".basis"]
config.excludes = ["Inputs", "Unit", "node_modules"]
config.test_source_root = os.path.join(config.source_dir, "test")
config.test_exec_root = os.path.join(config.build_dir, "test")

config.environment["PATH"] = os.pathsep.join(
    [os.path.join(config.build_dir, "bin"), config.llvm_tools_dir, os.environ["PATH"]]
)
config.environment["LC_ALL"] = "C.UTF-8"

config.substitutions.append(("%root", config.source_dir))
config.substitutions.append(
    ("%install", f'"{config.cmake}" --install "{config.build_dir}"')
)
# `%exits 2 lamtm ...` passes when the command ends with exactly that status.
config.substitutions.append(
    ("%exits", os.path.join(config.test_source_root, "Inputs", "exits.sh"))
)

# Other people's terms and machines are not in this repository.
corpus = os.environ.get("LAMTM_CORPUS")
if corpus:
    config.available_features.add("corpus")
    config.substitutions.append(("%corpus", os.path.abspath(corpus)))

if config.sanitized:
    config.available_features.add("sanitizers")
if os.path.exists(config.libedit):
    config.available_features.add("libedit")
for tool in "chromium clang coqc dot gcc groff node script zsh".split():
    if shutil.which(tool):
        config.available_features.add(tool)
