#include "core/platform/append_file.h"

#include <fcntl.h>
#include <unistd.h>

namespace leadline {

bool append_to_file(const std::filesystem::path& path, std::string_view bytes)
{
    const int descriptor = open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
    if (descriptor < 0)
        return false;
    const bool added = write(descriptor, bytes.data(), bytes.size()) == std::ssize(bytes) && fdatasync(descriptor) == 0;
    return close(descriptor) == 0 && added;
}

} // namespace leadline
