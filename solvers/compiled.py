"""Numba compilation with a cache that lives outside the package folder, which may be read-only."""

import hashlib
import os
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import platformdirs
from numba.core.caching import UserProvidedCacheLocator

Function = TypeVar("Function", bound=Callable[..., Any])
# Numba's type stubs leave out the options and the setting that are used here.
_njit: Any = numba.njit
_config: Any = numba.config


def kernel_entry_point(function: Function) -> Function:
    """Compile a function that Python calls, and cache it together with all that it calls.

    It runs without reference counting, so it must not allocate.
    """
    previous = _config.CACHE_LOCATOR_CLASSES
    _config.CACHE_LOCATOR_CLASSES = f"{__name__}.{FolderLocator.__name__}"
    try:
        jit = _njit(cache=True, nogil=True, error_model="numpy", no_cfunc_wrapper=True, _nrt=False)
        return cast(Function, jit(function))
    finally:
        _config.CACHE_LOCATOR_CLASSES = previous


def inlined_part(function: Function) -> Function:
    """Compile a part into each of its callers. A call copies every array's description, too slow for an inner loop."""
    return kernel_part(function, inlined=True)


def kernel_part(function: Function, *, inlined: bool = False) -> Function:
    """Compile a function that only compiled code calls. Leaving out its Python wrapper halves the compile time."""
    options = {"_nrt": False, "no_cpython_wrapper": True, "no_cfunc_wrapper": True, "forceinline": inlined}
    dispatcher = _njit(error_model="numpy", **options)(function)
    # Numba would compile one copy for each literal and each integer width that callers pass.
    resolve = dispatcher.get_call_template
    dispatcher.get_call_template = lambda arguments, keywords: resolve(tuple(map(_widened, arguments)), keywords)
    return cast(Function, dispatcher)


def _widened(argument: numba.types.Type) -> numba.types.Type:
    return numba.int64 if isinstance(argument, numba.types.Integer) else numba.types.unliteral(argument)


class FolderLocator(UserProvidedCacheLocator):
    """Keys the cache by every source file in the function's folder.

    Numba's own key is the function's file alone, so it would serve stale code after a callee changed.
    """

    @classmethod
    def from_function(cls, py_func: Callable[..., Any], py_file: str) -> "FolderLocator":
        locator = cls(py_func, py_file)
        locator._cache_path = str(cache_folder(Path(py_file).parent))
        return locator


@cache
def cache_folder(sources: Path) -> Path:
    digest = hashlib.sha256(numba.__version__.encode())
    for source in [Path(__file__), *sorted(sources.glob("*.py"))]:
        digest.update(source.read_bytes())
    name = f"{sources.name}-{digest.hexdigest()[:16]}"
    preferred = Path(os.environ.get("CASHOPS_CACHE_DIR") or platformdirs.user_cache_dir("cashops"))
    if _usable(preferred / name):
        return preferred / name
    # The cache holds machine code, so one in a shared folder must be ours alone.
    private = Path(tempfile.gettempdir()) / f"cashops-{os.getuid()}-{name}"
    if _usable(private) and private.lstat().st_uid == os.getuid():
        return private
    return Path(tempfile.mkdtemp(prefix="cashops-"))


def _usable(folder: Path) -> bool:
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError:
        return False
    return os.access(folder, os.W_OK)
