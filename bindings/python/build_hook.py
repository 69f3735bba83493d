"""Puts the shared library, and cffi's reading of its header, into the wheel."""

import json
import os
import re
import shutil
import subprocess
import sysconfig
from pathlib import Path
from typing import Any

from cffi import FFI
from hatchling.builders.hooks.plugin.interface import BuildHookInterface


def build_library(root: Path) -> Path:
    if not shutil.which("cargo"):
        raise RuntimeError("building f5c needs Rust's cargo on PATH, or a built libf5c.so in F5C_LIBRARY")
    command = ["cargo", "build", "--release", "--lib", "--locked", "--message-format=json-render-diagnostics"]
    # Its own folder, so that a build without the command line does not displace a checkout's own.
    target = os.environ.get("CARGO_TARGET_DIR", "target/python/cargo")
    command += ["--no-default-features", "--target-dir", target]
    messages = subprocess.run(command, cwd=root, check=True, stdout=subprocess.PIPE).stdout.splitlines()
    files = (Path(name) for message in messages for name in json.loads(message).get("filenames", []))
    return next(file for file in files if file.name in ("libf5c.so", "libf5c.dylib"))


def declarations(header: str) -> str:
    """The header without its directives, except integer constants: cffi has no preprocessor."""
    header = re.sub(r"#ifdef __cplusplus.*?#endif", "", header, flags=re.DOTALL)
    header = header.replace("UINT64_MAX", str(2**64 - 1))
    return re.sub(r"^#(?!define \w+ \d+$).*", "", header, flags=re.MULTILINE)


class LibraryHook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        root = Path(self.root)
        package = root / "bindings/python/f5c"
        library = os.environ.get("F5C_LIBRARY") or build_library(root)
        # A process may have the old copy mapped, so it is replaced and not overwritten.
        (package / "libf5c.so").unlink(missing_ok=True)
        shutil.copy(library, package / "libf5c.so")

        ffi = FFI()
        ffi.cdef(declarations((root / "include/f5c.h").read_text(encoding="utf-8")))
        ffi.set_source("f5c._abi", None)
        ffi.emit_python_code(str(package / "_abi.py"))

        build_data["artifacts"] += ["/bindings/python/f5c/libf5c.so", "/bindings/python/f5c/_abi.py"]
        build_data["pure_python"] = False
        build_data["tag"] = "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())
