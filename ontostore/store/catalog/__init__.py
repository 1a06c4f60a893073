"""What ontostore keeps in a store: loaded sources, their normal forms, and the graph that lists them."""
