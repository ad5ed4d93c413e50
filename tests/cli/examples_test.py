"""docs/command.md is true: its examples run, and it names every option."""

import re
import subprocess
from pathlib import Path

from craft import add_gdepth
from harness import PHASOR, CommandTest, draw, properties

PAGE = (Path(__file__).resolve().parents[2] / "docs/command.md").read_text(encoding="utf-8")


class ExamplesTest(CommandTest):
    def test_the_examples_write_what_they_name(self):
        Path("holiday").mkdir()
        for name in ["photo.jpg", "portrait.jpg", "holiday/a.jpg", "holiday/b.jpg"]:
            draw(name)
        draw("depth.png", scene="-size 96x64 gradient: -depth 8")
        add_gdepth("portrait.jpg", "depth.png")
        Path("portrait.jpg").rename("portrait.heic")  # Only the content counts.
        self.environment["PATH"] = f"{Path(PHASOR).parent}:{self.environment['PATH']}"
        script = "".join(re.findall(r"^```sh\n(.*?)^```", PAGE, re.MULTILINE | re.DOTALL))
        result = subprocess.run(["sh", "-ec", script], env=self.environment, capture_output=True)
        self.assertEqual((result.returncode, result.stderr), (0, b""))

        outputs = [Path(name) for name in re.findall(r" (?:-o|--plot|>) (\w\S*)", script)]
        self.assertGreater(len(outputs), 5)
        for output in outputs:
            self.assertTrue(list(output.iterdir()) if output.is_dir() else output.read_bytes())

    def test_the_tables_list_the_options_that_are_not_properties(self):
        blur, design = PAGE.split("## `phasor design`")
        self.assertCountEqual(re.findall(r"^\| `--([a-z-]+)", design, re.MULTILINE),
                              self.options("design"))
        self.assertCountEqual(re.findall(r"^\| (?:`-.`, )?`--([a-z-]+)", blur, re.MULTILINE),
                              set(self.options("blur")) - properties())
