"""Compressed files and archives, as the public collections ship them."""
import bz2
import gzip
import io
import json
import lzma
import random
import subprocess
import tarfile
import zipfile

import pytest

CYCLE = b"p edge 5 5\ne 1 2\ne 2 3\ne 3 4\ne 4 5\ne 5 1\n"
EDGE = b"p edge 2 1\ne 1 2\n"


def zstd(content, window_log=21):
    """A frame of stored blocks, which needs no library."""
    blocks = [content[i:i + 100_000] for i in range(0, len(content), 100_000)]
    return b"\x28\xb5\x2f\xfd\x00" + bytes([window_log - 10 << 3]) + b"".join(
        (len(block) << 3 | (i + 1 == len(blocks))).to_bytes(3, "little") + block
        for i, block in enumerate(blocks))


def zipped(files):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return out.getvalue()


def tarred(files):
    out = io.BytesIO()
    with tarfile.open(fileobj=out, mode="w") as archive:
        for name, content in files.items():
            member = tarfile.TarInfo(name)
            member.size = len(content)
            archive.addfile(member, io.BytesIO(content))
    return out.getvalue()


COMPRESSORS = [gzip.compress, lzma.compress, bz2.compress, zstd]
ARCHIVERS = [zipped, tarred] + [lambda files, c=c: c(tarred(files)) for c in COMPRESSORS]


def piped(grundy, content):
    return subprocess.run([grundy.path, "info", "-", "--json"], input=content, capture_output=True)


@pytest.mark.parametrize("pack", COMPRESSORS)
def test_compressed_files_are_read_whole_or_refused(grundy, tmp_path, pack):
    path = tmp_path / "g"
    for content in [pack(CYCLE), pack(CYCLE[:17]) + pack(CYCLE[17:]),
                    pack(CYCLE.decode().encode("utf-16"))]:
        path.write_bytes(content)
        assert grundy.record("info", path)["m"] == 5
    assert json.loads(piped(grundy, pack(CYCLE)).stdout)["m"] == 5

    path.write_bytes(pack(CYCLE)[:-3])
    assert "cut short" in grundy("info", path, status=2).stderr
    path.write_bytes(pack(CYCLE[:17]) + b"?" + pack(CYCLE[17:])[1:])
    assert "damaged" in grundy("info", path, status=2).stderr
    path.write_bytes(pack(CYCLE + b"\n" * 2_000_000))
    refused = grundy("info", path, "--max-unpacked-bytes", "1e6", status=2)
    assert "--max-unpacked-bytes raises it" in refused.stderr


@pytest.mark.parametrize("pack", [
    lambda content: gzip.compress(content, 0), lzma.compress, bz2.compress,
    lambda content: zipped({"g.col": content}),
    lambda content: gzip.compress(tarred({"g.col": content}), 0)])
def test_a_flipped_bit_never_gives_another_graph(grundy, pack):
    packed = pack(CYCLE)
    whole = json.loads(piped(grundy, packed).stdout) | {"read_as": ""}
    chance = random.Random(1)
    for place in chance.sample(range(6, min(len(packed), 600)), 40):
        damaged = bytearray(packed)
        damaged[place] ^= 1 << chance.randrange(3)
        done = piped(grundy, bytes(damaged))
        assert done.returncode == 2 or json.loads(done.stdout) | {"read_as": ""} == whole


