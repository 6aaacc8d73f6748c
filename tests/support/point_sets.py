"""Points of the kinds that designers fit, made from formulas and seeds."""

import numpy as np


def naca(digits, count=101, decimals=5, spacing="cosine"):
    """A four- or five-digit section of chord 1, from the trailing edge over the top and back."""
    steps = np.linspace(0, 1, count // 2 + 1)
    x = (1 - np.cos(np.pi * steps)) / 2 if spacing == "cosine" else steps**2
    thickness = (
        int(digits[-2:])
        / 20
        * (0.2969 * np.sqrt(x) - 0.126 * x - 0.3516 * x**2 + 0.2843 * x**3 - 0.1015 * x**4)
    )
    if len(digits) == 4:
        m, p = int(digits[0]) / 100, max(int(digits[1]), 1) / 10
        scale = m / np.where(x < p, p, 1 - p) ** 2
        camber, slope = m - scale * (x - p) ** 2, -2 * scale * (x - p)
    else:
        m, k = {"2": (0.126, 51.64), "3": (0.2025, 15.957), "4": (0.29, 6.643)}[digits[1]]
        ahead = np.minimum(x - m, 0)
        camber, slope = k / 6 * (ahead**3 + m**3 * (1 - x)), k / 6 * (3 * ahead**2 - m**3)
    across = thickness * 1j * np.exp(1j * np.arctan(slope))
    line = x + 1j * camber
    return pairs(np.append((line + across)[::-1], (line - across)[1:])).round(decimals)


def joukowski(thickness, camber, count=101, decimals=5):
    """A section with a hollow aft part and a cusped trailing edge, as many published ones have."""
    centre = complex(-thickness, camber)
    circle = centre + (1 - centre) * np.exp(1j * np.linspace(0, 2 * np.pi, count))
    z = circle + 1 / circle
    return pairs((z - z.real.min()) / np.ptp(z.real)).round(decimals)


def sections(decimals):
    """Fifteen sections of 81 to 121 points."""
    names = [
        "0006",
        "0012",
        "0021",
        "1408",
        "2412",
        "2418",
        "4412",
        "4421",
        "6409",
        "22112",
        "23012",
        "24015",
    ]
    made = [
        naca(name, (81, 101, 121)[i % 3], decimals, "cosine" if i % 4 else "square")
        for i, name in enumerate(names)
    ]
    return made + [joukowski(*shape, 101, decimals) for shape in ((0.08, 0.04), (0.1, 0.1), (0.15, 0.06))]


def noisy(z, noise, seed):
    """Each point moved at random within a disc of radius `noise`."""
    random = np.random.default_rng(seed)
    return pairs(z + noise * np.sqrt(random.random(len(z))) * np.exp(2j * np.pi * random.random(len(z))))


def ellipse(count=200, noise=0.0, seed=0, axes=(50, 30)):
    angles = np.linspace(0, 2 * np.pi, count, endpoint=False)
    return noisy(axes[0] * np.cos(angles) + 1j * axes[1] * np.sin(angles), noise, seed)


def hull_line(count=60, noise=0.0, seed=0):
    """A waterline 1000 long, with a hollow entry."""
    x = np.linspace(-1, 1, count)
    return noisy(500 * x + 90j * (1 - x**2) * (1 + 0.25 * x - 0.45 * x**2), noise, seed)


def track(count=300, noise=0.0, seed=0):
    """A closed circuit, about 200 across, with bends both ways."""
    random = np.random.default_rng(seed)
    angles = np.linspace(0, 2 * np.pi, count, endpoint=False)
    waves = sum(random.uniform(0.2, 0.6) / n * np.cos(n * angles + random.uniform(0, 7)) for n in range(2, 6))
    return noisy(100 * (1 + 0.7 * waves) * np.exp(1j * angles), noise, seed)


def sharp_tailed(count=101, decimals=4):
    """NACA 2412 with its trailing edge drawn to a point, which is given once."""
    z = naca("2412", count, 12) @ [1, 1j]
    gap = np.sign(np.linspace(1, -1, count)) * (z[0] - z[-1]) / 2
    return pairs(z - gap * z.real.clip(0, 1) ** 4).round(decimals)[:-1]


def vee(degrees, step, noise=0.0, seed=0):
    """Two arcs 50 long, which meet in a corner that turns so far."""
    arm = -80j * (np.exp(1j * np.arange(0, 50, step) / 80) - 1)
    return noisy(np.append(-arm[:0:-1], arm * np.exp(1j * np.radians(degrees))), noise, seed)


def along(corners, step):
    """Complex points about `step` apart, round a closed polygon."""
    sides = zip(corners, np.roll(corners, -1))
    return np.concatenate([np.linspace(a, b, max(int(abs(b - a) / step), 1), False) for a, b in sides])


def road(count, noise=0.0, seed=0):
    """Points 1 apart on a winding line, which is the longer the more there are."""
    s = np.arange(count)
    return noisy(np.cumsum(np.exp(1j * (0.9 * np.sin(s / 17) + 0.5 * np.sin(s / 41 + 1)))), noise, seed)


def pairs(z):
    return np.column_stack([z.real, z.imag])
