"""What the build says about the libraries that it finds."""
import os
import pathlib
import subprocess

GENERATORS = pathlib.Path(__file__).resolve().parents[2] / "generators"


def test_an_old_igraph_is_named_with_its_version(tmp_path):
    (tmp_path / "igraph.pc").write_text("Name: igraph\nDescription: old\nVersion: 0.9.6\n")
    (tmp_path / "CMakeLists.txt").write_text(
        "cmake_minimum_required(VERSION 3.16)\nproject(probe NONE)\nfind_package(PkgConfig)\n"
        f'add_subdirectory("{GENERATORS}" generators)\n')
    path = f"{tmp_path}:{os.environ.get('PKG_CONFIG_PATH', '')}"
    result = subprocess.run(["cmake", "-S", tmp_path, "-B", tmp_path / "build"], text=True,
                            env={**os.environ, "PKG_CONFIG_PATH": path}, capture_output=True)
    assert result.returncode != 0
    assert "needs igraph 0.10 or later, but found igraph 0.9.6" in " ".join(result.stderr.split())
