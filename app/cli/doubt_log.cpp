#include "app/cli/doubt_log.h"

#include "app/cli/terminal.h"
#include "core/survey/doubt_kinds.h"

namespace leadline::cli {

DoubtLog& DoubtLog::instance()
{
    static DoubtLog log;
    return log;
}

void DoubtLog::set_rules(bool strict, std::string_view accepted)
{
    strict_ = strict;
    accepted_ = doubt_kinds_in(accepted);
}

void DoubtLog::raise(std::span<const Finding> findings)
{
    for (const Finding& finding : findings) {
        if (finding.is_open())
            raise(finding.doubt, finding.file);
        else if (finding.standing == Finding::Standing::slight && remarks_.insert(finding.doubt.text()).second)
            Terminal::instance().note(finding.doubt.text());
    }
    require_none();
}

void DoubtLog::require_none() const
{
    if (strict_ && !raised_.empty())
        throw DoubtsRemain(count_and_kinds() + ", and --strict allows none. Nothing was written.");
}

void DoubtLog::raise(const Doubt& doubt, const std::string& file)
{
    if (std::ranges::count(raised_, std::pair(doubt, file)) > 0 || std::ranges::count(accepted_, doubt.kind) > 0)
        return;
    raised_.emplace_back(doubt, file);
    Terminal::instance().warn((file.empty() ? "" : file + ": ") + doubt.text());
}

Json DoubtLog::json() const
{
    Json list = Json::array();
    for (const auto& [doubt, file] : raised_)
        list.emplace_back(doubt)["file"] = file.empty() ? Json() : Json(file);
    return list;
}

std::vector<Doubt> DoubtLog::raised() const
{
    std::vector<Doubt> doubts;
    std::ranges::transform(raised_, std::back_inserter(doubts), [](const auto& one) { return one.first; });
    return doubts;
}

std::string DoubtLog::count_and_kinds() const
{
    return remaining(raised());
}

std::string DoubtLog::summary() const
{
    return raised_.empty() ? "" : "BUT " + count_and_kinds() + ": see the warnings before you rely on this.\n";
}

} // namespace leadline::cli
