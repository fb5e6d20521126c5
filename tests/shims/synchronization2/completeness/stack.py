"""Plays the loader above the built layer and, below it, a driver with every command of the registry and
every extension. It denies the synchronization2 feature, or else the layer is forced on over it."""

import ctypes
import os
from collections.abc import Callable
from typing import Any

from arguments import Builder
from registry import Registry

LOOK_UP = ctypes.CFUNCTYPE(ctypes.c_void_p, ctypes.c_void_p, ctypes.c_char_p)
VULKAN_1_4 = 1 << 22 | 4 << 12
UNIVERSAL_QUEUE = 0x7
Listener = Callable[[str, dict[str, Any]], None]


class LoaderInfo(ctypes.Structure):
    """VkLayerInstanceCreateInfo and VkLayerDeviceCreateInfo, which vk.xml does not describe."""

    _fields_ = [("sType", ctypes.c_int), ("pNext", ctypes.c_void_p), ("function", ctypes.c_int),
                ("pLayerInfo", ctypes.c_void_p), ("rest", ctypes.c_void_p)]


class Stack:
    def __init__(self, registry: Registry, layer_path: str, is_native: bool) -> None:
        self.is_native = is_native
        self.registry = registry
        self.listener: Listener | None = None
        self.handles: dict[str, int] = {}
        self.builder = Builder(registry, self.handles)
        for names in (("VkInstance", "VkPhysicalDevice"), ("VkDevice", "VkQueue", "VkCommandBuffer")):
            table = self.builder.address_of(ctypes.c_void_p())
            self.handles.update({name: self.builder.address_of(ctypes.c_void_p(table)) for name in names})
        self._driver: dict[str, Any] = {}
        self._driver["vkGetInstanceProcAddr"] = self._driver["vkGetDeviceProcAddr"] = LOOK_UP(
            lambda _, name: self._driver_address(name.decode()))
        self._layer = ctypes.CDLL(layer_path)
        os.environ["VK_SYNCHRONIZATION2_FORCE_ENABLE"] = "true" if is_native else "false"
        self._create_device()

    def _prototype(self, command: str) -> Any:
        parameters = self.registry.fields[self.registry.commands[command]]
        return ctypes.CFUNCTYPE(ctypes.c_int, *(
            ctypes.c_void_p if each.dimensions else self.registry.field_type(each) for each in parameters))

    def _driver_address(self, command: str) -> int | None:
        if command not in self.registry.commands:
            return None
        if command not in self._driver:
            main = self.registry.commands[command]
            names = [field.name for field in self.registry.fields[main]]
            self._driver[command] = self._prototype(command)(
                lambda *values: self._answer(main, dict(zip(names, values))))
        return ctypes.cast(self._driver[command], ctypes.c_void_p).value

    def _answer(self, command: str, arguments: dict[str, Any]) -> int:
        def output(name: str) -> Any:
            field = next(each for each in self.registry.fields[command] if each.name == name)
            return self.registry.c_type(field.type).from_address(arguments[name])

        if self.listener:
            self.listener(command, arguments)
        elif command in ("vkCreateInstance", "vkCreateDevice"):
            kind = command.removeprefix("vkCreate")
            output("p" + kind).value = self.handles["Vk" + kind]
        elif command == "vkGetPhysicalDeviceProperties":
            output("pProperties").apiVersion = VULKAN_1_4
        elif command == "vkGetPhysicalDeviceFeatures2":
            feature = self.registry.c_type("VkPhysicalDeviceSynchronization2Features")
            feature.from_address(output("pFeatures").pNext).synchronization2 = self.is_native
        elif command == "vkGetPhysicalDeviceQueueFamilyProperties":
            output("pQueueFamilyPropertyCount").value = 1
            if arguments["pQueueFamilyProperties"]:
                output("pQueueFamilyProperties").queueFlags = UNIVERSAL_QUEUE
        elif command == "vkEnumerateDeviceExtensionProperties":
            output("pPropertyCount").value = 0
        return 0

    def _layer_address(self, command: str) -> int | None:
        first = self.registry.fields[self.registry.commands[command]][0].type
        level = "Device" if first in ("VkDevice", "VkQueue", "VkCommandBuffer") else "Instance"
        handle = None if command == "vkCreateInstance" else self.handles["Vk" + level]
        address: int | None = LOOK_UP((f"vkGet{level}ProcAddr", self._layer))(handle, command.encode())
        return address

    def intercepts(self, command: str) -> bool:
        return self._layer_address(command) not in (None, self._driver_address(command))

    def call(self, command: str, arguments: dict[str, Any]) -> int:
        parameters = self.registry.fields[self.registry.commands[command]]
        function = self._prototype(command)(self._layer_address(command))
        return int(function(*(arguments.get(each.name) for each in parameters)))

    def _create(self, kind: str, chain: int | None, **members: Any) -> None:
        build = self.builder
        look_up = self._driver_address("vkGetInstanceProcAddr")
        link = (ctypes.c_void_p * 3)(None, look_up, look_up if kind == "Device" else None)
        loader_type = self.registry.numbers[f"VK_STRUCTURE_TYPE_LOADER_{kind.upper()}_CREATE_INFO"]
        head = LoaderInfo(loader_type, chain, 0, build.address_of(link))
        info = build.struct(f"Vk{kind}CreateInfo", pNext=build.address_of(head), **members)
        result = self.call("vkCreate" + kind, {
            "physicalDevice": self.handles["VkPhysicalDevice"], "pCreateInfo": build.address_of(info),
            "p" + kind: build.address_of(ctypes.c_void_p())})
        if result:
            raise RuntimeError(f"vkCreate{kind} returned {result}")

    def _create_device(self) -> None:
        build = self.builder
        application = build.struct("VkApplicationInfo", apiVersion=VULKAN_1_4)
        self._create("Instance", None, pApplicationInfo=build.address_of(application))
        names = [name.encode() for name in self.registry.device_extensions]
        feature = build.struct("VkPhysicalDeviceSynchronization2Features", synchronization2=1)
        # Without this, legacy Vulkan keeps acceleration structure reads away from most shader stages (06257).
        ray_query = build.struct("VkPhysicalDeviceRayQueryFeaturesKHR", rayQuery=1,
                                 pNext=build.address_of(feature))
        # Structure copies fold into the build stage, which needs this (10754).
        structures = build.struct("VkPhysicalDeviceAccelerationStructureFeaturesKHR", accelerationStructure=1,
                                  pNext=build.address_of(ray_query))
        queue = build.struct("VkDeviceQueueCreateInfo", queueCount=1,
                             pQueuePriorities=build.address_of(ctypes.c_float()))
        self._create("Device", build.address_of(structures), queueCreateInfoCount=1,
                     pQueueCreateInfos=build.address_of(queue), enabledExtensionCount=len(names),
                     ppEnabledExtensionNames=build.address_of((ctypes.c_char_p * len(names))(*names)))
