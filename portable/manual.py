"""`manual.py FOLDER` writes the manual as web pages, because Windows has no program that opens Markdown."""

import html
import re
import shutil
import sys
from functools import partial
from pathlib import Path
from urllib.parse import unquote

ROOT = Path(__file__).resolve().parent.parent
_PAGE = """<!DOCTYPE html>
<html lang="{language}">
<meta charset="utf-8">
<title>{title}</title>
<style>
body {{ max-width: 56em; margin: 2em auto; padding: 0 1em; line-height: 1.6; }}
body {{ font-family: "Segoe UI", "Microsoft YaHei", sans-serif; }}
table {{ border-collapse: collapse; }}
th, td {{ border: 1px solid #ccc; padding: 0.3em 0.6em; text-align: left; vertical-align: top; }}
pre {{ background: #f4f4f4; padding: 0.8em; overflow-x: auto; }}
img {{ max-width: 100%; }}
</style>
{body}</html>
"""


def write_manual(folder: Path) -> None:
    from markdown_it import MarkdownIt
    from mdit_py_plugins.anchors import anchors_plugin

    markdown = MarkdownIt().enable("table").use(anchors_plugin, max_level=4)
    shutil.copytree(ROOT / "docs" / "images", folder / "docs" / "images")
    for source in (*ROOT.glob("README*.md"), *ROOT.glob("docs/*.md")):
        page = folder / source.relative_to(ROOT).with_suffix(".html")
        text = source.read_text(encoding="utf-8")
        body = re.sub(
            r'<a href="([^"#]+)([^"]*)">(.*?)</a>', partial(_link, source, page), markdown.render(text)
        )
        title = html.escape(text.partition("\n")[0].lstrip("# "))
        language = "zh-CN" if source.name.endswith(".zh.md") else "en"
        page.write_text(_PAGE.format(language=language, title=title, body=body), encoding="utf-8")


def _link(source: Path, page: Path, link: re.Match[str]) -> str:
    """A link to a file that is not in the folder, such as a test, becomes plain text."""
    target, heading, text = link.groups()
    if target.endswith(".md") and (source.parent / unquote(target)).exists():
        return f'<a href="{target.removesuffix(".md")}.html{heading}">{text}</a>'
    return link[0] if "://" in target or (page.parent / unquote(target)).exists() else text


if __name__ == "__main__":
    sys.path.insert(0, str(Path(sys.argv[1]) / "lib"))  # Textual brings the Markdown library with it.
    write_manual(Path(sys.argv[1]))
