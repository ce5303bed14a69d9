"""Runs in Pyodide while a site is built, to compile there what would otherwise be compiled on every visit.

/engine holds the sources. Afterwards it holds bytecode, and /work/stdlib.zip the standard library.
"""

from __future__ import annotations

import importlib
import importlib.util
import json
import marshal
import sys
import zipfile
from pathlib import Path
from types import ModuleType

ENGINE, SYMPY, WORK = Path("/engine"), Path("/sympy"), Path("/work")
# Large parts of the standard library that neither the engine nor SymPy imports.
_UNUSED = (
    *("unittest/", "_pyrepl/", "xmlrpc/", "wsgiref/", "sqlite3/", "multiprocessing/", "xml/dom/", "xml/sax/"),
    *(
        "pdb.py",
        "doctest.py",
        "pydoc.py",
        "imaplib.py",
        "smtplib.py",
        "ftplib.py",
        "mailbox.py",
        "optparse.py",
    ),
    *("http/server.py", "http/cookiejar.py", "pickletools.py", "logging/handlers.py", "logging/config.py"),
)


def bytecode(source: bytes, name: str) -> bytes:
    """With no time in its header, so that the same sources give the same site."""
    code = compile(source, name, "exec", dont_inherit=True)
    return importlib.util.MAGIC_NUMBER + bytes(12) + marshal.dumps(code)


def replace_by_bytecode(path: Path) -> None:
    path.with_suffix(".pyc").write_bytes(bytecode(path.read_bytes(), str(path)))
    path.unlink()


def loaded_files() -> set[str]:
    modules = (module for module in list(sys.modules.values()) if isinstance(module, ModuleType))
    return {vars(module).get("__file__") or "" for module in modules}


def engine() -> None:
    for path in sorted(ENGINE.rglob("*.py")):
        replace_by_bytecode(path)
    sys.path.insert(0, str(ENGINE))
    bridge = importlib.import_module("tutor.site.bridge")
    bridge.start()
    # This fills the caches of templates and grammar, and shows which modules every visit loads.
    importlib.import_module("tutor.typeset.templating").Templates().compile_all()
    for name, values in json.loads((WORK / "sample.json").read_text(encoding="utf-8")):
        if "error" in (reply := json.loads(bridge.run(name, json.dumps(values)))):
            raise RuntimeError(reply["error"])
    standard_library()


def standard_library() -> None:
    """Not compressed file by file: the browser unpacks the whole far faster than Python would the parts."""
    original, loaded = next(entry for entry in sys.path if entry.endswith(".zip")), loaded_files()
    with zipfile.ZipFile(original) as source, zipfile.ZipFile(WORK / "stdlib.zip", "w") as target:
        for name in source.namelist():
            content = source.read(name)
            if f"{original}/{name}" in loaded:
                name, content = f"{name}c", bytecode(content, f"{original}/{name}")
            elif name.startswith(_UNUSED):
                continue
            target.writestr(zipfile.ZipInfo(name), content)


def sympy() -> None:
    """What its import loads. The rest stays source, which is smaller."""
    sys.path.insert(0, str(SYMPY))
    importlib.import_module("sympy")
    for name in sorted(loaded_files()):
        if name.startswith(f"{SYMPY}/"):
            replace_by_bytecode(Path(name))


if __name__ == "__main__":
    sys.dont_write_bytecode = True
    {"engine": engine, "sympy": sympy}[sys.argv[-1]]()
