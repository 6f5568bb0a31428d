#pragma once

#include <exception>
#include <stdexcept>
#include <string>

// What Leadline throws. After any of these the document and the disk are as they were.

namespace leadline {

/// Any failure that a user can mend. The message names the cause and, where there is one, the remedy.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// A file is missing, damaged, of a newer format, or does not hold what it was read for.
class ReadError : public Error {
public:
    using Error::Error;
};

/// A file is ambiguous until the user sets `option()`, which is named as on the command line without dashes.
class OptionNeeded : public ReadError {
public:
    OptionNeeded(const char* option, const std::string& message) : ReadError(message), option_(option) {}
    const char* option() const { return option_; }

private:
    const char* option_;
};

/// An option, a setting or a step makes no sense, or none for this survey.
class UsageError : public Error {
public:
    using Error::Error;
};

/// An output could not be written: the disk is full, the folder is read-only, or another program holds the file.
class WriteError : public Error {
public:
    using Error::Error;
};

/// The job would need more memory than there is.
class MemoryError : public Error {
public:
    using Error::Error;
};

/// Thrown out of a long operation by its Progress when the user cancels.
class Cancelled : public std::exception {
public:
    const char* what() const noexcept override { return "Cancelled"; }
};

} // namespace leadline
