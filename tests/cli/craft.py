"""Files that no common tool writes, put together from their specifications."""

import base64
import struct
import zlib
from pathlib import Path

HALF, FLOAT = 1, 2
EXR_CODES = {HALF: "e", FLOAT: "f"}


def png_chunk(kind, data):
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


def add_png_chunk(name, kind, data):
    whole = Path(name).read_bytes()
    Path(name).write_bytes(whole[:33] + png_chunk(kind, data) + whole[33:])


def add_segment(name, marker, data):
    whole = Path(name).read_bytes()
    end = 4 + struct.unpack_from(">H", whole, 4)[0]
    segment = struct.pack(">BBH", 0xff, marker, len(data) + 2) + data
    Path(name).write_bytes(whole[:end] + segment + whole[end:])


def add_xmp(name, attributes, elements=""):
    add_segment(name, 0xe1, (
        'http://ns.adobe.com/xap/1.0/\0<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF '
        'xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><rdf:Description '
        f'rdf:about="" {attributes}>{elements}</rdf:Description></rdf:RDF></x:xmpmeta>').encode())


def add_exif(name, make, note):
    """`note` is the maker's, or a function of its place that gives it."""
    note = note(72) if callable(note) else note
    first = struct.pack("<HHHIIHHIII", 2, 0x10f, 2, 16, 38, 0x8769, 4, 1, 54, 0)
    second = struct.pack("<HHHIII", 1, 0x927c, 7, len(note), 72, 0)
    add_segment(name, 0xe1,
                b"Exif\0\0II*\0\x08\0\0\0" + first + make.encode().ljust(16, b"\0") + second + note)


def list_size_last(name):
    """Reorders the properties of an AVIF's first picture, as some encoders have them."""
    whole = bytearray(Path(name).read_bytes())
    links = whole.index(b"ipma") + 15
    end = links + whole[links - 1]
    whole[links:end] = whole[links + 1:end] + whole[links:links + 1]
    Path(name).write_bytes(whole)


def write_tiff(name, row, code, channels=1, more=None):
    """One row of samples of a struct code, with `more` tags of one or two shorts each."""
    samples = struct.pack(f"<{len(row)}{code}", *row)
    fields = {256: len(row) // channels, 257: 1, 258: 8 * struct.calcsize(code),
              262: 1 if channels < 3 else 2, 273: 8, 277: channels, 279: len(samples),
              339: 3 if code in "efd" else 1, **(more or {})}
    directory = b""
    for tag, value in sorted(fields.items()):
        shorts = value if isinstance(value, tuple) else (value,)
        directory += struct.pack("<HHIHH", tag, 3, len(shorts), *(shorts + (0,))[:2])
    start = struct.pack("<4sI", b"II*", 8 + len(samples))
    Path(name).write_bytes(start + samples + struct.pack("<H", len(fields)) + directory + bytes(4))


def write_pfm(name, rows):
    values = [value for row in reversed(rows) for value in row]
    header = f"Pf\n{len(rows[0])} {len(rows)}\n-1.0\n".encode()
    Path(name).write_bytes(header + struct.pack(f"<{len(values)}f", *values))


def write_exr(name, channels, origin=(0, 0), more=None, version=2):
    """Uncompressed. `channels` maps names to a type and rows, and `more` to a type and bytes."""
    names = sorted(channels)
    rows = channels[names[0]][1]
    window = struct.pack("<4i", *origin, origin[0] + len(rows[0]) - 1, origin[1] + len(rows) - 1)
    listed = b"".join(n.encode() + struct.pack("<x4i", channels[n][0], 0, 1, 1) for n in names)
    attributes = {
        "channels": ("chlist", listed + b"\0"), "compression": ("compression", b"\0"),
        "dataWindow": ("box2i", window), "displayWindow": ("box2i", window),
        "lineOrder": ("lineOrder", b"\0"), "pixelAspectRatio": ("float", struct.pack("<f", 1)),
        "screenWindowCenter": ("v2f", bytes(8)),
        "screenWindowWidth": ("float", struct.pack("<f", 1)), **(more or {}),
    }
    header = b"v/1\x01" + struct.pack("<I", version) + b"".join(
        f"{key}\0{kind}\0".encode() + struct.pack("<I", len(data)) + data
        for key, (kind, data) in attributes.items()) + b"\0"
    lines = []
    for y in range(len(rows)):
        data = b"".join(struct.pack(f"<{len(rows[0])}{EXR_CODES[channels[n][0]]}",
                                    *channels[n][1][y]) for n in names)
        lines.append(struct.pack("<2i", origin[1] + y, len(data)) + data)
    first = len(header) + 8 * len(lines)
    offsets = b"".join(struct.pack("<Q", first + y * len(lines[0])) for y in range(len(lines)))
    Path(name).write_bytes(header + offsets + b"".join(lines))


def read_exr(name):
    """The channels and the attributes of an uncompressed file, as write_exr() takes them."""
    rest, attributes, channels = Path(name).read_bytes()[8:], {}, {}
    while rest[0]:
        key, kind, rest = rest.split(b"\0", 2)
        end = 4 + struct.unpack_from("<I", rest)[0]
        attributes[key.decode()], rest = (kind.decode(), rest[4:end]), rest[end:]
    assert attributes["compression"][1] == b"\0"
    listed = attributes["channels"][1]
    while listed[0]:
        key, listed = listed.split(b"\0", 1)
        channels[key.decode()], listed = (listed[0], []), listed[16:]
    left, top, right, bottom = struct.unpack("<4i", attributes["dataWindow"][1])
    at = 1 + 8 * (bottom - top + 1)
    for _ in range(top, bottom + 1):
        at += 8
        for kind, rows in channels.values():
            row = struct.Struct(f"<{right - left + 1}{EXR_CODES[kind]}")
            rows.append(list(row.unpack_from(rest, at)))
            at += row.size
    return channels, attributes


def add_gdepth(photo, depth, original=None, focus=None):
    """Google's depth map in a JPEG's XMP. In the PNG `depth`, black is near."""
    def encoded(name):
        return base64.b64encode(Path(name).read_bytes()).decode()

    spaces = {"GDepth": "depthmap", "GImage": "image", "GFocus": "focus"}
    fields = {f"xmlns:{key}": f"http://ns.google.com/photos/1.0/{word}/"
              for key, word in spaces.items()}
    fields |= {"GDepth:Format": "RangeInverse", "GDepth:Near": 1, "GDepth:Far": 10,
               "GDepth:Mime": "image/png", "GDepth:Data": encoded(depth)}
    if original:
        fields |= {"GImage:Mime": "image/jpeg", "GImage:Data": encoded(original)}
    if focus:
        fields |= {"GFocus:FocalPointX": focus[0], "GFocus:FocalPointY": focus[1]}
    add_xmp(photo, " ".join(f'{key}="{value}"' for key, value in fields.items()))
