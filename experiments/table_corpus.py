"""Generates tables as people and programs write them, and counts how builds of grundy read them.

    python3 experiments/table_corpus.py old/grundy build/grundy

A file is read rightly if the names and edges are those that were written. Text that holds no graph
is "right" when it is refused. The last column counts the files that an earlier program read
rightly, and that the last one does not read to the same graph in the same order of vertices.
"""
import argparse
import itertools
import subprocess
import tempfile
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from random import Random
from xml.etree import ElementTree

Edge = tuple[str, str]
Listing = tuple[list[str], list[Edge]]  # the names in their order, and the edges
OUTCOMES = ("right", "refused", "wrong")
WORDS = [a + b for a in "al bo cy da el fi gu ha jo ka li mo na pe ro su ti vi wa ze".split()
         for b in "n ra s lin ver na to m x dy ck ria th bel son ne ka mir lo f".split()]
NAMES: list[Callable[[int], str]] = [
    str, str, lambda v: str(v + 1), lambda v: str(v + 1), lambda v: str(1000 + 7 * v),
    lambda v: f"n{v}", lambda v: WORDS[v * 37 % 400], lambda v: WORDS[v * 37 % 400].title(),
    lambda v: f"GO:{v:07}", lambda v: f"10.0.{v % 3}.{v}", lambda v: f"sp|P{v}|X{v % 5}",
    lambda v: f"{WORDS[v * 37 % 400]} {WORDS[v * 7 % 23]}".title(),
    lambda v: " ".join(WORDS[(v * 37 + i) % 400] for i in range(1 + v % 3)).title(),
    lambda v: f"{WORDS[v * 37 % 400]}, {WORDS[v % 9]}".title(), lambda v: f"[{WORDS[v]}+]"]


