"""Runs the user's functions when the engine asks for them."""
