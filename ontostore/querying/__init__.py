"""Asking a normal form, in memory or in a store, together with its imports, and what the user is warned of."""
