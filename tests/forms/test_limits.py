"""A form can read its fields and do nothing else, and one that is too large or runs away is refused."""

import random

import pytest

from calc.problem import Problem
from tests.forms.making import DATA, END, excel_form, filled, rewrite, word_form
from tests.forms.test_fields import printer


@pytest.mark.parametrize(
    "text",
    [
        "{{ record.__class__ }}",
        "{{ record['_data'] }}",
        "{{ tables[0]['_names'] }}",
        "{{ record.customer['__class__'] }}",
        "{{ record|attr('_data') }}",
        "{{ qr_code.make }}",
        "{{ range }}",
        "{{ self }}",
        "{{ cycler }}",
        "{{ tables.pop() }}",
        "{{ '{0}'.format(record) }}",
        "{% include 'other.docx' %}",
        "{% macro again() %}{{ again() }}{% endmacro %}",
        "{% autoescape false %}x{% endautoescape %}",
        "{% set record.customer = 'x' %}",
    ],
)
def test_nothing_but_the_fields_is_within_reach(text):
    with pytest.raises(Problem):
        printer()(text)


@pytest.mark.parametrize(
    "text",
    [
        "{% for a in range(999) %}{% for b in range(999) %}{% endfor %}{% endfor %}",
        "{% for a in range(10000000000) %}x{% endfor %}",
        "{% for a in range(999) %}{% for b in range(99) %}" + "x" * 1000 + "{% endfor %}{% endfor %}",
        "{{ 'x' * 10000000000 }}",
        "{{ 10000000000 * [1] }}",
        "{{ 9 ** 999999999 }}",
        "{% set a = 'xx' %}" + "{% set a = a ~ a %}" * 50,
        "{% set a = [1] %}" + "{% set a = [a, a] %}" * 50 + "{{ a }}",
        "{% set a = 99 %}" + "{% set a = a * a %}" * 50,
        "{% set a = 'x' * 90000 %}{{ a|replace('x', a) }}",
        "{% set a = 'x' * 90000 %}{{ a|replace('x', [a]) }}",
        "{% set a = 'x' * 90000 %}{{ a.replace('x', a) }}",
        "{% set a = 'x' * 90000 %}{{ a|join(a) }}",
        "{{ '%9999999999d' % 1 }}",
        "{{ '%9999999999d'|format(1) }}",
        "{{ [1]|batch(10000000000, 0)|list }}",
        "{{ " + "(" * 240 + "1" + ")" * 240 + " }}",
        "{% for a in tables %}" * 30 + "{% endfor %}" * 30,
    ],
    ids=lambda text: text[-40:],
)
def test_a_form_that_runs_away_is_stopped(text):
    with pytest.raises(Problem, match=r"forms\.(runaway|not_allowed)"):
        printer()(text)


def test_too_many_rows_and_fields(tmp_path):
    loops = ["{%tr for a in range(100) %}"] * 2
    with pytest.raises(Problem, match=r"forms\.too_many_rows"):
        filled(excel_form(tmp_path, *loops, "{{ a }}", END, END))
    with pytest.raises(Problem, match=r"forms\.too_many_fields"):
        filled(word_form(tmp_path, "{{ 1 }}" * 5001))
    with pytest.raises(Problem, match=r"forms\.runaway"):
        filled(word_form(tmp_path, "{% for a in range(300) %}{{ qr_code }}{% endfor %}"))


@pytest.mark.parametrize("make", [word_form, excel_form])
def test_a_small_file_that_unpacks_to_a_large_one_is_refused(make, tmp_path):
    form = rewrite(make(tmp_path, "{{ 送校单位 }}"), lambda parts: parts.update({"a.xml": b" " * 6 * 2**20}))
    with pytest.raises(Problem, match=r"forms\.too_large"):
        filled(form)


@pytest.mark.parametrize(
    ("name", "content", "code"),
    [
        ("form.docx", b"", "damaged"),
        ("form.xlsx", (DATA / "certificate.docx").read_bytes(), "damaged"),
        ("form.docx", (DATA / "record.xlsx").read_bytes(), "damaged"),
        ("form.docx", b"\xd0\xcf\x11\xe0" + bytes(600), "old_format"),
        ("form.doc", b"", "ending"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_no_form_is_named(name, content, code, tmp_path):
    (tmp_path / name).write_bytes(content)
    with pytest.raises(Problem, match=rf"forms\.{code}") as refusal:
        filled(tmp_path / name)
    assert refusal.value.place.file == str(tmp_path / name)


@pytest.mark.parametrize("make", [word_form, excel_form])
def test_a_file_with_a_lost_or_cut_part_is_filled_or_refused(make, tmp_path):
    chance, refusals = random.Random(1), 0

    def damage(parts):
        name = chance.choice(sorted(parts))
        parts[name] = parts[name][: chance.randrange(len(parts[name]))]
        if chance.random() < 0.5:
            del parts[name]

    for _ in range(6):
        try:
            assert filled(rewrite(make(tmp_path, "{{ 送校单位 }}"), damage))
        except Problem:
            refusals += 1
    assert refusals
