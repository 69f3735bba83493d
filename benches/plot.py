"""Seconds against size, on a logarithmic scale, as an SVG with a panel per family."""

from math import log10

COLOURS = ["#0072b2", "#56b4e9", "#d55e00", "#777777"]
WIDTH, HEIGHT, LEFT, TOP = 190, 240, 64, 56
DECADES = range(-3, 3)


def text(x: float, y: float, words: object, anchor: str = "middle", colour: str = "#222") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}" fill="{colour}">{words}</text>'


def height(seconds: float) -> float:
    return TOP + HEIGHT * (DECADES[-1] - log10(seconds)) / (len(DECADES) - 1)


def panel(left: float, family: str, curves: dict[str, dict[int, float]]) -> list[str]:
    sizes = sorted({size for curve in curves.values() for size in curve})
    x = {size: left + 10 + (WIDTH - 40) * index / max(len(sizes) - 1, 1) for index, size in enumerate(sizes)}
    parts = [text(left + WIDTH / 2 - 10, TOP - 10, family)]
    parts += [f'<path d="M{left} {height(10**d):.0f}h{WIDTH - 20}" stroke="#ddd"/>' for d in DECADES]
    parts += [text(x[size], TOP + HEIGHT + 18, size) for size in sizes]
    for colour, curve in zip(COLOURS, curves.values(), strict=False):
        points = " ".join(f"{x[size]:.0f},{height(seconds):.0f}" for size, seconds in curve.items())
        parts.append(f'<polyline points="{points}" fill="none" stroke="{colour}" stroke-width="2"/>')
    return parts


def growth_chart(families: dict[str, dict[str, dict[int, float]]]) -> str:
    size = f'width="{LEFT + WIDTH * len(families)}" height="{TOP + HEIGHT + 30}"'
    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="13">']
    parts.append(f'<rect {size} fill="white"/>')
    parts += [text(LEFT - 8, height(10**d) + 4, f"{10**d:g} s", "end") for d in DECADES]
    for index, (colour, engine) in enumerate(zip(COLOURS, next(iter(families.values())), strict=False)):
        parts.append(text(LEFT + 90 * index, 20, f"&#9644; {engine}", "start", colour))
    for index, (family, curves) in enumerate(families.items()):
        parts += panel(LEFT + WIDTH * index, family, curves)
    return "\n".join([*parts, "</svg>\n"])
