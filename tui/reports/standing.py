"""Whether a document is in force, as lines of text and as JSON data."""

from sessions.documents.content.revision import certificate_name
from sessions.file.keys import Tree
from sessions.file.storage import real_path
from sessions.issuing.standing import Standing
from sessions.signatures.changes import identity
from sessions.words import explain, language, say
from tui.reports.columns import one_line
from tui.reports.signatures import superseded_line


def standing_lines(found: Standing) -> list[str]:
    if found.source is None:
        return [one_line(say("issuing.unknown", folder=real_path(found.archive)))]
    name = certificate_name(identity(found.source.session), language())
    verdict = "session_altered" if found.state == "altered" else f"is_{found.document}"
    lines = [say(f"issuing.{verdict}", certificate=name), say("issuing.from", file=found.source.path)]
    if found.successor:
        lines.append(superseded_line(found.successor))
    lines += map(explain, found.doubts)
    return list(map(one_line, lines))


def standing_data(found: Standing) -> Tree:
    stated = identity(found.source.session) if found.source else {}
    return {
        "state": found.state,
        "sha256": found.sha256,
        "document": found.document or None,
        "session": found.source and str(found.source.path),
        "certificate": stated.get("certificate"),
        "issued": str(stated["issued"]) if "issued" in stated else None,
        "superseded_by": found.successor and str(found.successor.path),
    }
