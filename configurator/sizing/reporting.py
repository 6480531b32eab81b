"""Any sizing result to its report."""

from configurator.sizing.gearbox_report import gearbox_report, line_shaft_report
from configurator.sizing.report import Report
from configurator.sizing.results import GearboxSelection, LineShaft, Pair, Sizing
from configurator.sizing.screw_report import pair_report, pair_selection_report


def report_of(result: Sizing) -> Report:
    if isinstance(result, GearboxSelection):
        return gearbox_report(result)
    if isinstance(result, LineShaft):
        return line_shaft_report(result)
    return pair_report(result) if isinstance(result, Pair) else pair_selection_report(result)
