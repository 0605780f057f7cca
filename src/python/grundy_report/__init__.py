"""Figures, tables and a page from the records of grundy's sweeps. See docs/reports.md."""
from .report import Report, load
from .study import ReportError

__all__ = ["Report", "ReportError", "load"]
