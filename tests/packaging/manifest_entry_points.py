"""The manifest lists every command that the registry ties to the extension.

A loader older than the extension answers vkGetInstanceProcAddr only for those that are listed.
"""
import json
import sys
from pathlib import Path
from xml.etree import ElementTree

(extension,) = json.loads(Path(sys.argv[1]).read_text())["layer"]["device_extensions"]
commands = {
    command.attrib["name"]
    for owner in ElementTree.parse(sys.argv[2]).iterfind("extensions/extension")
    for requirement in owner.iterfind("require")
    if owner.get("name") == extension["name"] or extension["name"] in requirement.get("depends", "")
    for command in requirement.iterfind("command")
}
if commands != set(extension["entrypoints"]):
    sys.exit(f"the manifest and the registry differ in {commands ^ set(extension['entrypoints'])}")
