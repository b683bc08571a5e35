"""`python -m tui` is `benchcal`."""

from tui.commands import main

if __name__ == "__main__":
    raise SystemExit(main())
