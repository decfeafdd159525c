# SPDX-License-Identifier: GPL-2.0
"""What scripts/test runs."""

import sys

from .cli import main

sys.exit(main())
