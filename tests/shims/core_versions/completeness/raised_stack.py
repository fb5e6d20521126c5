"""A Vulkan 1.3 application over the built layer over a Vulkan 1.1 driver that has the given extensions."""

import ctypes
import itertools
import os
import zlib
from collections.abc import Collection
from functools import cache
from typing import Any

import vk_xml
from registry import Registry
from stack import UNIVERSAL_QUEUE, Listener, Stack

VULKAN_1_1, VULKAN_1_3 = (1 << 22 | minor << 12 for minor in (1, 3))


def chain_of(registry: Registry, first: int | None) -> list[Any]:
    """The headers of the structs in a pNext chain."""
    headers = []
    while first:
        headers.append(registry.c_type("VkBaseOutStructure").from_address(first))
        first = headers[-1].pNext
    return headers


class RaisedStack(Stack):
    """The driver answers each struct that it knows with a different value, never zero, in every member."""

    def __init__(self, registry: Registry, origins: vk_xml.Registry, layer_path: str,
                 extensions: Collection[str]) -> None:
        has = {"VK_VERSION_1_1", *extensions}
        self._known = {name for name, condition in origins.providers.items()
                       if any(each <= has for each in condition)}
        self._known_main_names = {origins.main_name(name) for name in self._known if name in origins.types}
        self.extensions = extensions
        self.structs = {registry.numbers.get(fields[0].value): name
                        for name, fields in registry.fields.items() if fields and fields[0].value}
        self.heard: Listener | None = None
        self.refuses_devices = False
        self._fresh_handles = itertools.count(0x10000)
        os.environ["VK_SYNCHRONIZATION2_PROVIDE"] = "vulkan_1_3"
        os.environ["VK_SYNCHRONIZATION2_LOG"] = "off"
        super().__init__(registry, layer_path, is_native=False)

    def knows(self, spelling: str) -> bool:
        return spelling in self._known

    def knows_any_spelling(self, name: str) -> bool:
        return name in self._known_main_names

    @cache
    def _prototype(self, command: str) -> Any:
        return super()._prototype(command)

    def _driver_address(self, command: str) -> int | None:
        return super()._driver_address(command) if self.knows(command) else None

    def _fill(self, head: Any) -> None:
        for header in chain_of(self.registry, head.pNext):
            name = self.structs[header.sType]
            if not self.knows_any_spelling(name):
                continue
            layout = self.registry.c_type(name)
            for field in self.registry.fields[name][2:]:
                member = getattr(layout, field.name)
                pattern = (zlib.crc32(field.name.encode()) | 1).to_bytes(4, "little") * member.size
                ctypes.memmove(ctypes.addressof(header) + member.offset, pattern, member.size)

    def _list_extensions(self, count: Any, address: int | None) -> None:
        count.value = len(self.extensions)
        if address:
            array = (self.registry.c_type("VkExtensionProperties") * count.value).from_address(address)
            for each, name in zip(array, self.extensions):
                each.extensionName = name.encode()

    def _answer(self, command: str, arguments: dict[str, Any]) -> int:
        if self.heard:
            self.heard(command, arguments)
        last = self.registry.fields[command][-1]
        if not last.is_pointer or last.is_const or last.type == "void":
            return 0
        address = arguments[last.name]
        output: Any = address and self.registry.c_type(last.type).from_address(address)
        if command == "vkCreateDevice" and self.refuses_devices:
            return -1
        if command == "vkEnumerateDeviceExtensionProperties":
            self._list_extensions(ctypes.c_uint32.from_address(arguments["pPropertyCount"]), address)
        elif command == "vkGetPhysicalDeviceQueueFamilyProperties":
            ctypes.c_uint32.from_address(arguments["pQueueFamilyPropertyCount"]).value = 1
            if output:
                output.queueFlags = UNIVERSAL_QUEUE
        elif command == "vkGetPhysicalDeviceProperties":
            ctypes.memset(ctypes.addressof(output), 0, ctypes.sizeof(output))
            output.apiVersion = VULKAN_1_1
        elif command in ("vkGetPhysicalDeviceFeatures2", "vkGetPhysicalDeviceProperties2"):
            self._fill(output)
        elif output is not None and self.registry.category(last.type) == "handle":
            is_dispatchable = self.registry.is_dispatchable(last.type)
            output.value = self.handles[last.type] if is_dispatchable else next(self._fresh_handles)
        return 0

    def _create_device(self) -> None:
        """Only the instance: the device waits for its features."""
        application = self.builder.struct("VkApplicationInfo", apiVersion=VULKAN_1_3)
        self._create("Instance", None, pApplicationInfo=self.builder.address_of(application))

    def create_device(self, features: int | None, names: Collection[str] = ()) -> None:
        """Raises RuntimeError, which ends with the result, unless that is VK_SUCCESS."""
        build = self.builder
        queue = build.struct("VkDeviceQueueCreateInfo", queueCount=1,
                             pQueuePriorities=build.address_of(ctypes.c_float()))
        array = (ctypes.c_char_p * len(names))(*(name.encode() for name in names))
        self._create("Device", features, queueCreateInfoCount=1, pQueueCreateInfos=build.address_of(queue),
                     enabledExtensionCount=len(names), ppEnabledExtensionNames=build.address_of(array))

    def allocate_secondary_command_buffer(self) -> None:
        """Only a secondary one has every struct read."""
        build, device = self.builder, self.handles["VkDevice"]
        pool, buffer = ctypes.c_uint64(), ctypes.c_void_p()
        info = build.struct("VkCommandPoolCreateInfo")
        self.call("vkCreateCommandPool", {"device": device, "pCreateInfo": build.address_of(info),
                                          "pCommandPool": build.address_of(pool)})
        info = build.struct("VkCommandBufferAllocateInfo", commandPool=pool.value, commandBufferCount=1,
                            level=self.registry.numbers["VK_COMMAND_BUFFER_LEVEL_SECONDARY"])
        self.call("vkAllocateCommandBuffers", {"device": device, "pAllocateInfo": build.address_of(info),
                                               "pCommandBuffers": build.address_of(buffer)})

    def query(self, kind: str, name: str) -> Any:
        """One struct of Features or of Properties, whose members were all 0xEE bytes before."""
        answer = self.builder.struct(name)
        start = getattr(type(answer), self.registry.fields[name][2].name).offset
        ctypes.memset(ctypes.addressof(answer) + start, 0xEE, ctypes.sizeof(answer) - start)
        head = self.builder.struct(f"VkPhysicalDevice{kind}2", pNext=self.builder.address_of(answer))
        self.call(f"vkGetPhysicalDevice{kind}2", {"physicalDevice": self.handles["VkPhysicalDevice"],
                                                  "p" + kind: self.builder.address_of(head)})
        return answer

    def has_command(self, command: str) -> bool:
        return self._layer_address(command) is not None
