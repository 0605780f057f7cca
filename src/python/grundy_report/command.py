"""The command line of plot.py."""
import argparse
import os
import sys
from pathlib import Path

from .render import FORMATS
from .report import load
from .study import ReportError
from .text import count, printable


def main(words: list[str]) -> int:
    parser = argparse.ArgumentParser(
        description="Turns sweep folders into report.html, figures and tables.")
    parser.add_argument("folders", metavar="DIR", nargs="+", help="a folder of `grundy run`")
    parser.add_argument("--out", metavar="DIR", help="where to write (default: the first DIR)")
    parser.add_argument("--formats", metavar="LIST", default=",".join(FORMATS),
                        help="of the figure files (default: %(default)s), or none")
    parser.add_argument("--where", metavar="CONDITION", action="append", default=[],
                        help="only runs whose field fits, as in algorithm=exact,sat or 'k>=4'")
    parser.add_argument("--program", metavar="FILE",
                        help="the grundy that merges the records (default: this checkout's build "
                             "or this installation's, else the one on PATH)")
    arguments = parser.parse_args(words)
    out = Path(arguments.out or arguments.folders[0])
    formats = [] if arguments.formats == "none" else arguments.formats.split(",")
    try:
        report = load(*arguments.folders, program=arguments.program, where=arguments.where)
        page = report.write(out, formats, jobs=min(len(os.sched_getaffinity(0)), 8))
    except (ReportError, OSError) as error:
        print(f"grundy report: {printable(str(error))}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    for alert in report.alerts:
        print(f"warning: {printable(alert)}", file=sys.stderr)
    print(f"report:  {printable(str(page))}")
    if report.figures and formats:
        print(f"figures: {printable(str(out / 'figures'))} "
              f"({count(len(report.figures), 'figure')} as {', '.join(formats)})")
    print(f"tables:  {printable(str(out / 'tables'))} "
          f"({count(len(report.tables), 'table')} as csv, tex)")
    return 1 if report.contradicted else 0
