"""What the user is told."""

MOST_NAMES = 12


class Refusal(Exception):
    """A fault of the file that ends the import. Its message has the remedy."""


def one_line(text):
    return "".join(letter if letter.isprintable() and letter != "\ufffd" else "?" for letter in text)


class Notes:
    """What did not carry over, and what was done instead. Each is said once, with all that it concerns."""

    def __init__(self):
        self.names = {}

    def add(self, text, kind="", name=None):
        names = self.names.setdefault((kind, text), {})
        if name is not None:
            names[name] = None

    def lines(self):
        lines = []
        for (kind, text), names in self.names.items():
            listed = ", ".join(f"'{name}'" for name in list(names)[:MOST_NAMES])
            more = f" and {len(names) - MOST_NAMES} more" if len(names) > MOST_NAMES else ""
            lines.append(f"{kind}{'s' if len(names) > 1 else ''} {listed}{more}: {text}" if names else text)
        return lines
