"""Machine code on disk. Whatever is wrong with it only costs the time to compile again.

This replaces numba's own cache, through some of numba's private names. That cache keeps stale code
when a callee in another file changes, crashes on a damaged file, and lets every worker compile the
same function at once. Without any cache, each worker of `verify 9` would compile the whole search.
If a private name is gone, numba's own cache is used, in a folder that changes with the sources.
"""

import ast
import getpass
import hashlib
import inspect
import os
import pickle
import sys
import tempfile
import time
from contextlib import ExitStack, suppress
from functools import cache
from importlib.util import resolve_name
from operator import attrgetter
from pathlib import Path
from typing import Any

import numba

LONGEST_WAIT = 120  # seconds, for another process that compiles the same function


def keep_on_disk(dispatcher: Any, options: dict[str, Any]) -> None:
    """Give a function that numba compiles a cache: ours, or else numba's, or else none."""
    with suppress(Exception):
        sources = _sources(dispatcher.py_func.__module__)
        stamp = repr((numba.__version__, sources))
        variant = repr((sorted(options.items()), numba.config.BOUNDSCHECK))
        try:
            dispatcher._cache = CheckedCache(dispatcher, stamp.encode(), variant)
        except (AttributeError, ImportError):
            name = hashlib.sha256((stamp + variant).encode()).hexdigest()
            usual = numba.config.CACHE_DIR
            numba.config.CACHE_DIR = os.path.join(usual or _private_temporary_folder(), name)
            try:
                dispatcher.enable_caching()
            finally:
                numba.config.CACHE_DIR = usual


class CheckedCache:
    """A file for each signature, behind a checksum.

    The sum covers the sources too, so a stale file is passed over like a damaged one. A process
    that must compile holds a lock on the file, and the others wait for its work.
    """

    def __init__(self, dispatcher: Any, stamp: bytes, variant: str) -> None:
        from numba.core.caching import FunctionCache
        from numba.core.serialize import dumps

        try:
            plain = FunctionCache(dispatcher.py_func)  # beside the source, or else in the user's cache
        except RuntimeError:  # neither place is writable
            numba.config.CACHE_DIR = _private_temporary_folder()
            plain = FunctionCache(dispatcher.py_func)
        private = attrgetter("_index_key", "_impl.rebuild", "_impl.reduce", "_impl.check_cachable")
        self._key, self._rebuild, self._reduce, self._cachable = private(plain)
        self._name, self.cache_path = plain._impl.filename_base, plain.cache_path
        self._dumps, self._stamp, self._variant = dumps, stamp, variant
        self._locks, self._compile = ExitStack(), dispatcher.compile
        self.flush = dispatcher._cache.flush
        dispatcher.compile = self.compile

    def compile(self, signature: Any) -> Any:
        with self._locks:  # they are released even if compiling fails
            return self._compile(signature)

    def load_overload(self, signature: Any, context: Any) -> Any:
        context.refresh()
        key = self._key(signature, context.codegen())
        if (code := self._load(key, context)) is None:
            self._lock(self._path(key))
            code = self._load(key, context)
        return code

    def save_overload(self, signature: Any, result: Any) -> None:
        if self._cachable(result):
            key = self._key(signature, result.codegen)
            data = self._dumps((key, self._reduce(result)))
            with suppress(OSError):  # where there are no locks, the checksum guards against two writers
                self._path(key).unlink(missing_ok=True)
                self._path(key).write_bytes(self._checksum(data) + data)

    def _load(self, key: Any, context: Any) -> Any:
        with suppress(Exception):
            data = self._path(key).read_bytes()
            if data[:32] == self._checksum(data[32:]):
                stored_key, code = pickle.loads(data[32:])
                if stored_key == key:
                    return self._rebuild(context, code)
        return None

    def _lock(self, path: Path) -> None:
        with suppress(ImportError, OSError):
            import fcntl

            path.parent.mkdir(parents=True, exist_ok=True)
            file, give_up = self._locks.enter_context(path.open("ab")), time.monotonic() + LONGEST_WAIT
            while time.monotonic() < give_up:
                with suppress(BlockingIOError):
                    fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
                    break
                time.sleep(0.01)

    def _path(self, key: Any) -> Path:
        variant = hashlib.sha256(repr((key[:2], self._variant)).encode()).hexdigest()[:16]
        return Path(self.cache_path, f"{self._name}.{variant}.nbc")

    def _checksum(self, data: bytes) -> bytes:
        return hashlib.sha256(self._stamp + data).digest()


def _sources(module: str) -> list[str]:
    """Digests of all that can hold a callee or a constant: the module, and those of ours that it imports."""
    names = [module, f"{__package__}.compiled"]
    for name in names:
        names += sorted(_read(name)[1].difference(names))
    return [_read(name)[0] for name in names]


@cache
def _read(name: str) -> tuple[str, set[str]]:
    module, imported = sys.modules[name], set()
    source = Path(inspect.getfile(module)).read_bytes()
    for node in ast.parse(source).body:
        if isinstance(node, ast.Import):
            imported |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            base = resolve_name("." * node.level + (node.module or ""), module.__package__)
            imported |= {base, *(f"{base}.{alias.name}" for alias in node.names)}
    ours = {other for other in imported if other.startswith(("sepcodes", name.partition(".")[0] + "."))}
    return hashlib.sha256(source).hexdigest(), {other for other in ours if other in sys.modules}


def _private_temporary_folder() -> str:
    user = os.getuid() if hasattr(os, "getuid") else getpass.getuser()
    folder = Path(tempfile.gettempdir(), f"sepcodes-cache-{user}")
    folder.mkdir(mode=0o700, exist_ok=True)
    if isinstance(user, int) and folder.lstat().st_uid != user:
        return tempfile.mkdtemp()  # never load machine code that another user could have planted
    return str(folder)
