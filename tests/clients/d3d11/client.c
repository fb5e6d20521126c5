/*
 * A Direct3D 11 program for DXVK to run. Each frame draws two triangles that cross in depth, then samples
 * that picture into a window's back buffer and presents it. It prints a checksum of each frame.
 */
#define COBJMACROS
#include <d3d11.h>
#include <d3dcompiler.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(call) check(call, #call)

enum {
    PICTURE_SIZE = 64,
    FRAME_COUNT = 4
};

static const char shaders[] =
    "struct vertex { float4 position : SV_Position; float4 color : COLOR; };\n"
    "vertex triangles(uint id : SV_VertexID) {\n"
    "    float side = id < 3 ? 1 : -1;\n"
    "    float2 corner = float2(id % 3 == 2 ? 0.8 : -0.8, id % 3 == 1 ? 0.8 : -0.8);\n"
    "    vertex v = {float4(corner.x * side, corner.y, 0.5 + 0.4 * corner.y * side, 1),\n"
    "                float4(id < 3, id >= 3, id % 3 == 1, 1)};\n"
    "    return v;\n"
    "}\n"
    "float4 colored(vertex v) : SV_Target { return v.color; }\n"
    "Texture2D scene;\n"
    "float4 sampled(vertex v) : SV_Target { return scene.Load(int3(v.position.xy, 0)).bgra; }\n";

static ID3D11Device *device;
static ID3D11DeviceContext *context;
static IDXGISwapChain *swap_chain;

static void check(HRESULT result, const char *call)
{
    if (SUCCEEDED(result))
        return;
    fprintf(stderr, "0x%08lx from %s\n", (unsigned long)result, call);
    exit(EXIT_FAILURE);
}

static void open_device(void)
{
    const DXGI_SWAP_CHAIN_DESC chain = {
        .BufferDesc = {PICTURE_SIZE, PICTURE_SIZE, .Format = DXGI_FORMAT_R8G8B8A8_UNORM},
        .SampleDesc.Count = 1,
        .BufferUsage = DXGI_USAGE_RENDER_TARGET_OUTPUT,
        .BufferCount = 2,
        .OutputWindow = CreateWindowA("static", "d3d11", WS_POPUP | WS_VISIBLE, 0, 0, PICTURE_SIZE,
                                      PICTURE_SIZE, NULL, NULL, NULL, NULL),
        .Windowed = TRUE,
    };
    CHECK(D3D11CreateDeviceAndSwapChain(NULL, D3D_DRIVER_TYPE_HARDWARE, NULL, 0, NULL, 0, D3D11_SDK_VERSION,
                                        &chain, &swap_chain, &device, NULL, &context));
}

static ID3DBlob *compile(const char *function, const char *profile)
{
    ID3DBlob *code;
    CHECK(D3DCompile(shaders, strlen(shaders), NULL, NULL, NULL, function, profile, 0, 0, &code, NULL));
    return code;
}

static ID3D11VertexShader *vertex_shader(const char *function)
{
    ID3DBlob *code = compile(function, "vs_4_0");
    ID3D11VertexShader *shader;
    CHECK(ID3D11Device_CreateVertexShader(device, ID3D10Blob_GetBufferPointer(code),
                                          ID3D10Blob_GetBufferSize(code), NULL, &shader));
    return shader;
}

static ID3D11PixelShader *pixel_shader(const char *function)
{
    ID3DBlob *code = compile(function, "ps_4_0");
    ID3D11PixelShader *shader;
    CHECK(ID3D11Device_CreatePixelShader(device, ID3D10Blob_GetBufferPointer(code),
                                         ID3D10Blob_GetBufferSize(code), NULL, &shader));
    return shader;
}

/* With no `bindings`, one for the host to read. */
static ID3D11Resource *texture(DXGI_FORMAT format, UINT bindings)
{
    const D3D11_TEXTURE2D_DESC description = {
        .Width = PICTURE_SIZE,
        .Height = PICTURE_SIZE,
        .MipLevels = 1,
        .ArraySize = 1,
        .Format = format,
        .SampleDesc.Count = 1,
        .Usage = bindings ? D3D11_USAGE_DEFAULT : D3D11_USAGE_STAGING,
        .BindFlags = bindings,
        .CPUAccessFlags = bindings ? 0 : D3D11_CPU_ACCESS_READ,
    };
    ID3D11Texture2D *made;
    CHECK(ID3D11Device_CreateTexture2D(device, &description, NULL, &made));
    return (ID3D11Resource *)made;
}

static ID3D11RenderTargetView *target_view(ID3D11Resource *resource)
{
    ID3D11RenderTargetView *view;
    CHECK(ID3D11Device_CreateRenderTargetView(device, resource, NULL, &view));
    return view;
}

