# The runs of synchronization2's cases that only ./dev test --gpu makes.
function(add_gpu_run name driver version mode)
    sync2_add_driver_test(${name} ${driver} WINDOWED COMMAND lavapipe_tests ${version} ${mode} ENVIRONMENT ${ARGN})
endfunction()
set(force VK_SYNCHRONIZATION2_FORCE_ENABLE=true)

# The usual `native` and `forced` need Vulkan 1.3. These are for the drivers that the layer is made for.
if(SYNC2_TEST_GPU_VERSION VERSION_LESS 1.3 AND SYNC2_TEST_GPU_HAS_SYNCHRONIZATION2)
    add_gpu_run(own-native gpu ${SYNC2_TEST_GPU_VERSION} native)
    add_gpu_run(own-forced gpu ${SYNC2_TEST_GPU_VERSION} translated ${force})
elseif(SYNC2_TEST_GPU_VERSION VERSION_LESS 1.3)
    add_gpu_run(own-translated gpu ${SYNC2_TEST_GPU_VERSION} translated)
endif()

# Force makes a difference only to the class that has synchronization2.
foreach(class IN LISTS SYNC2_LEGACY_CLASSES)
    add_gpu_run(class-${class} ${class} ${SYNC2_LEGACY_VERSION_${class}} translated ${force})
endforeach()
