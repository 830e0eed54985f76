"""The notations of papers, Sage, GAP, Mathematica and FindStat."""

import re
from itertools import permutations
from xml.etree import ElementTree

import pytest
from sympy.combinatorics import Permutation

import jsalg
from jsalg import CyclePermutations, SetPartitions, SignedPartitions

BOARDS = r"""\begin{equation}\label{eq:qq}
\begin{split}
Q_1&=\{ (1,3),(2,5),(3,7),(4,1),(5,6),(8,2),(10,9) \},\\
Q_2&=\{ (1,5),(2,3),(3,6),(4,1),(5,7),(8,2),(10,9) \},
\end{split}
\end{equation}"""
TRIPLE = r"""\begin{equation} \label{pi}
\begin{array}{c} \pi_1= \{ \{1,3,7\},\{2,5,6\},\{4\},\{8\},\{9\}, \{10\} \}, \\
 \pi_2= \{ \{1,5,7\},\{2,3,6\},\{4\},\{8\},\{9\}, \{10\} \}, \\
 \pi_3= \{ \{1,4\},\{2,8\},\{3\},\{5\},\{6\},\{7\}, \{9,10\} \}. \end{array}
\end{equation}"""


@pytest.mark.parametrize(
    ("P", "texts", "printed"),
    [
        (
            CyclePermutations(3, 1),
            ["[3,1,2]", "{3, 1, 2}", "312", "3 1 2", "3,1,2", "(132)", "[[1,3,2]]", "[(1, 3, 2)]"],
            "(1,3,2)",
        ),
        (
            CyclePermutations(3, 1),
            [
                r"\begin{pmatrix} 1 & 2 & 3 \\ 3 & 1 & 2 \end{pmatrix}",
                r"\left(\begin{array}{ccc} 2&1&3 \\ 1&3&2 \\ \end{array}\right)",
                r"\begin{pmatrix} 1 & 3 & 2 \end{pmatrix}",
            ],
            "(1,3,2)",
        ),
        (CyclePermutations(3, 2), ["(1,3)", "(13)(2)", "Cycles[{{1, 3}}]", "[3,2,1]"], "(1,3)(2)"),
        (CyclePermutations(2, 2), ["()", "Cycles[{}]", "12", "(1)"], "(1)(2)"),
        (
            SignedPartitions(2, 1),
            ["{{2}_0,{±01,-2}}", "[[00, 2], [1, -1, -02]]"],
            "{{2}_0,{±1,-2}}",
        ),
        (CyclePermutations(2, 1), [r"(1, \\ 2)"], "(1,2)"),
        (jsalg.CyclePermutationPairs(2, 2), [r"σ = (1)(2) \\ τ = (1)(2)"], "((1)(2), (1)(2))"),
        (CyclePermutations(9, 2), ["574862319"], "(1,5,6,2,7,3,4,8)(9)"),
        (
            SetPartitions(4, 3),
            ["13|2|4", "1 3 / 2 / 4", r"\{1,3 \mid 2 \mid 4\}"],
            "{{1,3},{2},{4}}",
        ),
        (SetPartitions(4, 3), ["{13}{2}{4}", "{{01,03},{02},{04}}"], "{{1,3},{2},{4}}"),
        (SetPartitions(3, 1), ["123", "{1,2,3}", "1 2 3"], "{{1,2,3}}"),
        (SetPartitions(10, 2), ["1,2,3,4,5,6,7,8,9|10"], "{{1,2,3,4,5,6,7,8,9},{10}}"),
        (
            SignedPartitions(2, 1),
            [r"\{\{2\}_0,\{1,\bar{1},\overline 2\}\}", r"02|1\bar1\bar{2}", "{2}_0 | {±1,2\u0304}"],
            "{{2}_0,{±1,-2}}",
        ),
        (
            jsalg.SetPartitionPairs(3, 2),
            ["(1|23, 13|2)", "1/23, 13/2"],
            "({{1},{2,3}}, {{1,3},{2}})",
        ),
        (
            jsalg.CyclePermutationPairs(3, 2),
            ["(321, 132)", "((13), [1,3,2])"],
            "((1,3)(2), (1)(2,3))",
        ),
        (jsalg.PermutationPairs(2, 1), ["((021), (12))", "([2,0,1], [2,1])"], "((0,2,1), (1,2))"),
        (jsalg.JacobiStirlingPermutations(2, 1), ["12211'", r"1221 \bar{1}"], "[1,2,2,1,1']"),
    ],
)
def test_readings(P, texts, printed):
    assert [str(P.parse(text)) for text in texts] == [printed] * len(texts)


def test_one_line_notation_is_sympys():
    for word in permutations(range(1, 6)):
        P = CyclePermutations(5, Permutation([a - 1 for a in word]).cycles)
        assert P.parse(str(list(word))).word() == P.parse("".join(map(str, word))).word() == word


def test_the_papers_displays():
    boards = jsalg.QuasiPermutationPairs(10, 3).parse(BOARDS)
    assert boards.to(jsalg.PartitionTriples) == jsalg.PartitionTriples(10, 3).parse(TRIPLE)
    assert boards.second.cells[0] == (1, 5)


@pytest.mark.parametrize(
    ("P", "text", "message"),
    [
        (CyclePermutations(3, 1), "([3,1,2])", "the cycle (3, 1, 2) or the one-line notation"),
        (CyclePermutations(3, 1), "[2,0,1]", "labels start at 1 here"),
        (CyclePermutations(3, 1), "(0 1 2)", "labels start at 1 here"),
        (CyclePermutations(3, 2), "[1,3]", "read as one-line notation"),
        (CyclePermutations(3, 3), "[]", "the entry 1 is missing"),
        (CyclePermutations(9, 7), "(2,13)", "13 could be one entry"),
        (CyclePermutations(10, 8), "(123)", "123 is outside 1..10"),
        (SetPartitions(4, 3), "{13,2,4}", "or 1,3 run together"),
        (SetPartitions(3, 2), "01|2", "the entry 3 is missing"),
        (SetPartitions(3, 2), "{{0,1},{2}}", "labels start at 1 here"),
        (SetPartitions(3, 2), "1|23|", "a block cannot be empty"),
        (SignedPartitions(5, 1), "{-25}_0", "-2,5 or -2,-5"),
        (jsalg.OddSetPartitions(5, 4), "123|4|5|6|7|8|9|10|11", "123 is outside 1..11"),
        (jsalg.SetPartitionPairs(2, 1), "12", "expected 2 parts"),
    ],
)
def test_refusals(P, text, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        P.parse(text)


def test_markup_in_a_users_text_is_escaped():
    class Angled(jsalg.SetPartition):
        def __repr__(self):
            return "<a & b>"

    class Things(SetPartitions, element=Angled):
        def __repr__(self):
            return "Things<3 & 2>"

    x = Things(3, 2).first()
    assert ElementTree.fromstring(x.svg())[0].text == "An element of Things<3 & 2>"
    assert x._repr_html_().endswith("<code>&lt;a &amp; b&gt;</code>")


def test_outer_brackets_around_parts_with_no_commas():
    P, Q = jsalg.SetPartitions(4), jsalg.CyclePermutations(3)
    assert P.parse("{{1}{234}}") == P([[1], [2, 3, 4]])
    assert P.parse("[[1 3] [2 4]]") == P([[1, 3], [2, 4]])
    assert Q.parse("((1,3)(2))") == Q([[1, 3], [2]])
