"""Axioms in functional syntax that are as long, deep or wide as asked, and their truth in a small model."""

from ontostore.owl import model as m

UNION, INTERSECTION = "ObjectUnionOf", "ObjectIntersectionOf"


def negations(depth, junctions, distinct=False):
    """`A ⊑ ¬(C ⊔ ¬(C ⊔ … D))`, with the junctions in turn."""
    text = ":D"
    for level in range(depth // 2):
        text = f"ObjectComplementOf({junctions[level % len(junctions)]}(:C{level if distinct else ''} {text}))"
    return f"SubClassOf(:A {text})"


def annotated_links(kind, length):
    return "\n".join(f'{kind}(Annotation(rdfs:comment "link {at}") :x{at} :x{at + 1})' for at in range(length))


def subproperties(length, transitive=0):
    """Each has a range of its own, and the lowest few are transitive."""
    links = [f"SubObjectPropertyOf(:p{at} :p{at + 1}) ObjectPropertyRange(:p{at} :C{at})" for at in range(length)]
    return "\n".join(links + [f"TransitiveObjectProperty(:p{at})" for at in range(transitive)])


def members(kind, width):
    return f"{kind}({' '.join(f':x{at}' for at in range(width))})"


def subclasses(length, is_cycle=False):
    return "\n".join(f"SubClassOf(:C{at} :C{(at + 1) % length})" for at in range(length - (not is_cycle)))


def holds_in(world, node, fresh):
    """In a model of one element. `world` says of each class whether it has that, and learns it of the rest."""
    if node not in world:
        parts = [holds_in(world, part, fresh) for part in ([fresh[node]] if node in fresh else node.parts())]
        match node:
            case m.SubClassOf():
                world[node] = parts[1] or not parts[0]
            case m.ObjectComplementOf():
                world[node] = not parts[0]
            case m.ObjectIntersectionOf():
                world[node] = all(parts)
            case _:
                world[node] = any(parts)
    return world[node]
