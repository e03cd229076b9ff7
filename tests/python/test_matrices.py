"""The labels of a traffic matrix, in from_matrix and in Fabric.step_matrix."""
import io
import itertools

import numpy as np
import pandas
import pytest

import mkec
from frame_kinds import WITHOUT_INDEX, of_kinds

TRAFFIC = np.array([[0, 1, 2], [4, 0, 8], [16, 32, 0]])
ROWS = [[0, 1, 5], [0, 2, 18], [1, 2, 40]]


def labelled(rows, columns):
    return pandas.DataFrame(TRAFFIC, rows, columns)


def stepped(racks, traffic):
    """The pairs' demands, which are the numbers of their circuits at the rate 1."""
    fabric = mkec.Fabric("cascade", racks, 128, rate=1)
    fabric.step_matrix(traffic)
    pairs = [[fabric.racks.index(rack) for rack in circuit[:2]] for circuit in fabric.circuits()]
    return [[u, v, pairs.count([u, v])] for u, v, _ in ROWS]


@pytest.mark.parametrize("matrix", [
    labelled(None, None), labelled([*"cab"], [*"cab"]), labelled(None, [*"abc"]),
    labelled(None, ["10", "30", "20"]),
    labelled([*"abc"], None), labelled([7, 5, 6], [*"756"]), labelled([1., 2., 3.], [*"123"]),
    labelled(None, None).astype("Int64"), labelled(None, None).astype(object),
    labelled(None, None).astype({0: "UInt64", 1: "int8"}), labelled(None, None).astype("category"),
    labelled(None, None).astype("Int64").mask(np.eye(3, dtype=bool)),
    pandas.concat({"bytes": labelled([*"abc"], [*"abc"])}, axis=1),
    labelled([9, 10, 11], ["X9", "X10", "X11"]),
    labelled(["from b", "from a", "from c"], ["b (in)", "a (in)", "c (in)"]),
    labelled([*"abc"], [*"abc"]).reset_index()])
def test_labels_that_agree(matrix):
    rows = mkec.from_matrix(matrix)
    assert rows.tolist() == ROWS and rows.dtype == np.int64


@pytest.mark.parametrize("matrix, words", [
    (labelled([1, 2, 3], [*"213"]), "row 0 is 1 and column 0 is 2"),
    (labelled(None, [*"021"]), "same order"), (labelled([1, 2, 3], ["01", "03", "02"]), "order"),
    (labelled([*"abc"], [*"bcd"]), "same labels"), (labelled([*"abc"], [*"xyz"]), "same labels"),
    (labelled([2, 0, 1], [*"abc"]), "same labels"), (labelled([*"aab"], [*"aab"]), "two rows"),
    (labelled([10, 11, 12], [20, 21, 22]), "same labels"),
    (labelled(["in1", "in2", "in3"], ["out2", "out1", "out3"]), "same order"),
    (pandas.concat({"bytes": labelled([*"abc"], [*"bac"])}, axis=1), "same order"),
    (labelled(None, ["source", "target", "weight"]), "list of edges"),
    (labelled(None, ["rack", "0", "1"]), "square"),
    (labelled(None, None).astype("Int64").mask(TRAFFIC == 8), "row 1 has an empty cell")])
def test_labels_that_do_not(matrix, words):
    with pytest.raises(ValueError, match=words):
        mkec.from_matrix(matrix)


def test_numbers_out_of_order_on_both_axes_are_read_by_position_with_a_warning():
    with pytest.warns(UserWarning, match="another order"):
        assert mkec.from_matrix(labelled([1, 0, 2], [1, 0, 2])).tolist() == ROWS


def test_nullable_integers_stay_exact():
    matrix = pandas.DataFrame([[0, 2**60 + 1], [2, 0]], dtype="Int64")
    assert mkec.from_matrix(matrix).tolist() == [[0, 1, 2**60 + 3]]


def test_a_fabric_goes_by_the_labels_in_any_order():
    frame = labelled([5, 6, 7], [5, 6, 7])
    for rows, columns in itertools.product(itertools.permutations([5, 6, 7]), repeat=2):
        text = frame.loc[list(rows), list(columns)].to_csv()
        assert stepped([5, 6, 7], pandas.read_csv(io.StringIO(text), index_col=0)) == ROWS
    assert stepped(3, labelled(None, None).astype("Int64")) == ROWS
    assert stepped([1, "1", 2], labelled([1, "1", 2], [1, "1", 2])) == ROWS


@of_kinds(WITHOUT_INDEX)
def test_a_frame_without_an_index(make):
    a, b, c = TRAFFIC.T.tolist()
    for data in ({"a": a, "b": b, "c": c}, {"rack": [*"abc"], "a": a, "b": b, "c": c},
                 {"column_0": a, "column_1": b, "column_2": c}):
        assert mkec.from_matrix(make(data)).tolist() == stepped([*"abc"], make(data)) == ROWS
    pivot = make({"source": [*"abc"], "b": b, "c": c, "a": a})
    assert stepped([*"abc"], pivot) == ROWS
    with pytest.raises(ValueError, match="same order"):
        mkec.from_matrix(pivot)
    with pytest.raises(ValueError, match="another order"):
        mkec.from_matrix(make({"1": b, "0": a, "2": c}))
    with pytest.raises(ValueError, match="racks in their order"):
        stepped([*"abc"], make({"b": b, "a": a, "c": c}))
