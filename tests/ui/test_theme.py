import tomllib

import pytest

from scp_edu.home import APP_ROOT

THEME = tomllib.loads((APP_ROOT / ".streamlit/config.toml").read_text())["theme"]


def contrast(*colours):
    """The WCAG contrast ratio of two colours."""

    def luminance(colour):
        channels = [byte / 255 for byte in bytes.fromhex(colour[1:])]
        red, green, blue = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels)
        return 0.2126 * red + 0.7152 * green + 0.0722 * blue

    dark, light = sorted(map(luminance, colours))
    return (light + 0.05) / (dark + 0.05)


@pytest.mark.parametrize("mode", ["light", "dark"])
def test_the_colours_meet_wcag_aa(mode):
    colours = THEME[mode]
    assert contrast("#ffffff", colours["primaryColor"]) >= 4.5
    for background in (colours["backgroundColor"], colours["secondaryBackgroundColor"]):
        assert contrast(colours["textColor"], background) >= 4.5
        assert contrast(colours["linkColor"], background) >= 4.5
        assert contrast(colours["primaryColor"], background) >= 3
