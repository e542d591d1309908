"""Compiles the Cython modules; everything else is in pyproject.toml."""

import os
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

# SLTCLEAN_CHECKED=1 builds with every index checked, and the LSTM in portable code, for testing.
checked = os.environ.get("SLTCLEAN_CHECKED") == "1"
flags = ["/std:c++17"] if sys.platform == "win32" else ["-std=c++17", "-O1" if checked else "-O3", "-g0"]

headers = list(Path("sltclean").rglob("*.h"))
extensions = [
    Extension(
        ".".join(source.with_suffix("").parts),
        [str(source)],
        language="c++",
        include_dirs=["sltclean/features", "sltclean/detectors"],
        depends=[str(header) for header in headers if header.parent.name != "detectors" or source.stem == "lstm"],
        define_macros=[("_GLIBCXX_ASSERTIONS", "1"), ("SLT_PLAIN", "1")] if checked else [],
        extra_compile_args=flags,
    )
    for source in sorted(Path("sltclean").rglob("*.pyx"))
]
directives = {"language_level": 3, "boundscheck": checked, "wraparound": False, "cdivision": True, "auto_pickle": False}

# The Makefile compiles in place, where only what changed is rebuilt, and tells pip not to compile it all again.
if os.environ.get("SLTCLEAN_PREBUILT") == "1":
    extensions = []

setup(
    ext_modules=cythonize(extensions, compiler_directives=directives, build_dir="build/cython"),
    options={"build_ext": {"parallel": os.cpu_count()}},
)
