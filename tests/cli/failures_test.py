"""phasor blur on bad files, a full disk and Ctrl-C: one line, and no file is harmed."""

import ctypes
import os
import resource
import signal
import struct
import time
import unittest
import zlib
from pathlib import Path

from craft import write_tiff
from harness import SANITIZED, CommandTest, describe, draw, tool

NOISE = "-size 200x150 -seed 1 xc:gray +noise Random -depth 8"
EXTENSIONS = ["jpg", "png", "tif", "webp", "exr"]
NEWER = ["avif", "heic", "jxl"]


def limit(kind, amount):
    return lambda: resource.setrlimit(kind, (amount, amount))


def patch(name, start, replacement):
    with open(name, "r+b") as file:
        file.seek(start)
        file.write(replacement)


class FailuresTest(CommandTest):
    def setUp(self):
        super().setUp()
        draw("good.png", scene=NOISE)
        Path("out.png").write_text("precious")

    def test_files_that_are_no_pictures(self):
        Path("empty.jpg").touch()
        Path("notes.png").write_text("not a picture")
        Path("folder.jpg").mkdir()
        os.mkfifo("pipe.jpg")
        draw("old.gif")
        for name, cause in {
            "missing.jpg": "No such file", "empty.jpg": "empty", "notes.png": "not a JPEG",
            "folder.jpg": "directory", "pipe.jpg": "ordinary", "old.gif": "not a JPEG",
        }.items():
            with self.subTest(name):
                self.refuse(f"blur {name} -o out.png", f"{name}: ", cause)
                self.refuse(f"blur good.png --depth {name} -o out.png", f"{name}: ")

    def test_a_batch_goes_on_after_files_cut_anywhere(self):
        cut = []
        for extension in EXTENSIONS + NEWER + ["ppm", "pfm", "hdr"]:
            if extension in NEWER:
                self.succeed(f"blur good.png -o whole.{extension} --radius 0")
            else:
                draw(f"whole.{extension}", scene=NOISE)
            if extension == "tif":  # Puts the directory before the pixels.
                tool("exiftool", "-Artist=Phasor", "whole.tif")
            whole = Path(f"whole.{extension}").read_bytes()
            for size in [14, 100, len(whole) // 2, len(whole) - 20]:
                cut.append(f"{extension}{size}.{extension}")
                Path(cut[-1]).write_bytes(whole[:size])
        with self.start("blur -o out", *cut, "good.png") as process:
            lines = process.communicate()[1].splitlines()
        self.assertEqual([line.split(": ")[:3] for line in lines],
                         [["phasor", name, "cannot be read"] for name in cut])
        self.assertLessEqual({line.split(": ", 3)[3] for line in lines},
                             {"the file is truncated", "its header is damaged"})
        self.assertEqual((process.returncode, os.listdir("out")), (1, ["good.png"]))

    def test_a_thumbnails_end_does_not_pass_for_the_pictures(self):
        draw("photo.jpg", scene=NOISE)
        draw("small.jpg")
        tool("exiftool", "-ThumbnailImage<=small.jpg", "photo.jpg")
        whole = Path("photo.jpg").read_bytes()
        Path("cut.jpg").write_bytes(whole[:-5000])
        self.refuse("blur cut.jpg -o out.png", "cut.jpg", "truncated")
        self.refuse("blur good.png --depth cut.jpg -o out.png", "cut.jpg", "truncated")
        Path("motion.jpg").write_bytes(whole + b"\xff\xe1 a phone's video clip")
        self.succeed("blur motion.jpg -o out.png")

    def test_damage_within_a_file(self):
        self.succeed("blur good.png -o e.jxl --radius 0")
        for name, options, damage in [
            ("a.jpg", "", b"\xff\xd9"), ("a2.jpg", "-interlace JPEG", bytes(2000)),
            ("b.png", "", b"x" * 99), ("c.tif", "-compress Zip", b"\xff" * 2000),
            ("c2.tif", "-compress JPEG", b"\xff\xd9"), ("d.exr", "-compress Zip", bytes(9000)),
            ("e.jxl", None, b"\xff" * 9000), ("f.ppm", "-compress None", b"words"),
        ]:
            with self.subTest(name):
                if options is not None:
                    draw(name, options, NOISE)
                patch(name, Path(name).stat().st_size // 2, damage)
                self.refuse(f"blur {name} -o out.png",
                            f"{name}: cannot be read: the file is damaged\n")

    def test_a_sector_of_zeros_is_damage_although_the_decoder_goes_on(self):
        names = []
        for extension in ["heic", "avif", "tif"]:
            self.succeed(f"blur good.png -o whole.{extension} --radius 1")
            whole = Path(f"whole.{extension}").read_bytes()
            for tenth in range(3, 9):
                names.append(f"{tenth}.{extension}")
                Path(names[-1]).write_bytes(whole)
                patch(names[-1], len(whole) * tenth // 10, bytes(512))
        with self.start("blur -o out", *names) as process:
            self.assertEqual(process.communicate()[1].splitlines(), [
                f"phasor: {name}: cannot be read: the file is damaged" for name in names])

    def test_a_header_that_the_decoder_refuses_is_reported(self):
        draw("deep.jpg")
        patch("deep.jpg", Path("deep.jpg").read_bytes().index(b"\xff\xc0") + 4, b"\x0d")
        self.refuse("blur deep.jpg -o out.png", "deep.jpg", "precision")

    def test_stray_bytes_between_a_jpegs_segments_do_no_harm(self):
        draw("photo.jpg")
        whole = Path("photo.jpg").read_bytes()
        Path("photo.jpg").write_bytes(whole.replace(b"\xff\xc0", b"\0\0\xff\xc0", 1))
        self.succeed("blur photo.jpg -o out.png")

    def test_what_is_not_supported_is_named(self):
        draw("signed.tif", "-depth 16 -define quantum:format=signed")
        self.refuse("blur signed.tif -o out.png", "signed.tif", "signed samples is not supported")

    def test_raw_files_are_to_be_developed_first(self):
        write_tiff("a.dng", [1, 2, 3], "B", 3, {254: 1, 50706: 1})
        write_tiff("b.pef", [1, 2], "H", 1, {262: 32803})
        for name, start in {"c.cr2": b"II*\0\x10\0\0\0CR\2\0", "d.raf": b"FUJIFILMCCD-RAW",
                            "e.orf": b"IIRO", "f.cr3": b"\0\0\0\x10ftypcrx "}.items():
            Path(name).write_bytes(start + bytes(40))
        for name in ["a.dng", "b.pef", "c.cr2", "d.raf", "e.orf", "f.cr3"]:
            self.refuse(f"blur {name} -o out.png", name, "raw file; develop it first")
        write_tiff("developed.tif", [1, 2, 3], "B", 3, {50706: 1})
        write_tiff("grey.tif", list(b"IIIIIIIIMMMM"), "B")
        self.succeed("blur developed.tif grey.tif -o out")

    def test_a_huge_header_is_refused_in_the_newer_formats(self):
        Path("huge.ppm").write_bytes(b"P6 60000 60000 255\n")
        Path("huge.pfm").write_bytes(b"PF 60000 60000 -1\n")
        Path("huge.hdr").write_bytes(b"#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 60000 +X 60000\n")
        # A height in 18 bits, the ratio 1:1, and all else by default.
        size = struct.pack("<I60x", 4 | 59999 << 3 | 0x19 << 21)
        Path("huge.jxl").write_bytes(b"\xff\x0a" + size)
        for name in ["huge.avif", "huge.heic"]:
            self.succeed(f"blur good.png -o {name}")
            box = Path(name).read_bytes().index(b"ispe")
            patch(name, box + 8, struct.pack(">II", 60000, 60000))
        for name in Path().glob("huge.*"):
            with self.subTest(name):
                self.refuse(f"blur {name} -o out.png", str(name), "60000 x 60000", "500 megapixels")

    def test_a_huge_header_is_refused_within_a_memory_cap(self):
        for extension in ["jpg", "png", "tif", "exr"]:
            draw(f"huge.{extension}", "-compress Zip")
        frame = Path("huge.jpg").read_bytes().index(b"\xff\xc0")
        patch("huge.jpg", frame + 5, struct.pack(">HH", 60000, 60000))
        patch("huge.png", 16, struct.pack(">II", 60000, 60000))
        patch("huge.png", 29, struct.pack(">I", zlib.crc32(Path("huge.png").read_bytes()[12:29])))
        tool("exiftool", "-ImageWidth=60000", "-ImageHeight=60000", "-RowsPerStrip=60000",
             "huge.tif")
        window = Path("huge.exr").read_bytes().index(b"dataWindow") + 21
        patch("huge.exr", window, struct.pack("<4i", 0, 0, 59999, 59999))
        Path("huge.exr").write_bytes(Path("huge.exr").read_bytes() + bytes(8 * 60000))

        # The sanitizers cannot start under a cap.
        cap = None if SANITIZED else limit(resource.RLIMIT_DATA, 1 << 30)
        self.environment["GEGL_THREADS"] = "2"
        for extension in ["jpg", "png", "tif", "exr"]:
            with self.subTest(extension):
                self.refuse(f"blur huge.{extension} -o out.png", f"huge.{extension}",
                            "60000 x 60000", "500 megapixels", preexec_fn=cap)

    def test_outputs_that_cannot_be(self):
        os.mkfifo("pipe.png")
        draw("wide.png", scene="-size 16000x1 xc:red")
        self.refuse("blur good.png -o missing/out.png", "missing/out.png", "No such file")
        self.refuse("blur good.png -o pipe.png", "pipe.png", "ordinary")
        self.refuse("blur good.png -o out.png/", "out.png/")
        self.refuse("blur wide.png -o out.webp --border spread --radius 200", "out.webp", "16383")

    def test_a_full_disk(self):
        def fill_after(size):
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            limit(resource.RLIMIT_FSIZE, size)()

        for extension in EXTENSIONS + NEWER:
            line = f"blur good.png -o out.{extension} --radius 0"
            self.succeed(line)
            whole = Path(f"out.{extension}").stat().st_size
            for size in [whole // 2, whole - 10]:
                with self.subTest(f"{extension} {size}"):
                    self.refuse(line, f"out.{extension}: cannot be written", "File too large",
                                preexec_fn=lambda: fill_after(size))

    def test_an_interruption_ends_the_batch_and_leaves_no_trace(self):
        draw("large.jpg", "-sample 2000x1500")
        Path("out").mkdir()
        Path("out/large.jpg").write_text("precious")
        before = self.files()
        for number, send in [(signal.SIGINT, os.killpg), (signal.SIGTERM, os.kill)]:
            with self.subTest(number), self.start(
                "blur large.jpg good.png -o out --quality ultra --radius 40",
                start_new_session=True,
                preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
            ) as process:
                while len(os.listdir("out")) == 1 and process.poll() is None:
                    time.sleep(0.001)
                send(process.pid, number)
                self.assertEqual((process.communicate()[1], process.returncode), ("", -number))
                self.assertEqual(self.files(), before)
        self.succeed("blur large.jpg -o out")
        self.assertEqual(describe("out/large.jpg", "%m"), "JPEG")

    @unittest.skipIf(SANITIZED, "The sanitizers take a crash for their own.")
    def test_a_crash_is_one_line_and_leaves_no_trace(self):
        draw("large.jpg", "-sample 3000x2000")
        before = self.files()
        with self.start("blur large.jpg -o out.png --quality ultra --radius 40",
                        preexec_fn=limit(resource.RLIMIT_CORE, 0)) as process:
            while not list(Path().glob(".phasor-*/*")) and process.poll() is None:
                time.sleep(0.001)
            thread = int(os.listdir(f"/proc/{process.pid}/task")[1])
            ctypes.CDLL(None).tgkill(process.pid, thread, signal.SIGSEGV)
            self.assertRegex(process.communicate()[1], r"\Aphasor: large.jpg: [^\n]*crashed\n\Z")
        self.assertEqual((process.returncode, self.files()), (-signal.SIGSEGV, before))
