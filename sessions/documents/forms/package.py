"""A .docx or .xlsx file as its parts. It is a zip archive of XML files and pictures."""

import io
import posixpath
import zipfile
import zlib
from pathlib import Path
from urllib.parse import unquote

from lxml import etree

from calc.problem import Problem
from sessions.file.storage import read_bytes

Element = etree._Element

MEGABYTE = 2**20
_MAX_FILE_BYTES, _MAX_UNPACKED_BYTES, _MAX_XML_BYTES = 20 * MEGABYTE, 100 * MEGABYTE, 5 * MEGABYTE
_MAX_PARTS = 2000
_OLD_OFFICE_MAGIC = b"\xd0\xcf\x11\xe0"  # .doc, .xls, .wps and .et, and any file with a password
_CONTENT_TYPES = "[Content_Types].xml"
_TYPES = "{http://schemas.openxmlformats.org/package/2006/content-types}"
_RELATIONSHIPS = "http://schemas.openxmlformats.org/package/2006/relationships"
RELATIONSHIP = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def read_form(path: Path) -> bytes:
    return read_bytes(path, _MAX_FILE_BYTES)


def parse(xml: bytes | str) -> Element:
    """No entity is expanded, and nothing is fetched."""
    parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True)
    return etree.fromstring(xml, parser)


def local_name(element: Element) -> str:
    return str(element.tag).rpartition("}")[2]


def remove(element: Element) -> None:
    if (parent := element.getparent()) is not None:
        parent.remove(element)


class Package:
    """A part that is never asked for as XML is written back byte for byte."""

    def __init__(self, content: bytes) -> None:
        self.parts = _unpack(content)
        self._trees: dict[str, Element] = {}

    def xml(self, name: str) -> Element:
        if name not in self._trees:
            try:
                self._trees[name] = parse(self.parts[name][:_MAX_XML_BYTES])
            except (KeyError, etree.XMLSyntaxError) as error:
                raise Problem("forms.damaged") from error
            if self._trees[name].getroottree().docinfo.internalDTD is not None:
                raise Problem("forms.damaged")
        return self._trees[name]

    def related(self, source: str, kind: str) -> dict[str, str]:
        """The parts of one kind, such as "drawing", that a part refers to, by their ids. "" is the file."""
        if _relationships_of(source) not in self.parts:
            return {}
        found = {}
        for link in self.xml(_relationships_of(source)):
            if link.get("Type", "").endswith(f"/{kind}") and link.get("TargetMode") != "External":
                found[link.get("Id", "")] = _target(link, posixpath.dirname(source))
        return {key: name for key, name in found.items() if name in self.parts}

    def main_part(self) -> str:
        for name in self.related("", "officeDocument").values():
            return name
        raise Problem("forms.damaged")

    def add(self, source: str, kind: str, pattern: str, content: bytes, media_type: str) -> tuple[str, str]:
        """Add a part that `source` refers to. `pattern` has {} for a number. Return its id and its name."""
        names = map(pattern.format, range(1, len(self.parts) + 2))
        name = next(each for each in names if each not in self.parts)
        self.parts[name] = content
        types = self.xml(_CONTENT_TYPES)
        etree.SubElement(types, f"{_TYPES}Override", PartName=f"/{name}", ContentType=media_type)
        self.parts.setdefault(
            _relationships_of(source), f'<Relationships xmlns="{_RELATIONSHIPS}"/>'.encode()
        )
        links = self.xml(_relationships_of(source))
        taken = {link.get("Id") for link in links}
        key = next(each for n in range(1, len(taken) + 2) if (each := f"rId{n}") not in taken)
        target = posixpath.relpath(f"/{name}", f"/{posixpath.dirname(source)}")
        tag = f"{{{_RELATIONSHIPS}}}Relationship"
        etree.SubElement(links, tag, Id=key, Type=f"{RELATIONSHIP}/{kind}", Target=target)
        return key, name

    def drop(self, source: str, kind: str) -> None:
        """Remove the parts of one kind that a part refers to, and every mention of them."""
        for key, name in self.related(source, kind).items():
            del self.parts[name]
            mentions = (*self.xml(_relationships_of(source)), *self.xml(_CONTENT_TYPES))
            for mention in mentions:
                if mention.get("Id") == key or mention.get("PartName") == f"/{name}":
                    remove(mention)

    def drop_broken_links(self) -> None:
        """WPS leaves links to parts that are not there. Word overlooks them, but python-docx does not."""
        for name in [each for each in self.parts if each.endswith(".rels")]:
            folder = posixpath.dirname(posixpath.dirname(name))
            for link in list(self.xml(name)):
                if link.get("TargetMode") != "External" and _target(link, folder) not in self.parts:
                    remove(link)

    def to_bytes(self) -> bytes:
        out = io.BytesIO()
        with zipfile.ZipFile(out, "w") as archive:
            for name, content in self.parts.items():
                if name in self._trees:
                    tree = self._trees[name]
                    content = etree.tostring(tree, encoding="UTF-8", xml_declaration=True, standalone=True)
                # A bare ZipInfo has a fixed date, so the same session gives the same bytes.
                archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
        return out.getvalue()


def _target(link: Element, folder: str) -> str:
    return posixpath.normpath(posixpath.join("/", folder, unquote(link.get("Target", "")))).lstrip("/")


def _relationships_of(source: str) -> str:
    folder, name = posixpath.split(source)
    return posixpath.join(folder, "_rels", f"{name}.rels")


def _unpack(content: bytes) -> dict[str, bytes]:
    if content.startswith(_OLD_OFFICE_MAGIC):
        raise Problem("forms.old_format")
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            entries = [entry for entry in archive.infolist() if not entry.is_dir()]
            _check_sizes(entries)
            parts = {}
            for entry in entries:
                with archive.open(entry) as part:  # Read no more than the size that was checked.
                    parts[entry.filename.replace("\\", "/")] = part.read(entry.file_size + 1)
            return parts
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError) as error:
        raise Problem("forms.damaged") from error


def _check_sizes(entries: list[zipfile.ZipInfo]) -> None:
    if any(entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for entry in entries):
        raise Problem("forms.damaged")
    xml_size = sum(entry.file_size for entry in entries if entry.filename.endswith((".xml", ".rels", ".vml")))
    size = sum(entry.file_size for entry in entries)
    if xml_size > _MAX_XML_BYTES or size > _MAX_UNPACKED_BYTES or len(entries) > _MAX_PARTS:
        limits = {"text": _MAX_XML_BYTES // MEGABYTE, "total": _MAX_UNPACKED_BYTES // MEGABYTE}
        raise Problem("forms.too_large", parts=_MAX_PARTS, **limits)
