"""Runs the real command in a fresh folder, and looks at its files with other people's tools."""

import array
import functools
import json
import os
import pty
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

PHASOR = os.environ["PHASOR"]
TESTS = Path(__file__).resolve().parents[1]
PROFILES = Path("/usr/share/color/icc/ghostscript")
LOSSY = 0.02
SANITIZED = os.environ.get("PHASOR_SANITIZERS", "none") != "none"

NOISE = "-size 96x64 -seed 1 xc:gray +noise Random -depth 16"
# Four flat quarters that differ in grey too, so that any turn, mirror or tint shows.
QUARTERS = (
    "-size 96x64 xc:rgb(200,60,40) +antialias -fill rgb(60,200,90) -draw rectangle_48,0,95,31 "
    "-fill rgb(40,50,140) -draw rectangle_0,32,47,63 -fill rgb(240,220,170) "
    "-draw rectangle_48,32,95,63 -depth 8 -type TrueColor"
)


def words(line):
    """Splits a command line at spaces; in a drawing, an underscore stands for one."""
    return [w.replace("_", " ") if w.startswith("rectangle") else w for w in line.split()]


def tool(*command):
    result = subprocess.run(command, capture_output=True)
    assert result.returncode == 0, (command, result.stderr)
    return result.stdout


def gegl(*arguments):
    return tool(TESTS / "sanitizers/preloaded", "gegl", *arguments)


def draw(name, options="", scene=QUARTERS):
    tool("convert", *words(f"{scene} {options}"), name)


def stand_ins(*kinds):
    """Writes KIND.onnx for each of the kinds in tests/models/stand_ins.h."""
    tool(os.environ["PHASOR_STAND_INS"], *kinds)


def describe(name, escapes):
    return tool("identify", "-format", escapes, name).decode()


def tags(name):
    return json.loads(tool("exiftool", "-json", "-n", name))[0]


def profile_in(name):
    return tool("exiftool", "-binary", "-ICC_Profile", name)


def pixels(name, options=""):
    """Red, green, blue and alpha of each pixel, from 0 to 1."""
    raw = tool("convert", name, *words(options), "-depth", "16", "-endian", "LSB", "rgba:-")
    return [sample / 65535 for sample in array.array("H", raw)]


def quarters(name, options=""):
    """The middle of each quarter, as a viewer shows it."""
    return pixels(name, f"-auto-orient {options} -sample 2x2!")


def floats(name):
    """The samples as libvips finds them, unclipped. An EXR's are always red, green, blue, alpha."""
    tool("vips", "rawsave", name, "samples.raw")
    return array.array("f", Path("samples.raw").read_bytes())


@functools.cache
def properties():
    infos = (gegl("--info", f"phasor:{name}") for name in ["depth-of-field", "focus-blur"])
    text = b"".join(infos).decode(errors="replace")
    return set(re.findall(r"^([a-z-]+) +\[", text, re.MULTILINE)) - {"frame"}


class CommandTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        self.config = Path(folder.name, "config")
        self.cache = Path(folder.name, "cache")
        self.models = Path(folder.name, "models")
        self.environment = {
            **os.environ,
            "LC_ALL": "C.UTF-8",
            "XDG_CONFIG_HOME": str(self.config),
            "XDG_CACHE_HOME": str(self.cache),
            "PHASOR_MODELS": str(self.models),
        }
        Path(folder.name, "work").mkdir()
        os.chdir(Path(folder.name, "work"))

    def start(self, line, *more, **options):
        streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}
        command = [PHASOR, *line.split(), *more]
        return subprocess.Popen(command, env=self.environment, **{**streams, **options})

    def succeed(self, line, *more):
        with self.start(line, *more) as process:
            output, errors = process.communicate()
        self.assertEqual((process.returncode, errors), (0, ""))
        return output

    def remarks(self, line, *more):
        """What a command that succeeds has to say."""
        with self.start(line, *more) as process:
            errors = process.communicate()[1]
        self.assertEqual(process.returncode, 0, errors)
        return errors

    def refuse(self, line, *expected, status=1, **options):
        """Expects one line that holds all of `expected`, and no change to any file."""
        before = self.files()
        with self.start(line, **options) as process:
            errors = process.communicate()[1]
        self.assertRegex(errors, r"\Aphasor: [^\n]+\n\Z")
        for text in expected:
            self.assertIn(text, errors)
        self.assertEqual(process.returncode, status)
        self.assertEqual(self.files(), before)

    def options(self, command):
        return re.findall(r"^  (?:-., )?--([a-z-]+)", self.succeed(f"{command} -h"), re.MULTILINE)

    def on_terminal(self, line):
        """What the command writes to standard error if that is a terminal."""
        ours, theirs = pty.openpty()
        shown = b""
        with self.start(line, stderr=theirs) as process, open(ours, "rb", buffering=0) as terminal:
            os.close(theirs)
            try:
                while part := terminal.read(4096):
                    shown += part
            except OSError:  # Linux's way to end a terminal's output.
                pass
        self.assertEqual(process.returncode, 0)
        return shown.decode()

    def files(self):
        return {path: path.is_file() and hash(path.read_bytes()) for path in Path().rglob("*")}

    def assert_close(self, actual, expected, tolerance):
        self.assertEqual(len(actual), len(expected))
        self.assertLessEqual(max(abs(a - b) for a, b in zip(actual, expected)), tolerance)


class ModelTest(CommandTest):
    def setUp(self):
        super().setUp()
        needed = "PHASOR_TESTS_NEED_RUNTIME" in os.environ
        if not needed and "They run on" not in self.succeed("models"):
            self.skipTest("ONNX Runtime is missing")
