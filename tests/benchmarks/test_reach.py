import pytest

from benchmarks.reach import Reach, Record

SOURCE = """\
_BASE = 2
LIMIT = _BASE * 3
UNUSED = 4
class Settings:
    depth = 5
@cache
def table():
    return 6
def over(load):
    return load > max(
        LIMIT,
        7,
    )
def listed():
    return table()
def idle():
    return 8
"""
LINES_RUN = {"over": (10, 11), "first": (8, 15), "second": (15,), "elsewhere": ()}


@pytest.fixture
def reach(tmp_path):
    (tmp_path / "module.py").write_text(SOURCE)
    record = Record(tmp_path, dict.fromkeys(LINES_RUN, 0.1))
    for test, lines in LINES_RUN.items():
        for line in lines:
            record.tests_of_line.setdefault((tmp_path / "module.py", line), set()).add(test)
    return Reach(record)


@pytest.mark.parametrize(
    ("words", "tests"),
    [
        ("load >", {"over"}),
        ("7,", {"over"}),
        ("_BASE = 2", {"over"}),
        ("UNUSED", set()),
        ("depth", set(LINES_RUN)),
        ("return 6", {"first", "second"}),
        ("return 8", set()),
    ],
)
def test_a_line_is_reached_by_the_tests_that_run_it_or_use_its_result(reach, tmp_path, words, tests):
    line = SOURCE[: SOURCE.index(words)].count("\n") + 1
    assert reach.tests(tmp_path / "module.py", line) == tests


def test_the_modules_other_tests_follow_those_that_reach_the_line(reach, tmp_path):
    assert reach.likely_killers(tmp_path / "module.py", 10) == ["over", "first", "second"]
    assert "elsewhere" in reach.likely_killers(tmp_path / "module.py", 10, every_test=True)
