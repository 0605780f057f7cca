"""The numbers and figures of docs/findings.md. Each module answers one of its questions."""
from . import bounds, certainty, markdown, method, size, structure, tunings, witness
from .figures import write_figures
from .study import Study

__all__ = ["Study", "all_numbers", "markdown", "write_figures"]


def all_numbers(study: Study) -> dict[str, str]:
    """Tables and single numbers, by the names that mark their places in a page."""
    modules = (witness, certainty, bounds, size, structure, tunings, method)
    return {name: markdown.table(value) if isinstance(value, list) else markdown.cell(value)
            for module in modules for name, value in module.numbers(study).items()}
