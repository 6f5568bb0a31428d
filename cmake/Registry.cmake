# leadline_registry(RESULT KIND TYPE HEADER SOURCE...) writes a source that defines declared_KINDs(), and appends it to
# RESULT. That function gathers what NAME_KIND() returns for each source called NAME_KIND.cpp, and what NAME_KINDs()
# returns for each NAME_KINDs.cpp. So a new step or format is listed nowhere. Objects that register themselves would not
# do, since a linker leaves them out of a static library.
function(leadline_registry result kind type header)
    set(declarations "")
    set(calls "")
    foreach(source ${ARGN})
        get_filename_component(name ${source} NAME_WE)
        if(name MATCHES "_${kind}$")
            string(APPEND declarations "${type} ${name}();\n")
            string(APPEND calls "    all.push_back(${name}());\n")
        elseif(name MATCHES "_${kind}s$")
            string(APPEND declarations "std::vector<${type}> ${name}();\n")
            string(APPEND calls "    std::ranges::move(${name}(), std::back_inserter(all));\n")
        endif()
    endforeach()
    set(made ${CMAKE_CURRENT_BINARY_DIR}/declared_${kind}s.cpp)
    file(CONFIGURE OUTPUT ${made} @ONLY CONTENT [[
#include "@header@"

namespace leadline {

@declarations@
std::vector<@type@> declared_@kind@s()
{
    std::vector<@type@> all;
@calls@    return all;
}

} // namespace leadline
]])
    set(${result} ${${result}} ${made} PARENT_SCOPE)
endfunction()
