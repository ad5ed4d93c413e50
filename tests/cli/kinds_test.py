"""phasor blur on phones' files, plain formats, and colour that is stated without a profile."""

import struct
from pathlib import Path

from craft import add_png_chunk, list_size_last, write_pfm, write_tiff
from harness import (LOSSY, PROFILES, CommandTest, describe, draw, floats, pixels, profile_in,
                     quarters, tags, tool)

BARE = "-define png:include-chunk=none"
SRGB = f"-profile {PROFILES / 'srgb.icc'}"
WIDE = PROFILES / "a98.icc"
FLAT = "-size 64x64 xc:rgb(200,100,50) -depth 8 -type TrueColor -define png:color-type=2"
# What that colour is in sRGB, if it is meant as Display P3.
FLAT_P3 = [0.843, 0.365, 0.121]


def decoded(name):
    """A PNG of the same samples."""
    if name.endswith(".jxl"):
        tool("djxl", name, f"{name}.png")
    else:
        tool("vips", "copy", name, f"{name}.png")
    return f"{name}.png"


class KindsTest(CommandTest):
    def assert_p3(self, name):
        self.succeed(f"blur {name} -o seen.tif --radius 0")
        self.assert_close(pixels("seen.tif", SRGB)[:3], FLAT_P3, LOSSY)

    def test_heic_avif_and_jpeg_xl_are_read_and_written(self):
        draw("photo.png", f"-profile {WIDE}")
        draw("PNG64:glass.png", "-alpha set -channel A -evaluate set 60% -type TrueColorAlpha")
        draw("grey.png", "-colorspace Gray -type Grayscale")
        kept = {"Make": "Phasor", "Title": "Été"}
        tool("exiftool", "-EXIF:Make=Phasor", "-XMP:Title=Été", "photo.png")
        stems = ["photo", "glass", "grey"]
        expected = {stem: quarters(f"{stem}.png") for stem in stems}
        for kind in ["avif", "heic", "jxl"]:
            with self.subTest(kind):
                self.succeed(f"blur --radius 4 -o out --format {kind} photo.png glass.png grey.png")
                self.succeed("blur --radius 0 -o back --format png",
                             *(f"out/{stem}.{kind}" for stem in stems))
                for stem in stems:
                    with self.subTest(stem):
                        self.assert_close(quarters(f"back/{stem}.png"), expected[stem], LOSSY)
                self.assert_close(quarters(decoded(f"out/glass.{kind}")), expected["glass"],
                                  LOSSY)
                self.assertEqual(describe("back/glass.png", "%z"), "16")
                for name in [f"out/photo.{kind}", "back/photo.png"]:
                    self.assertEqual({tag: tags(name).get(tag) for tag in kept}, kept)
                if kind != "jxl":  # libjxl may store a profile's meaning, and not its bytes.
                    self.assertEqual(profile_in("back/photo.png"), WIDE.read_bytes())

    def test_jpeg_xl_is_lossless_at_the_top_quality(self):
        draw("noise.png", scene="-size 40x30 -seed 1 xc:gray +noise Random -depth 16")
        self.succeed("blur noise.png -o out.jxl --radius 0 --output-quality 100")
        self.assertEqual(pixels(decoded("out.jxl")), pixels("noise.png"))

    def test_turned_files_come_out_upright_once(self):
        draw("photo.jpg")
        tool("exiftool", "-n", "-Orientation=6", "photo.jpg")
        tool("cjxl", "photo.jpg", "a.jxl")
        tool("heif-enc", "-q", "95", "photo.jpg", "-o", "b.heic")
        self.succeed("blur a.jxl b.heic -o out --radius 2 --format jpeg")
        # In a HEIC only the irot box counts, which older versions of heif-enc do not write.
        for name in ["out/a.jpg"] + ["out/b.jpg"] * (b"irot" in Path("b.heic").read_bytes()):
            self.assertEqual((describe(name, "%wx%h"), tags(name)["Orientation"]), ("64x96", 1))
            self.assert_close(quarters(name), quarters("photo.jpg"), LOSSY)

    def test_an_avifs_header_crops_turns_and_mirrors_it(self):
        draw("PNG32:glass.png", "-alpha set -channel A -fx 0.3+i/w/2")
        cases = {"a": ("--irot 1", "-rotate -90"), "b": ("-d 10 --imir 1", "-flop"),
                 "c": ("--crop 10,4,60,40", "-crop 60x40+10+4"),
                 "d": ("--crop 10,4,60,40 --irot 3 --imir 0", "-crop 60x40+10+4 -rotate 90 -flip")}
        for stem, (options, _) in cases.items():
            tool("avifenc", *f"-s 10 --min 0 --max 0 {options} glass.png {stem}.avif".split())
            Path(f"{stem}2.avif").write_bytes(Path(f"{stem}.avif").read_bytes())
            list_size_last(f"{stem}2.avif")
        names = [f"{stem}{variant}" for stem in cases for variant in ["", "2"]]
        self.succeed("blur -o out --radius 0 --format png", *(f"{name}.avif" for name in names))
        for name in names:
            with self.subTest(name):
                self.assert_close(pixels(f"out/{name}.png"), pixels("glass.png", cases[name[0]][1]),
                                  LOSSY)

    def test_code_points_are_heeded_and_passed_on(self):
        draw("flat.png", BARE, FLAT)
        add_png_chunk("flat.png", b"cICP", bytes([12, 13, 0, 1]))
        self.assert_p3("flat.png")
        for result in ["out.png", "out.heic", "out.jxl", "out.jpg", "out.exr"]:
            with self.subTest(result):
                self.succeed(f"blur flat.png -o {result}")
                self.succeed(f"blur {result} -o eight.jpg --radius 0")
                self.assert_p3("eight.jpg")
        self.assertIn(b"cICP\x0c\x0d\0\1", Path("out.png").read_bytes())
        self.assertIn(b"nclx\0\x0c\0\x0d", Path("out.heic").read_bytes())

    def test_hdr_curves_give_light_beyond_white(self):
        # By ITU-R BT.2408, paper is at 58% of PQ and 75% of HLG, and 1000 cd/m² at 75.2% of PQ.
        for transfer, percent, light in [(16, 58.07, 1), (16, 75.18, 1000 / 203), (18, 75, 1)]:
            draw("hdr.png", f"{BARE} -define png:bit-depth=16 -define png:color-type=2",
                 f"-size 16x16 xc:gray({percent}%)")
            add_png_chunk("hdr.png", b"cICP", bytes([9, transfer, 0, 1]))
            self.succeed("blur hdr.png -o hdr.avif")
            self.succeed("blur hdr.avif -o hdr.exr")
            self.assert_close(floats("hdr.exr")[:3], [light] * 3, 0.02 * light)

    def test_a_pngs_primaries_count_without_a_gamma(self):
        draw("flat.png", BARE, FLAT)
        add_png_chunk("flat.png", b"cHRM",
                      struct.pack(">8I", 31270, 32900, 68000, 32000, 26500, 69000, 15000, 6000))
        self.assert_p3("flat.png")

    def test_plain_formats_are_read_and_get_a_format_that_can_be_written(self):
        draw("a.ppm")
        draw("b.pgm", "-depth 10")
        draw("c.ppm", "-compress None")
        draw("d.pbm", "-threshold 50%")
        names = ["a.ppm", "b.pgm", "c.ppm", "d.pbm"]
        said = self.remarks("blur --radius 4 -o out", *names).splitlines()
        for name, line in zip(names, said, strict=True):
            self.assertRegex(line, f"{name}: .* cannot be written.* out/{name[0]}.png")
            self.assert_close(quarters(f"out/{name[0]}.png"), quarters(name), 1e-3)
        self.refuse("blur a.ppm -o out.ppm", "out.ppm", status=2)

    def test_pfm_and_radiance_are_upright_and_unclipped(self):
        write_pfm("a.pfm", [[8], [0.5]])
        header = b"#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n"
        bright, dim = bytes([128, 128, 128, 132]), bytes([128, 128, 128, 128])
        Path("b.hdr").write_bytes(header + b"-Y 2 +X 1\n" + bright + dim)
        Path("c.hdr").write_bytes(header + b"+Y 2 +X 1\n" + dim + bright)
        self.remarks("blur a.pfm b.hdr c.hdr -o out --radius 0")
        for stem in "abc":
            self.assert_close(floats(f"out/{stem}.exr")[::4], [8, 0.5], 0.04)

    def test_numbers_read_alike_with_a_decimal_comma(self):
        tool("localedef", "-i", "de_DE", "-f", "UTF-8", "./de")
        self.environment |= {"LOCPATH": str(Path.cwd()), "LC_ALL": "de"}
        pixel = b"\n-Y 1 +X 1\n" + bytes([148, 32, 8, 128])  # FLAT's colour as light.
        Path("p3.hdr").write_bytes(
            b"#?RADIANCE\nPRIMARIES=0.68 0.32 0.265 0.69 0.15 0.06 0.3127 0.329\n" + pixel)
        Path("zeros.hdr").write_bytes(b"#?RADIANCE\nPRIMARIES=0 0 0 0 0 0 0 0\n" + pixel)
        self.succeed("blur p3.hdr zeros.hdr -o out --format png --radius 0.5 --shape band",
                     "--focus-at", "0.5, 0.25")
        self.assert_p3("out/p3.png")
        self.assert_close(pixels("out/zeros.png")[:3], [200 / 255, 100 / 255, 50 / 255], LOSSY)

    def test_a_tiffs_extra_channel_is_alpha_unless_it_says_otherwise(self):
        for code, white in {"B": 255, "H": 65535, "f": 1}.items():
            for extra, expected in {0: [0.2, 0, 0, 1], 1: [1, 0, 0, 0.2], 2: [0.2, 0, 0, 0.2],
                                    None: [0.2, 0, 0, 0.2]}.items():
                with self.subTest(f"{code} {extra}"):
                    fifth = white / 5 if code == "f" else white // 5
                    write_tiff("in.tif", [fifth, 0, 0, fifth] * 2, code, 4,
                               {} if extra is None else {338: extra})
                    said = self.remarks("blur in.tif -o out.png --radius 3")
                    self.assertEqual("left out" in said, extra == 0)
                    if code == "f" and expected[0] < 1:
                        expected[0] = 0.4845  # A fifth of the light, in sRGB.
                    self.assert_close(pixels("out.png")[:4], expected, 0.005)

    def test_tiffs_keep_their_samples_and_are_compressed(self):
        samples = {"B": 51, "H": 13107, "I": 858993459, "e": 0.2, "f": 0.2, "d": 0.2}
        for code, fifth in samples.items():
            write_tiff(f"{code}.tif", [fifth, 0] * 4, code)
        self.succeed("blur -o out --radius 0", *(f"{code}.tif" for code in samples))
        for code in samples:
            with self.subTest(code):
                found = tags(f"out/{code}.tif")
                self.assertEqual((found["Compression"], found["BitsPerSample"]),
                                 (8, 8 * struct.calcsize(code)))
                self.assert_close(pixels(f"out/{code}.tif")[::4], [0.2, 0] * 4, 1e-3)

    def test_floats_in_tiles_and_planes(self):
        floating = "-define quantum:format=floating-point -depth 32 -compress Zip"
        draw("a.tif", floating)
        draw("b.tif", f"{floating} -define tiff:tile-geometry=80x48")
        draw("c.tif", f"{floating} -interlace Plane -define tiff:rows-per-strip=10")
        self.succeed("blur a.tif b.tif c.tif -o out --radius 2 --format exr")
        for stem in "bc":
            self.assert_close(floats(f"out/{stem}.exr"), floats("out/a.exr"), 2e-3)

    def test_tiffs_in_any_arrangement_are_the_same_picture(self):
        draw("a.tif", "+dither -posterize 16 -compress None")
        draw("twelve.tif", "-depth 12", "a.tif")
        draw("four.tif", "-type Palette -depth 4", "a.tif")
        tool("tiffcp", "-p", "separate", "-t", "-w", "80", "-l", "48", "a.tif", "tiles.tif")
        tool("tiffcp", "-8", "-B", "a.tif", "big.tif")
        tool("tiffcp", "-c", "jpeg:98", "-r", "16", "a.tif", "jpeg.tif")
        tool("vips", "tiffsave", "a.tif", "pyramid.tif", "--tile", "--tile-width=16",
             "--tile-height=16", "--pyramid")
        names = ["twelve.tif", "four.tif", "tiles.tif", "big.tif", "jpeg.tif", "pyramid.tif"]
        self.succeed("blur -o out --radius 0", *names)
        for name in names:
            with self.subTest(name):
                view, tolerance = (quarters, LOSSY) if name == "jpeg.tif" else (pixels, 5e-4)
                self.assert_close(view(f"out/{name}"), view("a.tif"), tolerance)

    def test_a_tiff_may_have_subsampled_chroma_or_one_huge_strip(self):
        # Two pixels' luma and their shared chroma, which make reds.
        write_tiff("chroma.tif", [76, 86, 85, 255], "B", 3, {256: 2, 262: 6, 530: (2, 1)})
        draw("strip.tif", "-sample 2000x1500! -compress Zip -define tiff:rows-per-strip=1500")
        self.succeed("blur chroma.tif strip.tif -o out --radius 0")
        self.assert_close(pixels("out/chroma.tif"), [1, 0, 0, 1, 1, 0.04, 0.04, 1], 0.01)
        self.assertEqual(quarters("out/strip.tif"), quarters("strip.tif"))

    def test_tiffs_of_rarer_kinds(self):
        grey = PROFILES / "sgray.icc"
        draw("bits.tif", f"-colorspace Gray -threshold 50% -type Bilevel -depth 1 -profile {grey}")
        draw("negative.tif", "-colorspace Gray -type Grayscale")
        tool("exiftool", "-n", "-PhotometricInterpretation=0", "negative.tif")
        draw("lab.tif", "-colorspace Lab")
        self.succeed("blur bits.tif negative.tif lab.tif -o out --radius 4")
        self.assertEqual(tags("bits.tif")["BitsPerSample"], 1)
        self.assertEqual(profile_in("out/bits.tif"), grey.read_bytes())
        for name in ["bits.tif", "negative.tif", "lab.tif"]:
            # Programs differ on the white of Lab.
            self.assert_close(quarters(f"out/{name}"), quarters(name, "-colorspace sRGB"),
                              0.05 if name == "lab.tif" else LOSSY)

    def test_animations_are_named(self):
        frames = "-size 64x64 -delay 10 xc:red xc:blue"
        draw("a.webp", scene=frames)
        draw("b.gif", scene=frames)
        tool("cjxl", "b.gif", "b.jxl")
        draw("c.png")
        self.succeed("blur c.png -o d.avif")
        add_png_chunk("c.png", b"acTL", struct.pack(">2I", 2, 0))
        Path("d.avif").write_bytes(Path("d.avif").read_bytes().replace(b"avif", b"avis", 1))
        for name in ["a.webp", "b.jxl", "c.png", "d.avif"]:
            self.refuse(f"blur {name} -o out.png", name, "animations are not supported")
