"""The checks on a user's query before it runs, and the message for SPARQL that does not parse."""

import re
import string
from collections.abc import Iterable, Mapping

import pyoxigraph

from ontostore.errors import InputError, LimitError
from ontostore.sparql.text import QUERY, SparqlText

# Oxigraph parses by recursion, and a stack that overflows there ends the process.
_DEEPEST = 200
_MOST_OPERATORS = 3000
_OPERATORS = ("||", "|", "&&", "-", "+", "*", "/", "!", "{", "BIND", "FILTER")
_UPDATES = ("INSERT", "DELETE", "LOAD", "CLEAR", "DROP", "CREATE", "ADD", "MOVE", "COPY", "WITH")


def _spellings_of(word: str) -> str:
    """Return a pattern with a group for each letter, which may be escaped."""
    return "".join(rf"({c}|\\u(?:0000)?00(?:{ord(c):x}|{ord(c.upper()):x}))" for c in word.lower())


_SERVICE = re.compile(_spellings_of("service"), re.IGNORECASE)


def check_query(query: SparqlText, prefixes: Mapping[str, str]) -> None:
    """Refuse an update, and a query that would reach the network or exhaust the stack."""
    if update := query.find(*_UPDATES):
        raise query.error_at(f"{update.text} starts an update; a query only reads", update)
    _check_depth(query)
    # Oxigraph needs no space after a keyword.
    if sum(token.text.startswith(_OPERATORS) for token in query.tokens) > _MOST_OPERATORS:
        raise LimitError(f"it has more than {_MOST_OPERATORS} operators and groups; use VALUES for a list", QUERY)
    if _SERVICE.search(query.text):
        _refuse_service(query, prefixes)


def check_update(update: SparqlText, refused: Iterable[str]) -> None:
    """Refuse an update that does not parse, or in which Oxigraph's own parser would find one of the keywords.

    It is tried on an empty store with those words misspelled throughout, as names and strings may be and keywords not.
    """
    _check_depth(update)
    text = update.text
    for word in refused:
        text = re.sub(_spellings_of(word), lambda found: f"{found[1]}q{''.join(found.groups()[2:])}", text, flags=re.I)
    try:
        pyoxigraph.Store().update(text)
    except SyntaxError as error:
        raise syntax_error(update, error, {}) from None
    except RuntimeError as error:
        raise InputError(str(error)) from None


def _check_depth(query: SparqlText) -> None:
    if any(bracket.depth >= _DEEPEST for bracket in query.find_all("(", "[", "{")):
        raise LimitError(f"brackets are nested more than {_DEEPEST} deep", QUERY)


def syntax_error(sparql: SparqlText, error: SyntaxError, prefixes: Mapping[str, str]) -> InputError:
    """Return Oxigraph's complaint with its place. Oxigraph itself does not tell an unknown prefix from other faults."""
    for prefix, token in sparql.undeclared_prefixes.items():
        if prefix not in prefixes:
            known = " ".join(f"{name}:" for name in sorted(prefixes))
            return sparql.error_at(f"the prefix {prefix}: is not declared; known are {known}", token)
    message = " ".join(str(error).split())
    place = re.match(r"error at (\d+):(\d+): (.*)", message)
    if place is None:
        return InputError(f"not valid SPARQL: {message}", QUERY)
    # A list of what could come next is mostly character classes; a sentence is about the query's sense.
    sentence = re.search(r"[A-Z][A-Za-z]*( [A-Za-z*()]+){3,}", place[3])
    cause = sentence[0] if sentence else "a syntax error at or shortly before this place"
    return InputError(f"not valid SPARQL: {cause}", QUERY, int(place[1]), int(place[2]))


def _refuse_service(query: SparqlText, prefixes: Mapping[str, str]) -> None:
    """Let Oxigraph's own parser tell whether the word is the keyword, since any other could be fooled.

    With the word misspelled throughout, names and strings still parse, and the keyword does not.
    """
    taken = " ".join([query.text, *prefixes]).lower()
    letter = next((c for c in string.ascii_lowercase if c != "v" and f"ser{c}ice" not in taken), "z")

    def misspell(text: str) -> str:
        return _SERVICE.sub(
            lambda word: "".join(
                [*word.groups()[:3], letter.upper() if word[4] == "V" else letter, *word.groups()[4:]]
            ),
            text,
        )

    try:
        pyoxigraph.Store().query(misspell(query.text), prefixes={misspell(name): iri for name, iri in prefixes.items()})
    except SyntaxError as error:
        for token in query.tokens:
            is_bare = token.kind == "word" or (token.kind == "name" and query.beside(token).text == "{")
            if is_bare and "SERVICE" in token.text.upper().partition(":")[0]:
                raise query.error_at("SERVICE is refused: a query may not use the network", token) from None
        raise syntax_error(query, error, prefixes) from None
