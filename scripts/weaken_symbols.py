"""Lets conda-forge's CaDiCaL and Highway load beside the C++ runtime of a system with glibc 2.28.

Each asks for one function that this runtime lacks, and that grundy never has it call. The reference
becomes weak and loses its version, so that the loader goes on without it.

Usage: weaken_symbols.py LIBRARY
"""
import io
import struct
import sys
from pathlib import Path

from elftools.elf.elffile import ELFFile

NEVER_CALLED = {
    "_ZSt28__throw_bad_array_new_lengthv",  # for an array of over 2^63 bytes
    "__extendhfdf2",                        # for printing 16-bit floating-point numbers
}
WEAK_FUNCTION = 0x22
NO_VERSION = 1


def weaken(library: Path) -> None:
    data = bytearray(library.read_bytes())
    elf = ELFFile(io.BytesIO(data))
    symbols, versions, needs = map(elf.get_section_by_name,
                                   (".dynsym", ".gnu.version", ".gnu.version_r"))
    dropped, kept = set(), set()
    for index, symbol in enumerate(symbols.iter_symbols()):
        place = versions["sh_offset"] + 2 * index
        (version,) = struct.unpack_from("<H", data, place)
        if symbol.name in NEVER_CALLED:
            dropped.add(version)
            struct.pack_into("<H", data, place, NO_VERSION)
            data[symbols["sh_offset"] + symbols["sh_entsize"] * index + 4] = WEAK_FUNCTION
        else:
            kept.add(version)

    # The loader checks each listed version, so one that no symbol needs now repeats another.
    start = needs["sh_offset"]
    for need, entries in needs.iter_versions():
        entries = list(entries)
        place = start + need["vn_aux"]
        for entry in entries:
            if entry["vna_other"] in dropped - kept:
                other = next(each for each in entries if each["vna_other"] in kept)
                struct.pack_into("<I", data, place, other["vna_hash"])
                struct.pack_into("<I", data, place + 8, other["vna_name"])
            place += entry["vna_next"]
        start += need["vn_next"]

    library.write_bytes(data)


if __name__ == "__main__":
    weaken(Path(sys.argv[1]))
