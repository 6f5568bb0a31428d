#pragma once

#include "app/cli/arguments.h"

namespace leadline::cli {

// The options that several commands share.

/// The steps that have flags of that kind, in the order in which they run.
std::vector<const char*> steps_with(StepType::Flags flags);

CLI::App& add_command(CLI::App& app, Arguments& arguments, const char* name, const char* help, const char* example,
                      const std::function<Outcome()>& action);
void add_strict(CLI::App& command, Arguments& arguments);
void add_survey_options(CLI::App& command, Arguments& arguments, const char* files_option = "IN");
void add_output(CLI::App& command, Arguments& arguments, const std::string& help, bool required = true);
void add_tile_options(CLI::App& command, TileOptions& tiles);

/// Makes a flag of a step's parameter. Giving the flag puts the step into `arguments.steps`.
CLI::Option* add_parameter(CLI::App& command, Arguments& arguments, const StepType& type, const Parameter& parameter,
                           const std::string& flag);
/// A step's first parameter goes by the step's name: --smooth 20. The others follow it: --densify-min-area 4.
void add_steps(CLI::App& command, Arguments& arguments, std::span<const char* const> names);
/// Puts the named steps into the recipe, if their flags were given.
void take_steps(Arguments& arguments, std::span<const char* const> names);
/// The recipe with the decisions that were given and the other steps that every command takes.
const Recipe& decided_recipe(Arguments& arguments);

} // namespace leadline::cli
