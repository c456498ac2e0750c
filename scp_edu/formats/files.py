"""Instances on disk."""

import os
from pathlib import Path

from scp_edu.formats.decoding import decode
from scp_edu.formats.json_format import parse_json
from scp_edu.model.errors import InputError, LimitError
from scp_edu.model.instance import Instance

MAX_FILE_BYTES = 100_000_000


def read_instance(file: str | os.PathLike[str]) -> Instance:
    """The instance in a JSON file. Whatever is wrong with the file raises `InputError`."""
    name = os.fspath(file)
    try:
        with Path(file).open("rb") as stream:
            data = stream.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"{name}: Cannot read the file: {error.strerror}.") from None
    if len(data) > MAX_FILE_BYTES:
        raise LimitError(f"{name}: A file is limited to {MAX_FILE_BYTES // 10**6} MB.")
    return parse_json(decode(data, name), name)
