#include "core/io/format.h"

#include "core/base/assertion.h"
#include "core/platform/files.h"
#include "leadline/errors.h"

#include <fmt/format.h>

namespace leadline {
namespace {

/// Enough for the signature of every format, and to tell text from binary.
constexpr std::size_t head_size = 512;

bool is_among(const std::vector<Content>& list, Content content)
{
    return std::ranges::find(list, content) != list.end();
}

std::vector<const Format*> formats_that(bool (Format::*handles)(Content) const, Content content)
{
    std::vector<const Format*> found;
    for (const Format& format : formats())
        if ((format.*handles)(content))
            found.push_back(&format);
    std::ranges::stable_partition(found, [&](const Format* format) { return is_among(format->usual_for, content); });
    return found;
}

const Format* by_ending(const std::filesystem::path& path, std::span<const Format* const> choices)
{
    const std::string ending = extension_of(path);
    for (const Format* format : choices)
        if (format->has_ending(ending))
            return format;
    return nullptr;
}

bool recognises(const Format& format, const FileHead& head)
{
    if (format.recognise != nullptr)
        return format.recognise(format, head);
    return format.has_ending(head.ending);
}

} // namespace

bool Format::has_ending(std::string_view ending) const
{
    return std::ranges::find(endings, ending) != endings.end();
}

bool Format::reads(Content content) const
{
    switch (content) {
    case Content::soundings:
        return read_soundings != nullptr;
    case Content::outlines:
        return read_outlines != nullptr;
    case Content::chart:
        return read_chart != nullptr;
    default:
        return is_among(also_reads, content);
    }
}

bool Format::writes(Content content) const
{
    switch (content) {
    case Content::chart:
        return write_chart != nullptr;
    case Content::sheet:
        return write_sheet != nullptr;
    case Content::report:
        return write_report != nullptr;
    case Content::surface:
        return write_surface != nullptr;
    case Content::tin:
        return write_tin != nullptr;
    case Content::spline:
        return write_spline != nullptr;
    case Content::table:
        return write_tables != nullptr;
    default:
        return is_among(also_writes, content);
    }
}

const std::vector<Format>& formats()
{
    static const std::vector<Format> all = [] {
        std::vector<Format> declared = declared_formats();
        std::ranges::stable_sort(declared, {}, &Format::precedence);
        return declared;
    }();
    return all;
}

std::vector<const Format*> formats_reading(Content content)
{
    return formats_that(&Format::reads, content);
}

std::vector<const Format*> formats_writing(Content content)
{
    return formats_that(&Format::writes, content);
}

std::string endings_of(std::span<const Format* const> list)
{
    std::vector<std::string_view> endings;
    for (const Format* format : list)
        for (const std::string& ending : format->endings)
            if (std::ranges::find(endings, ending) == endings.end())
                endings.emplace_back(ending);
    if (endings.size() < 2)
        return fmt::format("{}", fmt::join(endings, ""));
    return fmt::format("{} or {}", fmt::join(endings.begin(), endings.end() - 1, ", "), endings.back());
}

const Format* format_reading(const std::filesystem::path& path, Content content)
{
    return by_ending(path, formats_reading(content));
}

const Format* format_writing(const std::filesystem::path& path, Content content)
{
    return by_ending(path, formats_writing(content));
}

const Format& require_format(const std::filesystem::path& path, std::span<const Format* const> choices,
                             std::string_view what)
{
    const Format* format = by_ending(path, choices);
    if (format == nullptr)
        throw UsageError(fmt::format("{}: {}'s extension must be {}.", path.string(), what, endings_of(choices)));
    return *format;
}

const Format& require_band_format(const std::filesystem::path& path)
{
    std::vector<const Format*> choices;
    for (const Format& format : formats())
        if (format.write_bands != nullptr)
            choices.push_back(&format);
    return require_format(path, choices, "A raster");
}

const Format* product_format(const std::filesystem::path& path)
{
    for (const Content content : {Content::chart, Content::sheet, Content::report, Content::surface})
        if (const Format* format = format_writing(path, content))
            return format;
    return nullptr;
}

const Format& format_of_soundings(const std::filesystem::path& path)
{
    // Some recordings are folders. Those have no bytes to show, and reading any other says that it is no file.
    if (std::error_code error; is_directory(path, error))
        for (const Format& format : formats())
            if (format.precedence == Precedence::signature && recognises(format, {path, "", ""}))
                return format;
    const FileHead head{path, extension_of(path), read_bytes(path, 0, head_size)};
    const auto found = std::ranges::find_if(formats(), [&](const Format& format) {
        return (format.read_soundings != nullptr || !format.refusal.empty()) && recognises(format, head);
    });
    LEADLINE_ASSERT(found != formats().end()); // text takes any file
    if (!found->refusal.empty())
        throw ReadError(found->refusal);
    return *found;
}

Content content_of(const std::filesystem::path& path)
{
    const std::string ending = extension_of(path);
    for (const Format& format : formats()) {
        if (format.holds == nullptr || !format.has_ending(ending))
            continue;
        try {
            if (const std::optional<Content> content = format.holds(path))
                return *content;
        } catch (const std::exception&) { // it is not in this format, or reading it will say what is wrong
        }
    }
    return Content::soundings;
}

std::vector<const char*> gdal_drivers(std::vector<const char*> Format::*list)
{
    std::vector<const char*> drivers;
    for (const Format& format : formats())
        drivers.insert(drivers.end(), (format.*list).begin(), (format.*list).end());
    drivers.push_back(nullptr);
    return drivers;
}

} // namespace leadline
