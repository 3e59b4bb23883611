"""Outcomes and regulations as Python's objects, and GINsim's archives."""

import copy
import pathlib
import pickle
import struct
import zipfile

import fdds
import pytest

GINML = (pathlib.Path(__file__).parent.parent / "files" / "levels.ginml").read_bytes()
ENTRY = "GINsim-data/regulatoryGraph.ginml"


def test_outcomes_are_a_list_and_a_frame_with_shares():
    inputs = {f"i{k}": f"i{k}" for k in range(62)}
    N = fdds.network(rules={"share": "share", "b": "!b & share", "c": "c", **inputs})
    found = fdds.outcomes(N, ["share", "b"], start={"c": 1})
    assert found == [[[0, 0], 2**63], [[1, None], 2**63]]
    assert pickle.loads(pickle.dumps(found)) == found
    frame = copy.copy(found).to_pandas()
    assert list(frame.columns) == ["starts", "share_", "share", "b"]
    assert frame.starts.sum() == 2**64 and frame.share_.tolist() == [0.5, 0.5]
    assert frame.b[0] == 0 and frame.b[1] == "oscillates"
    assert found[1:].to_pandas().share_.tolist() == [0.5]


def test_shares_of_attractors_are_of_the_chosen_starts():
    N = fdds.network(rules={"a": "!b", "b": "!a"})
    summary = fdds.attractors(N, start={"a": 1}).summary()
    assert summary.share.tolist() == [0.5, 0.5] and summary.length.tolist() == [2, 1]


def test_regulations_are_a_graph_on_all_the_variables():
    found = fdds.regulations(fdds.network(rules={"a": "!b", "b": "a ^ b", "alone": 0}))
    graph = found.to_networkx()
    assert list(graph) == ["a", "b", "alone"]
    assert sorted(graph.edges(data="sign")) == [("a", "b", 0), ("b", "a", -1), ("b", "b", 0)]
    assert found.to_pandas().values.tolist() == found


def test_the_wiring_has_a_head_for_each_sign_and_names_stay_text(tmp_path):
    N = fdds.network(rules='variables: `"\\&`, b, c; `"\\&` = !b; b = b ^ c; c = c')
    fdds.draw(fdds.regulations(N), tmp_path / "w.dot")
    dot = (tmp_path / "w.dot").read_text()
    heads = [line.split("arrowhead=")[1] for line in dot.splitlines() if "->" in line]
    assert heads == ["tee];", "dot];", "dot];", "normal];"]
    assert r'label="\"\\&amp;"' in dot


def archive(folder, method=zipfile.ZIP_DEFLATED, entry=ENTRY, change=lambda data: data):
    path = folder / "model.zginml"
    with zipfile.ZipFile(path, "w", method) as file:
        file.writestr(entry, GINML)
        file.comment = b"after the directory"
    path.write_bytes(change(path.read_bytes()))
    return path


def with_field(offset, number, form="<I"):
    def change(data):
        data = bytearray(data)
        struct.pack_into(form, data, data.rindex(b"PK\1\2") + offset, number)
        return data

    return change


def test_an_archive_may_be_stored_or_compressed(tmp_path):
    stored = fdds.network(archive(tmp_path, zipfile.ZIP_STORED))
    assert stored == fdds.network(archive(tmp_path)) and fdds.size(stored) == 1728
    assert stored == fdds.network(archive(tmp_path, zipfile.ZIP_BZIP2))


@pytest.mark.parametrize(
    "options, words",
    [
        ({"change": lambda data: data[:-60]}, "cut short"),
        ({"change": lambda data: data[:100] + bytes(8) + data[108:]}, "damaged"),
        ({"change": with_field(16, 1)}, "CRC error"),
        ({"change": with_field(42, 1)}, "cannot be read"),
        ({"change": with_field(8, 1, "<H")}, "password"),
        ({"change": with_field(10, 77, "<H")}, "method not supported"),
        ({"entry": "other.ginml"}, "has no GINsim-data/regulatoryGraph.ginml"),
    ],
)
def test_a_bad_archive_is_refused_with_its_cause(tmp_path, options, words):
    with pytest.raises(fdds.Error, match=words):
        fdds.network(archive(tmp_path, **options))
