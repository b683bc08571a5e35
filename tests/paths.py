from pathlib import Path

ROOT = Path(__file__).parent.parent
EXAMPLES = ROOT / "examples"
OTHERS_DATA = ROOT.parent / "shared" / "data"  # other people's files: tests skip without them
