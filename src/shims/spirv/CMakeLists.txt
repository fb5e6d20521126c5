target_sources(sync2_core PRIVATE
    modules.c pipelines.c shim.c
    lowering/annotations.c lowering/capabilities.c lowering/composites.c lowering/demotion.c
    lowering/extensions.c lowering/instructions.c lowering/lower.c lowering/module.c lowering/operands.c
    lowering/types.c lowering/words.c lowering/workgroup_size.c)
