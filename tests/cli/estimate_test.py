"""Blurring by estimated depth. The models are stand-ins, which give one channel as the depth."""

import ctypes
import os
import resource
import shutil
import unittest
from pathlib import Path

from craft import add_gdepth
from harness import PROFILES, SANITIZED, ModelTest, draw, pixels, stand_ins, tool

# To the green stand-in, a textured slab before a dim and textured wall.
PORTRAIT = (
    "-size 240x160 xc:rgb(0,25,0) +antialias -fill rgb(0,230,0) -draw rectangle_90,40,150,159 "
    "-fill rgb(0,128,0) -draw rectangle_10,20,40,60 -seed 1 -channel RB +noise Random +channel "
    "-depth 8"
)
SUBJECT = "-crop 40x80+100+60"
BYSTANDER = "-crop 16x20+17+30"
WALL = "-crop 40x40+190+20"
# With black and white, so that a map's own range is that of the channel.
PATCHES = (
    "-size 96x64 xc:black +antialias -fill white -draw rectangle_32,0,63,31 "
    "-fill rgb(200,90,70) -draw rectangle_64,0,95,31 -fill rgb(90,170,110) "
    "-draw rectangle_0,32,31,63 -fill rgb(80,100,180) -draw rectangle_32,32,63,63 "
    "-fill rgb(120,120,120) -draw rectangle_64,32,95,63 -depth 8 -type TrueColor"
)
AUTO = "--depth-source auto --depth-model green.onnx --radius 12"


class BlurTest(ModelTest):
    def setUp(self):
        super().setUp()
        stand_ins("green")
        draw("a.png", scene=PORTRAIT)

    def sharp(self, name="b.png"):
        parts = [SUBJECT, BYSTANDER, WALL]
        return [part for part in parts if pixels(name, part) == pixels("a.png", part)]

    def test_keeps_the_subject_sharp_in_one_step(self):
        self.assertIn("on the subject around 0.50,0.6", self.remarks(f"blur a.png -o b.png {AUTO}"))
        self.assertEqual(self.sharp(), [SUBJECT])

    def test_a_point_names_the_subject_and_a_focus_ends_the_search_for_it(self):
        self.succeed(f"blur a.png -o b.png {AUTO} --focus-at 0.1,0.25")
        self.assertEqual(self.sharp(), [BYSTANDER])
        self.succeed(f"blur a.png -o b.png {AUTO} --focus 0")
        self.assertEqual(self.sharp(), [WALL])
        self.remarks(f"blur a.png -o b.png {AUTO} --focus-range 0.6")
        self.assertEqual(self.sharp(), [SUBJECT, BYSTANDER])
        self.assertIn("its middle", self.remarks(f"blur a.png -o b.png {AUTO} --no-auto-focus"))

    def test_gives_the_pixels_of_its_map_with_auto_focus(self):
        self.succeed("depth a.png -o map.png --depth-source estimated --depth-model green.onnx")
        self.remarks("blur a.png -o b.png --depth map.png --auto-focus --radius 12")
        self.remarks(f"blur a.png -o c.png {AUTO}")
        self.assertEqual(self.sharp(), [SUBJECT])
        self.assert_close(pixels("b.png", WALL), pixels("c.png", WALL), 0.01)

    def test_a_preset_takes_it_and_options_override_that(self):
        Path("green.onnx").rename("model #1.onnx")
        Path("p").write_text('version = 1\ndepth-source = auto\ndepth-model = "model #1.onnx"')
        self.remarks("blur a.png -o b.png --preset p")
        self.assertEqual(self.sharp(), [SUBJECT])
        Path("model #1.onnx").unlink()
        for options in ["--shape band", "--depth-source none"]:
            self.succeed(f"blur a.png -o b.png --preset p {options}")

    def test_auto_prefers_the_photos_own_depth_unless_that_is_damaged(self):
        draw("own.jpg", scene=PORTRAIT)
        draw("map.png", scene="-size 60x40 gradient: -depth 8")
        add_gdepth("own.jpg", "map.png")
        self.succeed("depth own.jpg -o own.png")
        self.succeed("depth own.jpg -o auto.png --depth-source auto")
        self.succeed("depth own.jpg -o model.png --depth-source estimated --depth-model green.onnx")
        self.assertEqual(pixels("auto.png"), pixels("own.png"))
        self.assertNotEqual(pixels("model.png"), pixels("own.png"))

        draw("own.jpg", scene=PORTRAIT)
        Path("map.png").write_bytes(Path("map.png").read_bytes()[:60])
        add_gdepth("own.jpg", "map.png")
        self.assertIn("is of no use", self.remarks(f"blur own.jpg -o b.png {AUTO}"))

    def test_a_flat_estimate_gets_a_warning(self):
        stand_ins("flat")
        said = self.remarks("blur a.png -o b.png --depth-source auto --depth-model flat.onnx")
        self.assertRegex(said, "warning: .*flat")

    def test_another_radius_needs_no_model_unless_the_cache_is_off(self):
        self.remarks(f"blur a.png -o b.png {AUTO}")
        self.environment["PHASOR_ONNXRUNTIME"] = "absent"
        draw("same.tif", scene="a.png")
        self.remarks(f"blur same.tif -o c.png {AUTO} --radius 20")
        self.environment["PHASOR_CACHE_MB"] = "0"
        self.refuse(f"blur a.png -o c.png {AUTO}", "PHASOR_ONNXRUNTIME")

    def test_a_batch_loads_the_model_once_and_keeps_the_cache_in_bounds(self):
        def openings(line):
            libc = ctypes.CDLL(None)
            events = libc.inotify_init1(os.O_NONBLOCK)
            libc.inotify_add_watch(events, b"green.onnx", 0x30)  # Opened, and closed.
            self.remarks(line)
            with open(events, "rb") as stream:
                return len(stream.read())

        for number in range(4):
            draw(f"{number}.png", f"-roll +{number}+0", scene="a.png")
        self.environment["PHASOR_CACHE_MB"] = "4"
        one = openings(f"blur 0.png -o out/ {AUTO}")
        shutil.rmtree(self.cache)
        self.assertEqual(openings(f"blur 0.png 1.png 2.png 3.png -o out/ {AUTO}"), one)
        self.assertTrue(3e6 < sum(file.stat().st_size for file in self.cache.glob("*/*")) <= 4e6)


