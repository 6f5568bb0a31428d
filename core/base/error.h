#pragma once

#include <exception>
#include <stdexcept>

namespace leadline {

/// A file, option or parameter that cannot be used. The message names the cause and, where there is one, the remedy.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// An input that is ambiguous until the user sets `option()`, which is named as on the command line without dashes.
class OptionNeeded : public InputError {
public:
    OptionNeeded(const char* option, const std::string& message) : InputError(message), option_(option) {}
    const char* option() const { return option_; }

private:
    const char* option_;
};

/// Thrown out of a long operation by its Progress when the user cancels.
class Cancelled : public std::exception {
public:
    const char* what() const noexcept override { return "Cancelled"; }
};

} // namespace leadline
