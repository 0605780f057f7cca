"""The caller's graphs in a sweep. They become files in its folder, where workers, Slurm's tasks
and `grundy rerun` find them."""
import json
import os
import re
from collections.abc import Iterable, Mapping
from typing import Any

from ._core import InputError
from ._graph import Graph


def as_files(instances: Any, folder: str) -> tuple[Any, dict[str, str]]:
    """The config's `instances` with a file for each graph, and the graphs' names by their files."""
    from hashlib import sha256

    if not isinstance(instances, Iterable) or isinstance(instances, (str, Mapping)):
        return instances, {}
    if hasattr(instances, "edges") or hasattr(instances, "shape"):
        raise InputError("config: instances: expected a list, such as [graph]")
    entries, names, taken = list(instances), {}, set()
    for index, entry in enumerate(entries):
        if isinstance(entry, str) or (isinstance(entry, Mapping) and "graph" not in entry):
            continue
        own = entry if isinstance(entry, Mapping) else {"graph": entry}
        name = str(own.get("name", f"graph-{index}"))
        try:
            if unknown := [key for key in own if key not in ("graph", "name", "comment")]:
                raise InputError(f"only 'name' goes with 'graph', not {unknown[0]!r}")
            if name in taken:
                raise InputError(f"an earlier graph has the name {name!r} too")
            taken.add(name)
            text = _node_link(Graph(own["graph"]))
        except InputError as error:
            raise InputError(f"config: instances[{index}]: {error}") from None
        # Named by its content too, so that it replaces no graph that earlier records are about.
        digest = sha256((json.dumps(name) + text).encode()).hexdigest()[:16]
        stem = re.sub(r"[^\w-]", "_", name[:40])
        path = os.path.join(folder, "graphs", f"{stem}-{digest}.json")
        if not os.path.exists(path):
            os.makedirs(os.path.dirname(path), exist_ok=True)
            with open(f"{path}.{os.getpid()}", "w", encoding="ascii") as draft:
                draft.write(text)
            os.replace(draft.name, path)
        entries[index], names[path] = {"file": path}, name
    return entries, names


def _node_link(graph: Graph) -> str:
    names = list(map(str, graph.nodes))
    if len(set(names)) < len(names):
        raise InputError("records name a node by str(node), and two nodes have the same")
    return json.dumps({
        "nodes": [{"id": name} for name in names],
        "links": [{"source": names[u], "target": names[v]} for u, v in graph._core.edges()]})
