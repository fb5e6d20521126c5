"""Modules in assembly, for what glslang never writes, each with what its lowering must hold or lack."""

from dataclasses import dataclass, field


@dataclass
class Expect:
    """For SPIR-V 1.`minor` with these abilities. Patterns are sought in the output's disassembly."""
    minor: int = 3
    abilities: str = ""
    has: list[str] = field(default_factory=list)
    lacks: list[str] = field(default_factory=list)
    refused: str = ""
    untouched: bool = False


@dataclass
class Case:
    """Parts of a module, with `;` between instructions. One that `runs` is also run on lavapipe."""
    name: str
    expect: list[Expect]
    stage: str = "comp"
    minor: int = 6
    runs: bool = False
    valid: bool = True  # False for what a compiler writes although the specification forbids it.
    base: str = "OpCapability Shader"
    head: str = ""
    model: str = "Logical GLSL450"
    uses: str = ""
    entries: str = ""
    modes: str = "OpExecutionMode %main LocalSize 1 1 1"
    notes: str = ""
    declarations: str = ""
    body: str = ""
    functions: str = ""

    def text(self) -> str:
        is_fragment = self.stage == "frag"
        return f"""{self.base}; {self.head}; OpMemoryModel {self.model}
            OpEntryPoint {"Fragment" if is_fragment else "GLCompute"} %main "main"
                {"%buffer" if self.minor >= 4 else ""} {self.uses}; {self.entries}
            {"OpExecutionMode %main OriginUpperLeft" if is_fragment else self.modes}; {self.notes}
            OpDecorate %words ArrayStride 4; OpMemberDecorate %Buffer 0 Offset 0; OpDecorate %Buffer Block
            OpDecorate %buffer DescriptorSet 0; OpDecorate %buffer Binding 0
            %void = OpTypeVoid; %action = OpTypeFunction %void; %uint = OpTypeInt 32 0; %int = OpTypeInt 32 1
            %float = OpTypeFloat 32; %bool = OpTypeBool; %half = OpConstant %float 0.5
            {"; ".join(f"%u{i} = OpConstant %uint {i}" for i in range(4))}
            %words = OpTypeRuntimeArray %uint; %Buffer = OpTypeStruct %words
            %to_buffer = OpTypePointer StorageBuffer %Buffer; %to_word = OpTypePointer StorageBuffer %uint
            %buffer = OpVariable %to_buffer StorageBuffer; {self.declarations}
            %main = OpFunction %void None %action; %start = OpLabel
            %first = OpAccessChain %to_word %buffer %u0 %u0; %second = OpAccessChain %to_word %buffer %u0 %u1
            {self.body}; OpReturn; OpFunctionEnd; {self.functions}""".replace(";", "\n")


def capability(name: str, ability: str, extension: str, core: int, model: str = "Logical GLSL450") -> Case:
    line = f'OpExtension "SPV_{extension}"'
    expect = [Expect(core - 1, ability, has=[line]), Expect(core - 1, refused=f"OpCapability {name}")]
    if core < 6:
        expect.append(Expect(core, ability, lacks=[line]))
    return Case(name, expect, head=f"OpCapability {name}", model=model)


def image(name: str, sampled: str, form: str, access: str, expect: list[Expect], head: str = "") -> Case:
    return Case(name, expect, head=f"OpCapability Image1D; {head}", uses="%image",
                notes="OpDecorate %image DescriptorSet 0; OpDecorate %image Binding 2",
                declarations=f"""%Image = OpTypeImage %{sampled} 1D 0 0 0 2 {form}
                    %texel = OpTypeVector %{sampled} 4
                    %to_image = OpTypePointer UniformConstant %Image; %none = OpConstantNull %texel
                    %image = OpVariable %to_image UniformConstant""",
                body=f"%loaded = OpLoad %Image %image; {access}")


def layered(name: str, model: str, modes: str, expect: list[Expect], minor: int = 6) -> Case:
    """A second entry point, of that model, sets the layer and the viewport."""
    # ShaderLayer and ShaderViewportIndex go by number, or the assembler would hold them to their version.
    return Case(name, expect, minor=minor, valid=minor >= 5,
                head="OpCapability !69; OpCapability !70; OpCapability Geometry",
                entries=f'OpEntryPoint {model} %other "other" %layer %viewport',
                modes=f"OpExecutionMode %main LocalSize 1 1 1; {modes}",
                notes="OpDecorate %layer BuiltIn Layer; OpDecorate %viewport BuiltIn ViewportIndex",
                declarations="""%to_output = OpTypePointer Output %uint; %layer = OpVariable %to_output Output
                    %viewport = OpVariable %to_output Output""",
                functions="""%other = OpFunction %void None %action; %l = OpLabel; OpStore %layer %u1
                    OpStore %viewport %u1; OpReturn; OpFunctionEnd""")


