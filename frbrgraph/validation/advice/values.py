"""The "Did you mean" of a warning. Where no one guess is better than the rest, there is none."""

import re
import unicodedata
from functools import lru_cache

from frbrgraph.rdf import codes, individual_languages
from frbrgraph.rdf.guesses import guess_term
from frbrgraph.rdf.terms import FG, RDF, Term, language_of, literal
from frbrgraph.validation.advice.terms_and_links import list_classes
from frbrgraph.validation.data import Data
from frbrgraph.validation.mistakes import code_lists, identifiers
from frbrgraph.validation.mistakes.answers import is_warning
from frbrgraph.validation.mistakes.query import text_of
from frbrgraph.validation.naming import local_name
from frbrgraph.validation.shapes import Result

_LIFESPANS = range(20, 111)
_LONGEST_NAME = 60
_PADDING = re.compile(r"^[\s\u200b\ufeff]+|[\s\u200b\ufeff]+$")


def add_suggestion(result: Result, data: Data) -> Result:
    if not (is_warning(result.shape) and result.path and result.value):
        return result
    return result._replace(suggestion=_suggest(result, result.path, result.value, data))


def _suggest(result: Result, path: Term, value: Term, data: Data) -> Term:
    text = text_of(value)
    match local_name(result.shape).rpartition("-")[2]:
        case "code":
            return _suggest_code(path, text)
        case "linkIsDescribed" if path in code_lists.BY_PROPERTY:
            return _suggest_code(path, text)
        case "checkDigit":
            return _suggest_number(path, text)
        case "classAsText" if guess := guess_term(_cut_namespace(text), is_class=True):
            return guess.term
        case "misspeltType":
            return RDF.type
        case "classAsProperty":
            classes = list_classes(data, result.focus)
            guess = guess_term(local_name(path), classes, is_class=False)
            return (
                guess.term if guess and not guess.is_inverse and (not classes or guess.fits(classes)) else ""
            )
        case "padded" if value[0] == '"':
            return literal(_PADDING.sub("", text), language_of(value))
        case "sameUnicodeForm":
            return unicodedata.normalize("NFC", value)
        case "lifeDatesInOrder" if years := re.fullmatch("([0-9]{4})[-–]([0-9]{4})", text):
            return literal(f"{years[2]}-{years[1]}") if int(years[1]) - int(years[2]) in _LIFESPANS else ""
        case "yearAgreesWithDate":
            dates = " ".join(sorted(map(text_of, data.values_of(result.focus, FG.dateOfPublication))))
            return next(iter(re.findall("[0-9]{4}", dates)), "")
    return ""


def _cut_namespace(name: str) -> str:
    return re.split("[:#/]", name.strip("<>/ ").removesuffix(".html"))[-1][:_LONGEST_NAME]


@lru_cache(maxsize=1024)
def _suggest_code(path: Term, text: str) -> Term:
    """Suggest what the code means in the right list, or else the code that is one slip away from it."""
    code_list, code = code_lists.BY_PROPERTY[path], _cut_namespace(text)
    listed = {codes.code_of(concept): concept for concept in code_lists.read_names(code_list)}
    known = code_list.find(code) or code_list.find(re.split("[-_]", code)[0]) or ""
    if known in listed.values():
        return known
    code = code.lower()
    swapped = {code[:at] + code[at + 1] + code[at] + code[at + 2 :] for at in range(len(code) - 1)}
    shortened = {code[:at] + code[at + 1 :] for at in range(len(code))}
    if len(slips := swapped & listed.keys() or shortened & listed.keys()) == 1:
        return listed[slips.pop()]
    # Nearly any three letters are some rare language of ISO 639-3. One within a macrolanguage may be meant.
    language = individual_languages.find_by_code(code)
    return "" if language and not language.macrolanguage else known


def _suggest_number(kind: Term, text: str) -> Term:
    """Suggest the number without any words around it, and with the right check digit.

    >>> _suggest_number(FG.isbn, "ISBN 978-0-306-40615-0 (pbk.)")
    '"978-0-306-40615-7"'
    """
    found = re.search("[0-9][0-9 -]{6,}[0-9Xx]", re.sub("[‐-―]", "-", text))
    digit = identifiers.compute_check_digit(kind, identifiers.strip_number(found[0])) if found else ""
    return literal(found[0][:-1] + digit) if found and digit else ""
