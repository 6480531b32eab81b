"""A duty to a gearbox or a screw-gear pair, with the working. docs/sizing.md states the method."""

from configurator.sizing.errors import InputError
from configurator.sizing.form import duty_choices
from configurator.sizing.gearbox import select_gearbox
from configurator.sizing.line_shaft import select_line_shaft
from configurator.sizing.results import GearboxSelection, LineShaft, Pair, PairSelection, Sizing
from configurator.sizing.screw_pair import rate_pair
from configurator.sizing.screw_search import select_screw_gears

__all__ = [
    "GearboxSelection",
    "InputError",
    "LineShaft",
    "Pair",
    "PairSelection",
    "Sizing",
    "duty_choices",
    "rate_pair",
    "select_gearbox",
    "select_line_shaft",
    "select_screw_gears",
]
