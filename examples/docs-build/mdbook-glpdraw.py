"""An mdBook preprocessor that turns each ```glpdraw block into a picture.

Flags may follow the word, as in ```glpdraw --host path
"""

import base64
import json
import os
import re
import shlex
import subprocess
import sys

# Every fenced block is matched, so that one quoted inside a longer fence is left alone.
BLOCK = re.compile(r"^( *)(`{3,}|~{3,})([^`\n]*)\n(.*?)^ *\2[`~]*[ \r]*$", re.MULTILINE | re.DOTALL)


def picture(block, chapter):
    indent, _, info, graph = block.groups()
    if info.split()[:1] != ["glpdraw"]:
        return block[0]
    command = [os.environ.get("GLPDRAW", "glpdraw"), "-Tsvg", *shlex.split(info)[1:]]
    run = subprocess.run(command, input=graph.encode(), stdout=subprocess.PIPE)
    if run.returncode:
        sys.exit(f"glpdraw failed on a block in {chapter['path']}")
    return f"{indent}![A graph](data:image/svg+xml;base64,{base64.b64encode(run.stdout).decode()})"


def draw_blocks(node):
    """Called on every JSON object of the book, so chapters are found at any depth."""
    if isinstance(node.get("Chapter"), dict):
        chapter = node["Chapter"]
        chapter["content"] = BLOCK.sub(lambda block: picture(block, chapter), chapter["content"])
    return node


if sys.argv[1:2] != ["supports"]:
    _, book = json.load(sys.stdin.buffer, object_hook=draw_blocks)
    json.dump(book, sys.stdout)
