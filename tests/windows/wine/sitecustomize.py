"""Ways round what Wine 8 lacks. `.ci/windows` loads this into its own copy of the folder, and only there."""

import ctypes
import errno
import msvcrt
import os

_WINE_TIMEOUT = 1460
_find_function, _lock = ctypes.CDLL.__getitem__, msvcrt.locking


def _find_function_or_stand_in(library, name):
    if name == "CM_MapCrToWin32Err":  # pyserial binds it on import, and calls it only after a failure.
        name = "CM_Get_Parent"
    function = _find_function(library, name)
    if name == "GetOverlappedResult":
        function.errcheck = _timeout_is_no_bytes
    return function


def _timeout_is_no_bytes(result, function, arguments):
    return result or ctypes.GetLastError() == _WINE_TIMEOUT


def _lock_or_refuse(*arguments):
    try:
        _lock(*arguments)
    except OSError as error:  # Wine sets no errno when a lock is refused.
        raise PermissionError(errno.EACCES, "locked") from error


ctypes.CDLL.__getitem__ = _find_function_or_stand_in
msvcrt.locking = _lock_or_refuse

if exchange := os.environ.pop("CONSOLE_EXCHANGE", ""):
    import console_agent

    console_agent.start(exchange)
