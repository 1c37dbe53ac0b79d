import shutil
import subprocess
import sys

from benchmarks.mutants import PROJECT, sample


def drawn(project, source, count, seed=1):
    (project / "verification").mkdir(exist_ok=True)
    (project / "verification" / "module.py").write_text(source, encoding="utf-8")
    return [(it.source_line, it.mutation.after) for it in sample(project, [""], count, seed)]


def test_an_edit_elsewhere_leaves_the_sample_as_it_is(tmp_path):
    source = "".join(f"x{number} = a + b\n" for number in range(50))
    before = drawn(tmp_path, source, 10)
    after = [it for it in drawn(tmp_path, f"new = a * b\n{source}", 11) if not it[0].startswith("new")]
    assert after[:10] == before != drawn(tmp_path, source, 10, seed=2)


def test_equal_lines_are_separate_mutants(tmp_path):
    assert len(drawn(tmp_path, "x = a + b\n" * 3, 10)) == 3


def test_only_the_faults_that_no_test_notices_are_printed(tmp_path):
    files = {
        "pyproject.toml": "[tool.pytest.ini_options]",
        "verification/__init__.py": "",
        "verification/area.py": (
            "SIDES = 4\nassert SIDES < 9\n"
            "def around(side):\n    return SIDES * side\n"
            "def inside(side):\n    return side * side\n"
        ),
        "tests/verification/test_area.py": (
            "from verification.area import around, inside\n"
            "def test_around():\n    assert around(3) == 12\n"
            "def test_inside():\n    assert inside(1) == 1\n"
        ),
    }
    for name, content in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(content, encoding="utf-8")
    shutil.copytree(PROJECT / "benchmarks", tmp_path / "benchmarks")
    command = [sys.executable, "-m", "benchmarks.mutants", "--workers", "1"]
    printed = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True).stdout
    assert {line.strip() for line in printed.splitlines() if " + " in line} == {"+ 10", "+ side / side"}
    assert "2 of 5 mutants survived" in printed
