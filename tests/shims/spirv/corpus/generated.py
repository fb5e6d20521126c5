"""Random GLSL and HLSL, full of what a compiler writes differently for Vulkan 1.3 than for 1.1."""

import random

LEAVES = ["float", "int", "uint", "vec2", "vec3", "ivec4", "uvec2", "mat2", "mat3x2"]
LOOP_HINTS = ["dependency_length(1)", "min_iterations(1)", "max_iterations(9)", "iteration_multiple(1)",
              "peel_count(1)", "partial_count(2)"]
SIZES = ["local_size_x = 4", "local_size_x_id = 1", "local_size_x = 2, local_size_y_id = 1"]
IMAGE_USES = [
    "n += texelFetch(signed_texture, ivec2(n), 0).x;",
    "n += int(textureLod(unsigned_texture, vec2(n), 1.0).y);",
    "n += textureGatherOffset(signed_texture, vec2(n), ivec2(1, 2)).z;",
    "n += imageLoad(signed_image, ivec2(n)).x;",
    "imageStore(unsigned_image, ivec2(n), uvec4(n));",
    "n += imageAtomicAdd(signed_image, ivec2(0), n);",
    "n += int(texelFetch(texels, n).x);",
    'debugPrintfEXT("%d", n);',
    "n += subgroupBroadcast(n, 1);",
]
IMAGES = """
layout(binding = 2) uniform isampler2D signed_texture;
layout(binding = 3) uniform usampler2D unsigned_texture;
layout(binding = 4, r32i) uniform iimage2D signed_image;
layout(binding = 5, rgba8ui) uniform uimage2D unsigned_image;
layout(binding = 6) uniform usamplerBuffer texels;
"""
EXTENSIONS = ["EXT_control_flow_attributes", "EXT_demote_to_helper_invocation", "EXT_debug_printf",
              "KHR_shader_subgroup_ballot"]


def structs(dice: random.Random) -> str:
    """Declares Inner and Outer, each with an int `key`. An Outer is at most 1 KiB in any layout."""
    def members(types: list[str]) -> str:
        return " ".join(f"{kind} m{i}{dice.choice(['', '', '[2]'])};" for i, kind in enumerate(types))
    inner = members(dice.choices(LEAVES, k=dice.randint(1, 3)))
    outer = members(dice.sample(["Inner", *dice.choices(LEAVES, k=2)], k=3))
    return f"struct Inner {{ {inner} int key; }};\nstruct Outer {{ int key; {outer} }};\n"


def statement(dice: random.Random) -> str:
    test = f"(n & {1 << dice.randrange(4)}) != 0"
    hints = ", ".join(dice.sample(LOOP_HINTS, k=dice.randint(1, 3)))
    return dice.choice([
        f"{{ bool c = {test}; a = c ? a : b; }}",
        f"{{ bool c = {test}; ivec3 p = ivec3(n), q = ivec3(5, n, 7), r = c ? p : q; n += r.x - r.y; }}",
        f"{{ bool c = {test}; mat2 p = mat2(2), q = mat2(1, 2, 3, 4), r = c ? p : q; n += int(r[1][0]); }}",
        "b = given[n & 1];",
        "{ Outer both[2] = given; b = both[n & 1]; }",
        "kept = a; a = b; b = kept;",
        f"[[{hints}]] for (int i = 0; i < (n & 3) + 1; i++) a.key += i;",
        "n += table[n & 3];",
        "n += chosen.x + 2 * chosen.y;",
        "n += (a.key ^ b.key) & 255;",
    ])


def ending(dice: random.Random, demotes: bool) -> str:
    test = f"(int(gl_FragCoord.x) + 3 * int(gl_FragCoord.y)) % {dice.randint(3, 7)} == 0"
    if not demotes:
        return f"if ({test}) discard;"
    demotion = dice.choice([f"if ({test}) demote;", f"demote_if({test});"])
    return f"{demotion} n += int(dFdx(gl_FragCoord.x * 2));"


def glsl(seed: int, stage: str, runs: bool) -> str:
    """One that `runs` uses only the two buffers of lavapipe/results.c, and has one right result."""
    dice = random.Random(seed)
    head = "#version 460\n" + "".join(f"#extension GL_{name} : require\n" for name in EXTENSIONS)
    body = [statement(dice) for _ in range(dice.randint(4, 9))]
    if not runs:
        body += dice.sample(IMAGE_USES, k=3)
        dice.shuffle(body)
    if stage == "comp":
        sizes = dice.choice(SIZES)
        own, index = f"layout({sizes}) in;", "gl_LocalInvocationIndex"
        body.append("n += int(gl_WorkGroupSize.x * gl_WorkGroupSize.y);" if dice.random() < 0.5 else "")
    elif stage == "frag":
        own = "layout(location = 0) out vec4 colour;"
        index = "gl_FragCoord.x) + 8 * int(gl_FragCoord.y"
        demotes = dice.random() < 0.7
        own += "\nvoid demote_if(bool c) { if (c) demote; }" if demotes else ""
        body.insert(dice.randrange(len(body)), ending(dice, demotes))
        body.append("n += int(helperInvocationEXT());" if demotes and dice.random() < 0.5 else "")
        body.append("colour = unpackUnorm4x8(uint(n) * 2654435761u);")
    else:
        own, index = "layout(location = 0) out int passed;", "gl_VertexIndex"
        body.append("gl_Position = vec4(n); passed = n;")
    # Given one true condition for a constant vector, lavapipe 22.3 itself applies it to x alone.
    chosen = "ivec2(switched ? 1 : 3, switched ? 2 : 5)" if runs else "switched ? ivec2(1, 2) : ivec2(3, 5)"
    return f"""{head}{structs(dice)}{own}{"" if runs else IMAGES}
layout(std430, binding = 0) buffer Results {{ int sums[64]; Outer results[64]; }};
layout(std140, binding = 1) uniform Given {{ Outer given[2]; }};
layout(constant_id = 0) const bool switched = false;
const ivec2 chosen = {chosen};
const int table[4] = int[](3, 1, 4, {dice.randrange(99)});
Outer kept;
void main() {{
    int index = int({index}), n = index;
    Outer a = given[0], b = given[1];
    {" ".join(body)}
    sums[index] = n;
    results[index] = a;
}}
"""


def hlsl(seed: int) -> str:
    """A fragment shader with semantics, and with clip, which demotes."""
    dice = random.Random(seed)
    kind = dice.choice(["float", "float2", "float3", "float4"])
    return f"""struct Item {{ {kind} value; float weights[{dice.randint(1, 4)}]; }};
[[vk::binding(0)]] RWTexture2D<uint> marks;
[[vk::binding(1)]] cbuffer Given {{ Item items[4]; }};
[[vk::binding(2)]] Texture2D<{dice.choice(["int4", "uint4", "float4"])}> picture;
float4 main(float4 place : SV_Position, {kind} extra : EXTRA) : SV_Target {{
    Item item = items[uint(place.x)];
    clip(item.weights[0] - {dice.random():.2f});
    item.value += ddx(extra);
    marks[uint2(place.xy)] = uint(item.value.x);
    return float4(picture.Load(int3(place.xy, 0)));
}}
"""
