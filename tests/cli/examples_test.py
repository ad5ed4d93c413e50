"""The manual is true: its commands run, and docs/command.md names every option."""

import re
import subprocess
from pathlib import Path

from craft import FLOAT, add_gdepth, write_exr
from harness import PHASOR, CommandTest, draw, properties

DOCS = Path(__file__).resolve().parents[2] / "docs"
PAGE, RECIPES, PRESETS = [(DOCS / f"{name}.md").read_text(encoding="utf-8")
                          for name in ["command", "recipes", "presets"]]


def blocks(page, language):
    return "".join(re.findall(rf"^```{language}\n(.*?)^```", page, re.MULTILINE | re.DOTALL))


class ExamplesTest(CommandTest):
    def run_examples(self, page):
        """Returns what they said. Each must write what it names."""
        Path("holiday").mkdir()
        Path("shoot").mkdir()
        Path("frames").mkdir()
        write_exr("frames/1.exr", {name: (FLOAT, [list(range(1, 33))] * 32) for name in "RGBZ"})
        for name in ["photo", "night", "street", "portrait", "holiday/a", "holiday/b", "shoot/a"]:
            draw(f"{name}.jpg")
        draw("depth.png", scene="-size 96x64 gradient: -depth 8")
        add_gdepth("portrait.jpg", "depth.png")
        add_gdepth("shoot/a.jpg", "depth.png")
        Path("portrait.jpg").rename("portrait.heic")  # Only the content counts.
        self.environment["PATH"] = f"{Path(PHASOR).parent}:{self.environment['PATH']}"
        script = blocks(page, "sh")
        result = subprocess.run(["sh", "-ec", script], env=self.environment, capture_output=True)
        self.assertEqual(result.returncode, 0, result.stderr)

        outputs = [Path(name) for name in re.findall(r" (?:-o|--plot|>) (\w\S*)", script)]
        self.assertGreater(len(outputs), 3)
        for output in outputs:
            self.assertTrue(list(output.iterdir()) if output.is_dir() else output.read_bytes())
        return result.stderr.decode()

    def test_the_examples_write_what_they_name(self):
        self.assertEqual(self.run_examples(PAGE), "")

    def test_the_recipes_write_what_they_name(self):
        preset = Path(self.environment["XDG_CONFIG_HOME"], "phasor/presets/wedding.preset")
        preset.parent.mkdir(parents=True)
        preset.write_text(blocks(PRESETS, "ini"), encoding="utf-8")
        self.assertRegex(self.run_examples(RECIPES), r"shoot/a\.jpg: .*focus")

    def test_the_tables_list_the_options_that_are_not_properties(self):
        blur, design = PAGE.split("## `phasor design`")
        self.assertCountEqual(re.findall(r"^\| `--([a-z-]+)", design, re.MULTILINE),
                              self.options("design"))
        self.assertCountEqual(re.findall(r"^\| (?:`-.`, )?`--([a-z-]+)", blur, re.MULTILINE),
                              set(self.options("blur")) - properties())
