"""The values of finished tasks, on disk. To resume is to run again, skipping these."""

import json
import sqlite3
from pathlib import Path
from typing import Any

from .._model.errors import InputError

FORMAT_VERSION = 1


class Checkpoint:
    """A map from JSON to JSON. SQLite keeps it whole through `kill -9` and a full disk."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._connection: sqlite3.Connection | None = None
        [(version,)] = self._execute("PRAGMA user_version")
        if version > FORMAT_VERSION:
            self.close()
            raise InputError(f"{path} has format version {version}; a later sepcodes can resume it")
        self._execute("CREATE TABLE IF NOT EXISTS done (key TEXT PRIMARY KEY, value TEXT NOT NULL)")
        self._execute(f"PRAGMA user_version = {FORMAT_VERSION}")

    def __contains__(self, key: object) -> bool:
        return bool(self._execute("SELECT 1 FROM done WHERE key = ?", json.dumps(key)))

    def __getitem__(self, key: object) -> Any:
        [(value,)] = self._execute("SELECT value FROM done WHERE key = ?", json.dumps(key))
        try:
            return json.loads(value)
        except ValueError as error:
            raise self._damaged(error) from None

    def __setitem__(self, key: object, value: Any) -> None:
        self._execute("INSERT OR REPLACE INTO done VALUES (?, ?)", json.dumps(key), json.dumps(value))

    def forget(self, kind: str) -> bool:
        """Drop the tasks whose key starts with this word. False if there were none."""
        self._execute("DELETE FROM done WHERE instr(key, ?) = 1", json.dumps([kind])[:-1])
        return bool(self._execute("SELECT changes()")[0][0])

    def close(self) -> None:
        if self._connection:
            self._connection.close()

    def discard(self) -> None:
        self.close()
        self._path.unlink()

    def _execute(self, statement: str, *values: str) -> list[Any]:
        try:
            self._connection = self._connection or sqlite3.connect(self._path, isolation_level=None)
            return self._connection.execute(statement, values).fetchall()
        except sqlite3.OperationalError as error:
            raise InputError(f"cannot write {self._path}: {error}; the same command will resume") from None
        except sqlite3.DatabaseError as error:
            raise self._damaged(error) from None

    def _damaged(self, error: Exception) -> InputError:
        return InputError(f"{self._path} is damaged ({error}); remove it to start again")
