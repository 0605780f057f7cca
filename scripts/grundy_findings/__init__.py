"""The tables and figures of docs/findings.md. Each module answers one of its questions."""
from . import (derandomization, families, markdown, presets, rates, reduction, scaling, setting,
               solvers)
from .figures import write_figures
from .study import Study

__all__ = ["Study", "all_tables", "markdown", "write_figures"]


def all_tables(study: Study) -> dict[str, str]:
    """By the names that mark their places in a page."""
    modules = (setting, rates, derandomization, presets, reduction, families, scaling, solvers)
    return {name: markdown.table(rows) for module in modules
            for name, rows in module.tables(study).items()}
