"""A topic looks at the records and gives the findings, figures and tables that they support."""
from . import (answers, cost_ratios, estimates, families, growth, metrics, overview, pairs, phases,
               presets, quality, rates, reach, reduction, scaling, solving, threads, trial_speed)
from .data import Data

TOPICS = tuple(topic.section for topic in (
    growth, cost_ratios, rates, estimates, presets, trial_speed, solving, quality, reach, pairs,
    reduction, families, scaling, threads, phases, metrics, answers))

__all__ = ["TOPICS", "Data", "overview"]
