"""Who paints a scene: this process, or a second that loads Matplotlib while this one solves."""

from __future__ import annotations

import importlib
import importlib.util
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from types import ModuleType
from typing import TYPE_CHECKING, TypeVar

from tutor.workers import Pool, WorkerLostError, collect_seldom, processors

if TYPE_CHECKING:
    from tutor.plots.scene import Box, Scene

T = TypeVar("T")

_second: ContextVar[Pool | None] = ContextVar("second_painter", default=None)


@contextmanager
def second_painter() -> Iterator[None]:
    """Inside the block another process paints, if there is a core for it and Matplotlib is yet to load."""
    if _second.get() or "matplotlib" in sys.modules or processors() < 2:
        yield
        return
    with Pool(1, prepare_worker) as pool:
        pool.start(1)
        token = _second.set(pool)
        try:
            yield
        finally:
            _second.reset(token)


def paint(scene: Scene, file_format: str, dpi: int = 200) -> bytes:
    return _by_painter(_paint_here, scene, file_format, dpi)


def ink_of(text: str) -> Box:
    """The extent of a label at a size of one point."""
    return _by_painter(_ink_here, text)


def _by_painter(function: Callable[..., T], *arguments: object) -> T:
    if pool := _second.get():
        with suppress(WorkerLostError, OSError):
            return pool.run(function, *arguments)
        _second.set(None)
    return function(*arguments)


def prepare_worker() -> None:
    """Load what painting needs. Only for a process of our own, since it changes how libraries load."""
    collect_seldom()
    # Matplotlib loads it to embed fonts, and our figures hold none.
    _load_on_first_use("fontTools.subset")
    _load_pdf_backend_alone()
    importlib.import_module("tutor.plots.pdf_canvas")


def _load_pdf_backend_alone() -> None:
    """It imports Figure, and so every kind of axes, for PdfPages alone. That is half of Matplotlib's load."""
    name = "matplotlib.figure"
    if name in sys.modules:
        return
    stand_in = sys.modules[name] = ModuleType(name)
    vars(stand_in)["Figure"] = type("Figure", (), {})
    try:
        # A later Matplotlib that wants more of it is loaded whole.
        with suppress(ImportError):
            importlib.import_module("matplotlib.backends.backend_pdf")
    finally:
        del sys.modules[name]


def _load_on_first_use(name: str) -> None:
    spec = None if name in sys.modules else importlib.util.find_spec(name)
    if spec and spec.loader:
        spec.loader = importlib.util.LazyLoader(spec.loader)
        module = sys.modules[name] = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(module)
        package, _, attribute = name.rpartition(".")
        setattr(sys.modules[package], attribute, module)


def _ink_here(text: str) -> Box:
    from tutor.plots.outlines import outline

    return outline(text).ink


def _paint_here(scene: Scene, file_format: str, dpi: int) -> bytes:
    if file_format == "pdf":
        from tutor.plots import pdf_canvas

        return pdf_canvas.painted(scene)
    from tutor.plots import canvas

    return canvas.painted(scene, file_format, dpi)