/* The triangles wind opposite ways, so each of the three modes shows another picture. */
static void choose_culling(int frame)
{
    const D3D11_RASTERIZER_DESC description = {
        .FillMode = D3D11_FILL_SOLID, .CullMode = D3D11_CULL_NONE + frame % 3, .DepthClipEnable = TRUE};
    ID3D11RasterizerState *state;
    CHECK(ID3D11Device_CreateRasterizerState(device, &description, &state));
    ID3D11DeviceContext_RSSetState(context, state);
}

static void print_checksum(int frame, ID3D11Resource *picture)
{
    ID3D11Resource *copy = texture(DXGI_FORMAT_R8G8B8A8_UNORM, 0);
    D3D11_MAPPED_SUBRESOURCE mapped;
    ID3D11DeviceContext_CopyResource(context, copy, picture);
    CHECK(ID3D11DeviceContext_Map(context, copy, 0, D3D11_MAP_READ, 0, &mapped));
    uint32_t checksum = 0, drawn = 0;
    for (size_t y = 0; y < PICTURE_SIZE; y++) {
        const uint32_t *row = (const uint32_t *)((const char *)mapped.pData + y * mapped.RowPitch);
        for (size_t x = 0; x < PICTURE_SIZE; x++) {
            checksum = checksum * 31 + row[x];
            drawn += row[x] != 0;
        }
    }
    ID3D11DeviceContext_Unmap(context, copy, 0);
    printf("frame %d: %u pixels drawn, checksum %08x\n", frame, drawn, checksum);
}

int main(void)
{
    open_device();
    ID3D11VertexShader *triangles = vertex_shader("triangles");
    ID3D11PixelShader *colored = pixel_shader("colored"), *sampled = pixel_shader("sampled");

    ID3D11Resource *back_buffer;
    CHECK(IDXGISwapChain_GetBuffer(swap_chain, 0, &IID_ID3D11Resource, (void **)&back_buffer));
    ID3D11Resource *scene =
        texture(DXGI_FORMAT_R8G8B8A8_UNORM, D3D11_BIND_RENDER_TARGET | D3D11_BIND_SHADER_RESOURCE);
    ID3D11RenderTargetView *scene_target = target_view(scene), *window_target = target_view(back_buffer);
    ID3D11ShaderResourceView *scene_source;
    CHECK(ID3D11Device_CreateShaderResourceView(device, scene, NULL, &scene_source));
    ID3D11DepthStencilView *depth;
    CHECK(ID3D11Device_CreateDepthStencilView(
        device, texture(DXGI_FORMAT_D24_UNORM_S8_UINT, D3D11_BIND_DEPTH_STENCIL), NULL, &depth));

    const float black[4] = {0};
    for (int frame = 0; frame < FRAME_COUNT; frame++) {
        ID3D11DeviceContext_ClearState(context);
        ID3D11DeviceContext_RSSetViewports(context, 1,
                                           (&(D3D11_VIEWPORT){0, 0, PICTURE_SIZE, PICTURE_SIZE, 0, 1}));
        ID3D11DeviceContext_IASetPrimitiveTopology(context, D3D11_PRIMITIVE_TOPOLOGY_TRIANGLELIST);
        ID3D11DeviceContext_VSSetShader(context, triangles, NULL, 0);
        choose_culling(frame);

        ID3D11DeviceContext_ClearRenderTargetView(context, scene_target, black);
        ID3D11DeviceContext_ClearDepthStencilView(context, depth, D3D11_CLEAR_DEPTH, 1, 0);
        ID3D11DeviceContext_OMSetRenderTargets(context, 1, &scene_target, depth);
        ID3D11DeviceContext_PSSetShader(context, colored, NULL, 0);
        ID3D11DeviceContext_Draw(context, 6, 0);

        ID3D11DeviceContext_ClearRenderTargetView(context, window_target, black);
        ID3D11DeviceContext_OMSetRenderTargets(context, 1, &window_target, NULL);
        ID3D11DeviceContext_PSSetShaderResources(context, 0, 1, &scene_source);
        ID3D11DeviceContext_PSSetShader(context, sampled, NULL, 0);
        ID3D11DeviceContext_Draw(context, 6, 0);

        print_checksum(frame, back_buffer);
        CHECK(IDXGISwapChain_Present(swap_chain, 0, 0));
    }
    /* An ordinary exit aborts in DXVK's threads at times, since nothing here is released. */
    fflush(stdout);
    return !TerminateProcess(GetCurrentProcess(), EXIT_SUCCESS);
}
