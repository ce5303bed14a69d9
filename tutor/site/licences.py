"""The licences of all that a site carries."""

from __future__ import annotations

import importlib.metadata
import json
import re
import tarfile
import zipfile
from pathlib import Path

from tutor.site.engine import CORE_LIBRARIES, SYMPY_LIBRARIES, Files
from tutor.site.runtime import FLINT, LICENCE_TEXTS, PYODIDE

# What comes with no licence file of its own: its name, the standard text that applies, and whose it is.
_WITHOUT_FILE = (
    (
        PYODIDE.name,
        "MPL-2.0",
        "The Pyodide contributors. Its source is published under that name and version",
    ),
    (
        "CPython, in Pyodide",
        "Python-2.0.1",
        "The Python Software Foundation. Parts of its library are left out",
    ),
    ("Emscripten, musl, libffi and Expat, in Pyodide", "MIT", "Their authors"),
    ("LLVM's runtime libraries and HACL*, in Pyodide", "Apache-2.0", "Their authors"),
    ("zlib, in Pyodide", "Zlib", "Jean-loup Gailly and Mark Adler"),
    ("bzip2, in Pyodide", "bzip2-1.0.6", "Julian Seward"),
    ("liblzma, in Pyodide", "0BSD", "The XZ Utils authors"),
    ("mpdecimal, in Pyodide", "BSD-2-Clause", "Stefan Krah"),
    ("Zstandard, in Pyodide", "BSD-3-Clause", "Meta Platforms, Inc. and affiliates"),
    ("latex2mathml", "MIT", "Ronie Martinez. Its __init__.py is emptied"),
    ("unimathsymbols.txt, in latex2mathml", "LPPL-1.3c", "Günter Milde"),
    ("STIX Two Math, cut down", "OFL-1.1", "The STIX Fonts Project Authors"),
)


def licences(runtime: Path) -> Files:
    files: Files = {}
    lines = ["This site carries the following software. Each licence is in the file or folder named.", ""]
    for name in ("bode-tutor", *CORE_LIBRARIES, *SYMPY_LIBRARIES):
        own = (file for file in importlib.metadata.files(name) or () if file.parts[0].endswith(".dist-info"))
        texts = {f"{name}/{f.stem}.txt": f.read_binary() for f in own if re.match("LICEN|AUTHORS", f.name)}
        files |= texts
        if texts:
            lines.append(f"{name} {importlib.metadata.version(name)}: {name}/")
    with zipfile.ZipFile(runtime / FLINT.file) as wheel:
        for path in (path for path in wheel.namelist() if "/licenses/" in path and not path.endswith("/")):
            name = path.partition("/licenses/")[2].removeprefix("python-flint.libs/")
            files[f"python-flint/{name}.txt"] = wheel.read(path)
    lines.append(
        f"{FLINT.name} (MIT), with FLINT, GMP and MPFR (LGPL 3 or later): python-flint/. The wheel is as "
        "published. Those libraries are separate files in it, which may be replaced; their source is "
        "published under the names and versions of their folders here."
    )
    with tarfile.open(runtime / LICENCE_TEXTS.file) as archive:
        for what, licence, holder in _WITHOUT_FILE:
            entry = archive.extractfile(f"package/licenses/{licence}.json")
            assert entry
            files[f"{licence}.txt"] = json.load(entry)["licenseText"].encode()
            lines.append(f"{what}: {licence}.txt. {holder}.")
    return files | {"README.txt": "\n".join([*lines, ""]).encode("utf-8-sig")}