class SightTest(ModelTest):
    def setUp(self):
        super().setUp()
        stand_ins("red", "green", "blue")
        draw("plain.png", scene=PATCHES)

    def assert_seen_as(self, name, expected, tolerance=0.02):
        for index, channel in enumerate(["red", "green", "blue"]):
            self.remarks(f"depth {name} -o map.png --depth-source estimated "
                         f"--depth-model {channel}.onnx")
            shown = pixels(expected, "-sample 3x2!")[index::4]
            stretched = [(value - min(shown)) / (max(shown) - min(shown)) for value in shown]
            self.assert_close(pixels("map.png", "-sample 3x2!")[::4], stretched, tolerance)

    def test_upright(self):
        draw("turned.tif", "-rotate -90 -orient right-top", scene="plain.png")
        self.assert_seen_as("turned.tif", "plain.png")

    def test_through_its_profile(self):
        srgb = PROFILES / "srgb.icc"
        for name, profile in [("wide.png", "rommrgb.icc"), ("inks.tif", "default_cmyk.icc")]:
            draw(name, f"-depth 16 -profile {srgb} -profile {PROFILES / profile}", "plain.png")
            tool("vips", "icc_transform", name, "shown.png", srgb, "--embedded",
                 "--intent=relative", "--black-point-compensation")
            self.assert_seen_as(name, "shown.png")

    def test_grey(self):
        draw("grey.png", "-colorspace Gray", scene="plain.png")
        self.assert_seen_as("grey.png", "grey.png")

    def test_with_nothing_of_what_alpha_hides(self):
        hole = "-region 32x32+64+0 -alpha set -channel A -evaluate set 0 +channel +region"
        draw("holed.png", f"-alpha set {hole}", scene="plain.png")
        draw("shown.png", "-background white -flatten", scene="holed.png")
        self.assertNotEqual(pixels("shown.png"), pixels("plain.png"))
        self.assert_seen_as("holed.png", "shown.png")

    def test_in_any_range_of_light(self):
        tool("vips", "sRGB2scRGB", "plain.png", "light.v")
        for factor in ["1", "5000", "0.0002"]:
            tool("vips", "linear", "light.v", "scaled.v", factor, "0")
            tool("vips", "rawsave", "scaled.v", "scaled.raw")
            raw = Path("scaled.raw").read_bytes()
            rows = [raw[start:start + 96 * 12] for start in range(0, len(raw), 96 * 12)]
            Path("light.pfm").write_bytes(b"PF\n96 64\n-1\n" + b"".join(reversed(rows)))
            self.assert_seen_as("light.pfm", "plain.png")


class FaultTest(ModelTest):
    BLUR = "blur a.png -o a.png --depth-source estimated"

    def setUp(self):
        super().setUp()
        stand_ins("green", "words", "nan", "greedy")
        draw("a.png")

    def test_of_the_model(self):
        Path("cut.onnx").write_bytes(Path("green.onnx").read_bytes()[:90])
        self.refuse(self.BLUR, "phasor models get")
        self.refuse("blur a.png -o b.png --depth-source auto", "a.png", "phasor models get")
        for name, words in [("absent", "neither a file"), ("cut", "cut short"),
                            ("words", "not a depth model"), ("nan", "not numbers")]:
            self.refuse(f"{self.BLUR} --depth-model {name}.onnx", f"{name}.onnx", words)

    def test_of_the_runtime_whose_telemetry_is_off_before_it_is_opened(self):
        self.environment["ORT_DISABLE_TELEMETRY"] = "0"
        for library, words in [("absent.so", "names no library"), ("libm.so.6", "is not ONNX"),
                               (os.environ["PHASOR_OLD_RUNTIME"], "1.2.silenced is too old")]:
            self.environment["PHASOR_ONNXRUNTIME"] = library
            self.refuse(f"{self.BLUR} --depth-model green.onnx", words, "PHASOR_ONNXRUNTIME")
            self.succeed("blur a.png -o b.png")

    @unittest.skipIf(SANITIZED, "the sanitizers take the address space, and end a greedy process")
    def test_of_memory(self):
        self.refuse(f"{self.BLUR} --depth-model greedy.onnx", "not enough memory")
        self.refuse(f"{self.BLUR} --depth-model green.onnx", "not enough memory",
                    preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (400 << 20,) * 2))

    def test_of_the_command_line(self):
        for options in ["--auto-focus", "--depth-model green.onnx", "--depth-source sometimes",
                        "--depth-source auto --depth a.png", "--depth-source auto --shape band",
                        "--depth-source auto --embedded-depth",
                        "--auto-focus --focus 1 --depth-source auto"]:
            self.refuse(f"blur a.png -o b.png {options}", options.split()[0], status=2)
