#include "app/cli/terminal.h"

#include "leadline/errors.h"

#include <spdlog/sinks/stdout_sinks.h>
#include <spdlog/spdlog.h>
#include <unistd.h>

#include <csignal>

namespace leadline::cli {
namespace {

volatile std::sig_atomic_t interrupted = 0;

void interrupt(int signal)
{
    interrupted = 1;
    std::signal(signal, SIG_DFL); // a second one does not wait
}

} // namespace

Terminal::Terminal() : interactive_(isatty(STDERR_FILENO) != 0)
{
    spdlog::set_default_logger(spdlog::stderr_logger_mt("leadline"));
    spdlog::set_pattern("%v");
    std::signal(SIGINT, interrupt);
    std::signal(SIGTERM, interrupt);
}

Terminal& Terminal::instance()
{
    static Terminal terminal;
    return terminal;
}

void Terminal::report(std::string_view stage, double fraction)
{
    if (interrupted != 0)
        throw Cancelled();
    const auto now = std::chrono::steady_clock::now();
    if (!interactive_ || now - last_drawn_ < std::chrono::milliseconds(100))
        return;
    last_drawn_ = now;
    bar_shown_ = true;
    constexpr std::size_t width = 30;
    const auto filled = static_cast<std::size_t>(std::clamp(fraction, 0.0, 1.0) * width);
    fmt::print(stderr, "\r{:<22} [{:<{}}]\x1B[K", stage, std::string(filled, '='), width);
}

void Terminal::clear_bar()
{
    if (std::exchange(bar_shown_, false))
        fmt::print(stderr, "\r\x1B[K");
}

void Terminal::note(const std::string& text)
{
    clear_bar();
    spdlog::info("{}", text);
}

void Terminal::warn(const std::string& text)
{
    if (!warned_.insert(text).second)
        return;
    clear_bar();
    spdlog::warn("warning: {}", text);
}

void Terminal::fail(const std::string& text)
{
    clear_bar();
    spdlog::error("error: {}", text);
}

} // namespace leadline::cli
