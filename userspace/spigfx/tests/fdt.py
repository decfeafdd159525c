# SPDX-License-Identifier: GPL-2.0
"""A flattened device tree as {path: {property: value}}, with the root at "".

Debian 12's python3-libfdt miscounts references, and aborts the interpreter after enough calls.
"""

import struct

Node = dict[str, bytes]
Tree = dict[str, Node]

BEGIN_NODE, END_NODE, PROPERTY, END = 1, 2, 3, 9


def cells(*values: int) -> bytes:
    return struct.pack(f">{len(values)}i", *values)


def string_at(blob: bytes, at: int) -> str:
    return blob[at:blob.index(0, at)].decode()


def parse(blob: bytes) -> Tree:
    at, strings = struct.unpack_from(">2I", blob, 8)
    tree: Tree = {}
    names: list[str] = []
    while (token := struct.unpack_from(">I", blob, at)[0]) != END:
        at += 4
        if token == BEGIN_NODE:
            names.append(string_at(blob, at))
            tree["/".join(names)] = {}
            at += len(names[-1]) + 1
        elif token == END_NODE:
            names.pop()
        elif token == PROPERTY:
            size, name = struct.unpack_from(">2I", blob, at)
            tree["/".join(names)][string_at(blob, strings + name)] = blob[at + 8:at + 8 + size]
            at += 8 + size
        at += -at % 4
    return tree


def source(tree: Tree, path: str = "") -> str:
    """For dtc to flatten again."""
    text = "" if path else "/dts-v1/; /"
    text += f"{path.rpartition('/')[2]} {{\n"
    text += "".join(f"{name} = [{value.hex()}];\n" for name, value in tree[path].items())
    text += "".join(source(tree, child) for child in tree
                    if child and child.rpartition("/")[0] == path)
    return text + "};\n"


def labelled(tree: Tree, label: str) -> str:
    return tree["/__symbols__"][label][:-1].decode()


def by_phandle(tree: Tree, phandle: bytes) -> str:
    return next(path for path, node in tree.items() if node.get("phandle") == phandle)
