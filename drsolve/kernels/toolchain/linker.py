"""Lay out an x86-64 ELF object file as code that runs at any address, so that loading is a copy.

| a jump for each of IMPORTS | a jump to `entry` | the object's sections |
"""

import struct
from typing import NamedTuple

from drsolve.kernels.toolchain.machine_code import ENTRY, IMPORTS, SLOT

_SYMBOLS, _RELOCATIONS, _ZEROS = 2, 4, 8  # kinds of section
_WRITTEN, _LOADED = 1, 2  # a section's flags
_RELATIVE = 2, 4  # R_X86_64_PC32 and R_X86_64_PLT32
_JUMP = b"\xe9"


class _Section(NamedTuple):
    name: int
    kind: int
    flags: int
    address: int
    offset: int
    size: int
    link: int
    info: int
    alignment: int
    entry_size: int


def link(elf: bytes) -> bytes:
    """Raises NotImplementedError for anything but code, constants and relative addresses."""
    table, size, count = struct.unpack_from("<Q10xHH", elf, 0x28)
    sections = [
        _Section(*struct.unpack_from("<IIQQQQIIQQ", elf, table + number * size))
        for number in range(count)
    ]
    contents = [elf[section.offset : section.offset + section.size] for section in sections]

    # Lay the loaded sections end to end, after the imports' slots and a jump to the entry.
    image, placed = bytearray(ENTRY + SLOT), {}
    for number, section in enumerate(sections):
        if section.flags & _LOADED:
            if section.size and (section.flags & _WRITTEN or section.kind == _ZEROS):
                raise NotImplementedError("the code has variables of its own")
            image += bytes(-len(image) % max(section.alignment, 1))
            placed[number] = len(image)
            image += contents[number]

    # Give each symbol its address in the image.
    (symbols,) = (number for number, section in enumerate(sections) if section.kind == _SYMBOLS)
    names, addresses = contents[sections[symbols].link], list[int | None]()
    for start, home, offset in struct.iter_unpack("<I2xHQ8x", contents[symbols]):
        name = names[start : names.index(0, start)].decode()
        imported = SLOT * IMPORTS.index(name) if name in IMPORTS else None
        addresses.append(placed[home] + offset if home in placed else imported)
        if name == "entry" and home in placed:
            distance = placed[home] + offset - (ENTRY + 5)
            image[ENTRY : ENTRY + 5] = _JUMP + struct.pack("<i", distance)

    # Fill in each reference, as a distance from itself.
    for section, content in zip(sections, contents, strict=True):
        if section.kind == _RELOCATIONS and section.info in placed:
            for offset, kind, symbol, addend in struct.iter_unpack("<QIIq", content):
                place, address = placed[section.info] + offset, addresses[symbol]
                if kind not in _RELATIVE or address is None:
                    raise NotImplementedError("the code refers to something outside it")
                struct.pack_into("<i", image, place, address + addend - place)
    return bytes(image)
