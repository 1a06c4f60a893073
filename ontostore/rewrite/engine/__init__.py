"""The engine that runs a form's stages in rounds, on one axiom of each shape."""
