"""Spell a code, read a typed one, and suggest the nearest."""
