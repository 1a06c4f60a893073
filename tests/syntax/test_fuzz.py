"""Damaged documents may be refused, but only with the project's own error; what is read must survive the writers.

`make fuzz` runs far more inputs than the tests do. Each input depends only on its target, the seed and its number.
"""

import io
import os
import re
import traceback
from functools import cache
from random import Random

import pytest

from ontostore.errors import InputError, OntostoreError, OutputError
from ontostore.owl.prefixes import local_name
from ontostore.owl.walk import signature
from ontostore.syntax.formats import Syntax
from ontostore.syntax.functional import read_functional, write_functional
from ontostore.syntax.manchester import manchester_text, parse_manchester_axiom
from ontostore.syntax.owlxml import read_owlxml, write_owlxml
from ontostore.syntax.reading import read_document
from ontostore.syntax.writing import write_document
from tests.support.shared import ROOT, SHARED, shared
from tests.support.syntaxes import RARE_AXIOMS, READERS, axioms, read_file

RUNS = int(os.environ.get("ONTOSTORE_FUZZ_RUNS", "200"))
SEED = os.environ.get("ONTOSTORE_FUZZ_SEED", "0")
PIECE = re.compile(r'"[^"\n]*"|<[^<>]*>|[\w:#/.-]+|\s+|.', re.DOTALL)
ODD_PIECES = [
    *"()[]{}<>\"'\\#@^?:,;.!=&%-_ \t\r\n\0\x85\u2028\ufeff\uffff\u0663\U0001f408",
    *("^^", "->", "_:", "<>", '""', "&#0;", "&x;", "]]>", "<!--", "%zz", "\\u12", "\\uD800", "null", "[]", "{}", "()"),
    *("-1", "0", "1.5", "1e999", "9" * 5000, "a" * 5000, "(" * 1500, "[" * 1500, "http://[", "owl:Thing", "rdf:nil"),
]


def mutated(random, samples):
    pieces, donor = PIECE.findall(random.choice(samples)), PIECE.findall(random.choice(samples))
    for _ in range(random.choice([1, 1, 1, 2, 3, 6])):
        # Headers are alike in all samples, so lean towards the end.
        at, start = (int(len(row) * random.random() ** 0.5) for row in (pieces, donor))
        span = random.choice([1, 1, 2, 3, 8])
        match random.randrange(8):
            case 0:
                del pieces[at : at + span]
            case 1:
                pieces[at:at] = pieces[at : at + span]
            case 2:
                pieces[at : at + random.randrange(2)] = [random.choice(ODD_PIECES)]
            case 3:
                pieces[at : at + random.choice([0, span])] = donor[start : start + span]
            case 4 if pieces:
                cut = random.randrange(len(pieces[at]) + 1)
                pieces[at] = pieces[at][:cut] + random.choice(ODD_PIECES) + pieces[at][cut + random.randrange(2) :]
            case 5:
                lines, others = "".join(pieces).splitlines(True) or [""], "".join(donor).splitlines(True) or [""]
                line = random.randrange(len(lines))
                lines[line : line + random.randrange(2)] = random.choices(others, k=random.randrange(3))
                pieces = PIECE.findall("".join(lines))
            case _ if pieces and pieces[at]:
                # A piece of the same look mostly keeps the syntax, and so reaches what lies behind the parser.
                alike = [piece for piece in pieces + donor if look(piece) == look(pieces[at])]
                pieces[at] = random.choice(alike)
    return "".join(pieces)


def look(piece):
    return "a" if piece[:1].isalnum() else piece[:1], piece.endswith("/>")


