#!/usr/bin/python3
"""Writes small sounder logs into the current folder, from the formats' public descriptions.

All are of one invented run: ping i is at time START + i, at position(i), and finds depth(i).
"""

import gzip
import math
import struct
import zipfile
from functools import reduce
from pathlib import Path

START = 1_749_888_000  # 2025-06-14 08:00 UTC
PINGS = range(20)


def position(i: float) -> tuple[float, float]:
    return -70.6 + 1e-4 * i, -33.4 + 1e-5 * i * i


def depth(i: int) -> float:
    return 2 + i / 10


def sentence(body: str) -> str:
    return f"${body}*{reduce(lambda total, c: total ^ ord(c), body, 0):02X}\r\n"


def nmea() -> bytes:
    text = ""
    for i in PINGS:
        lon, lat = (100 * int(-angle) + 60 * (-angle % 1) for angle in position(i))
        place = f"{lat:010.5f},S,{lon:011.5f},W"
        text += "".join(map(sentence, [
            f"GPZDA,0800{i:02},14,06,2025,,", f"GPGGA,0800{i:02},{place},1,09,0.9,41.0,M,38.0,M,,",
            f"GPRMC,0800{i:02},A,{place},4.0,90.0,140625,,,A", f"IIGLL,{place},0800{i:02},A,A",
            f"SDDBT,,f,{depth(i) - 0.5:.2f},M,,F", f"SDDPT,{depth(i) - 0.5:.2f},0.5"]))
    return text.encode()


def gpx() -> bytes:
    points = [f'<trkpt lat="{position(i)[1]:.7f}" lon="{position(i)[0]:.7f}"><ele>512</ele>'
              f"<time>2025-06-14T08:00:{i:02}Z</time><extensions><gpxtpx:TrackPointExtension>"
              f"<gpxtpx:depth>{depth(i):.1f}</gpxtpx:depth></gpxtpx:TrackPointExtension></extensions></trkpt>\n"
              for i in PINGS]
    return ('<?xml version="1.0"?>\n<!-- <made up> -->\n<gpx version="1.1"><wpt lat="1" lon="2"><name>Home</name></wpt>'
            f'<trk><name>Run</name><trkseg>\n{"".join(points[:12])}</trkseg><trkseg>{"".join(points[12:])}</trkseg>'
            "</trk></gpx>\n").encode()


def deeper(header: str, no_fix: str) -> bytes:
    rows = []
    for i in PINGS:
        rows.append(f"{position(i)[1]:.7f},{position(i)[0]:.7f},{depth(i):.1f},18.5,{1000 * (START + i)}\n")
        if i != PINGS[-1]:
            rows.append(f"{no_fix},{no_fix},{depth(i):.1f},18.5,{1000 * (START + i) + 250}\n")
    return (header + "".join(rows)).encode()


