#include <leadline/compilation.h>

#include <iostream>

int main(int argc, char** argv)
{
    try {
        if (argc != 3)
            throw leadline::UsageError("usage: safe_contours SURVEY CHART");
        auto chart = leadline::Compilation::open(argv[1]);
        chart.set_settings({.levels = {{2, 5, 10}}});
        chart.run(R"({"step": "smooth", "passes": 20})");
        const auto check = chart.export_chart(argv[2]);
        std::cout << check.verdict << '\n';
        return check.written ? 0 : 1;
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 2;
    }
}
