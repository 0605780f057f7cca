#!/usr/bin/env python3
"""Works out the tables and figures of docs/findings.md from the folder that scripts/study wrote."""
import argparse
import sys
from pathlib import Path

from grundy_findings import Study, all_tables, markdown, write_figures
from grundy_report import ReportError


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="gets figures/, and tables.md without --update")
    parser.add_argument("--update", type=Path, nargs="+", default=[], metavar="PAGE",
                        help="rewrite the marked tables of these Markdown files")
    asked = parser.parse_args()
    study = Study(asked.folder)
    tables = all_tables(study)
    pages = {page: markdown.with_tables(page, tables) for page in asked.update}
    for page, content in (pages or {asked.folder / "tables.md": markdown.page(tables)}).items():
        page.write_text(content, encoding="utf-8")
        print("tables: ", page)
    print("figures:", write_figures(study))


if __name__ == "__main__":
    try:
        main()
    except (ReportError, OSError) as error:
        print(f"findings.py: error: {error}", file=sys.stderr)
        sys.exit(2)
