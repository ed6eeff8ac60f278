"""Describes all that programs can rely on in one version of Cashops: `python -m surface`.

The same code runs under each release and under the checkout, so it imports no internal module of either.
"""
