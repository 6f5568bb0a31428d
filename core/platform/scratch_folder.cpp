#include "core/platform/scratch_folder.h"

#include "leadline/errors.h"

#include <fmt/core.h>

#include <cstdlib>

namespace leadline {

ScratchFolder::ScratchFolder()
{
    std::error_code error;
    std::string name = std::filesystem::temp_directory_path(error) / "leadline-XXXXXX";
    if (!error && mkdtemp(name.data()) == nullptr)
        error.assign(errno, std::generic_category());
    if (error)
        throw WriteError(fmt::format("No temporary folder can be made: {}. Check TMPDIR.", error.message()));
    path_ = name;
}

ScratchFolder::~ScratchFolder()
{
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

} // namespace leadline
