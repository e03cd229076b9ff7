"""Has CMake build the Python package's extension, so that it is compiled as the library is."""
import os
import re
import shutil
import subprocess
import sysconfig
import tempfile
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

SOURCE = Path(__file__).resolve().parent


class CMakeBuild(build_ext):  # type: ignore
    def build_extension(self, extension: Extension) -> None:
        if not shutil.which("cmake"):
            raise SystemExit("mkec needs cmake on the PATH, C and C++ compilers, CaDiCaL and GLPK")
        target = Path(self.get_ext_fullpath(extension.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(min(os.cpu_count() or 1, 8))
        with tempfile.TemporaryDirectory() as folder:
            subprocess.run(
                ["cmake", "-S", str(SOURCE), "-B", folder,
                 *(["-G", "Ninja"] if shutil.which("ninja") else []),
                 "-DMKEC_BUILD_PROGRAM=OFF", "-DMKEC_INSTALL=OFF",
                 f"-DMKEC_PYTHON_INCLUDE_DIR={sysconfig.get_path('include')}"], check=True)
            subprocess.run(["cmake", "--build", folder, "--target", "mkec_python",
                            "--parallel", jobs], check=True)
            shutil.copy(Path(folder, "python/mkec/_native.so"), target)


# These stand here and not in pyproject.toml, which setuptools below 61 would ignore without a word.
setup(
    name="mkec",
    description="Dynamic maximum k-edge colouring: k disjoint matchings of most edges or weight",
    long_description=(SOURCE / "docs/python.md").read_text(encoding="utf-8"),
    long_description_content_type="text/markdown",
    python_requires=">=3.9",
    classifiers=["Typing :: Typed"],
    extras_require={"results": ["h5py>=3.5", "pandas"]},
    package_dir={"": "python"},
    packages=["mkec"],
    package_data={"mkec": ["py.typed", "*.pyi"]},
    version=re.findall(r'MKEC_VERSION_TEXT "(.*)"',
                       (SOURCE / "algorithms/core/version.h").read_text())[0],
    license="GPL-3.0-or-later",
    ext_modules=[Extension("mkec._native", sources=[])],
    cmdclass={"build_ext": CMakeBuild},
    options={"build": {"build_base": "build-python"}},  # build/ is CMake's
)