class File:
    """One file's random choices. `edges` is None for text that holds no graph."""

    def __init__(self, seed: str) -> None:
        self.random = random = Random(seed)
        self.n = n = random.choice([5, 6, 8, 12, 20, 40, 40, 120, 390])
        self.shape = random.choice(["random"] * 4 + ["tree", "cycle", "two sides"])
        pairs = {(random.randrange(v), v) for v in range(1, n)}
        if self.shape == "random":
            pairs |= {(min(e), max(e)) for e in (random.sample(range(n), 2) for _ in range(2 * n))}
        elif self.shape == "cycle":
            pairs = {(v, (v + 1) % n) for v in range(n)}
        elif self.shape == "two sides":
            pairs = {(u, random.randrange(n // 2, n)) for u in range(n // 2) for _ in range(3)}
        self.pairs = sorted(pairs)
        if random.random() < 0.5:
            random.shuffle(self.pairs)
            if self.shape != "two sides":
                self.pairs = [e if random.random() < 0.5 else (e[1], e[0]) for e in self.pairs]
        self.delimiter = random.choice([" ", " ", "\t", "\t", ",", ",", ",", ";", ", ", "|"])
        ending = {",": ".csv", ";": ".csv", "\t": ".tsv"}.get(self.delimiter, ".txt")
        self.ending = random.choice([ending, ".txt"])
        self.edges: list[Edge] | None = []
        self.lone: list[str] = []
        self.name_by(random.choice(NAMES))

    def name_by(self, name: Callable[[int], str]) -> list[Edge]:
        self.names = [name(v) for v in range(self.n)]
        self.edges = self.ends = [(self.names[u], self.names[v]) for u, v in self.pairs]
        return self.ends

    def pick(self, choices: str) -> list[str]:
        return self.random.choice(choices.split()).split(",")

    def number(self, low: int, high: int) -> str:
        return str(self.random.randint(low, high))

    def weights(self) -> Callable[[], str]:
        return self.random.choice([
            lambda: "1", lambda: self.number(1, 9), lambda: self.number(1, 999),
            lambda: f"{self.random.random():.3f}", lambda: self.number(1, 5) + ".0"])

    def date(self) -> str:
        return f"2021-{self.random.randint(1, 12):02}-{self.random.randint(1, 28):02}"

    def table(self, rows: Iterable[Sequence[str]], header: Sequence[str] = ()) -> str:
        return "".join(
            self.delimiter.join(f'"{c}"' if self.delimiter[0] in c else c for c in row) + "\n"
            for row in itertools.chain([header] if header else [], rows))

    def lists(self, both_ends: bool) -> list[list[str]]:
        rows = {name: [name] for name in self.names}
        for u, v in self.ends:
            rows[u].append(v)
            rows[v] += [u] * both_ends
        self.lone = self.names
        return list(rows.values())

    def matrix(self, value: str) -> list[list[str]]:
        if self.n > 40:
            self.n, self.pairs = 40, [e for e in self.pairs if max(e) < 40] + [(0, 39)]
            self.name_by(self.names.__getitem__)
        ties = {*self.pairs, *((v, u) for u, v in self.pairs)}
        self.lone = self.names
        return [[value if (u, v) in ties else "0" for v in range(self.n)] for u in range(self.n)]

    def no_graph(self, lines: Iterable[str]) -> str:
        self.edges, self.ending = None, ".txt"
        return "\n".join(lines) + "\n"

    def words(self, low: int, high: int) -> str:
        return " ".join(self.random.choices(WORDS[:60], k=self.random.randint(low, high)))


KINDS: dict[str, Callable[[File], str]] = {}


def kind(write: Callable[[File], str]) -> Callable[[File], str]:
    KINDS[write.__name__] = write
    return write


@kind
def plain(f: File) -> str:
    return f.random.choice(["", "", "# my graph\n", "% made by hand\n\n"]) + f.table(f.ends)


@kind
def weighted(f: File) -> str:
    weight = f.weights()
    return f.table((*e, weight()) for e in f.ends)


@kind
def weight_and_time(f: File) -> str:
    weight = f.weights()
    return f.table((*e, weight(), f.number(1_500_000_000, 1_600_000_000)) for e in f.ends)


@kind
def some_weights(f: File) -> str:
    weight = f.weights()
    return f.table((*e, weight()) if f.random.random() < 0.6 else e for e in f.ends)


@kind
def decimal_commas(f: File) -> str:
    f.delimiter, f.ending = f.random.choice(" \t;"), ".txt"
    return f.table((*e, f.number(0, 3) + "," + f.number(1, 9)) for e in f.ends)


@kind
def labels(f: File) -> str:
    return f.table((*e, *f.pick("kin friend colleague")) for e in f.ends)


@kind
def unquoted_notes(f: File) -> str:
    f.delimiter, f.ending = " ", ".txt"
    ends = f.name_by(f.random.choice(NAMES[:6]))
    return f.table((*e, *f.words(0, 4).split()) for e in ends)


@kind
def networkx_data(f: File) -> str:
    ends = f.name_by(f.random.choice(NAMES[:11] + [lambda v: f"({v // 4}, {v % 4})"]))
    data = f.random.choice(["{}", "{'weight': 2}", "{'weight': 0.5, 'kind': 'a, b'}"])
    f.ending = f.random.choice([".edgelist", ".txt"])
    return "".join(f"{u} {v} {data}\n" for u, v in ends)


@kind
def usual_header(f: File) -> str:
    header = f.pick("source,target Source,Target from,to node1,node2 u,v src,dst gene_a,gene_b")
    return f.table(((*e, f.number(1, 9)) for e in f.ends), header + ["weight"])


@kind
def own_header(f: File) -> str:
    header = f.pick("person,friend Caller,Callee predator,prey exam,clash user_id,item_id a,b")
    if f.random.random() < 0.5:
        return f.table(f.ends, header)
    return f.table(((*e, f.number(1, 99)) for e in f.ends), header + f.pick("n calls Score"))


@kind
def named_ends_later(f: File) -> str:
    header = f.pick("source,target from,to node1,node2 u,v geneA,geneB airport1,airport2")
    count = itertools.count(1)
    choices: list[tuple[list[str], Callable[[], list[str]]]] = [
        (["id"], lambda: [str(next(count))]), (["day"], lambda: [f.date()]),
        (["study", "method"], lambda: f.pick("s1 s2 s3") + f.pick("screen assay")),
        (["t"], lambda: [str(20 * (next(count) // 3))])]
    before, cells = f.random.choice(choices)
    return f.table(((*cells(), *e) for e in f.ends), before + header)


@kind
def pair_of_numbers_later(f: File) -> str:
    header = f.pick("home,away caller,callee a_team,b_team") + f.pick(
        "score1,score2 start,end goals_a,goals_b left,right x1,x2")
    high = f.random.choice([4, 30, 120])
    return f.table(((*e, f.number(0, high), f.number(0, high)) for e in f.ends), header)


@kind
def categories_later(f: File) -> str:
    land = {name: f.pick("DE FR IT ES")[0] for name in f.names}
    header = f.pick("buyer,seller,buyer_country,seller_country p,q,land1,land2")
    return f.table(((u, v, land[u], land[v]) for u, v in f.ends), header * f.random.randrange(2))


@kind
def index_column(f: File) -> str:
    f.delimiter = ","
    header = f.pick(",source,target ,0,1 ,name,friend")
    return f.table(((str(i), *e) for i, e in enumerate(f.ends)), header)


@kind
def written_by_r(f: File) -> str:
    rows = [f.pick("from,to V1,V2"), *((str(i + 1), *e) for i, e in enumerate(f.ends))]
    f.ending = ".txt"
    return "".join(" ".join(f'"{cell}"' for cell in row) + "\n" for row in rows)


@kind
def spreadsheet(f: File) -> str:
    f.delimiter, f.ending = f.random.choice(",;"), ".csv"
    top = [["Our survey", "", ""], ["", "", ""], f.pick("from,to,weight Exam,Other,Students")]
    return f.table([*top, *((*e, f.number(1, 30)) for e in f.ends), ["", "", ""]])


@kind
def first_edge_apart(f: File) -> str:
    f.n += 2
    f.pairs.insert(0, (f.n - 2, f.n - 1))
    ends = f.name_by(f.random.choice(NAMES))
    return weighted(f) if f.random.random() < 0.6 else f.table(ends)


@kind
def words_among_numbers(f: File) -> str:
    f.name_by(lambda v: str(v + 1)).append(("X", "Y"))
    return weighted(f) if f.random.random() < 0.6 else f.table(f.ends)


@kind
def counts_first(f: File) -> str:
    f.name_by(f.random.choice(NAMES[1:3]))
    f.delimiter, f.ending, f.lone = " ", ".txt", f.names
    rows = weighted(f) if f.random.choice([True, False]) else f.table(f.ends)
    return f"{f.n} {len(f.ends)}\n" + rows


@kind
def time_first(f: File) -> str:
    count = itertools.count(3)
    clocks: list[Callable[[], str]] = [
        f.date, lambda: str(20 * (next(count) // 3)), lambda: str(1_600_000_000 + next(count) * 7),
        lambda: f"{next(count) * 0.37:.2f}"]
    time = f.random.choice(clocks)
    return f.table((time(), *e) for e in f.ends)


@kind
def relation_between(f: File) -> str:
    relations = f.random.choice(["pp", "likes knows", "->", "--"])
    return f.table((u, *f.pick(relations), v) for u, v in f.ends)


@kind
def adjacency_rows(f: File) -> str:
    f.ending = f.random.choice([f.ending, ".adjlist"])
    return f.table(f.lists(f.random.random() < 0.5))


@kind
def adjacency_without_lone_rows(f: File) -> str:
    rows = f.lists(False)
    f.lone = []
    return f.table(row for row in rows if len(row) > 1)


@kind
def adjacency_punctuated(f: File) -> str:
    f.name_by(f.random.choice(NAMES[:8]))
    head, joint, tail = f.random.choice([(": ", " ", ""), (": ", ", ", ""), (": [", ", ", "]"),
                                         ("\t", ",", ""), (":", ",", ""), (" -> ", " ", "")])
    f.ending = f.random.choice([".txt", ".adjlist"])
    return "".join(f"{v}{head}{joint.join(row)}{tail}\n" for v, *row in f.lists(True))


@kind
def bare_matrix(f: File) -> str:
    f.name_by(lambda v: str(v + 1))
    return f.table(f.matrix(f.pick("1 1 1.0 2.5")[0]))


@kind
def labelled_matrix(f: File) -> str:
    rows = f.matrix(f.pick("1 3")[0])
    corner = [] if f.delimiter == " " else [f.random.choice(["", "name"])]
    return f.table(([name, *row] for name, row in zip(f.names, rows)), corner + f.names)


@kind
def prose(f: File) -> str:
    return f.no_graph(f.words(3, 12) + f.random.choice(["", ".", ", " + f.words(1, 3)])
                      for _ in range(f.n))


@kind
def measurements(f: File) -> str:
    width = f.random.randint(2, 5)
    return f.no_graph([f.table([f"{f.random.gauss(0, 9):.3f}" for _ in range(width)]
                               for _ in range(f.n))])


@kind
def table_of_vertices(f: File) -> str:
    f.name_by(NAMES[7])
    return f.no_graph([f.table(([name, f.number(18, 80), f.number(150, 199)] for name in f.names),
                               f.pick("name,age,height Id,Age,Size"))])


@kind
def edges_in_brackets(f: File) -> str:
    form = f.random.choice(["({}, {})", "[{}, {}],", "{} {};", "({},{})"])
    return f.no_graph(form.format(*e) for e in f.name_by(str))


def outcome(file: File, found: Listing | None) -> str:
    if found is None:
        return "right" if file.edges is None else "refused"
    edges = {frozenset(edge) for edge in file.edges or []}
    same = {*map(frozenset, found[1])} == edges and {*found[0]} == {*file.lone}.union(*edges)
    return "right" if same and file.edges is not None else "wrong"


def read(program: str, path: Path) -> Listing | None:
    done = subprocess.run([program, "convert", path, "--to", "graphml"], capture_output=True)
    if done.returncode != 0:
        return None
    root = ElementTree.fromstring(done.stdout)
    return ([node.attrib["id"] for node in root.iterfind(".//{*}node")],
            [(e.attrib["source"], e.attrib["target"]) for e in root.iterfind(".//{*}edge")])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("programs", nargs="+", help="builds of grundy, the newest last")
    parser.add_argument("--files", type=int, default=100, help="of each kind")
    arguments = parser.parse_args()
    counts: dict[str, Counter[tuple[str, str]]] = defaultdict(Counter)
    with tempfile.TemporaryDirectory() as folder:
        for name, seed in itertools.product(KINDS, range(arguments.files)):
            file = File(f"{name} {seed}")
            text = KINDS[name](file)
            path = Path(folder, "g" + file.ending)
            path.write_text(text, encoding="utf-8")
            readings = [read(program, path) for program in arguments.programs]
            found = [(p, outcome(file, r)) for p, r in zip(arguments.programs, readings)]
            if any(outcome(file, r) == "right" and r != readings[-1] for r in readings):
                found.append(("", "lost"))
            for key in (name, "all"):
                counts[key].update(found)
    print("kind", *(f"{p} (right/refused/wrong)" for p in arguments.programs), "lost", sep="\t")
    for name in [*KINDS, "all"]:
        cells = ("/".join(str(counts[name][program, each]) for each in OUTCOMES)
                 for program in arguments.programs)
        print(name, *cells, counts[name]["", "lost"], sep="\t")


if __name__ == "__main__":
    main()