def as_saved(random, text):
    """Mostly UTF-8; sometimes another encoding, a damaged byte or a cut."""
    data = text.encode(random.choice(["utf-8"] * 12 + ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"]), "replace")
    at = random.randrange(len(data) + 1)
    return random.choice([data] * 12 + [data[:at], data[:at] + random.randbytes(1) + data[at + 1 :]])


def assert_survives(document):
    for write, read in ((write_functional, read_functional), (write_owlxml, read_owlxml)):
        try:
            text = "".join(write(document))
        except OutputError:
            continue
        try:
            again = read(text, source="written")
        except OntostoreError as error:
            raise AssertionError(f"cannot read what {write.__name__} wrote") from error
        assert (again.axioms, again.annotations) == (document.axioms, document.annotations)
    for axiom in document.axioms[:20]:
        assert "\n" not in manchester_text(axiom, local_name)


def fuzz(target, samples, attempt, folder):
    faults, accepted = {}, 0
    for number in range(RUNS):
        random = Random(f"{target} {SEED} {number}")
        text = mutated(random, samples)
        try:
            attempt(text, random)
            accepted += 1
        except OntostoreError:
            pass
        except Exception as error:
            place = traceback.extract_tb(error.__traceback__)[-1]
            if (place.filename, place.lineno) not in faults:
                (folder / str(number)).write_bytes(text.encode())
                faults[place.filename, place.lineno] = f"{folder / str(number)}\n{traceback.format_exc(-4)[-1500:]}"
    assert not faults, "\n".join(faults.values())
    assert 0 < accepted < RUNS, "the damage is too great or too small to test anything"


def seeds(suffix):
    """The repository's own files, and those of the corpus if it is there."""
    own = [
        *(ROOT / "tests").glob(f"[!c]*/**/*{suffix}"),
        *shared("cases").glob(f"*{suffix}"),
        *(ROOT / "data").glob(f"*{suffix}"),
    ]
    return sorted([*own, *SHARED.glob(f"corpus/constructs/*{suffix}"), *SHARED.glob(f"corpus/real/primer{suffix}")])


@cache
def documents():
    return [
        read_document(path)
        for path in [ROOT / "data/zoo.ttl", ROOT / "data/clover.ofn", *sorted(SHARED.glob("corpus/constructs/*.ofn"))]
    ]


@cache
def texts(suffix):
    found = [path.read_text(encoding="utf-8", errors="replace") for path in seeds(suffix)]
    found.append(written(documents()[0], Syntax.of_file("a" + suffix)))
    if suffix == ".obo":
        return [f"format-version: 1.4\n{stanza}\n" for text in found for stanza in text.split("\n\n")]
    return found


def written(document, syntax):
    stream = io.BytesIO()
    write_document(document, stream, syntax, allow_loss=True)
    return stream.getvalue().decode()


def read_and_write(suffix):
    def attempt(text, random):
        document = read_document(io.BytesIO(as_saved(random, text)), name="fuzzed" + suffix)
        assert_survives(document)
        written(document, random.choice([Syntax.TURTLE, Syntax.RDFXML, Syntax.JSONLD]))

    return attempt


@pytest.mark.parametrize("suffix", [*READERS, ".ttl", ".owl", ".rdf"])
def test_files(suffix, tmp_path):
    fuzz(suffix, texts(suffix), read_and_write(suffix), tmp_path)


@pytest.mark.parametrize(
    "syntax", [Syntax.NTRIPLES, Syntax.NQUADS, Syntax.TRIG, Syntax.JSONLD, Syntax.OBOGRAPHS], ids=str
)
def test_written_rdf(syntax, tmp_path):
    fuzz(str(syntax), [written(document, syntax) for document in documents()], read_and_write(""), tmp_path)


def test_typed_axioms(tmp_path):
    stated = sorted(
        [
            *axioms(RARE_AXIOMS),
            *(
                axiom
                for path in [ROOT / "data/clover.ofn", *SHARED.glob("corpus/real/primer.ofn")]
                for axiom in read_file(path).axioms
            ),
        ]
    )
    entities = signature(stated)

    def resolve(name):
        if found := [entity for entity in entities if local_name(entity.iri) == name]:
            return found
        raise InputError("unknown")

    samples = [manchester_text(axiom, local_name) for axiom in stated]
    fuzz("typed", samples, lambda text, _: manchester_text(parse_manchester_axiom(text, resolve), local_name), tmp_path)
