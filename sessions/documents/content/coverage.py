"""What a document says of its coverage factor. It claims a probability only where the budgets bear it out."""

from calc.engine.budget_lines import freedom_figure
from calc.model.uncertainty import COVERAGE
from sessions.documents.content.context import DocContext
from sessions.documents.model import DocText
from sessions.documents.model.symbols import mark_symbols
from sessions.words import say_in


def coverage_statement(context: DocContext) -> DocText:
    budgets = [point.budget for table in context.result.tables for point in table.points if point.budget]
    rule = context.calibration.coverage_rule
    keys = [f"document.coverage.{rule}"]
    if any(budget.is_cmc for budget in budgets):
        keys.append("document.coverage.cmc")
    if budgets and rule == "k2":
        keys.append(f"document.coverage.{'95' if all(each.covers_95 for each in budgets) else 'few'}")
    fewest = freedom_figure(min((budget.freedom for budget in budgets), default=0.0))

    def text(lang: str) -> str:
        sentences = (say_in(lang, key, k=COVERAGE, freedom=fewest) for key in keys)
        return say_in(lang, "document.between_sentences").join(sentences)

    return mark_symbols(context.per_language(text))