@pytest.mark.parametrize("pack", ARCHIVERS)
def test_the_one_graph_among_the_notes_is_read(grundy, tmp_path, pack):
    path = tmp_path / "download"
    for files in [
            {"readme.html": b"<p>1 2", "réseau.col": CYCLE, "__MACOSX/._réseau.col": b"\0"},
            {"x/README.x": b"a b", "x/meta.x": b"a: b", "x/ent.x.name": b"a", "x/out.x": CYCLE},
            {"x/x_coord.mtx": EDGE, "x/x.mtx": CYCLE, "x/x_nodename.txt": b"a"},
            {"LICENSE": b"free", "g.col.gz": gzip.compress(CYCLE)}]:
        path.write_bytes(pack(files))
        assert grundy.record("info", path)["m"] == 5
        assert json.loads(piped(grundy, pack(files)).stdout)["m"] == 5
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize("pack", ARCHIVERS[:3])
def test_several_graphs_are_listed_and_one_is_chosen(grundy, tmp_path, pack):
    path = tmp_path / "download"
    path.write_bytes(pack({"d/ä.col": CYCLE, "d/b.txt": EDGE, "d/c.col": b"p edge 1 1\ne 1 2\n"}))
    assert "--member with one of 'd/ä.col', 'd/b.txt'" in grundy("info", path, status=2).stderr
    assert grundy.record("info", path, "--member", "d/ä.col")["m"] == 5
    assert "'d/b.txt'" in grundy.record("info", path, "--member", "b.txt")["read_as"]
    assert "d/c.col: line 2" in grundy("info", path, "--member", "c.col", status=2).stderr
    assert "has no 'e.col'" in grundy("info", path, "--member", "e.col", status=2).stderr


@pytest.mark.parametrize("pack", ARCHIVERS[:3])
def test_an_archive_keeps_to_the_limit_and_must_be_whole(grundy, tmp_path, pack):
    path = tmp_path / "download"
    path.write_bytes(pack({"g.col": CYCLE, "README": bytes(2_000_000)}))
    refused = grundy("info", path, "--max-unpacked-bytes", "1e6", status=2)
    assert "--max-unpacked-bytes raises it" in refused.stderr
    path.write_bytes(path.read_bytes()[:1500])
    assert "cut short" in grundy("info", path, status=2).stderr


@pytest.mark.parametrize("window_log", [27, 28, 31])
def test_zstd_may_ask_for_a_long_window(grundy, window_log):
    skipped = b"\x50\x2a\x4d\x18\x01\0\0\0?"
    content = zstd(CYCLE[:17], window_log) + skipped + zstd(CYCLE[17:], window_log)
    assert json.loads(piped(grundy, content).stdout)["m"] == 5


@pytest.mark.parametrize("method", [zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED, zipfile.ZIP_BZIP2,
                                    zipfile.ZIP_LZMA])
@pytest.mark.parametrize("large", [False, True])
def test_a_zip_may_have_been_written_to_a_pipe(grundy, tmp_path, method, large):
    """Its sizes then follow each file."""
    class Pipe(io.BytesIO):
        def seek(self, *place):
            raise OSError

    with zipfile.ZipFile(out := Pipe(), "w", method) as archive:
        for name, content in {"README": b"PK\7\10" * 9, "g.col": CYCLE, "LICENSE": b""}.items():
            with archive.open(name, "w", force_zip64=large) as member:
                member.write(content)
    for content in [out.getvalue(), gzip.compress(out.getvalue())]:
        (tmp_path / "g").write_bytes(content)
        assert grundy.record("info", tmp_path / "g")["m"] == 5
        assert json.loads(piped(grundy, content).stdout)["m"] == 5


def test_a_workbook_is_named(grundy, tmp_path):
    (tmp_path / "g.xlsx").write_bytes(zipped({"[Content_Types].xml": b"", "xl/sheet1.xml": b""}))
    assert "save the sheet as CSV" in grundy("info", tmp_path / "g.xlsx", status=2).stderr


def test_a_config_names_members_of_one_archive(grundy, tmp_path):
    (tmp_path / "all.zip").write_bytes(zipped({"a.col": CYCLE, "b.col": EDGE}))
    (tmp_path / "config.json").write_text(json.dumps({
        "name": "members", "runs": [{"task": "solve"}],
        "instances": [{"file": "all.zip", "member": name} for name in ["a.col", "b.col"]]}))
    grundy("run", tmp_path / "config.json", "--out", tmp_path / "out")
    lines = (tmp_path / "out/records.jsonl").read_text().splitlines()
    assert sorted(json.loads(line)["m"] for line in lines) == [1, 5]
