"""Shows that the completeness test can fail: adds what a future header might to a copy of vk.xml, and expects
a complaint about each addition and about nothing else."""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path
from xml.etree import ElementTree

LAYOUT = "<type>VkImageLayout</type> <name>novelLayout</name>"
STAGES = "<type>VkPipelineStageFlags2</type> <name>novelStages</name>"

# Where in the registry, and what to append there.
ADDITIONS = [
    ("enums[@name='VkPipelineStageFlagBits2']", '<enum bitpos="63" name="VK_PIPELINE_STAGE_2_NOVEL_BIT"/>'),
    ("enums[@name='VkAccessFlagBits2']", '<enum bitpos="63" name="VK_ACCESS_2_NOVEL_READ_BIT"/>'),
    ("enums[@name='VkAccessFlagBits']", '<enum bitpos="30" name="VK_ACCESS_NOVEL_TWIN_READ_BIT"/>'),
    ("enums[@name='VkAccessFlagBits2']", '<enum bitpos="30" name="VK_ACCESS_2_NOVEL_TWIN_READ_BIT"/>'),
    ("types/type[@name='VkSamplerCreateInfo']", f"<member>{LAYOUT}</member>"),
    ("types/type[@name='VkCommandBufferSubmitInfo']", f"<member>{STAGES}</member>"),
    ("enums[@name='VkStructureType']", '<enum value="1000999000" name="VK_STRUCTURE_TYPE_NOVEL_INFO"/>'),
    ("types", f"""<type category="struct" name="VkNovelInfo" structextends="VkRenderingInfo">
        <member values="VK_STRUCTURE_TYPE_NOVEL_INFO"><type>VkStructureType</type> <name>sType</name></member>
        <member>const <type>void</type>* <name>pNext</name></member><member>{LAYOUT}</member></type>"""),
    ("commands", f"""<command><proto><type>void</type> <name>vkCmdNovel</name></proto>
        <param><type>VkCommandBuffer</type> <name>commandBuffer</name></param>
        <param>{STAGES}</param></command>"""),
    ("extensions/extension[@name='VK_KHR_swapchain']",
     '<require><type name="VkNovelInfo"/><command name="vkCmdNovel"/></require>'),
]
EXPECTED_SUBJECTS = {
    "VK_PIPELINE_STAGE_2_NOVEL_BIT",
    "VK_ACCESS_2_NOVEL_READ_BIT",
    "VK_ACCESS_2_NOVEL_TWIN_READ_BIT",
    "VkSamplerCreateInfo.novelLayout",
    "VkCommandBufferSubmitInfo.novelStages",
    "VkNovelInfo.novelLayout",
    "vkCmdNovel.novelStages",
}


def write_future_registry(source: str, target: Path) -> None:
    tree = ElementTree.parse(source)
    for place, addition in ADDITIONS:
        tree.findall(place)[0].append(ElementTree.fromstring(addition))
    tree.write(target)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("layer", help="the layer's library")
    parser.add_argument("registry", help="a vk.xml with which the completeness test passes")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        future = Path(folder, "vk.xml")
        write_future_registry(options.registry, future)
        check = Path(__file__).with_name("completeness.py")
        result = subprocess.run([sys.executable, "-B", check, options.layer, future],
                                stdout=subprocess.PIPE, text=True, check=False)
    print(result.stdout, end="")
    subjects = {line.partition(": ")[0].split("/")[-1] for line in result.stdout.splitlines()[:-1]}
    for subject in sorted(subjects ^ EXPECTED_SUBJECTS):
        print("Unexpected:" if subject in subjects else "Not noticed:", subject)
    return 0 if result.returncode == 1 and subjects == EXPECTED_SUBJECTS else 1


if __name__ == "__main__":
    sys.exit(main())
