"""A warning names the line of the user's call, however deep in the package it arises."""
import inspect
import itertools
import traceback
import warnings


def warn(message: str) -> None:
    packages = (frame.f_globals.get("__package__")
                for frame, _ in traceback.walk_stack(inspect.currentframe()))
    depth = len(list(itertools.takewhile(lambda package: package == __package__, packages)))
    warnings.warn(message, stacklevel=depth + 1)
