"""The rows of the mounting and maintenance tables that hold for one slewing ring."""

from dataclasses import dataclass

from verification.calculation.lazy import cached_property
from verification.model.bearing import Bearing
from verification.model.catalogue import Row, Tables
from verification.model.units import M_PER_INCH, PA_PER_PSI

_TO_INTERNAL_UNIT = {
    "in": M_PER_INCH,
    "mm": 1e-3,
    "psi": PA_PER_PSI,
    "h": 1.0,
    "%": 1.0,
    "module": 1.0,
    "": 1.0,
}
# A size that was rounded in another unit still finds its own row.
ROUNDING_M = 5e-5


@dataclass(frozen=True)
class Printed:
    value: float
    source: str


@dataclass(frozen=True)
class MakersTables:
    bearing: Bearing
    tables: Tables

    @cached_property
    def _figures(self) -> list[Row]:
        return self.rows("mounting_figures")

    @property
    def is_known(self) -> bool:
        return bool(self._figures)

    def rows(self, table: str) -> list[Row]:
        return [row for row in self.tables[table] if row["maker"] == self.bearing.maker]

    def cite(self, section: str) -> str:
        """A section of the publication that the maker's figures come from."""
        publication, _, _ = self._figures[0]["source"].rpartition(", ")
        return f"{publication}, {section}"

    def figure(self, name: str) -> Printed | None:
        """A single figure, which may hold only for designations that begin in a certain way."""
        designation = self.bearing.designation
        for row in self._figures:
            if row["figure"] == name and designation.startswith(tuple(row["designations"].split("|"))):
                return Printed(_internal(row, "value"), row["source"])
        return None

    def limit(self, name: str) -> Printed | None:
        """A limit by design and raceway diameter; None outside the table."""
        holding = [
            row
            for row in self.rows("mounting_limits")
            if row["figure"] == name
            and self.bearing.family in row["families"].split("|")
            and self.bearing.raceway_diameter_m <= _internal(row, "raceway_up_to") + ROUNDING_M
        ]
        row = min(holding, key=lambda row: _internal(row, "raceway_up_to"), default=None)
        return Printed(_internal(row, "limit"), row["source"]) if row else None


def _internal(row: Row, column: str) -> float:
    return float(row[column]) * _TO_INTERNAL_UNIT[row["unit"]]
