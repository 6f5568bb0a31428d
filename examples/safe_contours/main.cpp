#include <core/pipeline/document.h>
#include <core/products/export.h>

#include <iostream>

int main(int argc, char** argv)
{
    try {
        if (argc != 3)
            throw std::invalid_argument("usage: safe_contours SURVEY CHART");
        auto document = leadline::Document::open({.files = {argv[1]}, .options = {}});
        document.set_levels({.levels = {2, 5, 10}});
        document.run({"smooth", {{"passes", 20.0}}});
        const leadline::ExportResult result = leadline::export_chart(document, argv[2]);
        std::cout << result.report.verdict() << '\n';
        return result.written ? 0 : 1;
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 2;
    }
}
