"""Has CMake build the Python package's extension and the program, as it builds them elsewhere.

Where the program cannot be built, the package does without it, and keeps a note of the cause.
"""
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

SOURCE = Path(__file__).resolve().parent
NOTE = "why_no_program.txt"
# All that the build adds to the package, besides the extension.
PROGRAM_PARTS = ("bin", "share", NOTE)
# Other names under which pkg-config may know a library.
ALIASES = {"hdf5": ["hdf5-serial"]}


def missing_packages() -> list[str]:
    """Of the program's libraries, by their Debian names."""
    if not shutil.which("pkg-config"):
        return ["pkg-config"]
    listed = (SOURCE / "packaging/packages.txt").read_text(encoding="utf-8")
    return [package for package, module in re.findall(r"^build +(\S+) +module:(\S+)", listed, re.M)
            if all(subprocess.run(["pkg-config", "--exists", name]).returncode
                   for name in [module, *ALIASES.get(module, [])])]


def configure(folder: str, with_program: bool) -> list[str]:
    return ["cmake", "-S", str(SOURCE), "-B", folder,
            *(["-G", "Ninja"] if shutil.which("ninja") else []),
            f"-DMKEC_BUILD_PROGRAM={with_program}", f"-DMKEC_INSTALL={with_program}",
            "-DMKEC_BUILD_TESTS=OFF", "-DCMAKE_INSTALL_RPATH_USE_LINK_PATH=ON",
            f"-DMKEC_PYTHON_INCLUDE_DIR={sysconfig.get_path('include')}"]


def build(folder: str, *targets: str) -> list[str]:
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(min(os.cpu_count() or 1, 8))
    return ["cmake", "--build", folder, "--parallel", jobs, "--target", *targets]


def add_program(folder: str, package: Path) -> str:
    """Returns why it failed, or nothing."""
    configured = subprocess.run(configure(folder, True), stderr=subprocess.PIPE, text=True)
    sys.stderr.write(configured.stderr)
    if configured.returncode and MISSING:
        return f"It lacked {', '.join(MISSING)}; install those, or their like from conda-forge."
    if configured.returncode:
        return f"CMake said: {' '.join(configured.stderr.split())}"
    if subprocess.run(build(folder, "mkec_program", "mkec-check")).returncode:
        return "It did not compile; `pip install --verbose` shows what to mend."
    subprocess.run(["cmake", "--install", folder, "--component", "program", "--prefix",
                    str(package)], check=True)
    return ""


def remove_program(package: Path) -> None:
    """An earlier build may have left one."""
    for part in PROGRAM_PARTS:
        shutil.rmtree(package / part, ignore_errors=True)
        (package / part).unlink(missing_ok=True)


class CMakeBuild(build_ext):  # type: ignore
    def build_extension(self, extension: Extension) -> None:
        if not shutil.which("cmake"):
            raise SystemExit("mkec needs cmake on the PATH, C and C++ compilers, CaDiCaL and GLPK")
        target = Path(self.get_ext_fullpath(extension.name)).resolve()
        target.parent.mkdir(parents=True, exist_ok=True)
        remove_program(target.parent)
        with tempfile.TemporaryDirectory() as folder:
            failure = add_program(folder, target.parent)
            if failure:
                self.warn(f"mkec is built without its program. {failure}")
                (target.parent / NOTE).write_text(failure, encoding="utf-8")
                subprocess.run(configure(folder, False), check=True)
            subprocess.run(build(folder, "mkec_python"), check=True)
            shutil.copy(Path(folder, "python/mkec/_native.so"), target)

    def copy_extensions_to_source(self) -> None:
        """For `pip install --editable`."""
        super().copy_extensions_to_source()
        built, package = Path(self.build_lib, "mkec"), SOURCE / "python/mkec"
        remove_program(package)
        for part in PROGRAM_PARTS:
            if (built / part).exists():
                shutil.move(built / part, package / part)


MISSING = missing_packages()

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
    # Without the program, these would only hide one that is installed elsewhere.
    entry_points={} if MISSING else {
        "console_scripts": ["mkec = mkec.__main__:main", "mkec-check = mkec.__main__:check"]},
    cmdclass={"build_ext": CMakeBuild},
    options={"build": {"build_base": "build-python"}},  # build/ is CMake's
)
