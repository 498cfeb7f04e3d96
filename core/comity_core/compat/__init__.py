"""Keeps the Python names of earlier releases working. `moved.py` lists them."""
