"""Seeded damage to files."""

_PIECES = [
    *(bytes([byte]) for byte in b'\0\xff\xc3"\n\r,;# -0'),
    b"",
    b"nan",
    b"1e999",
    b"9" * 5000,
    "²".encode(),
]


def mutated(data, rng):
    for _ in range(rng.randint(1, 3)):
        start = rng.randrange(len(data) + 1)
        copied = data[rng.randrange(len(data) + 1) :][:12]
        piece = rng.choice([rng.choice(_PIECES), rng.randbytes(1), copied])
        data = data[:start] + piece + data[start + rng.choice([0, 1, len(piece), len(piece), 30]) :]
    return data
