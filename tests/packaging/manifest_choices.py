"""Prints the key, the variable and a value, for each value that a layer manifest offers."""
import json
import sys
from pathlib import Path

for setting in json.loads(Path(sys.argv[1]).read_text())["layer"]["features"]["settings"]:
    is_boolean = setting["type"] == "BOOL"
    for value in ["true", "false"] if is_boolean else [flag["key"] for flag in setting["flags"]]:
        print(setting["key"], setting["env"], value)