def sl2(together: bool = True, dated: bool = True, lose_fix_from: int = 99, pace: int = 1000) -> bytes:
    """Three channels, which ping together or take turns."""
    radius = 6356752.3142
    data = bytearray(struct.pack("<4H", 2, 1, 3200, 0))
    for i in PINGS:
        lon, lat = map(math.radians, position(min(i, lose_fix_from)))
        for channel in (0, 2, 5) if together else (i % 3,):
            frame = bytearray(144) + bytes([0xE8] * 16)
            struct.pack_into("<I", frame, 0, len(data))
            struct.pack_into("<4HI", frame, 28, 160, 160 * (len(data) > 8), channel, 16, i if together else i // 3)
            struct.pack_into("<If", frame, 60, START if dated else 0xFFFFFFFF, depth(i) / 0.3048)
            struct.pack_into("<2i", frame, 108, round(radius * lon),
                             round(radius * math.log(math.tan(math.pi / 4 + lat / 2))))
            struct.pack_into("<H6xI", frame, 132, 0x21E if i < lose_fix_from else 0x8, 5000 + pace * i)
            data += frame
    return bytes(data)


def humminbird(name: str, series: str, channels: tuple[str, ...] = ("B001",)) -> None:
    radius = 6378388
    Path(name).mkdir(parents=True)
    son = idx = b""
    for i in PINGS:
        lon, lat = map(math.radians, position(i))
        north = radius * math.log(math.tan(math.pi / 4 + math.atan(math.tan(lat) / 1.0067642927) / 2))
        fields = [(0x80, i), (0x81, 1000 * i), (0x82, round(radius * lon)), (0x83, round(north)), (0x84, 0x10021),
                  (0x85, 0x10087)]
        fields += [(0x86, 0)] * (series != "9xx") + [(0x87, round(10 * depth(i)))]
        fields += [(tag, -0x5E4D3C2C) for tag in range(0x88, 0x90) if series == "solix"]
        fields += [(0x50, 1), (0x51, 10), (0x92, 200_000), (0x53, 4), (0x54, 1), (0x95, 26), (0x56, 0x21), (0x57, 57)]
        fields += [(tag, 4) for tag in range(0x98, 0xA0) if series == "solix"] + [(0xA0, 12)]
        header = b"\xC0\xDE\xAB\x21" + b"".join(struct.pack(">Bi" if tag >= 0x80 else ">BB", tag, value)
                                                for tag, value in fields) + b"\x21"
        assert len(header) == {"9xx": 67, "helix": 72, "solix": 152}[series]
        idx += struct.pack(">2I", 1000 * i, len(son))
        son += header + b"\x10\xC0\xDE\xAB\x21" + bytes(range(7))  # echoes that look like the start of a ping
    for channel in channels:
        Path(name, channel + ".SON").write_bytes(son)
        Path(name, channel + ".IDX").write_bytes(idx)
    Path(name + ".DAT").write_bytes(struct.pack("<B19xI72x", 0xC3, START) if series == "solix"
                                    else struct.pack(">B19xI40x", 0xC1, START))


def gsf_record(kind: int, data: bytes, checked: bool) -> bytes:
    data += bytes(-len(data) % 4)
    return struct.pack(">2I", len(data), kind | checked << 31) + struct.pack(">I", sum(data)) * checked + data


def subrecord(kind: int, data: bytes) -> bytes:
    return struct.pack(">I", kind << 24 | len(data)) + data


def gsf_ping(i: int, version: int, tide: int) -> bytes:
    """Heads east, with beams 100 m to port, 20 m ahead and 100 m to starboard, each 1 m deeper than the last.

    Pings 0 and 10 bring scale factors, the second for four bytes. Ping 3 is flagged, and the first beam of ping 5.
    """
    lon, lat = position(i)
    data = struct.pack(">2I2i4HhiH5h", START + i, 0, round(lon * 1e7), round(lat * 1e7), 3, 1, i == 3, 0, tide, 0, 9000,
                       0, 0, 0, 0, 0) + bytes(14 * (version > 2))
    multiplier, offset, unsigned, signed = (100, 0, "H", "h") if i < 10 else (1000, -1, "I", "i")
    if i % 10 == 0:
        scales = [(1, multiplier, offset), (2, multiplier, 0), (3, 10, 50), (16, 1, 0), (19, 100, 0)]
        data += subrecord(100, struct.pack(">I", len(scales)) + b"".join(struct.pack(">B3x2i", *s) for s in scales))
    depths = [round((depth(i) + beam + offset) * multiplier) for beam in range(3)]
    return (data
            + subrecord(1, struct.pack(f">3{unsigned}", *depths))
            + subrecord(2, struct.pack(f">3{signed}", -100 * multiplier, 0, 100 * multiplier))
            + subrecord(3, struct.pack(">3h", 500, 700, 500))
            + subrecord(16, bytes([5 * (i == 5), 2, 0]))
            + subrecord(19, struct.pack(">3H", 49, 49, 49))
            + subrecord(131, bytes(9))
            + subrecord(21, bytes(12))[:-4])  # real files overstate this size


def gsf(version: int = 3, checked: bool = False, tide: int = 0, single_beam: bool = False) -> bytes:
    texts = [b"TIDE_COMPENSATED=" + (b"YES" if tide else b"NO ") + b"\0", b"TIDAL_DATUM=MLLW\0"]
    records = [(1, f"GSF-v{version:02}.06".encode()),
               (4, struct.pack(">8xH", len(texts)) + b"".join(struct.pack(">H", len(text)) + text for text in texts)),
               (7 << 12 | 2, b"a private record")]
    for i in PINGS:
        lon, lat = position(i)
        records.append((10, struct.pack(">2I2i14xi4x", START + i, 0, round(lon * 1e7), round(lat * 1e7),
                                        round(100 * depth(i)))) if single_beam else (2, gsf_ping(i, version, tide)))
    return b"".join(gsf_record(kind, data, checked) for kind, data in records)


def main() -> None:
    files = {"run.nmea": nmea(), "run.gpx": gpx(), "run.csv": deeper("", "0.0"),
             "header.csv": deeper("latitude,longtitude,depth,temperature,time\n", ""),
             "run.sl2": sl2(), "turns.sl2": sl2(together=False, dated=False),
             "lost_fix.sl2": sl2(lose_fix_from=10, pace=3000),
             "run.gsf": gsf(), "checked.gsf": gsf(checked=True), "old.gsf": gsf(version=2), "tide.gsf": gsf(tide=-55),
             "single.gsf": gsf(single_beam=True)}
    for name, data in files.items():
        Path(name).write_bytes(data)
        if name.startswith("run."):
            Path(name + ".gz").write_bytes(gzip.compress(data))
            with zipfile.ZipFile(name + ".zip", "w") as archive:
                archive.write(name)
    humminbird("9xx", "9xx")
    humminbird("solix", "solix")
    humminbird("card/R00001", "helix", ("B000", "B001", "B002"))
    with zipfile.ZipFile("card.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for path in Path("card").rglob("*.*"):
            archive.write(path)


if __name__ == "__main__":
    main()
