# SPDX-License-Identifier: GPL-2.0
"""Sphinx settings for the spigfx manual."""

project = "spigfx"
author = "The spigfx developers"
copyright = author
highlight_language = "none"
html_theme = "alabaster"
html_theme_options = {
    "description": "Linux drivers for EVE and LT7381 displays on SPI",
    "page_width": "1100px",
}
