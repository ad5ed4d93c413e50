"""phasor blur gives the right picture for files as people have them, and keeps what they hold."""

import shutil
from pathlib import Path

from craft import write_tiff
from harness import (LOSSY, PROFILES, CommandTest, describe, draw, floats, pixels, profile_in,
                     quarters, tags, tool)

GREY = "-colorspace Gray -type Grayscale"
ALPHA = "-alpha set -channel A -evaluate set 60% +channel -type TrueColorAlpha"
DEEP = "-depth 16 -evaluate add 77 -define png:bit-depth=16"
FLOAT = "-define quantum:format=floating-point -depth 32"
SRGB = f"-profile {PROFILES / 'srgb.icc'}"
CMYK = f"{SRGB} -profile {PROFILES / 'default_cmyk.icc'} -type ColorSeparation"


class FormatsTest(CommandTest):
    def test_each_kind_keeps_its_colours_channels_and_depth(self):
        kinds = {
            "plain.jpg": ("", "3 8"),
            "progressive.jpeg": ("-interlace JPEG", "3 8"),
            "grey.jpg": (GREY, "1 8"),
            "cmyk.jpg": (CMYK, "4 8"),
            "Été à Paris.JPG": ("", "3 8"),
            "palette.png": ("-type Palette", "3 8"),
            "grey.png": (GREY, "1 8"),
            "bilevel.png": ("-threshold 50% -type Bilevel", "1 8"),
            "deep.PNG": (DEEP, "3 16"),
            "alpha.png": (f"{ALPHA} -interlace PNG", "4 8"),
            "grey-alpha.png": (f"{ALPHA} -colorspace Gray -type GrayscaleAlpha {DEEP}", "2 16"),
            "deep.tif": (f"{DEEP} -compress LZW", "3 16"),
            "grey.tiff": (GREY, "1 8"),
            "alpha.tif": (f"{ALPHA} -define tiff:tile-geometry=32x32", "4 8"),
            "planes.tif": ("-interlace Plane -endian MSB", "3 8"),
            "palette.tif": ("-type Palette", "3 8"),
            "float.tif": (f"{FLOAT} -compress Zip", "3 32"),
            "cmyk.tif": (CMYK, "4 8"),
            "plain.webp": ("", "3 8"),
            "alpha.webp": (f"{ALPHA} -define webp:lossless=true", "4 8"),
        }
        for name, (options, _) in kinds.items():
            draw(name, options)
        self.succeed("blur --radius 4 -o out", *kinds)
        for name, (_, layout) in kinds.items():
            with self.subTest(name):
                result = f"out/{name}"
                kind = describe(name, "%m %wx%h")
                self.assertEqual(describe(result, "%m %wx%h"), kind)
                model, depth = describe(result, "%[channels]/%z").split("/")
                channels = {"gray": 1, "graya": 2, "srgb": 3, "srgba": 4, "cmyk": 4}
                self.assertEqual(f"{channels[model.split()[0]]} {depth}", layout)
                tolerance = LOSSY if kind.startswith(("JPEG", "WEBP")) else 1e-4
                self.assert_close(quarters(result), quarters(name), tolerance)
                self.assertGreater(max(a - b for a, b in zip(pixels(result), pixels(name))), 0.1)

    def test_any_format_becomes_any_other(self):
        kinds = {"a.jpg": "", "b.png": DEEP, "c.tif": GREY, "d.webp": ""}
        for name, options in kinds.items():
            draw(name, options)
        self.succeed("blur a.jpg -o e.exr --radius 0")
        for extension in ["jpg", "png", "tif", "webp"]:
            self.succeed(f"blur --radius 4 -o out --format {extension} e.exr", *kinds)
            for stem, original in zip("abcde", [*kinds, "a.jpg"]):
                with self.subTest(f"{stem} to {extension}"):
                    is_linear = (stem, extension) == ("e", "tif")
                    view = "-set colorspace RGB -colorspace sRGB" if is_linear else ""
                    result = quarters(f"out/{stem}.{extension}", view)
                    self.assert_close(result, quarters(original), LOSSY)

    def test_content_counts_and_not_the_name(self):
        draw("picture.png")
        shutil.copy("picture.png", "liar.jpg")
        shutil.copy("picture.png", "nameless")
        self.succeed("blur liar.jpg nameless -o out")
        self.assertEqual(describe("out/liar.jpg", "%m") + describe("out/nameless", "%m"), "JPEGPNG")

    def test_exr_keeps_its_premultiplied_alpha(self):
        draw("glass.exr", f"{ALPHA} -channel RGB -evaluate multiply 0.5 +channel")
        self.succeed("blur glass.exr -o out.exr --radius 4")
        self.assert_close(quarters("out.exr"), quarters("glass.exr"), 1e-3)

    def test_floating_point_is_linear_and_unclipped(self):
        write_tiff("bright.tif", [8, 0], "f")
        self.succeed("blur bright.tif -o mixed.exr --radius 50")
        self.succeed("blur mixed.exr -o mixed.tif --radius 0")
        self.assert_close(floats("mixed.tif"), [4, 4], 0.05)

    def test_every_orientation_comes_out_upright(self):
        names = []
        for orientation in range(1, 9):
            for kind, options in {"a.jpg": "", "b.tif": "", "c.tif": "-type Palette"}.items():
                names.append(f"{orientation}{kind}")
                draw(names[-1], f"-sample 300x270! {options}")
            tool("exiftool", "-n", f"-Orientation={orientation}", *names[-3:])
        self.succeed("blur --radius 2 -o out", *names)
        for name in names:
            with self.subTest(name):
                size = "270x300" if name[0] >= "5" else "300x270"
                self.assertEqual(describe(f"out/{name}", "%wx%h %[orientation]"), f"{size} TopLeft")
                self.assert_close(quarters(f"out/{name}"), quarters(f"{name[0]}a.jpg"), LOSSY)

    def test_an_orientation_in_xmp_alone_is_left_as_it_is(self):
        draw("photo.jpg")
        tool("exiftool", "-n", "-XMP:Orientation=6", "photo.jpg")
        self.succeed("blur photo.jpg -o out.jpg")
        self.assertEqual((tags("out.jpg")["Orientation"], describe("out.jpg", "%w")), (6, "96"))

    def test_a_pngs_gamma_becomes_a_profile(self):
        draw("linear.png", "-define png:include-chunk=none")
        tool("exiftool", "-PNG:Gamma=1", "linear.png")
        self.succeed("blur linear.png -o out.tif --radius 4")
        expected = quarters("linear.png", "-set colorspace RGB -colorspace sRGB")
        self.assert_close(quarters("out.tif", SRGB), expected, LOSSY)

    def test_profiles_are_kept_byte_for_byte(self):
        profiles = {"wide": "a98.icc", "srgb": "srgb.icc", "grey": "sgray.icc", "none": None}
        for source, target in [("jpg", "png"), ("png", "tif"), ("tif", "webp"), ("webp", "jpg")]:
            for stem, icc in profiles.items():
                assign = f"-profile {PROFILES / icc}" if icc else ""
                draw(f"{stem}.{source}", f"{GREY} {assign}" if stem == "grey" else assign)
            stems = [stem for stem in profiles if stem != "grey" or "webp" not in (source, target)]
            self.succeed(f"blur --radius 4 -o out --format {target}",
                         *(f"{stem}.{source}" for stem in stems))
            for stem in stems:
                with self.subTest(f"{stem}.{source} to {target}"):
                    icc, result = profiles[stem], f"out/{stem}.{target}"
                    expected = (PROFILES / icc).read_bytes() if icc else b""
                    self.assertEqual(profile_in(result), expected)
                    self.assertEqual(describe(result, "%[profiles]").count("icc"), bool(icc))
                    self.assert_close(quarters(result), quarters(f"{stem}.{source}"), LOSSY)

    def test_a_transparent_webp_keeps_its_profile(self):
        draw("glass.png", f"{ALPHA} -profile {PROFILES / 'a98.icc'}")
        self.succeed("blur glass.png -o out.webp --radius 4")
        self.assertEqual(profile_in("out.webp"), profile_in("glass.png"))
        self.assert_close(quarters("out.webp"), quarters("glass.png"), LOSSY)

    def test_light_is_mixed_by_the_profiles_own_curve(self):
        # Black and white mix to half of the light, which a gamma of 1.8 stores as 0.68.
        stripes = "-size 64x64 pattern:gray50 -depth 8 -type TrueColor -define png:color-type=2"
        for name in ["romm.png", "romm.webp"]:
            draw(name, f"-profile {PROFILES / 'rommrgb.icc'} -define webp:lossless=true", stripes)
            self.succeed(f"blur {name} -o out.png")
            self.assert_close(quarters("out.png")[:3], [0.5 ** (1 / 1.8)] * 3, 0.01)

    def test_cmyk_becomes_rgb_where_it_cannot_stay(self):
        draw("press.jpg", CMYK)
        self.succeed("blur press.jpg -o press.png --radius 4")
        self.assertEqual(profile_in("press.png"), b"")
        proof = quarters("press.jpg", f"-intent Relative -black-point-compensation {SRGB}")
        self.assert_close(quarters("press.png"), proof, LOSSY)
        draw("bare.jpg", "-colorspace CMYK -type ColorSeparation")
        self.succeed("blur bare.jpg -o out.jpg --radius 4")
        self.assert_close(quarters("out.jpg"), quarters("bare.jpg", "-colorspace sRGB"), LOSSY)

    def test_metadata_is_kept_but_not_the_sharp_thumbnail(self):
        draw("photo.jpg", "-density 240 -units PixelsPerInch")
        draw("small.jpg", "-resize 24x16")
        kept = {"Make": "Phasor", "FNumber": 1.4, "GPSLatitude": 48.5, "Title": "Été"}
        tool("exiftool", *(f"-{tag}={value}" for tag, value in kept.items()), "-IPTC:City=Paris",
             "-Comment=Night", "-ThumbnailImage<=small.jpg", "-n", "-EXIF:Orientation=6",
             "-XMP:Orientation=6", "-ExifImageWidth=96", "photo.jpg")
        self.assertIn("ThumbnailImage", tags("photo.jpg"))
        source = "photo.jpg"
        for result in ["a.jpg", "b.png", "c.tif", "d.jpg", "e.webp", "f.jpg"]:
            with self.subTest(result):
                self.succeed(f"blur {source} -o {result} --radius 1")
                source, found = result, tags(result)
                self.assertEqual({tag: found.get(tag) for tag in kept}, kept)
                self.assertEqual((found["Orientation"], found["ExifImageWidth"]), (1, 64))
                self.assertEqual(describe(result, "%wx%h"), "64x96")
                self.assertEqual(tool("exiftool", "-b", "-XMP:Orientation", result), b"1")
                self.assertNotIn("ThumbnailImage", found)
        self.assertEqual(tags("a.jpg")["Comment"], "Night")
        self.assertEqual(tags("d.jpg")["City"], "Paris")
        self.assertAlmostEqual(tags("c.tif")["XResolution"], 240, delta=0.1)

    def test_a_pngs_text_and_resolution_are_kept(self):
        draw("scan.png", "-set Author Phasor -density 300 -units PixelsPerInch")
        self.succeed("blur scan.png -o out.png")
        found = tags("out.png")
        self.assertEqual((found["Author"], found["PixelsPerUnitX"]), ("Phasor", 11811))

    def test_a_cameras_adobe_rgb_is_known_without_a_profile(self):
        draw("camera.jpg")
        tool("exiftool", "-n", "-ColorSpace=65535", "-InteropIndex=R03", "camera.jpg")
        shutil.copy("camera.jpg", "edited.jpg")
        tool("exiftool", "-n", "-ColorSpace=1", "edited.jpg")
        self.succeed("blur camera.jpg edited.jpg -o out --radius 4 --format tiff")
        self.assert_close(quarters("out/camera.tif", SRGB),
                          quarters("camera.jpg", f"-profile {PROFILES / 'a98.icc'} {SRGB}"), 0.005)
        self.assertEqual(profile_in("out/edited.tif"), b"")

    def test_a_spread_border_fades_out_and_jpeg_shows_white_there(self):
        draw("photo.png")
        for result, corner in [("out.tif", [0]), ("out.png", [0]), ("out.jpg", [1, 1, 1, 1])]:
            with self.subTest(result):
                self.succeed(f"blur photo.png -o {result} --radius 4 --border spread")
                self.assertGreater(int(describe(result, "%w")), 96 + 6)
                self.assert_close(pixels(result)[4 - len(corner):4], corner, LOSSY)
                self.assert_close(quarters(result), quarters("photo.png"), LOSSY)

    def test_output_quality(self):
        draw("photo.png", scene="-size 64x64 -seed 1 plasma: -depth 8")
        for extension in ["jpg", "webp"]:
            self.succeed(f"blur photo.png -o fine.{extension} --radius 1")
            self.succeed(f"blur photo.png -o coarse.{extension} --radius 1 --output-quality 20")
            sizes = [Path(f"{stem}.{extension}").stat().st_size for stem in ("fine", "coarse")]
            self.assertGreater(sizes[0], 2 * sizes[1])
