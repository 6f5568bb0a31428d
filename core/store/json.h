#pragma once

#include "core/chart/levels.h"
#include "core/io/read_options.h"
#include "core/io/versioned_json.h"
#include "core/pipeline/step.h"

// The JSON that recipes and projects share.
#include "leadline/doubt.h"

namespace leadline {

void to_json(Json& json, const Step& step);
void from_json(const Json& json, Step& step);
/// Without its source.
void to_json(Json& json, const Doubt& doubt);
void from_json(const Json& json, Doubt& doubt);

/// As options and files spell them, in the order of SheetSettings::Orientation.
inline constexpr std::array<const char*, 3> orientation_keys{"auto", "portrait", "landscape"};

/// Sets the keys "levels" and "interval" where they apply.
void store_levels(Json& json, const LevelChoice& choice);
LevelChoice load_levels(const Json& json);

/// Those, and "scale", "title", "datum", "out-crs", "chart-units", "high-water", "sheet" and "design".
void store_settings(Json& json, const ChartSettings& settings);
ChartSettings load_settings(const Json& json);

/// With the paths in it relative to `folder`.
Json store_step(Step step, const std::filesystem::path& folder);
Step load_step(const Json& json, const std::filesystem::path& folder);

/// Sets the keys "inputs", "read", "sources", "working-crs" and "highest-id" where they apply, with paths relative to
/// `folder`.
void store_inputs(Json& json, const Inputs& inputs, const std::filesystem::path& folder);
Inputs load_inputs(const Json& json, const std::filesystem::path& folder);

/// The path as seen from `folder`; absolute if that is empty.
std::string relative_path(const std::filesystem::path& path, const std::filesystem::path& folder);

/// A misspelt key must not be passed over in silence.
void allow_only_keys(const Json& json, const std::vector<std::string_view>& keys, std::string_view where);

} // namespace leadline
