"""Where a copy of the module that is not installed finds the command."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import glpdraw

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="the commands are shell scripts")


@pytest.fixture
def last_words(tmp_path):
    """Draws with the module of a checkout in `tmp_path`, and gives the exception's line."""
    shutil.copytree(Path(glpdraw.__file__).parent, tmp_path / "bindings/python/glpdraw")
    (tmp_path / "Cargo.toml").touch()

    def run(**environment):
        done = subprocess.run(
            [sys.executable, "-c", "import glpdraw; glpdraw.draw([(1, 2)])"],
            env={"PYTHONPATH": "bindings/python", "PATH": tmp_path / "bin", **environment},
            cwd=tmp_path,
            capture_output=True,
            text=True,
            check=False,
        )
        return done.stderr.splitlines()[-1]

    return run


def add_command(folder):
    """A stand-in whose error is the name of its folder."""
    folder.mkdir(parents=True)
    (folder / "glpdraw").write_text(f"#!/bin/sh\necho 'error: {folder.name}' >&2\nexit 1\n")
    (folder / "glpdraw").chmod(0o755)
    return folder / "glpdraw"


def test_each_place_wins_over_the_later_ones(tmp_path, last_words):
    for place in "bin", "target/debug", "target/release":
        add_command(tmp_path / place)
        assert last_words().endswith("GlpdrawError: " + Path(place).name)
    assert last_words(GLPDRAW=add_command(tmp_path / "named")).endswith("GlpdrawError: named")


def test_a_command_that_is_missing_is_a_clear_error(tmp_path, last_words):
    assert "command was not found; install the wheel, set GLPDRAW" in last_words()
    add_command(tmp_path / "bin")
    assert "which is no program" in last_words(GLPDRAW=tmp_path / "none")
