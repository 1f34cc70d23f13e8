"""Where the notebooks are, and handing out copies of them."""

import shutil
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
_PACKAGED = _PACKAGE / "notebooks"


def checkout() -> Path | None:
    """Give the notebooks folder of the clone that this runs from, or is run in."""
    for root in (_PACKAGE.parent, Path.cwd()):
        if (root / "pyproject.toml").is_file() and (root / "apsp_viz" / "cli.py").is_file():
            return root / "notebooks"
    return None


def notebooks() -> list[Path]:
    """List the lessons in order: from the wheel, or else from the clone."""
    folder = _PACKAGED if _PACKAGED.is_dir() else _PACKAGE.parent / "notebooks"
    return sorted(folder.glob("[0-9][0-9]_*.ipynb"))


def hand_out(folder: Path) -> list[Path]:
    """Copy the lessons that ``folder`` lacks, and list them. No file there is ever replaced."""
    if folder.exists() and not folder.is_dir():
        raise NotADirectoryError(f"{folder} is a file. Name a folder for the notebooks.")
    folder.mkdir(parents=True, exist_ok=True)
    copied = []
    for lesson in notebooks():
        copy = folder / lesson.name
        try:
            target = copy.open("xb")
        except FileExistsError:
            continue
        try:
            with target, lesson.open("rb") as source:
                shutil.copyfileobj(source, target)
        except BaseException:
            copy.unlink()  # Half a notebook would pass for a student's work next time.
            raise
        copied.append(copy)
    return copied
