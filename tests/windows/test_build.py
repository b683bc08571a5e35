"""What `portable/build.py` refuses, before it fetches anything. `.ci/windows` tests what it builds."""

import subprocess
import sys
import zipfile

import pytest

from tests.paths import ROOT

X64, X86 = b"MZ..PE\0\0\x64\x86", b"MZ..PE\0\0\x4c\x01"


@pytest.mark.parametrize(
    ("files", "advice"),
    [
        (None, "cannot be read as a zip"),
        ({"README": b""}, "embeddable package (64-bit)"),
        ({"python.exe": X86, "python311._pth": b""}, "embeddable package (64-bit)"),
        ({"cp/python.exe": X64, "cp/python313._pth": b""}, "Take the package of Python 3.11 or 3.12"),
    ],
)
def test_another_file_than_the_embeddable_python_is_refused(tmp_path, files, advice):
    if files:
        with zipfile.ZipFile(tmp_path / "python.zip", "w") as archive:
            for name, content in files.items():
                archive.writestr(name, content)
    command = [sys.executable, ROOT / "portable" / "build.py", "--python", "python.zip", "-o", "out.zip"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8", timeout=60)
    assert done.returncode == 2 and advice in done.stderr
    assert not (tmp_path / "out.zip").exists()
