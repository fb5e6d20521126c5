"""The written modules. written.py has the frame around them."""

from written import (ADDRESSES, CALL, DEMOTE, DEMOTE_EXTENSION, GEOMETRY_MODES, HELPER, HELPER_NOTES,
                     KILLS_LATE, NO_FORMAT, Case, Expect, arrays, broadcast, capability, image, layered,
                     local_size, old_addresses, pointers, two_stages)

VERSIONS = [
    Case("plain", [Expect(lacks=['"main" %']), Expect(4, has=['"main" %']), Expect(6, untouched=True)]),
    Case("old", [Expect(untouched=True)], minor=3),
    capability("DenormPreserve", "FLOAT_CONTROLS", "KHR_float_controls", 4),
    capability("StoragePushConstant8", "8BIT_STORAGE", "KHR_8bit_storage", 5),
    capability("RuntimeDescriptorArray", "DESCRIPTOR_INDEXING", "EXT_descriptor_indexing", 5),
    capability("ShaderLayer", "VIEWPORT_INDEX_LAYER", "EXT_shader_viewport_index_layer", 5),
    capability("VulkanMemoryModel", "MEMORY_MODEL", "KHR_vulkan_memory_model", 5, "Logical Vulkan"),
    capability("PhysicalStorageBufferAddresses", "BUFFER_ADDRESS_KHR", "KHR_physical_storage_buffer", 5,
               ADDRESSES),
    capability("DotProduct", "DOT_PRODUCT", "KHR_integer_dot_product", 6),
    layered("layered_vertices", "Vertex", "",
            [Expect(4, "VIEWPORT_INDEX_LAYER", lacks=["(?s)IndexLayerEXT.*IndexLayerEXT"]),
             Expect(4, refused="OpCapability ShaderLayer")]),
    layered("layered_geometry", "Geometry", GEOMETRY_MODES, [Expect(lacks=["ShaderLayer", "SPV_"])]),
    # Slang declares the capabilities of 1.5 in older modules too.
    layered("layered_too_early", "Vertex", "", minor=4,
            expect=[*(Expect(minor, "VIEWPORT_INDEX_LAYER", has=["IndexLayerEXT"]) for minor in (3, 4)),
                    Expect(5, "VIEWPORT_INDEX_LAYER", untouched=True)]),
    *(Case(f"implied_by_{name}", [Expect(has=["OpCapability Shader\n"], lacks=[name])], base="",
           head=f"OpCapability {name}")
      for name in ["ShaderNonUniform", "DemoteToHelperInvocation", "StorageImageReadWithoutFormat"]),
    old_addresses("KHR", "EXT"), old_addresses("EXT", "KHR"),
    Case("addresses", [Expect(3, "BUFFER_ADDRESS_EXT", has=["SPV_EXT_phys"], lacks=["SPV_KHR_phys"]),
                       Expect(3, "BUFFER_ADDRESS_EXT BUFFER_ADDRESS_KHR", lacks=["(?s)SPV_.*SPV_"])],
         head='OpCapability PhysicalStorageBufferAddresses; OpExtension "SPV_KHR_physical_storage_buffer"',
         model=ADDRESSES),
    Case("address_cast", [Expect(3, "BUFFER_ADDRESS_EXT", refused="OpBitcast"),
                          Expect(3, "BUFFER_ADDRESS_KHR")],
         head="OpCapability PhysicalStorageBufferAddresses", model=ADDRESSES,
         declarations="""%pair = OpTypeVector %uint 2; %far = OpTypePointer PhysicalStorageBuffer %uint
             %null = OpConstantNull %pair""", body="%p = OpBitcast %far %null"),
    Case("non_uniform", [Expect(lacks=["NonUniform"]),
                         Expect(3, "DESCRIPTOR_INDEXING", has=[r"%\w+ NonUniform"])],
         head="OpCapability ShaderNonUniform", notes="OpDecorate %first NonUniform"),
    Case("explicit_layout", [Expect(refused="SPV_KHR_workgroup_memory_explicit_layout"), Expect(4)],
         head='OpExtension "SPV_KHR_workgroup_memory_explicit_layout"'),
    Case("swept_spheres", [Expect(refused="SPV_NV_linear_swept_spheres")],
         head='OpExtension "SPV_NV_linear_swept_spheres"'),
    Case("non_semantic", [Expect(5, lacks=["NonSemantic", "non_semantic", "OpExtInst %void"], has=["Sqrt"]),
                          Expect(3, "NON_SEMANTIC", has=["SPV_KHR_non_semantic_info", "OpExtInst %void"])],
         head='%set = OpExtInstImport "NonSemantic.Ours"; %glsl = OpExtInstImport "GLSL.std.450"',
         notes='OpName %set "set"; OpName %note "note"; OpDecorate %note RelaxedPrecision',
         declarations="%note = OpExtInst %void %set 1 %u0",
         body="%n = OpExtInst %void %set 2 %note; %root = OpExtInst %float %glsl Sqrt %half"),
    Case("language", [Expect(has=["OpSource Unknown 7"])], notes="OpSource SYCL 7"),
    Case("language_alone", [Expect(5, has=["Version: 1.4", r"OpSource Unknown 7 %\w+ \"text\""]),
                            Expect(5, "NEW_LANGUAGES", untouched=True)],
         minor=4, notes='%file = OpString "file"; OpSource SYCL 7 %file "text"'),
    Case("old_language", [Expect(untouched=True)], minor=3, notes="OpSource HLSL 600"),
    Case("hints", [Expect(lacks=["Wrap", "Uniform", "Semantic", "Counter", "NonWritable"]),
                   Expect(4, has=["NoSignedWrap", "NoUnsignedWrap", "UniformId", "Semantic", "Counter",
                                  "NonWritable"])],
         head="OpCapability UniformDecoration", uses="%table",
         notes='''OpDecorate %sum NoSignedWrap; OpDecorate %sum NoUnsignedWrap
             OpDecorateId %sum UniformId %u3
             OpDecorateString %buffer UserSemantic "A"; OpMemberDecorateString %Buffer 0 UserSemantic "B"
             OpDecorateId %buffer CounterBuffer %buffer; OpDecorate %table NonWritable''',
         declarations="%to_own = OpTypePointer Private %uint; %table = OpVariable %to_own Private %u2",
         body="%sum = OpIAdd %uint %u1 %u2"),
    Case("read_only_buffer", [Expect(has=[r"OpDecorate %\w+ NonWritable"])],
         notes="OpDecorate %buffer NonWritable"),
    *(Case(f"group_of_{target}", [expect], uses="%table",
           notes=f"""OpDecorate %group NonWritable; %group = OpDecorationGroup
               OpGroupDecorate %group %{target}""",
           declarations="%to_own = OpTypePointer Private %uint; %table = OpVariable %to_own Private %u2")
      for target, expect in [("table", Expect(refused="OpGroupDecorate")),
                             ("buffer", Expect(has=["NonWritable"]))]),
]

