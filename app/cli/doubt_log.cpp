#include "app/cli/doubt_log.h"

#include "app/cli/terminal.h"
#include "core/base/text.h"

#include <fmt/format.h>

namespace leadline::cli {

DoubtLog& DoubtLog::instance()
{
    static DoubtLog log;
    return log;
}

void DoubtLog::raise(const Doubt& doubt, const std::string& file)
{
    if (std::ranges::count(raised_, std::pair(doubt, file)) > 0)
        return;
    raised_.emplace_back(doubt, file);
    Terminal::instance().warn((file.empty() ? "" : file + ": ") + doubt.text());
}

Json DoubtLog::json() const
{
    Json list = Json::array();
    for (const auto& [doubt, file] : raised_)
        list.push_back({{"kind", doubt.name()},
                        {"message", doubt.message},
                        {"remedy", doubt.remedy},
                        {"file", file.empty() ? Json() : Json(file)}});
    return list;
}

std::string DoubtLog::summary() const
{
    std::vector<std::string_view> kinds;
    for (const auto& [doubt, file] : raised_)
        if (std::ranges::count(kinds, doubt.name()) == 0)
            kinds.push_back(doubt.name());
    if (kinds.empty())
        return {};
    return fmt::format("{} ({}): this result holds only if the warnings are unfounded.\n",
                       counted(raised_.size(), "DOUBT remains", "DOUBTS remain"), fmt::join(kinds, ", "));
}

} // namespace leadline::cli
