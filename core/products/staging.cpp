#include "core/products/staging.h"

#include "core/io/format.h"
#include "core/io/vector/sqlite_file.h"
#include "leadline/errors.h"

#include <fmt/format.h>

namespace leadline {

void claim_place(StagedOutput& output, const Format& format)
{
    if (format.stale_companions != nullptr)
        output.supersede(format.stale_companions(output.destination(), {}));
    if (format.is_database)
        require_settled_database(output.destination());
}

void copy_older_layers(const StagedOutput& output, const Format& format)
{
    if (!format.is_database || !is_sqlite_file(output.destination()))
        return;
    if (std::error_code error; !std::filesystem::copy_file(output.destination(), output.path(), error))
        throw WriteError(fmt::format("{} could not be written: {}.", output.destination().string(), error.message()));
}

} // namespace leadline