OPERANDS = [
    Case("loop", [Expect(has=[r"Unroll\|DependencyLength 7\n"]), Expect(4, has=["PartialCount 7 2 3 4"])],
         body="""OpBranch %loop; %loop = OpLabel; %again = OpIEqual %bool %u0 %u1
             OpLoopMerge %end %loop Unroll|DependencyLength|MinIterations|PeelCount|PartialCount 7 2 3 4
             OpBranchConditional %again %loop %end; %end = OpLabel"""),
    Case("copy_memory",
         [Expect(has=[r"OpLoad .* Volatile\|Aligned 4\n.*OpStore .* Aligned 16\n", "OpCopyMemory"])],
         runs=True, body="""OpCopyMemory %first %second Aligned 16 Volatile|Aligned 4
             %third = OpAccessChain %to_word %buffer %u0 %u2; OpCopyMemory %second %third Aligned 4"""),
    image("extend", "int", "R32i", """%t = OpImageRead %texel %loaded %u0 SignExtend|Nontemporal
              OpImageWrite %loaded %u0 %t SignExtend""",
          [Expect(lacks=["Extend", "Nontemporal", r"OpImage.* None"]),
           Expect(5, has=[r"OpImageRead .* SignExtend\n"])]),
    image("other_sign", "uint", "Unknown", "%t = OpImageRead %texel %loaded %u0 SignExtend",
          [Expect(3, "READ_WITHOUT_FORMAT", refused="OpImageRead"), Expect(4, "READ_WITHOUT_FORMAT")],
          NO_FORMAT),
    image("no_format", "float", "Unknown", "OpImageWrite %loaded %u0 %none",
          [Expect(5, "WRITE_WITHOUT_FORMAT", has=["WriteWithoutFormat"], lacks=["ReadWithoutFormat"]),
           Expect(5, "READ_WITHOUT_FORMAT", refused="OpImageWrite")], NO_FORMAT),
    Case("constant_conversions", [Expect(lacks=[" UConvert"]), Expect(4, has=[" UConvert"])], runs=True,
         head="OpCapability Int16; OpCapability Int64",
         declarations="""%short = OpTypeInt 16 0; %long = OpTypeInt 64 0; %shorts = OpTypeVector %short 2
             %longs = OpTypeVector %long 2; %big = OpSpecConstant %uint 0xfedcba98; %u8 = OpConstant %uint 8
             %narrow = OpSpecConstantOp %short UConvert %big; %wide = OpSpecConstantOp %uint UConvert %narrow
             %both = OpSpecConstantComposite %shorts %narrow %narrow
             %wider = OpSpecConstantOp %longs UConvert %both
             %widest = OpSpecConstantOp %long UConvert %big""",
         body="""%y = OpCompositeExtract %long %wider 1; %sum = OpIAdd %long %y %widest
             %high = OpShiftRightLogical %long %sum %u8; %low = OpUConvert %uint %high
             OpStore %first %wide; OpStore %second %low"""),
    Case("constant_select", [Expect(has=["OpSpecConstantOp %uint Select"])],
         declarations="""%pair = OpTypeVector %uint 2; %S = OpTypeStruct %uint %pair
             %on = OpSpecConstantTrue %bool
             %v = OpConstantComposite %pair %u1 %u2; %a = OpConstantComposite %S %u3 %v
             %b = OpConstantNull %S
             %chosen = OpSpecConstantOp %S Select %on %a %b"""),
    Case("constant_vector_select", [Expect(has=["OpSpecConstantOp %uint Select"])], runs=True,
         declarations="""%pair = OpTypeVector %uint 2; %off = OpSpecConstantFalse %bool
             %a = OpConstantComposite %pair %u0 %u1; %b = OpConstantComposite %pair %u2 %u3
             %chosen = OpSpecConstantOp %pair Select %off %a %b""",
         body="%y = OpCompositeExtract %uint %chosen 1; OpStore %first %y"),
    arrays("long_array", "OpConstant %uint 65532", Expect(lacks=["OpCopyLogical"])),
    arrays("too_long_array", "OpConstant %uint 65533", Expect(refused="OpCopyLogical")),
    arrays("too_many_copies", "OpConstant %uint 60000", Expect(refused="OpCopyLogical"), copies=4),
    arrays("specialized_array", "OpSpecConstant %uint 2", Expect(refused="OpCopyLogical")),
    pointers("OpPtrEqual", "bool"), pointers("OpPtrNotEqual", "bool"), pointers("OpPtrDiff", "int"),
    broadcast("OpGroupNonUniformBroadcast", "GroupNonUniformBallot"),
    broadcast("OpGroupNonUniformQuadBroadcast", "GroupNonUniformQuad"),
]

