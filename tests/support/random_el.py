"""Random EL ontologies in functional syntax, over so few names that much follows from them."""

from random import Random

CLASSES = [f":C{at}" for at in range(6)]
PROPERTIES = [":p", ":q", ":r"]
INDIVIDUALS = [":a", ":b", ":c"]
PROPERTY_AXIOMS = [
    "TransitiveObjectProperty(:q)",
    "SubObjectPropertyOf(:p :q)",
    "SubObjectPropertyOf(ObjectPropertyChain(:p :q) :r)",
    "SubObjectPropertyOf(ObjectPropertyChain(:p :p :q) :r)",
    "ObjectPropertyDomain(:q :C0)",
    "ReflexiveObjectProperty(:p)",
]


def el_expression(random, depth, is_for_elk=False):
    def inner():
        return el_expression(random, depth - 1, is_for_elk)

    chance, p, individual = random.random(), random.choice(PROPERTIES), random.choice(INDIVIDUALS)
    if chance < 0.14 and not is_for_elk:
        return random.choice([f"ObjectOneOf({individual})", f"ObjectHasValue({p} {individual})", "ObjectHasSelf(:p)"])
    if chance < 0.5 or not depth:
        return random.choice([*CLASSES * 8, "owl:Thing", "owl:Thing", "owl:Nothing"])
    if chance < 0.7:
        return f"ObjectIntersectionOf({random.choice(CLASSES)} ObjectSomeValuesFrom({p} {inner()}) {inner()})"
    return f"ObjectSomeValuesFrom({p} {inner()})"


def el_axiom(random, is_for_elk=False):
    """The referee lets ELK see neither ranges nor individuals."""
    name, other = random.sample(CLASSES, 2)
    one, two = (el_expression(random, depth, is_for_elk) for depth in (2, 1))
    p, (a, b) = random.choice(PROPERTIES), random.sample(INDIVIDUALS, 2)
    axioms = [f"SubClassOf({name} {one})"] * 5 + [f"SubClassOf({one} {two})", f"SubClassOf({two} {name})"] * 2
    axioms += [f"EquivalentClasses({name} ObjectSomeValuesFrom({p} {two}))", *random.sample(PROPERTY_AXIOMS, 3)]
    axioms.append(f"DisjointClasses({name} {other})")
    if not is_for_elk:
        axioms += [f"ClassAssertion({two} {a})", f"ObjectPropertyAssertion({p} {a} {b})"]
        axioms += [f"ObjectPropertyRange({random.choice(PROPERTIES[:2])} {name})"]
        identities = [f"SameIndividual({a} {b})", f"DifferentIndividuals({a} {b})"]
        axioms.append(random.choice([*identities, f"NegativeObjectPropertyAssertion({p} {a} {b})"]))
    return random.choice(axioms)


def el_ontology(seed, is_for_elk=False, size=12):
    random = Random(f"ontology {seed}")
    return " ".join(el_axiom(random, is_for_elk) for _ in range(size))
