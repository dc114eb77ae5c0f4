"""Run Tontina's studies from Python and read their results as Polars frames."""

from tontina._command import InputError, TontinaError
from tontina._questions import compare, export, fit, quote, settle, size
from tontina._result import Result, load
from tontina._study import run, sensitivity, sweep

__all__ = [
    "InputError",
    "Result",
    "TontinaError",
    "compare",
    "export",
    "fit",
    "load",
    "quote",
    "run",
    "sensitivity",
    "settle",
    "size",
    "sweep",
]
