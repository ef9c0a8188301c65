"""For books that name this script as their preprocessor; a new book names `glpdraw mdbook`."""

import os
import subprocess
import sys

sys.exit(subprocess.call([os.environ.get("GLPDRAW", "glpdraw"), "mdbook", *sys.argv[1:]]))
