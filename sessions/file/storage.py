"""Reading text in the encodings that people use, and writing a file completely or not at all."""

import codecs
import errno
import os
import re
import stat
import sys
import zlib
from contextlib import suppress
from functools import partial
from pathlib import Path

from calc.problem import Problem
from sessions.file.patience import is_held, patiently
from sessions.file.windows_paths import check_name, is_too_long, without_length_limit

MAX_FILE_BYTES = 5 * 1024 * 1024
# Each of three signatures repeats every result, which can take several times the room of the readings.
_MAX_SIGNED_BYTES = 20 * MAX_FILE_BYTES

# Western letters and signs, Greek, symbols and Chinese. GBK that is read as UTF-8 gives other scripts.
_COMMON_NON_ASCII = "[\xa0-\xff\u0391-\u03c9\u2010-\u9fff\uff01-\uff5e]"
_ACCESS_LIST = "system.posix_acl_access"
_ASCII = bytes(range(128))
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path, max_bytes: int = MAX_FILE_BYTES) -> bytes:
    try:
        status = patiently(path.stat)
        mode = status.st_mode
        if stat.S_ISDIR(mode):
            os.scandir(path).close()  # A folder that cannot be listed is reported as unreadable.
        if not stat.S_ISREG(mode):  # Opening a pipe would wait for ever.
            raise Problem("disk.folder" if stat.S_ISDIR(mode) else "disk.not_file").at(file=str(path))
        if status.st_size > max_bytes:
            raise Problem("disk.too_large", megabytes=max_bytes // 2**20).at(file=str(path))
        with patiently(lambda: path.open("rb", buffering=0)) as file:
            return file.readall()
    except OSError as error:
        check_name(path)
        code = {errno.ENOENT: "disk.absent", errno.EACCES: "disk.unreadable"}.get(error.errno or 0)
        raise Problem(code or "disk.failed", reason=error.strerror or error).at(file=str(path)) from error


def read_session_bytes(path: Path) -> bytes:
    raw = read_bytes(path, _MAX_SIGNED_BYTES)
    if problem := session_size_problem(raw):
        raise problem.at(file=str(path))
    return raw


def session_size_problem(raw: bytes) -> Problem | None:
    """The limit is on what is entered. It must never stop a session from being signed, or then amended."""
    if len(raw) <= MAX_FILE_BYTES:
        return None
    limit = _MAX_SIGNED_BYTES if b"\n[[signatures]]" in raw or b"\n[revision]" in raw else MAX_FILE_BYTES
    return Problem("disk.too_large", megabytes=limit // 2**20) if len(raw) > limit else None


def decode(raw: bytes) -> str:
    """Decode UTF-8, UTF-16, GB18030 or Windows-1252, and turn every line end into a line feed."""
    encoding = _guess_encoding(raw)
    try:
        text = raw.decode(encoding)
    except UnicodeDecodeError as error:
        line = raw.count(b"\n", 0, error.start) + 1 if encoding == "utf-8" else 0
        raise Problem("disk.encoding").at(line=line) from error
    if "\0" in text:
        raise Problem("disk.encoding")
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text


def _guess_encoding(raw: bytes) -> str:
    for mark, name in _BYTE_ORDER_MARKS:
        if raw.startswith(mark):
            return name
    if b"\0" in raw:  # In UTF-16, each ASCII character has a zero byte, always on the same side.
        imbalance = raw[1::2].count(0) - raw[::2].count(0)
        if abs(imbalance) > max(1, len(raw) // 40):
            return "utf-16-le" if imbalance > 0 else "utf-16-be"
    if _is_meant_as_utf8(raw):
        return "utf-8"
    return "gb18030" if _is_chinese(raw) else "cp1252"


def _is_meant_as_utf8(raw: bytes) -> bool:
    """Also true of damaged UTF-8. It is better refused than read as nonsense in another encoding."""
    text = raw.decode("utf-8", "replace")
    if "\ufffd" not in text:
        return True
    damaged = text.count("\ufffd") - raw.count("\ufffd".encode())
    return len(re.findall(_COMMON_NON_ASCII, text)) >= damaged


def _is_chinese(raw: bytes) -> bool:
    """Western "°C" or "³/" can pass for GBK too, but only as rare characters outside GB 2312."""
    try:
        wide = "".join(char for char in raw.decode("gb18030") if char > "\x7f")
    except UnicodeError:
        # Chinese with a damaged byte is refused, not shown as Western nonsense.
        return len(raw.decode("gb18030", "ignore").encode("gb2312", "ignore").translate(None, _ASCII)) > 16
    common = len(wide.encode("gb2312", "ignore")) // 2
    return 2 * common >= len(wide) or any(len(char.encode("gb18030")) == 4 for char in wide)


def write_atomically(path: Path, content: bytes, new: bool = False) -> None:
    """Write a temporary file, sync it and rename it. A crash leaves either the old file or the new one.

    A `new` file never replaces another, not even one that is being created at the same moment.
    """
    check_name(path)
    target = real_path(path)  # A symbolic link must stay a link.
    temporary = _temporary_path(target)
    try:
        if new and os.path.lexists(path):
            raise FileExistsError
        old = target.stat() if not new and target.exists() else None
        if old and not (old.st_mode & 0o222 and os.access(target, os.W_OK)):
            raise PermissionError(errno.EACCES, "read-only")  # A rename would ignore the protection.
        with temporary.open("wb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if old:
            _copy_access(target, old, temporary)
        (_rename_to_new if new else _replace)(temporary, target)
    except FileExistsError as error:
        raise Problem("disk.exists").at(file=str(path)) from error
    except OSError as error:
        raise _problem_for(error, target).at(file=str(path)) from error
    finally:
        with suppress(OSError):
            temporary.unlink()
    _sync_folder(target.parent)


def absolute_path(path: Path) -> Path:
    try:
        return path.absolute()
    except OSError:  # The current folder has gone.
        return path


def real_path(path: Path) -> Path:
    """The absolute path, with no symbolic link in it."""
    try:
        return Path(os.path.realpath(path))
    except OSError:  # The current folder has gone, or Windows cannot ask the share.
        return absolute_path(path)


def _copy_access(source: Path, status: os.stat_result, target: Path) -> None:
    """Whoever could use the old file must be able to use the new one. Sticks and shares may refuse."""
    if sys.platform != "win32":
        for owner in (-1, status.st_uid):  # Any member may set the group, but only root may set the owner.
            with suppress(OSError):
                os.chown(target, owner, status.st_gid)
    with suppress(OSError):
        target.chmod(stat.S_IMODE(status.st_mode))
    if sys.platform == "linux":
        with suppress(OSError):
            os.setxattr(target, _ACCESS_LIST, os.getxattr(source, _ACCESS_LIST))


def _rename_to_new(temporary: Path, target: Path) -> None:
    """Only one process can create the empty file. A hard link would do too, but FAT and shares have none."""
    target.touch(exist_ok=False)
    try:
        _replace(temporary, target)
    except OSError:
        target.unlink()
        raise


def create_empty(path: Path) -> bool:
    """Returns whether this call created the file. Of several that try at once, only one does."""
    check_name(path)
    try:
        path.touch(exist_ok=False)
    except FileExistsError:
        return False
    except OSError as error:
        raise _problem_for(error, path).at(file=str(path)) from error
    return True


def move(source: Path, target: Path) -> None:
    """Rename a file, never over another."""
    check_name(target)
    try:
        # On Windows, a name that differs only in its case leads to the same file.
        is_same = os.path.exists(target) and source.samefile(target)
        changes_case = is_same and source.name.casefold() == target.name.casefold()
        (_replace if changes_case else _rename_to_new)(source, target)
    except FileExistsError as error:
        raise Problem("disk.exists").at(file=str(target)) from error
    except OSError as error:
        raise _problem_for(error, target).at(file=str(target)) from error
    _sync_folder(target.parent)


def make_folder(folder: Path) -> None:
    check_name(folder)
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise _problem_for(error, folder).at(file=str(folder)) from error


def _temporary_mark(target: Path) -> str:
    return f".{zlib.crc32(os.fsencode(target.name)):08x}."


def _temporary_path(target: Path) -> Path:
    # On a share, two computers can have the same process number.
    return without_length_limit(target.with_name(f"{_temporary_mark(target)}{os.urandom(3).hex()}.tmp"))


def remove_temporary_files(path: Path) -> None:
    """Delete what a killed writer left behind. Only the holder of the file's lock may call this."""
    target = real_path(path)
    mark = _temporary_mark(target)  # Release 1.0 put the file's name before it.
    with suppress(OSError):
        for name in os.listdir(target.parent):
            if name.startswith(".") and mark in name and name.endswith(".tmp"):
                without_length_limit(target.with_name(name)).unlink()


def _replace(temporary: Path, target: Path) -> None:
    patiently(partial(os.replace, temporary, target))


def _sync_folder(folder: Path) -> None:
    with suppress(OSError):  # Windows cannot open a folder.
        handle = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(handle)
        finally:
            os.close(handle)


def _problem_for(error: OSError, target: Path) -> Problem:
    if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        return Problem("disk.full")
    if error.errno in (errno.ENOENT, errno.EINVAL) and is_too_long(target):
        return Problem("disk.too_long", length=len(str(target)))
    if error.errno in (errno.ENOENT, errno.ENOTDIR):
        return Problem("disk.no_folder", folder=target.parent)
    if error.errno == errno.EISDIR:
        return Problem("disk.folder")
    if is_held(error) or error.errno == errno.EBUSY:
        return Problem("disk.held")
    if error.errno in (errno.EACCES, errno.EPERM, errno.EROFS):
        return Problem("disk.read_only")
    return Problem("disk.failed", reason=error.strerror or error)