def old_addresses(named: str, other: str) -> Case:
    """A module too old to lose anything, which names one of the two extensions for buffer addresses."""
    return Case(f"old_addresses_{named}",
                [Expect(3, f"BUFFER_ADDRESS_{named}", untouched=True),
                 *(Expect(minor, f"BUFFER_ADDRESS_{other}", has=[f"SPV_{other}_"], lacks=[f"SPV_{named}_"])
                   for minor in (3, 5))], minor=3, model=ADDRESSES,
                head=f'''OpCapability PhysicalStorageBufferAddresses
                    OpExtension "SPV_{named}_physical_storage_buffer"''')


def local_size(name: str, sizes: str, expect: list[Expect], minor: int = 6, runs: bool = True,
               other: str = "") -> Case:
    """Each invocation counts itself."""
    return Case(name, expect, minor=minor, runs=runs,
                modes=f"OpExecutionModeId %main LocalSizeId {sizes}; {other}",
                entries='OpEntryPoint GLCompute %other "other"' if other else "",
                notes="OpDecorate %signed SpecId 1",
                declarations="""%signed = OpSpecConstant %int 2; %i3 = OpConstant %int 3
                    %sum = OpSpecConstantOp %uint IAdd %signed %u1""",
                body="%old = OpAtomicIAdd %uint %first %u1 %u0 %u1",
                functions="%other = OpFunction %void None %action; %l = OpLabel; OpReturn; OpFunctionEnd")


def pointers(opcode: str, result: str) -> Case:
    return Case(opcode, [Expect(refused=opcode), Expect(4, has=[opcode])],
                head="OpCapability VariablePointersStorageBuffer",
                body=f"%r = {opcode} %{result} %first %second")


def broadcast(opcode: str, needs: str) -> Case:
    return Case(opcode, [Expect(4, refused=opcode), Expect(5, has=[opcode])], head=f"OpCapability {needs}",
                body=f"%lane = OpLoad %uint %first; %r = {opcode} %uint %u3 %u2 %lane")


def arrays(name: str, length: str, expect: Expect, copies: int = 1) -> Case:
    return Case(name, [expect, Expect(4, has=["OpCopyLogical"])],
                declarations=f"""%length = {length}; %A = OpTypeArray %uint %length
                    %B = OpTypeArray %uint %length
                    %a = OpConstantNull %A""",
                body=";".join(f"%b{i} = OpCopyLogical %B %a" for i in range(copies)))


DEMOTE = "OpCapability DemoteToHelperInvocation"
DEMOTE_EXTENSION = 'OpExtension "SPV_EXT_demote_to_helper_invocation"'
HELPER = "%to_input = OpTypePointer Input %bool; %helper = OpVariable %to_input Input"
HELPER_NOTES = "OpDecorate %helper BuiltIn HelperInvocation; OpDecorate %helper Volatile"
CALL = r"%\w+ = OpFunctionCall %void %\d+\n"
# Nothing kills before the derivative or the private store. Something does before each write, and at the end.
KILLS_LATE = (rf"OpStore %\d+ %true\n.*OpDPdx.*\nOpStore.*\n{CALL}OpStore.*\n{CALL}.*OpAtomicIAdd.*\n"
              rf"{CALL}.*Frexp.*\n{CALL}OpReturn")
GEOMETRY_MODES = "; ".join(f"OpExecutionMode %other {mode}"
                           for mode in ["InputPoints", "OutputPoints", "OutputVertices 1", "Invocations 1"])
ADDRESSES = "PhysicalStorageBuffer64 GLSL450"
NO_FORMAT = "OpCapability StorageImageReadWithoutFormat; OpCapability StorageImageWriteWithoutFormat"


def two_stages(name: str, shared: str, expect: Expect) -> Case:
    return Case(name, [expect], "frag", head=DEMOTE, entries='OpEntryPoint Vertex %vertex "vertex" %buffer',
                body="""OpDemoteToHelperInvocation; %d = OpDPdx %float %half
                    %c = OpFunctionCall %void %shared""",
                functions=f"""%shared = OpFunction %void None %action; %l1 = OpLabel
                    %p = OpAccessChain %to_word %buffer %u0 %u0; {shared}; OpReturn; OpFunctionEnd
                    %vertex = OpFunction %void None %action; %l2 = OpLabel; %c2 = OpFunctionCall %void %shared
                    %q = OpAccessChain %to_word %buffer %u0 %u0; OpStore %q %u1; OpReturn; OpFunctionEnd""")
