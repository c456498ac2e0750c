"""From the bytes of a file to its text."""

import codecs
import json

from scp_edu.model.errors import InputError


def decode(data: bytes, filename: str) -> str:
    """Read UTF-8, UTF-16 or UTF-32. A legacy code page is refused, since it could only be guessed."""
    # The detection rests on byte-order marks and zero bytes, so it suits any text, not only JSON.
    encoding = json.detect_encoding(data)
    if encoding == "utf-8-sig":
        data, encoding = data.removeprefix(codecs.BOM_UTF8), "utf-8"
    try:
        return data.decode(encoding).lstrip("\ufeff")
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, errors="replace").count("\n") + 1
        raise InputError(
            f"{filename}, line {line}: byte 0x{data[error.start]:02X} is not {encoding.upper()} text. "
            "Save the file with the UTF-8 encoding."
        ) from None
