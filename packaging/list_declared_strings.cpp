// Prints the texts that the core declares for the editor's forms, as source that lupdate can read.

#include "core/io/format.h"
#include "core/io/read_options.h"
#include "core/pipeline/step.h"

#include <cstdio>
#include <string_view>

namespace {

void list(std::initializer_list<const char*> texts)
{
    for (const char* text : texts) {
        if (text == nullptr)
            continue;
        std::string escaped;
        for (const char letter : std::string_view(text))
            escaped += letter == '"' || letter == '\\' ? std::string{'\\', letter} : std::string{letter};
        std::printf("QT_TRANSLATE_NOOP(\"Declared\", \"%s\");\n", escaped.c_str());
    }
}

} // namespace

int main()
{
    for (const leadline::StepType& type : leadline::step_types()) {
        list({type.title, type.help, type.menu.at_once, type.menu.with_file});
        for (const leadline::Parameter& parameter : type.parameters)
            list({parameter.title, parameter.help, parameter.zero_means});
    }
    for (const leadline::ReadOption& option : leadline::read_option_table())
        list({option.title, option.help});
    for (const leadline::Format& format : leadline::formats())
        list({format.title});
    return 0;
}
