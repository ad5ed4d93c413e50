"""phasor blur: options, presets and depth maps."""

import os
import re
import statistics
from pathlib import Path

from harness import NOISE, CommandTest, draw, gegl, pixels, properties, tool


class BlurTest(CommandTest):
    def setUp(self):
        super().setUp()
        draw("in.png", scene=NOISE)

    def blurred(self, options):
        self.succeed(f"blur in.png -o out.png {options}")
        return pixels("out.png")

    def test_the_result_is_the_operations_own(self):
        # Tall enough for several strips, with lamps on their borders.
        lamps = "-fill white -draw rectangle_20,380,26,386 -draw rectangle_50,700,60,770"
        draw("tall.png", f"-evaluate multiply 0.5 {lamps} -define png:exclude-chunks=gAMA,cHRM",
             NOISE.replace("96x64", "96x1100"))
        draw("map.png", "-define png:exclude-chunks=gAMA,cHRM", "-size 48x550 gradient:")
        for operation, settings in [
            ("bokeh", "radius=7.5 quality=high profile=ring aspect=2 border=wrap"),
            ("bokeh", "radius=30 blades=6 lamp-boost=0.5 grain=0.2 cat-eye=0.5 fringe=0.5"),
            ("focus-blur", "radius=12 shape=band angle=10"),
            ("depth-of-field", "radius=12 focus=0.5 depth-refine=0.5"),
        ]:
            with self.subTest(settings):
                by_map = operation == "depth-of-field"
                aux = "aux=[ load path=map.png ]".split() if by_map else []
                gegl("tall.png", "-o", "gegl.png", "--", f"phasor:{operation}",
                     *settings.split(), *aux)
                self.succeed(f"blur tall.png -o out.png {'--depth map.png' if by_map else ''}",
                             *(f"--{setting}" for setting in settings.split()))
                self.assert_close(pixels("out.png"), pixels("gegl.png"), 1e-4)

    def test_matched_grain_is_as_strong_as_the_pictures_noise(self):
        draw("in.png", scene="-size 256x256 -seed 1 xc:gray50 -attenuate 0.3 +noise Gaussian")
        noise = statistics.pstdev(pixels("in.png")[1::4])
        self.assertLess(statistics.pstdev(self.blurred("")[1::4]), 0.2 * noise)
        self.assertAlmostEqual(statistics.pstdev(self.blurred("--match-grain")[1::4]), noise,
                               delta=0.15 * noise)
        self.assertEqual(self.blurred("--match-grain --grain 0"), self.blurred(""))

    def test_a_preset_matches_each_pictures_grain(self):
        draw("in.png", scene="-size 256x256 -seed 1 xc:gray50 -attenuate 0.3 +noise Gaussian")
        Path("shoot.preset").write_text("version = 1\ngrain = 0.9\nmatch-grain = true\n")
        self.assertEqual(self.blurred("--preset shoot.preset"), self.blurred("--match-grain"))
        self.assertEqual(self.blurred("--preset shoot.preset --no-match-grain"),
                         self.blurred("--grain 0.9"))

    def test_a_radius_in_percent_is_of_the_longer_side(self):
        Path("large.preset").write_text("version = 1\nradius = 12.5\nradius-units = percent\n")
        expected = self.blurred("--radius 12")
        for options in ["--radius 12.5%", "--radius 12.5 --radius-units percent",
                        "--preset large.preset", "--preset large.preset --radius 12"]:
            self.assertEqual(self.blurred(options), expected, options)

    def test_help_and_manual_list_every_property(self):
        self.assertIn("focus-range", properties())
        self.assertLess(properties(), set(self.options("blur")))
        self.assertIn("(0 to 1500; default 10)", " ".join(self.succeed("blur --help").split()))
        manual = Path(os.environ["PHASOR_MANUAL"]).read_text().replace("\\-", "-")
        self.assertCountEqual(re.findall(r"^\\fB(?:-., )?--([a-z-]+)", manual, re.MULTILINE),
                              [option for verb in ["blur", "depth", "design", "models"]
                               for option in self.options(verb)])

    def test_presets_by_name_and_by_file(self):
        presets = self.config / "phasor/presets"
        presets.mkdir(parents=True)
        (presets / "mine.preset").write_text("version = 1\nradius = 3\nprofile = ring\n")
        expected = self.blurred("--radius 3 --profile ring")
        self.assertEqual(self.blurred("--preset mine"), expected)
        self.assertEqual(self.blurred(f"--preset {presets}/mine.preset"), expected)
        self.assertEqual(self.blurred("--radius 5 --preset mine"),
                         self.blurred("--radius 5 --profile ring"))
        self.assertNotEqual(self.blurred("--preset anamorphic"), self.blurred(""))

    def test_an_option_is_never_hidden_by_a_preset(self):
        Path("own.preset").write_text("version = 1\ncomponents = 2\nkernel = 1,0,1,0\n")
        self.assertEqual(self.blurred("--preset own.preset --quality high"),
                         self.blurred("--quality high"))
        self.assertEqual(self.blurred("--curve 0,1"), self.blurred("--profile custom --curve 0,1"))

    def test_bad_options(self):
        for options in [
            "--radius -1", "--radius 1501", "--radius nan", "--radius 2,5", "--radius", "--blurr 3",
            "--quality best", "--components 1.5", "--curve 1,x", "--curve 1 --profile ring",
            "--kernel 1,2", "--focus 0.5", "--format gif", "--format jpeg", "--output-quality 0",
            "--preset none", "--preset in.png", "--output out.gif", "--depth=",
            "--focus-at 0.5,0.5", "--focus-at 0.5 --shape band", "--focus-at 2,0 --shape band",
            "--size 0.5", "--shape band --embedded-depth", "--embedded-depth --depth in.png",
            "--focus 1 --focus-at 0,0 --embedded-depth", "--outline M", "--format pfm",
        ]:
            with self.subTest(options):
                name = re.split("[ =]", options)[0]
                self.refuse(f"blur in.png -o out.png {options}", name, status=2)
        self.refuse("blur in.png", "--output", status=2)
        self.refuse("blur -o out.png", "no picture", status=2)
        self.refuse("blur in.png in.png -o out.png", "out.png", "folder", status=2)
        self.refuse("sharpen", "sharpen", status=2)
        self.refuse("", "--help", status=2)

    def test_the_depth_map_lines_up_with_the_photo_as_it_is_shown(self):
        tool("convert", "in.png", "-depth", "8", "turned.jpg")
        tool("exiftool", "-n", "-Orientation=6", "turned.jpg")
        self.succeed("blur turned.jpg -o sharp.png --radius 0")
        draw("upright.png", scene="-size 16x12 xc:white xc:black -append")
        draw("tagged.jpg", scene="-size 48x64 xc:white xc:black +append")
        tool("exiftool", "-n", "-Orientation=6", "tagged.jpg")
        Path("far.preset").write_text("version = 1\ninvert-depth = true\n")
        top, bottom = "-crop 64x30+0+0", "-crop 64x30+0+66"
        for options, sharp, soft in [
            ("--depth upright.png", top, bottom),
            ("--depth tagged.jpg --preset far.preset --no-invert-depth", top, bottom),
            ("--depth upright.png --focus 0", bottom, top),
            ("--depth upright.png --invert-depth", bottom, top),
        ]:
            with self.subTest(options):
                self.succeed(f"blur turned.jpg -o out.png --radius 5 {options}")
                self.assert_close(pixels("out.png", sharp), pixels("sharp.png", sharp), 0.01)
                greens = pixels("out.png", soft)[1::4]
                self.assertLess(max(greens) - min(greens), 0.4)

    def test_depth_counts_as_stored(self):
        for name in ["grey.png", "colour.tif"]:
            draw(name, "-type TrueColor", "-size 8x8 xc:rgb(51,51,51) -depth 8")
            self.remarks(f"blur in.png -o out.png --depth {name} --focus 0.2")
            self.assert_close(pixels("out.png"), pixels("in.png"), 1e-3)

    def test_it_needs_no_gegl_module(self):
        self.environment["GEGL_PATH"] = str(self.config)
        self.succeed("blur in.png -o out.png")
