import sys

import click

from configurator.cli.common import (
    as_arguments,
    catalog_option,
    format_option,
    load_catalog,
    pairs,
    print_json,
    set_option,
)
from configurator.cli.results import result_lines
from configurator.model.results import STATUSES


@click.command()
@click.argument("codes", metavar="CODE...", nargs=-1, required=True)
@set_option
@format_option
@catalog_option
def validate(codes: tuple[str, ...], settings: tuple[str, ...], form: str) -> None:
    """Check codes, spell them out in words, and say why one is wrong.

    \b
    Example:
      configurator validate CBX-322LB "KNB-322 HH1044" --set drain_ports=A,C
    """
    catalog, options = load_catalog(), pairs(settings)
    results = [catalog.validate(code, options) for code in codes]
    if form == "json":
        counts = {status: sum(result.status == status for result in results) for status in STATUSES}
        print_json({"results": results, "summary": {"total": len(results), **counts}})
    else:
        for result in results:
            click.echo("\n".join(result_lines(result, as_arguments(catalog._changed_options(result)))))
    sys.exit(any(result.status != "valid" for result in results))
