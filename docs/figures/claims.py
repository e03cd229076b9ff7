"""The figure of docs/claims.md, from the table that `mkec claims` writes."""
from common import Results, figure
from common.text import down, fixed


@figure
def measured(results: Results, claim: str) -> str:
    """The tightest observation of a claim, rounded down: the page says that it is reached."""
    return fixed(results.csv("claims.csv").one(claim=claim).number("measured"), 2, down)
