"""A run's record, with the caller's nodes."""
import json
from functools import cached_property
from typing import Any

from . import _core
from ._graph import Graph


class Result:
    """What `solve`, `rate`, `estimate` and `decompose` give. `lower` and `upper` are proved, and
    equal where the number is settled. `order` replays to `lower` colours; it is empty where none
    was found."""

    def __init__(self, graph: Graph, lower: int, upper: int, order: list[int],
                 record: object) -> None:
        self.lower = lower
        self.upper = upper
        self.order: list[Any] = list(map(graph._nodes.__getitem__, order))
        self._graph, self._order, self._record = graph, order, record

    def _fields(self) -> Any:
        """The record, with numbers for vertices and an empty order. Most callers never read it."""
        return json.loads(str(self._record))

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_record": str(self._record)}

    @cached_property
    def record(self) -> dict[str, Any]:
        """As `--json` prints it, with str(node) as a vertex's name."""
        record: dict[str, Any] = self._fields()
        if "order" in record:
            record["order"] += self._order
        nodes = self._graph._nodes
        sides = [side for biclique in record.get("bicliques", ()) for side in biclique.values()]
        orders = [each.get("order", []) for each in (record, *record.get("heuristics", ()))]
        for vertices in (*orders, record.get("clique", []), *record.get("witness", ()), *sides):
            vertices[:] = [str(nodes[int(v)]) for v in vertices]
        for image in record.get("homomorphism", ()):
            image["vertex"] = str(nodes[int(image["vertex"])])
        return record

    @cached_property
    def _problem(self) -> str:
        return str(self._fields()["problem"])

    def _witness_order(self) -> list[int]:
        """The witness lies among these vertices, coloured in this order."""
        return self._order

    @cached_property
    def witness(self) -> list[list[Any]]:
        """The few nodes that force `lower` colours, as a list of classes with colour 1 first."""
        nodes = self._graph._nodes
        return [[nodes[v] for v in members]
                for members in self._graph._core.witness(self._witness_order(), self._problem)]

    @property
    def answer(self) -> str | None:
        """Where `k` was given: "yes", "no" or "unknown"."""
        return self.record.get("answer")

    @property
    def estimates(self) -> dict[str, float]:
        """From `estimate`: the record's estimated rate and projections, as base-10 logarithms."""
        return {key: value for key, value in self.record.items()
                if key.startswith(("rate_", "projected_")) and key.endswith("_log10")}

    @cached_property
    def bicliques(self) -> list[tuple[list[Any], list[Any]]] | None:
        """From `decompose`, unless it answered yes: each one's two sides."""
        found = self._fields().get("bicliques")
        nodes = self._graph._nodes
        return None if found is None else [
            ([nodes[int(v)] for v in each["left"]], [nodes[int(v)] for v in each["right"]])
            for each in found]

    def _summary(self) -> str:
        record = self._fields()
        number = _core.symbol(record["problem"])
        parts = [f"{number} = {self.lower}" if self.lower == self.upper
                 else f"{self.lower} ≤ {number} ≤ {self.upper}"]
        if "answer" in record:
            parts.insert(0, f"{number} ≥ {record['k']}? {record['answer']}")
        if "rate" in record:
            parts.append(f"{record['successes']} of {record['trials']} trials found a witness")
        if "rate_log10" in record:
            parts.append("estimated rate 10^{rate_log10:.2f} (95% interval 10^{rate_low_log10:.2f} "
                         "to 10^{rate_high_log10:.2f})".format(**record))
        if "projected_seconds_log10" in record:
            parts.append(f"projected time 10^{record['projected_seconds_log10']:.1f} s")
        if "note" in record and ("estimated" in record or "proof" in record):
            parts.append(record["note"])
        if "bicliques" in record:
            parts.append(f"ℓ = {len(record['bicliques'])}")
        if record["status"] != "ok":
            parts.append("interrupted" if "interrupted" in record else record["status"])
        return "; ".join(parts)

    def __repr__(self) -> str:
        return f"<grundy.Result: {self._summary()}>"

    def _repr_html_(self) -> str:
        from ._notebook import result_html

        colors = self._graph._core.dominators(self._witness_order(), self._problem)
        return result_html(self._summary(), self._graph._nodes, colors)
