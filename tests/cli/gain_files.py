"""JPEGs with gain maps, written and read by their specifications, with none of Phasor's code."""

import struct
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

from craft import add_segment, add_xmp
from harness import pixels

HDRGM = "http://ns.adobe.com/hdr-gain-map/1.0/"
ITEM = "http://ns.google.com/photos/1.0/container/item/"
APPLE_TYPE = "urn:com:apple:photo:2020:aux:hdrgainmap"
XMP = b"http://ns.adobe.com/xap/1.0/\0"
ISO = b"urn:iso:std:iso:ts:21496:-1\0"


class Channel(NamedTuple):
    """The fields have XMP's names, and ISO's order."""
    GainMapMin: float = 0
    GainMapMax: float = 3
    Gamma: float = 1
    OffsetSDR: float = 0
    OffsetHDR: float = 0

    def light(self, plain: float, sample: float) -> float:
        stops = self.GainMapMin + (self.GainMapMax - self.GainMapMin) * sample ** (1 / self.Gamma)
        return (plain + self.OffsetSDR) * 2 ** stops - self.OffsetHDR


def linear(sample: float) -> float:
    return sample / 12.92 if sample <= 0.04045 else ((sample + 0.055) / 1.055) ** 2.4


def colors(samples: list[float]) -> list[float]:
    """Without alpha."""
    return [sample for i, sample in enumerate(samples) if i % 4 != 3]


def light_of(plain: str, gains: str, channels: list[Channel]) -> list[float]:
    """For two pictures of one size."""
    pairs = zip(colors(pixels(plain)), colors(pixels(gains)), strict=True)
    return [channels[i % len(channels)].light(linear(sample), gain)
            for i, (sample, gain) in enumerate(pairs)]


def describe_in_xmp(name: str, channels: list[Channel], more: str = "") -> None:
    lists = ""
    for field, values in zip(Channel._fields, zip(*channels)):
        items = "".join(f"<rdf:li>{value}</rdf:li>" for value in values)
        lists += f"<g:{field}><rdf:Seq>{items}</rdf:Seq></g:{field}>"
    add_xmp(name, f'xmlns:g="{HDRGM}" g:Version="1.0" g:HDRCapacityMax="3" {more}', lists)


def iso_block(channels: list[Channel], headrooms: tuple[int, int] = (0, 3),
              flags: int = 0x40) -> bytes:
    numbers = [*headrooms, *(number for channel in channels for number in channel)]
    return struct.pack(">HHB", 0, 0, flags | (0x80 if len(channels) == 3 else 0)) + b"".join(
        struct.pack(">iI", round(number * 6400), 6400) for number in numbers)


def describe_in_iso(name: str, block: bytes) -> None:
    add_segment(name, 0xe2, ISO + block)


def describe_as_apples(name: str, more: str = "") -> None:
    add_xmp(name, 'xmlns:p="http://ns.apple.com/pixeldatainfo/1.0/" '
            f'xmlns:a="http://ns.apple.com/HDRGainMap/1.0/" p:AuxiliaryImageType="{APPLE_TYPE}" '
            f'a:HDRGainMapVersion="65536" {more}')


def apples_note(fractions: dict[int, float]) -> bytes:
    values = 20 + 12 * len(fractions)
    return (b"Apple iOS\0\0\1MM" + struct.pack(">H", len(fractions))
            + b"".join(struct.pack(">HHII", tag, 10, 1, values + 8 * i)
                       for i, tag in enumerate(fractions)) + bytes(4)
            + b"".join(struct.pack(">ii", round(v * 1000), 1000) for v in fractions.values()))


def announce(name: str) -> None:
    add_xmp(name, f'xmlns:g="{HDRGM}" g:Version="1.0"')


def append(name: str, *others: str) -> None:
    """Under a multi-picture index. Nothing may be added to the header afterwards."""
    photo, tail = Path(name).read_bytes(), b""
    size = 16 * (1 + len(others))
    start = 26 + size + len(photo) - 4 - struct.unpack_from(">H", photo, 4)[0]
    index = b"II*\0" + struct.pack("<IHHHIII", 8, 1, 0xb002, 7, size, 26, 0) + bytes(16)
    for other in others:
        index += struct.pack("<4I", 0, Path(other).stat().st_size, start + len(tail), 0)
        tail += Path(other).read_bytes()
    add_segment(name, 0xe2, b"MPF\0" + index)
    Path(name).write_bytes(Path(name).read_bytes() + tail)


def segments(jpeg: bytes, signature: bytes) -> list[tuple[int, bytes]]:
    """The place and the bytes of what follows the signature, in each segment that has it."""
    found, at = [], 2
    while jpeg[at + 1] != 0xda:
        end = at + 2 + struct.unpack_from(">H", jpeg, at + 2)[0]
        if jpeg.startswith(signature, at + 4):
            found.append((at + 4 + len(signature), jpeg[at + 4 + len(signature):end]))
        at = end
    return found


def description(jpeg: bytes) -> ElementTree.Element:
    [(_, packet)] = segments(jpeg, XMP)
    return ElementTree.fromstring(packet)[0][0]


def read_result(name: str) -> list[Channel]:
    """Checks all that the standards ask of the file, writes its map to result-map.jpg, and returns
    the scale, on which both descriptions must agree."""
    whole = Path(name).read_bytes()
    [(base, index)] = segments(whole, b"MPF\0")
    assert index.startswith(b"MM\0*\0\0\0\x08\0\3")
    fields = {tag: value for tag, _, _, value in struct.iter_unpack(">HHII", index[10:46])}
    assert (fields[0xb000].to_bytes(4, "big"), fields[0xb001]) == (b"0100", 2)
    first, (_, length, offset, _) = struct.iter_unpack(">4I", index[fields[0xb002]:])
    assert first == (0x030000, base + offset, 0, 0) and base + offset + length == len(whole)
    gains = whole[base + offset:]
    assert whole[:base + offset].endswith(b"\xff\xd9") and gains.startswith(b"\xff\xd8")
    Path("result-map.jpg").write_bytes(gains)

    said = description(whole)
    assert said.get(f"{{{HDRGM}}}Version") == "1.0"
    items = [[item.get(f"{{{ITEM}}}{key}") for key in ["Semantic", "Mime", "Length"]]
             for item in said.findall(".//{*}Item")]
    assert items == [["Primary", "image/jpeg", None], ["GainMap", "image/jpeg", str(length)]], items
    assert [block for _, block in segments(whole, ISO)] == [bytes(4)]

    [(_, block)] = segments(gains, ISO)
    assert block[:4] == bytes(4) and block[4] & 0x3f == 0
    assert len(block) == (141 if block[4] & 0x80 else 61)
    least, full, *numbers = [top / bottom for top, bottom in struct.iter_unpack(">iI", block[5:])]
    channels = [Channel(*numbers[at:at + 5]) for at in range(0, len(numbers), 5)]

    def stated(field: str, channel: int = 0) -> float:
        own, key = description(gains), f"{{{HDRGM}}}{field}"
        return float(own.get(key) or own.findall(f"{key}/*/*")[channel].text)

    assert (stated("Version"), stated("HDRCapacityMin")) == (1, least)
    assert least < full == stated("HDRCapacityMax")
    for i, channel in enumerate(channels):
        assert channel == tuple(stated(field, i) for field in Channel._fields)
    return channels
