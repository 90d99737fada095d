"""The race as a bar chart."""

from html import escape

PANEL, LABELS, ROW, UNIT, MOST = 440, 150, 22, 40, 6.0


def bars(ratios: dict[str, dict[str, float]]) -> str:
    """For each workload, each parser's time as a multiple of the floor's. Long bars are cut."""
    parts: list[str] = []
    for panel, (workload, times) in enumerate(ratios.items()):
        left = panel * PANEL + LABELS
        parts.append(
            f'<text x="{left}" y="22" font-weight="bold">'
            f"{escape(workload)}: time, hand-written = 1</text>"
        )
        for row, (name, ratio) in enumerate(
            each for each in times.items() if "alone" not in each[0]
        ):
            top, width = 36 + row * ROW, round(min(ratio, MOST) * UNIT)
            colour = (
                "#d9480f" if name.startswith("clr1") else "#343a40" if ratio == 1 else "#adb5bd"
            )
            parts += [
                f'<text x="{left - 8}" y="{top + 13}" text-anchor="end">{escape(name)}</text>',
                f'<rect x="{left}" y="{top}" width="{width}" height="{ROW - 5}" '
                f'rx="2" fill="{colour}"/>',
                f'<text x="{left + width + 5}" y="{top + 13}">'
                f"{'… ' * (ratio > MOST)}{ratio:.2f}</text>",
            ]
    size = (
        f'width="{PANEL * len(ratios) + 20}" height="{24 + ROW * max(map(len, ratios.values()))}"'
    )
    opening = (
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="13">'
    )
    return "\n".join([opening, f'<rect {size} fill="white"/>', *parts, "</svg>\n"])
