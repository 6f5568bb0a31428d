set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")

# Fused multiply-adds would make the geometry differ between processors.
add_compile_options(-Wall -Wextra -Wconversion -ffp-contract=off -fno-math-errno)
if(LEADLINE_WERROR)
    add_compile_options(-Werror)
endif()
if(LEADLINE_SANITIZER)
    add_compile_options(-fsanitize=${LEADLINE_SANITIZER} -O1 -g1)
    add_link_options(-fsanitize=${LEADLINE_SANITIZER})
    add_compile_options(-fno-sanitize-recover=all)
endif()

find_program(CCACHE ccache)
if(CCACHE)
    set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_SLOPPINESS=pch_defines,time_macros ${CCACHE})
    add_compile_options($<$<CXX_COMPILER_ID:GNU>:-fpch-preprocess>)
endif()
find_program(MOLD mold)
if(MOLD)
    add_link_options(-fuse-ld=mold)
endif()

# Parsing these takes most of a small file's time, so each target precompiles them.
set(leadline_common_headers <algorithm> <cmath> <filesystem> <functional> <map> <memory> <optional> <span> <string>
    <variant> <vector> <fmt/format.h>)

# Every source under the current folder, so that a new file needs no line here.
function(leadline_sources result)
    file(GLOB_RECURSE found CONFIGURE_DEPENDS ${ARGN})
    set(${result} ${found} PARENT_SCOPE)
endfunction()
