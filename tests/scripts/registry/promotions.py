"""What Vulkan 1.2 and 1.3 took in from extensions, and where their gathered structs' members come from."""

from dataclasses import dataclass

from vk_xml import Registry

VERSIONS = ("VK_VERSION_1_2", "VK_VERSION_1_3")
PREFIX = "VkPhysicalDevice"


@dataclass(frozen=True)
class GatheredMember:
    """A member of a struct such as VkPhysicalDeviceVulkan12Features. What it lacks is empty."""

    struct: str
    name: str
    own_struct: str
    own_name: str
    extension: str


def promoted_extensions(registry: Registry) -> dict[str, str]:
    """The version that took in each."""
    return {name: each.promoted_to for name, each in sorted(registry.extensions.items())
            if each.promoted_to in VERSIONS}


def is_added_by(registry: Registry, name: str, versions: tuple[str, ...] = VERSIONS) -> bool:
    return any(frozenset({version}) in registry.providers.get(name, ()) for version in versions)


def extension_of(registry: Registry, name: str) -> str:
    """The extension that a struct or command of 1.2 or 1.3 came from, or empty."""
    providers = {provider for spelling in registry.spellings(name)
                 for alternative in registry.providers[spelling] for provider in alternative}
    found = sorted(providers & promoted_extensions(registry).keys()) if is_added_by(registry, name) else []
    if len(found) > 1:
        raise ValueError(f"{name} came from several extensions: {found}")
    return found[0] if found else ""


def promoted_structs(registry: Registry) -> dict[str, str]:
    """The extension of each that can stand in a pNext chain."""
    structs = [name for name in registry.structs_extending(*registry.types) if is_added_by(registry, name)]
    return {name: extension for name in structs if (extension := extension_of(registry, name))}


def gathered_members(registry: Registry, kind: str) -> list[GatheredMember]:
    """`kind` is Features or Properties."""
    # vk.xml does not give every member's origin.
    by_name = {member.name: f"{struct}::{member.name}" for struct in promoted_structs(registry)
               if struct.endswith(kind) for member in registry.members(struct)}
    found = []
    for struct in (f"{PREFIX}Vulkan1{minor}{kind}" for minor in (1, 2, 3)):
        for member in registry.members(struct)[2:]:
            origin, _, own_name = (member.origin or by_name.get(member.name, "")).partition("::")
            own_struct = origin if own_name else ""
            found.append(GatheredMember(struct, member.name, own_struct, own_name,
                                        extension_of(registry, own_struct) if own_struct else origin))
    return found


def struct_arguments(registry: Registry, struct: str) -> str:
    """The ends of a physical device's struct's name and of its sType, for macros to complete."""
    structure_type = registry.structure_type(struct).removeprefix("VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_")
    return f"{struct.removeprefix(PREFIX)}, {structure_type}"
