"""phasor blur on what renderers write."""

import struct
from pathlib import Path

from craft import FLOAT, HALF, read_exr, write_exr
from harness import CommandTest, draw, pixels, quarters, tool

SIDE = 48


def plane(value):
    return [[value(x, y) for x in range(SIDE)] for y in range(SIDE)]


def total(channel):
    return sum(map(sum, channel[1]))


SPOT = plane(lambda x, y: 4 if 22 <= x < 26 and 22 <= y < 26 else 0)
RAMP = plane(lambda x, y: 1 + x + y / 64)


class ExrTest(CommandTest):
    def test_light_under_no_alpha_survives(self):
        clear = plane(lambda x, y: 0)
        write_exr("flame.exr", {**{name: (HALF, SPOT) for name in "RGB"}, "A": (HALF, clear)})
        draw("far.png", scene="-size 48x48 gradient:gray15-black")
        for options in ["", "--lamp-boost 0.5", "--depth far.png"]:
            with self.subTest(options):
                self.remarks(f"blur flame.exr -o out.exr --radius 8 {options}")
                channels = read_exr("out.exr")[0]
                share = 0.02 if "depth" in options else 0.01
                self.assertAlmostEqual(total(channels["R"]), 64, delta=64 * share)
                self.assertGreater(channels["R"][1][24][29], 0.1)
                self.assertEqual(total(channels["A"]), 0)
        self.assertIn("alpha is 0 everywhere", self.remarks("blur flame.exr -o out.png --radius 8"))
        red, _, _, alpha = pixels("out.png", "-crop 1x1+24+24")
        self.assertAlmostEqual(red * alpha, 64 / (3.1416 * 8 * 8), delta=0.03)
        self.assertIn("alpha is 0 everywhere", self.remarks("blur flame.exr -o out.jpg --radius 8"))
        self.assert_close(pixels("out.jpg", "-crop 25x1+0+24")[::96], [0, 0.6], 0.03)

    def test_copied_channels_are_not_rounded_again(self):
        grain = plane(lambda x, y: (x * 31 + y * 17) % 23 / 9)
        write_exr("in.exr", {name: (HALF, plane(lambda x, y: 0)) for name in "RGB"}
                  | {"diffuse.R": (HALF, grain)})
        for method in ["dwaa", "b44"]:
            tool("exrmaketiled", "-z", method, "in.exr", "lossy.exr")
            self.succeed("blur lossy.exr -o out.exr --radius 0")
            for name in ["lossy.exr", "out.exr"]:
                tool("exrmaketiled", "-z", "none", name, f"plain-{name}")
            before, after = (Path(f"plain-{name}").read_bytes()[-8 * SIDE * SIDE:]
                             for name in ["lossy.exr", "out.exr"])
            self.assertEqual(before, after)

    def test_windows_channels_attributes_and_types_are_kept(self):
        kept = {"displayWindow": ("box2i", struct.pack("<4i", 0, 0, 199, 99)),
                "owner": ("string", b"Phasor"), "ownKind": ("unheardOf", b"123"),
                "chromaticities": ("chromaticities", struct.pack(
                    "<8f", 0.713, 0.293, 0.165, 0.83, 0.128, 0.044, 0.32168, 0.33767))}
        preview = {"preview": ("preview", struct.pack("<2I4x", 1, 1))}
        passes = {"Z": (FLOAT, RAMP), "diffuse.R": (HALF, SPOT)}
        for kind in [HALF, FLOAT]:
            colors = {name: (kind, SPOT) for name in "RGB"}
            write_exr("in.exr", colors | passes, (-7, 30), kept | preview)
            self.succeed("blur in.exr -o out.exr --radius 5")
            channels, attributes = read_exr("out.exr")
            expected = read_exr("in.exr")[1] | {"type": ("string", b"scanlineimage")}
            del expected["preview"]
            self.assertEqual(attributes, expected)
            self.assertEqual({name: channels[name] for name in passes}, passes)
            self.assertLess(channels["G"][1][24][24], 1)

        self.succeed("blur in.exr -o out.exr --radius 5 --border spread")
        channels, attributes = read_exr("out.exr")
        grown = -7 - struct.unpack("<4i", attributes["dataWindow"][1])[0]
        self.assertGreaterEqual(grown, 5)
        self.assertEqual(attributes["displayWindow"], kept["displayWindow"])
        self.assertEqual(channels["Z"][1][grown], [0] * grown + RAMP[0] + [0] * grown)
        self.assertEqual(channels["A"][1][0][0], 0)

    def test_tiles_and_luminance_with_chroma(self):
        draw("plain.exr")
        draw("chroma.exr", "-define exr:color-type=YC")
        tool("exrmaketiled", "-m", "-t", "20", "20", "plain.exr", "tiled.exr")
        self.assertIn(b"RY", tool("exrheader", "chroma.exr"))
        self.succeed("blur chroma.exr tiled.exr -o out --radius 4")
        for name in ["chroma.exr", "tiled.exr"]:
            self.assert_close(quarters(f"out/{name}"), quarters("plain.exr"), 0.01)

    def test_the_picture_is_found_in_any_part_or_layer_and_the_rest_is_copied(self):
        write_exr("depth.exr", {"Z": (FLOAT, RAMP)})
        write_exr("layers.exr", {f"View.{layer}.{name}": (HALF, SPOT)
                                 for layer in ["Albedo", "Combined"] for name in "RGB"})
        tool("exrmultipart", "-combine", "-i", "depth.exr", "layers.exr", "-o", "parts.exr")
        self.succeed("blur parts.exr -o out.exr --radius 5")
        tool("exrmultipart", "-separate", "-i", "out.exr", "-o", "part")
        self.assertEqual(read_exr("part.1.exr")[0], {"Z": (FLOAT, RAMP)})
        channels = read_exr("part.2.exr")[0]
        self.assertEqual(channels["View.Albedo.R"][1], SPOT)
        self.assertLess(channels["View.Combined.R"][1][24][24], 1)

    def test_deep_pixels_are_named(self):
        deep = {"type": ("string", b"deepscanline"), "version": ("int", struct.pack("<i", 1)),
                "name": ("string", b"deep"), "chunkCount": ("int", struct.pack("<i", SIDE))}
        write_exr("in.exr", {name: (HALF, SPOT) for name in "RGBAZ"}, more=deep, version=0x802)
        self.refuse("blur in.exr -o out.exr", "in.exr", "deep OpenEXR is not supported")

    def test_damage_in_a_channel_that_is_only_copied_is_blamed_on_the_picture(self):
        write_exr("depth.exr", {"Z": (FLOAT, RAMP)})
        write_exr("color.exr", {name: (HALF, SPOT) for name in "RGB"})
        tool("exrmultipart", "-combine", "-i", "color.exr", "depth.exr", "-o", "cut.exr")
        Path("cut.exr").write_bytes(Path("cut.exr").read_bytes()[:-500])
        self.refuse("blur cut.exr -o out.exr", "cut.exr: cannot be read")