SIZES = [
    local_size("size_fixed", "%u2 %i3 %u1", [Expect(has=["LocalSize 2 3 1"], lacks=["WorkgroupSize"]),
                                             Expect(5, "LOCAL_SIZE_ID", has=["LocalSizeId"])]),
    local_size("size_mixed", "%signed %i3 %sum", [Expect(has=["LocalSize 2 3 1", "WorkgroupSize"])]),
    local_size("size_in_old_module", "%signed %u2 %u1",
               [Expect(5, has=["Version: 1.3", "WorkgroupSize"]),
                Expect(3, "LOCAL_SIZE_ID", untouched=True)], minor=3),
    Case("size_overridden", [Expect(lacks=["LocalSizeId", "(?s)BuiltIn WorkgroupSize.*BuiltIn"])], runs=True,
         modes="OpExecutionModeId %main LocalSizeId %x %u1 %u1",
         notes="OpDecorate %x SpecId 1; OpDecorate %size BuiltIn WorkgroupSize",
         declarations="""%x = OpSpecConstant %uint 2; %triple = OpTypeVector %uint 3
             %size = OpSpecConstantComposite %triple %x %u1 %u1""",
         body="%old = OpAtomicIAdd %uint %first %u1 %u0 %u1"),
    local_size("sizes_alike", "%signed %u1 %u1", [Expect(has=["WorkgroupSize"])], runs=False,
               other="OpExecutionModeId %other LocalSizeId %signed %u1 %u1"),
    local_size("sizes_fixed", "%u2 %u1 %u1", [Expect(has=["LocalSize 2 1 1", "LocalSize 4 1 1"])], runs=False,
               other="OpExecutionMode %other LocalSize 4 1 1"),
    local_size("sizes_differ", "%signed %u1 %u1", [Expect(refused="OpExecutionModeId LocalSizeId")],
               runs=False,
               other="OpExecutionMode %other LocalSize 4 1 1"),
]

