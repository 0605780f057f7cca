#!/usr/bin/env python3
"""Works out the numbers and figures of docs/findings.md from the folder of scripts/study."""
import argparse
import sys
from pathlib import Path

from grundy_findings import Study, all_numbers, markdown, write_figures
from grundy_report import ReportError


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="gets figures/, and numbers.md without --update")
    parser.add_argument("--update", type=Path, nargs="+", default=[], metavar="PAGE",
                        help="rewrite the marked numbers in these Markdown files")
    asked = parser.parse_args()
    study = Study(asked.folder)
    numbers = all_numbers(study)
    pages = {page: markdown.with_numbers(page, numbers) for page in asked.update}
    for page, content in (pages or {asked.folder / "numbers.md": markdown.page(numbers)}).items():
        page.write_text(content, encoding="utf-8")
        print("numbers:", page)
    print("figures:", write_figures(study))


if __name__ == "__main__":
    try:
        main()
    except (ReportError, OSError) as error:
        print(f"findings.py: error: {error}", file=sys.stderr)
        sys.exit(2)
