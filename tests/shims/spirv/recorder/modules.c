#include "modules.h"

const VkShaderModuleCreateInfo *sealed_code(const uint32_t *words, size_t size)
{
    return SEALED(VkShaderModuleCreateInfo,
                  {TYPE(SHADER_MODULE_CREATE_INFO), .codeSize = size, .pCode = sealed_copy(words, size)});
}

const VkShaderModuleCreateInfo *sent_for(const VkShaderModuleCreateInfo *code)
{
    VkShaderModule module;
    uint32_t calls = recorder_call_count();
    VkResult result = vkCreateShaderModule(rig.device, code, NULL, &module);
    if (result != VK_SUCCESS) {
        EXPECT(result, VK_ERROR_INVALID_SHADER_NV);
        EXPECT(recorder_call_count(), calls);
        return NULL;
    }
    const VkShaderModuleCreateInfo *sent = LAST_INFO(VkShaderModuleCreateInfo, "vkCreateShaderModule");
    vkDestroyShaderModule(rig.device, module, NULL);
    return sent;
}

uint32_t minor_version_of(const VkShaderModuleCreateInfo *code)
{
    return code->pCode[1] >> 8 & 0xff;
}

static bool holds(const VkShaderModuleCreateInfo *code, const void *bytes, size_t size)
{
    for (size_t i = 5; i * 4 + size <= code->codeSize; i++) {
        if (memcmp(code->pCode + i, bytes, size) == 0)
            return true;
    }
    return false;
}

bool holds_word(const VkShaderModuleCreateInfo *code, uint32_t word)
{
    return holds(code, &word, sizeof(word));
}

bool holds_text(const VkShaderModuleCreateInfo *code, const char *text)
{
    return holds(code, text, strlen(text) + 1);
}