FRAGMENTS = [
    Case("terminate", [Expect(5, has=["OpKill"], lacks=["erminate"]),
                       Expect(3, "TERMINATE", has=["SPV_KHR_terminate_invocation"], lacks=["OpKill"])],
         "frag", body="OpTerminateInvocation; %after = OpLabel"),
    Case("terminate_by_name", [Expect(has=["OpKill"], lacks=["erminate"]),
                               Expect(3, "TERMINATE", untouched=True)],
         "frag", 3, head='OpExtension "SPV_KHR_terminate_invocation"',
         body="OpTerminateInvocation; %after = OpLabel"),
    Case("demote", [Expect(minor, has=[KILLS_LATE], lacks=["Demote"]) for minor in (3, 5)]
         + [Expect(3, "DEMOTE", has=[DEMOTE_EXTENSION], lacks=["OpKill"])],
         "frag", head=f'{DEMOTE}; %glsl = OpExtInstImport "GLSL.std.450"', uses="%own",
         declarations="%to_own = OpTypePointer Private %float; %own = OpVariable %to_own Private",
         body="""OpDemoteToHelperInvocation; %d = OpDPdx %float %half; OpStore %own %d; OpStore %first %u1
             %old = OpAtomicIAdd %uint %first %u1 %u0 %u1
             %f = OpExtInst %float %glsl Frexp %half %second"""),
    Case("helper_loads", [Expect(3, "DEMOTE", has=["(?s)(OpIsHelperInvocationEXT.*){3}"], lacks=["Volatile"]),
                          Expect(5, has=["(?s)(OpLogicalOr.*){3}"], lacks=["OpIsHelper"])],
         "frag", head=DEMOTE, uses="%helper %own", notes=HELPER_NOTES,
         declarations=f"{HELPER}; %to_own = OpTypePointer Private %bool; %own = OpVariable %to_own Private",
         body="""OpDemoteToHelperInvocation; %a = OpLoad %bool %helper
             %alias = OpCopyObject %to_input %helper
             %b = OpLoad %bool %alias; OpCopyMemory %own %helper"""),
    Case("helper_alone", [Expect(3, "DEMOTE", has=["OpLoad %bool"], lacks=["OpIsHelper"])],
         "frag", uses="%helper", notes=HELPER_NOTES, declarations=HELPER, body="%a = OpLoad %bool %helper"),
    Case("helper_query", [Expect(has=["BuiltIn HelperInvocation"], lacks=["OpIsHelper", "OpKill"]),
                          Expect(3, "DEMOTE", untouched=True)],
         "frag", 3, head=f"{DEMOTE}; {DEMOTE_EXTENSION}", body="%a = OpIsHelperInvocationEXT %bool"),
    two_stages("shared_read", "%v = OpLoad %uint %p", Expect(5, has=[r"%true\n.*OpDPdx"])),
    two_stages("shared_write", "OpStore %p %u1", Expect(5, has=[rf"%true\n{CALL}.*OpDPdx"])),
]

CASES = VERSIONS + OPERANDS + SIZES + FRAGMENTS
