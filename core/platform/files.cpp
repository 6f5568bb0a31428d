#include "core/platform/files.h"

#include "core/base/text.h"
#include "core/platform/last_error.h"
#include "core/platform/memory.h"
#include "leadline/errors.h"

#include <fmt/core.h>
#include <fmt/format.h>
#include <openssl/evp.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include <array>
#include <fstream>
#include <memory>

namespace leadline {

namespace fs = std::filesystem;

std::string extension_of(const fs::path& path)
{
    return lower_case(path.extension().string());
}

void require_file(const fs::path& path)
{
    std::error_code error;
    if (!fs::exists(path, error))
        throw ReadError("No such file: it does not exist. Check the name and the folder.");
    if (!fs::is_regular_file(path, error))
        throw ReadError("It is a folder or a device, not a file.");
    if (access(path.c_str(), R_OK) != 0)
        throw ReadError(fmt::format("It cannot be read: {}.", last_error()));
    if (fs::file_size(path, error) == 0)
        throw ReadError("The file is empty.");
}

std::string read_file(const fs::path& path)
{
    require_file(path);
    const std::unique_ptr<gzFile_s, decltype(&gzclose)> file(gzopen(path.c_str(), "rb"), gzclose);
    if (!file)
        throw ReadError(fmt::format("It cannot be read: {}.", last_error()));
    const auto chunk = static_cast<unsigned>(std::min<std::size_t>(1U << 20U, fs::file_size(path) + 4096));
    std::string bytes;
    const std::size_t largest = largest_whole_file();
    require_memory(2 * double(fs::file_size(path)), "Its bytes");
    bytes.reserve(std::min<std::size_t>(fs::file_size(path), largest) + chunk);
    for (int count = 1; count > 0;) {
        const std::size_t size = bytes.size();
        if (size > largest)
            throw ReadError(
                fmt::format("It holds more than {:.1f} GB. Split it, or leave it unpacked and work in tiles.",
                            double(largest) / 1e9));
        bytes.resize(size + chunk);
        count = gzread(file.get(), &bytes[size], chunk);
        bytes.resize(size + static_cast<std::size_t>(std::max(count, 0)));
    }
    int status = Z_OK;
    gzerror(file.get(), &status);
    if (status != Z_OK)
        throw ReadError("The file is truncated or damaged: it cannot be read to its end. Get a fresh copy.");
    return bytes;
}

std::string read_bytes(const fs::path& path, std::size_t first, std::size_t count)
{
    require_file(path);
    const std::size_t size = fs::file_size(path);
    std::string bytes(std::min(count, size - std::min(first, size)), 0);
    if (!std::ifstream(path, std::ios::binary)
             .seekg(static_cast<std::streamoff>(first))
             .read(bytes.data(), std::ssize(bytes)))
        throw ReadError(fmt::format("It cannot be read: {}.", last_error()));
    return bytes;
}

int process_id()
{
    return getpid();
}

std::int64_t time_of(const fs::path& path)
{
    struct stat status {};
    return stat(path.c_str(), &status) == 0 ? status.st_mtim.tv_sec * 1'000'000'000 + status.st_mtim.tv_nsec : 0;
}

std::string sha256_of(const fs::path& path)
{
    require_file(path);
    const std::unique_ptr<EVP_MD_CTX, decltype(&EVP_MD_CTX_free)> digest(EVP_MD_CTX_new(), EVP_MD_CTX_free);
    EVP_DigestInit(digest.get(), EVP_sha256());
    std::ifstream stream(path, std::ios::binary);
    std::string chunk(1U << 20U, 0);
    while (stream.read(chunk.data(), std::ssize(chunk)).gcount() > 0)
        EVP_DigestUpdate(digest.get(), chunk.data(), static_cast<std::size_t>(stream.gcount()));
    std::array<unsigned char, 32> sum{};
    EVP_DigestFinal(digest.get(), sum.data(), nullptr);
    return fmt::format("{:02x}", fmt::join(sum, ""));
}

void write_file(const fs::path& path, const std::function<void(std::ostream&)>& write)
{
    std::ofstream stream(path, std::ios::binary);
    write(stream);
    stream.close();
    if (!stream)
        throw WriteError(fmt::format("{} could not be written: {}.", path.filename().string(), last_error()));
}

void naming_file(const fs::path& path, const std::function<void()>& action)
{
    try {
        action();
    } catch (const OptionNeeded& error) {
        throw OptionNeeded(error.option(), path.string() + ": " + error.what());
    } catch (const MemoryError& error) {
        throw MemoryError(path.string() + ": " + error.what());
    } catch (const WriteError&) {
        throw; // it names the file that was being written
    } catch (const Error& error) {
        throw ReadError(path.string() + ": " + error.what());
    }
}

} // namespace leadline
