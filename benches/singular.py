"""A system as a script for Singular, and the orders that both programs are asked for."""

import subprocess

from structured import System

COMMAND = ["Singular", "-q", "--no-warn"]
ORDERS = ("grevlex", "lex", "block")


def order_names(order: str, variables: int) -> tuple[str, str]:
    """Ours and Singular's. A block order eliminates the first half of the variables."""
    first = variables // 2
    if order == "block" and first > 0:
        return f"block:{first},{variables - first}", f"dp({first}),dp({variables - first})"
    return ("lex", "lp") if order == "lex" else ("grevlex", "dp")


def script(system: System, characteristic: int, order: str) -> str:
    variables, polynomials = system
    room_for_exponents = ",L(1000000000)" if len(variables) < 9 else ""
    return (
        f"ring R = {characteristic},({','.join(variables)}),({order}{room_for_exponents});"
        f"short = 0; option(redSB); option(redTail); ideal I = {','.join(polynomials)};"
        "string(std(I)); quit;"
    )


def expanded(system: System, characteristic: int) -> System:
    """The system without brackets, for a program that reads only sums of terms."""
    printing = script(system, characteristic, "dp").replace("string(std(I))", "string(I)")
    printed = subprocess.run(COMMAND, input=printing, text=True, capture_output=True, check=True).stdout
    return system[0], printed.strip().split(",")
