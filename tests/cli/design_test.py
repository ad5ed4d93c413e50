"""phasor design. Figures are worked out afresh from the printed components."""

import json
import math
import re
from pathlib import Path
from xml.etree import ElementTree

from harness import CommandTest, describe, draw, pixels


def profile(design, r):
    u = r * r
    return sum(
        math.exp(-c["a"] * u) * (c["A"] * math.cos(c["b"] * u) + c["B"] * math.sin(c["b"] * u))
        for c in design["components"]
    )


def ripple(design, start, end, goal=lambda r: 0):
    radii = (start + i / 2000 for i in range(int(2000 * (end - start)) + 1))
    return max(abs(profile(design, r) - goal(r)) for r in radii)


class DesignTest(CommandTest):
    def design(self, options):
        return json.loads(self.succeed(f"design --format json {options}"))

    def test_discs_beat_the_published_ones_out_to_infinity(self):
        for options, count, limit in [("", 6, 0.0015), ("--components 5", 5, 0.0039)]:
            with self.subTest(count):
                design = self.design(options)
                inner, outer = ripple(design, 0, 1, lambda r: 1), ripple(design, 1.2, 12)
                self.assertEqual(len(design["components"]), count)
                self.assertLessEqual(max(inner, outer), limit)
                self.assertAlmostEqual(inner / outer, 1, delta=0.05)
                self.assertAlmostEqual(design["inner_ripple"], inner, delta=1e-5)
                self.assertAlmostEqual(design["outer_ripple"], outer, delta=1e-5)
                weights = [math.hypot(c["A"], c["B"]) for c in design["components"]]
                self.assertAlmostEqual(design["largest_weight"], max(weights))

    def test_weight_and_transition_shape_the_outer_band(self):
        design = self.design("--components 3 --transition .35 --outer-weight 30"
                             " --outer-band square")
        ratio = ripple(design, 0, 1, lambda r: 1) / ripple(design, 1.35, 1.35 * math.sqrt(2))
        self.assertAlmostEqual(ratio, 30, delta=3)
        self.assertEqual(
            [design[key] for key in ("transition", "outer_weight", "outer_band")],
            [0.35, 30, "square"],
        )

    def test_other_profiles(self):
        soft = self.design("--components 4 --profile soft --profile-amount 0.25")
        self.assertLess(ripple(soft, 0, 1, lambda r: math.exp(-r * r)), 0.01)
        curve = self.design("--components 4 --curve 1,2")
        self.assertLess(ripple(curve, 0, 1, lambda r: (1 + r) / 2), 0.03)
        self.assertLess(profile(self.design("--components 4 --profile bubble"), 0), 0.4)
        self.assertLess(profile(self.design("--components 4 --profile ring"), 0), 0.1)

    def test_a_run_repeats_and_the_search_can_be_changed(self):
        first = self.design("--components 4")
        self.assertEqual(self.design("--components 4"), first)
        others = [self.design(f"--components 4 --seed {seed}") for seed in (2, 3)]
        self.assertNotEqual(others, [first, first])
        self.assertNotEqual(others, [self.design("--components 4 --restarts 1")] * 2)

    def test_formats_hold_the_same_numbers(self):
        design = self.design("--components 2")
        numbers = [c[key] for c in design["components"] for key in "abAB"]
        kernel = self.succeed("design --components 2 --format kernel")
        self.assertEqual([float(word) for word in re.split("[,;]", kernel)], numbers)
        table = self.succeed("design --components 2")
        self.assert_close([float(word) for word in table.split()[4:12]], numbers, 1e-8)
        self.assertIn(f"r >= 1.2: {design['outer_ripple']:.3g}", table)

    def test_the_blur_puts_a_kernels_half_level_at_its_radius(self):
        kernel = self.succeed("design --components 4 --transition 0.4 --format kernel").strip()
        draw("light.tif", "-bordercolor black -border 80 -type TrueColor -depth 16", "xc:white")
        self.succeed(f"blur light.tif -o disc.png --radius 30 --kernel {kernel}")
        row = pixels("disc.png", "-crop 51x1+80+80")[::4]  # sRGB is linear this close to black.
        self.assertGreater(row[29], row[0] / 2)
        self.assertLess(row[31], row[0] / 2)

    def test_plots(self):
        self.assertIn("Ripple", self.succeed("design --components 2 --plot plot.PNG"))
        self.assertEqual(describe("plot.PNG", "%m %wx%h"), "PNG 1600x1120")
        above, below = (pixels("plot.PNG", f"-crop 1x500+500+{top}") for top in (80, 620))
        self.assertGreater(max(b - r for r, b in zip(above[::4], above[2::4])), 0.6)
        self.assertGreater(max(r - b for r, b in zip(below[::4], below[2::4])), 0.6)

        self.succeed("design --components 2 --plot plot.svg")
        self.assertTrue(ElementTree.parse("plot.svg").getroot().tag.endswith("svg"))
        self.assertEqual(set(self.files()), {Path("plot.PNG"), Path("plot.svg")})

    def test_progress_shows_on_a_terminal(self):
        shown = self.on_terminal("design --components 2")
        percents = [int(number) for number in re.findall(r"(\d+)%", shown)]
        self.assertGreater(len(set(percents)), 5)
        self.assertEqual(percents, sorted(percents))

    def test_bad_options(self):
        for options in [
            "--components 0", "--components 25", "--components 2.5", "--transition nan",
            "--transition 0,2", "--outer-weight -1", "--outer-band round", "--restarts 0",
            "--seed x", "--format xml", "--profile classic", "--profile-amount 2", "--curve 1,x",
            "--curve 1,2 --profile ring", "--plot plot.gif", "--plot", "--colour", "extra",
        ]:
            with self.subTest(options):
                self.refuse(f"design {options}", options.split()[0], status=2)
        self.refuse("design --profile custom", "--curve", status=2)
        self.refuse("design --plot missing/plot.png", "missing/plot.png")

    def test_a_failed_write_of_the_numbers_is_an_error(self):
        with open(__file__) as read_only:
            self.refuse("design --components 1", "standard output", stdout=read_only)
