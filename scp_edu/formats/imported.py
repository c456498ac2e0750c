"""What every reader of a user's file takes and gives."""

from dataclasses import dataclass
from typing import Literal

from scp_edu.model.instance import Instance


@dataclass(frozen=True)
class ImportOptions:
    """`patterns`, `cost` and `modes` (none means all) are for GTFS.

    `encoding` names a code page, and `sheet` a sheet of a workbook.
    """

    patterns: Literal["route", "all"] = "route"
    cost: Literal["length", "stops", "unit"] = "length"
    modes: tuple[str, ...] = ()
    encoding: str | None = None
    sheet: str | None = None


@dataclass(frozen=True)
class Imported:
    """`kind` names the format, such as "GTFS". `notes` say, a sentence each, what was read and assumed.

    `modes` are the modes of transport that the file offers to filter by, and `sheets` the sheets
    that hold a table. `assumed_encoding` is the code page, if one had to be assumed.
    """

    instance: Instance
    kind: str
    notes: tuple[str, ...] = ()
    modes: tuple[str, ...] = ()
    sheets: tuple[str, ...] = ()
    assumed_encoding: str | None = None
