import re
import shutil
import site
import subprocess
import sys
import venv

import nbformat
from support import NOTEBOOKS, ROOT

from stratallo_edu.cli import main
from stratallo_edu.course import lab


def test_lab_never_overwrites_a_readers_edits(tmp_path, capsys):
    mine = tmp_path / NOTEBOOKS[0].name
    mine.write_text("my work")
    assert main(["lab", str(tmp_path), "--copy-only"]) == 0
    assert mine.read_text() == "my work" and "Kept the 1" in capsys.readouterr().out
    assert "jupytext" not in nbformat.read(tmp_path / NOTEBOOKS[1].name, 4).metadata


def test_lab_explains_what_is_in_its_way(tmp_path, capsys, monkeypatch):
    (tmp_path / "file").touch()
    assert main(["lab", str(tmp_path / "file")]) == 1
    assert "cannot use" in capsys.readouterr().err
    monkeypatch.setattr(lab, "find_spec", lambda name: None)
    assert main(["lab", str(tmp_path)]) == 1
    assert "lab extra" in capsys.readouterr().err


def test_a_wheel_gives_working_notebooks(tmp_path):
    def run(*command):
        done = subprocess.run(command, cwd=tmp_path, text=True, capture_output=True)
        assert done.returncode == 0, done.stderr
        return done.stdout

    run(sys.executable, "-m", "build", "--no-isolation", "--outdir", tmp_path, ROOT)
    venv.create(tmp_path / "env")
    python = shutil.which("python", path=next((tmp_path / "env").glob("[bS]*")))
    run(sys.executable, "-m", "pip", "--python", python, "install", "--no-deps", *tmp_path.glob("*.whl"))
    # Borrow the dependencies. A folder named in a .pth file does not bring its own editable installs along.
    (next((tmp_path / "env").rglob("site-packages")) / "borrowed.pth").write_text("\n".join(site.getsitepackages()))

    run(shutil.which("stratallo-edu", path=next((tmp_path / "env").glob("[bS]*"))), "lab", "course", "--copy-only")
    assert sorted(path.name for path in (tmp_path / "course").iterdir()) == [path.name for path in NOTEBOOKS]
    cells = nbformat.read(tmp_path / "course" / "02_neyman.ipynb", 4).cells
    code = [cell.source for cell in cells if cell.cell_type == "code"]
    output = run(python, "-c", "\n".join([*code, "import stratallo_edu; print(stratallo_edu.__file__)"]))
    assert "216.4 of 300" in output and str(tmp_path / "env") in output


def test_the_readmes_example():
    (example,) = re.findall(r"```python\n(.*?)```", (ROOT / "README.md").read_text("utf-8"), re.S)
    assert "assert" in example
    exec(example, {})
